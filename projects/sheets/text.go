package sheets

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// style is how text is set. size is in points.
type style struct {
	size       float64
	bold, left bool
	shaded     bool
}

var titleStyle = style{size: 11, bold: true, left: true}

const (
	millimetresPerPoint = 25.4 / 72
	padding             = 1.0
)

func (s style) leading() float64 { return s.size * millimetresPerPoint * 1.22 }

// height is that of a cell of so many lines.
func (s style) height(lines int) float64 { return float64(max(1, lines))*s.leading() + 2*padding }

type box struct{ x, y, width, height float64 }

func (doc *document) use(s style) {
	weight := ""
	if s.bold {
		weight = "B"
	}
	doc.pdf.SetFont(fontFamily, weight, s.size)
}

// printable replaces what the font cannot print, and notes it for the warning.
func (doc *document) printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsControl(r) {
			return ' '
		}
		if r < utf8.RuneSelf {
			return r
		}
		// fpdf panics on characters above U+FFFF.
		if glyph, err := doc.font.GlyphIndex(&doc.glyphs, r); err == nil && glyph != 0 && r <= 0xFFFF {
			return r
		}
		if !slices.Contains(doc.missing, r) {
			doc.missing = append(doc.missing, r)
		}
		return '?'
	}, norm.NFC.String(text))
}

// pieces cuts text where a line should best break: after each entry of a list, else after each word.
func pieces(text string) []string {
	if strings.Contains(text, "; ") {
		return strings.SplitAfter(text, "; ")
	}
	return strings.SplitAfter(text, " ")
}

// wrap breaks text into lines for a cell of a width. Nothing is ever cut off.
func (doc *document) wrap(text string, s style, width float64) []string {
	doc.use(s)
	room := width - 2*padding + 1e-6
	fits := func(line string) bool { return doc.pdf.GetStringWidth(strings.TrimRight(line, " ")) <= room }
	var lines []string
	line := ""
	var add func(piece string)
	add = func(piece string) {
		switch words := strings.SplitAfter(strings.TrimRight(piece, " "), " "); {
		case fits(line + piece):
			line += piece
		case line != "" && fits(piece), utf8.RuneCountInString(strings.TrimRight(piece, " ")) <= 1:
			lines, line = append(lines, strings.TrimRight(line, " ")), piece
		case len(words) > 1:
			for word := range strings.SplitAfterSeq(piece, " ") {
				add(word)
			}
		default:
			for _, r := range piece {
				add(string(r))
			}
		}
	}
	for _, piece := range pieces(doc.printable(text)) {
		add(piece)
	}
	return append(lines, strings.TrimRight(line, " "))
}

// write sets lines in the middle of a box.
func (doc *document) write(lines []string, s style, b box) {
	doc.use(s)
	doc.pdf.SetFillColor(0, 0, 0)
	y := b.y + (b.height-float64(len(lines))*s.leading())/2 + 0.78*s.leading()
	for _, line := range lines {
		x := b.x + padding
		if !s.left {
			x = b.x + (b.width-doc.pdf.GetStringWidth(line))/2
		}
		if line != "" {
			doc.pdf.Text(x, y, line)
		}
		y += s.leading()
	}
}

// cell writes lines in a ruled box.
func (doc *document) cell(lines []string, s style, b box) {
	doc.pdf.SetLineWidth(thinRule)
	if s.shaded {
		const grey = 236
		doc.pdf.SetFillColor(grey, grey, grey)
		doc.pdf.Rect(b.x, b.y, b.width, b.height, "FD")
	} else {
		doc.pdf.Rect(b.x, b.y, b.width, b.height, "D")
	}
	doc.write(lines, s, b)
}

// shrink wraps text for a box of fixed size, in a smaller type if it must.
func (doc *document) shrink(text string, s style, b box) ([]string, style) {
	for {
		lines := doc.wrap(text, s, b.width)
		if float64(len(lines))*s.leading() <= b.height-padding/2 || s.size < 0.5 {
			return lines, s
		}
		s.size *= 0.9
	}
}

// fitted writes text in a ruled box of fixed size.
func (doc *document) fitted(text string, s style, b box) {
	lines, s := doc.shrink(text, s, b)
	doc.cell(lines, s, b)
}
