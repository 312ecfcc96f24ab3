package sheets

import (
	"cmp"
	"strings"
)

var captionStyle = style{size: 7, left: true}

// cartiglio prints the title block, which fills the first sheet.
func (doc *document) cartiglio() {
	doc.newPage()
	doc.use(titleStyle)
	doc.pdf.Bookmark("Cartiglio", 0, doc.y)
	title := doc.project.Title
	const half, partyHeight = bodyWidth / 2, 19.0
	for _, parties := range [][4]string{
		{"COMMITTENTE:", title.Client, "DIREZIONE LAVORI:", title.WorksManagement},
		{"IMPRESA ESECUTRICE:", title.Contractor, "PROGETTAZIONE:", title.Designer},
	} {
		doc.captioned(parties[0], parties[1], box{margin, doc.y, half, partyHeight})
		doc.captioned(parties[2], parties[3], box{margin + half, doc.y, half, partyHeight})
		doc.y += partyHeight
	}
	for _, band := range []struct {
		text         string
		size, height float64
	}{
		{title.Phase, 14, 13},
		{title.Project, 12, 24},
		{doc.project.Name, 22, 22},
		{cmp.Or(title.Sheet, "Tabella delle condizioni"), 15, 16},
	} {
		doc.fitted(band.text, style{size: band.size, bold: true}, box{margin, doc.y, bodyWidth, band.height})
		doc.y += band.height
	}
	doc.documentCode()
	doc.revisions()
	doc.pdf.SetLineWidth(thickRule)
	doc.pdf.Rect(margin, margin, bodyWidth, doc.y-margin, "D")
}

func (doc *document) captioned(caption, text string, b box) {
	doc.cell(nil, captionStyle, b)
	height := captionStyle.height(1)
	doc.write([]string{caption}, captionStyle, box{b.x, b.y, b.width, height})
	b.y, b.height = b.y+height, b.height-height
	lines, s := doc.shrink(text, style{size: 12}, b)
	doc.write(lines, s, b)
}

// documentCode prints the code's eight parts in their boxes, then the scale and the file name.
func (doc *document) documentCode() {
	parts := strings.Fields(doc.project.Title.Code)
	fields := []struct {
		caption, text string
		width         float64
	}{
		{"COMMESSA", "", 26},
		{"LOTTO", "", 18},
		{"FASE", "", 14},
		{"ENTE", "", 18},
		{"TIPO DOC.", "", 20},
		{"OPERA/DISCIPLINA", "", 36},
		{"PROGR.", "", 22},
		{"REV.", "", 14},
		{"SCALA", doc.project.Title.Scale, 29},
		{"File:", doc.fileName(), 80},
	}
	const codeParts, height = 8, 16.0
	for i, part := range parts {
		field := &fields[min(i, codeParts-1)]
		field.text = strings.TrimSpace(field.text + " " + part)
	}
	x := margin
	for _, field := range fields {
		doc.captioned(field.caption, field.text, box{x, doc.y, field.width, height})
		x += field.width
	}
	doc.y += height
}

func (doc *document) revisions() {
	rows := [][]string{{"Rev.", "Descrizione", "Redatto", "Data", "Verificato", "Data", "Approvato", "Data"}}
	for _, r := range doc.project.Revisions {
		rows = append(rows, []string{r.ID, r.Description, r.DraftedBy, r.DraftedOn, r.CheckedBy, r.CheckedOn, r.ApprovedBy, r.ApprovedOn})
	}
	const fewestRows = 6
	for len(rows) < fewestRows {
		rows = append(rows, make([]string, len(rows[0])))
	}
	height := (bodyBottom - doc.y) / float64(len(rows))
	for i, row := range rows {
		x := margin
		for j, width := range []float64{14, 83, 38, 22, 38, 22, 38, 22} {
			doc.fitted(row[j], style{size: 9, bold: i == 0, shaded: i == 0}, box{x, doc.y, width, height})
			x += width
		}
		doc.y += height
	}
}
