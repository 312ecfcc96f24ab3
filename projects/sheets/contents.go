package sheets

import "strings"

// part is a line of the contents page, and what it stands for.
type part struct {
	// rows is what the contents say of the part's extent, such as the first and the last route of a table.
	title, rows string
	// station, if it is set, is the bookmark that the part's own goes under.
	station string
	print   func()

	// begun is set once the part has its bookmark; first and last are where it was printed.
	begun       bool
	first, last spot
}

// printParts prints the contents page and then the parts. A single part needs none.
func (doc *document) printParts(parts []*part) {
	if len(parts) > 1 {
		doc.contents(parts)
	}
	for i, p := range parts {
		if doc.ctx.Err() != nil {
			break
		}
		doc.part, doc.opensStation = p, p.station != "" && (i == 0 || parts[i-1].station != p.station)
		p.print()
		p.last = doc.here()
	}
	doc.part = nil
}

func (doc *document) contents(parts []*part) {
	const title = "Indice"
	head, body := style{size: 8, bold: true, shaded: true}, style{size: 8, left: true, tight: true}
	widths := doc.across(190, 57, 30)
	line := func(s style, cells ...[]string) box {
		b := box{doc.left, doc.y, 0, s.height(max(len(cells[0]), len(cells[1])))}
		for i, lines := range cells {
			b.x, b.width = b.x+b.width, widths[i]
			doc.cell(lines, s, b)
		}
		doc.y += b.height
		return b
	}
	sheets := "Fogli"
	if doc.endless {
		sheets = "Foglio/pannello"
	}
	for i, p := range parts {
		name, rows := doc.wrap(p.title, body, widths[0]), doc.wrap(p.rows, body, widths[1])
		if i == 0 || doc.y+body.height(max(len(name), len(rows))) > doc.bottom {
			doc.newPage()
			doc.heading(title, i > 0)
			line(head, []string{"Contenuto"}, []string{"Righe"}, []string{sheets})
		}
		left, number := doc.left, line(body, name, rows, nil)
		doc.later(func() {
			doc.write([]string{doc.citeRange(p.first, p.last)}, style{size: body.size}, number)
			doc.link(box{left, number.y, doc.width, number.height}, p.first)
		})
	}
	doc.y = doc.bottom
}

func (doc *document) citeRange(first, last spot) string {
	if first.sharesPanel(last) {
		return doc.cite(first)
	}
	return doc.cite(first) + "–" + doc.cite(last)
}

// mark sets a bookmark here. A part's first is where it begins, and its others go under that.
func (doc *document) mark(title string) {
	p, level := doc.part, 0
	if p == nil {
		doc.bookmark(title, level)
		return
	}
	if p.station != "" {
		if !p.begun && doc.opensStation {
			doc.bookmark(p.station, level)
		}
		title, level = strings.TrimPrefix(title, p.station+": "), level+1
	}
	if p.begun {
		level++
	} else {
		p.begun, p.first = true, doc.here()
	}
	doc.bookmark(title, level)
}

func (doc *document) bookmark(title string, level int) {
	y := doc.y
	doc.later(func() {
		// fpdf encodes the title for the current font.
		doc.use(titleStyle)
		doc.pdf.Bookmark(doc.printable(title), level, y-doc.lift)
	})
}
