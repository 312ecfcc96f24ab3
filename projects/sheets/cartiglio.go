package sheets

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

const defaultSheetTitle = "Tabella delle condizioni"

var captionStyle = style{size: 7, left: true}

// cartiglio prints the title block, which fills the first sheet. On a long sheet it keeps to the first fold.
func (doc *document) cartiglio() {
	doc.newPage()
	doc.bookmark("Cartiglio", 0)
	if whole := doc.width; doc.paper == station.LongSheet {
		doc.width = fold - 2*margin
		defer func() { doc.width = whole }()
	}
	// The heights are those of A4.
	const a4Body = 178
	title, stretch := doc.project.Title, (doc.bottom-margin)/a4Body
	doc.parties(19 * stretch)
	sheet := cmp.Or(title.Sheet, defaultSheetTitle)
	if doc.draft != "" {
		sheet += " - " + draftMark
	}
	for _, band := range []struct {
		text         string
		size, height float64
	}{{title.Phase, 14, 13}, {title.Project, 12, 24}, {doc.project.Name, 22, 22}, {sheet, 15, 16}} {
		doc.fitted(band.text, style{size: band.size, bold: true}, box{doc.left, doc.y, doc.width, band.height * stretch})
		doc.y += band.height * stretch
	}
	doc.documentCode(16 * stretch)
	doc.revisions()
	doc.frame(box{doc.left, margin, doc.width, doc.y - margin}, thickRule)
}

func (doc *document) parties(height float64) {
	title := doc.project.Title
	// These are in the order of the choices of station.Party.
	for i, party := range []struct{ caption, name string }{
		{"COMMITTENTE:", title.Client}, {"DIREZIONE LAVORI:", title.WorksManagement}, {"IMPRESA ESECUTRICE:", title.Contractor}, {"PROGETTAZIONE:", title.Designer},
	} {
		b := box{doc.left + float64(i%2)*doc.width/2, doc.y + float64(i/2)*height, doc.width / 2, height}
		doc.frame(b, thinRule)
		key := station.Party(station.Party("").Choices()[i])
		if own := slices.IndexFunc(doc.project.Logos, func(l station.Logo) bool { return l.Party == key }); own >= 0 {
			if picture, err := projects.LogoPicture(doc.project.Logos[own]); err == nil {
				b.width -= doc.logo(picture, i, b)
			} else {
				doc.warnings = append(
					doc.warnings,
					message.Compose("warning: the logo of {1} is left out: {2}", message.Literal(string(key)), message.From(err)),
				)
			}
		}
		doc.captioned(party.caption, party.name, b)
	}
	doc.y += 2 * height
}

func (doc *document) captioned(caption, text string, b box) {
	height := captionStyle.height(1)
	doc.write([]string{caption}, doc.narrowed(caption, captionStyle, b.width), box{b.x, b.y, b.width, height})
	b.y, b.height = b.y+height, b.height-height
	lines, s := doc.shrink(text, style{size: 12}, b)
	doc.write(lines, s, b)
}

// narrowed returns a style in which a text fits a width on one line.
func (doc *document) narrowed(text string, s style, width float64) style {
	s.size *= min(1, (width-2*padding)/doc.measured(text, s))
	return s
}

// documentCode prints the code's eight parts, a box for each character, then the scale and the file name.
func (doc *document) documentCode(height float64) {
	const characterWidth = 4.4
	x, widths := doc.left, doc.across(27, 17, 13, 17, 20, 40, 22, 13, 29, 79)
	next := func(i int) box {
		b := box{x, doc.y, widths[i], height}
		x += widths[i]
		doc.frame(b, thinRule)
		return b
	}
	parts, file := codeParts(doc.project, doc.project.Title.Code), ""
	for i, text := range parts {
		part, b, characters := station.CodeParts()[i], next(i), []rune(doc.printable(text))
		if len(characters) != part.Length {
			doc.captioned(part.Caption, text, b)
			continue
		}
		doc.captioned(part.Caption, "", b)
		side := min(1.3*characterWidth, (b.width-2*padding)/float64(part.Length))
		for j, character := range characters {
			cell := box{b.x + (b.width-side*float64(part.Length))/2 + side*float64(j), b.y + 0.4*height, side, 1.5 * side}
			doc.cell([]string{string(character)}, style{size: 2.2 * side}, cell)
		}
	}
	doc.captioned("SCALA", doc.project.Title.Scale, next(len(widths)-2))
	if !isOnlyLetter(parts) {
		file = strings.Join(parts, "")
		if doc.unsigned {
			file += "-" + draftMark
		}
	}
	doc.captioned("File:", file, next(len(widths)-1))
	doc.y += height
}

// revisions lists those up to the document's own letter.
func (doc *document) revisions() {
	rows, revisions := [][]string{{"Rev.", "Descrizione", "Redatto", "Data", "Verificato", "Data", "Approvato", "Data"}}, doc.project.Revisions
	letter := codeParts(doc.project, doc.project.Title.Code)[station.RevisionPart]
	if own := slices.IndexFunc(revisions, func(r station.Revision) bool { return r.ID == letter }); own >= 0 && doc.project.Documents != nil {
		revisions = revisions[:own+1]
	}
	for i, r := range revisions {
		if doc.unsigned && (r.ID == letter || i == len(revisions)-1) {
			r = r.Unsigned()
			r.Description = strings.TrimSuffix(draftMark+" - "+r.Description, " - ")
		}
		rows = append(rows, r.Line())
	}
	const fewestRows = 6
	for len(rows) < fewestRows {
		rows = append(rows, make([]string, len(rows[0])))
	}
	height := (doc.bottom - doc.y) / float64(len(rows))
	for i, row := range rows {
		x := doc.left
		for j, width := range doc.across(16, 77, 36, 25, 36, 25, 36, 25) {
			doc.fitted(row[j], style{size: 9, bold: i == 0, shaded: i == 0}, box{x, doc.y, width, height})
			x += width
		}
		doc.y += height
	}
}
