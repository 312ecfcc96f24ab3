package sheets

import (
	"slices"

	"itinera/interlocking/table"
)

// notes returns the height of a Note table, and prints it if given a place to record where.
func (doc *document) notes(notes []table.Note, printedAt *spot) float64 {
	if len(notes) == 0 {
		return 0
	}
	const gap, numberWidth = 2.5, 18.0
	head, body := style{size: 7.5, bold: true, shaded: true}, style{size: 7.5, left: true}
	total := gap + 2*head.height(1)
	texts := make([][]string, len(notes))
	for i, note := range notes {
		texts[i] = doc.wrap(note.Text, body, doc.width-numberWidth)
		total += body.height(len(texts[i]))
	}
	if printedAt == nil {
		return total
	}
	doc.needRoom(min(total, doc.bottom/2))
	*printedAt = doc.here()
	doc.y += gap
	doc.cell([]string{"Note"}, head, box{doc.left, doc.y, doc.width, head.height(1)})
	doc.y += head.height(1)
	perSheet := int((doc.bottom - margin - 2*padding) / body.leading())
	line := func(number string, text []string, s style) {
		height := s.height(len(text))
		doc.needRoom(height)
		doc.cell(text, s, box{doc.left + numberWidth, doc.y, doc.width - numberWidth, height})
		s.left = false
		doc.cell([]string{number}, s, box{doc.left, doc.y, numberWidth, height})
		doc.y += height
	}
	line("Numero", []string{"Descrizione"}, head)
	for i, note := range notes {
		for part := range slices.Chunk(texts[i], perSheet) {
			line(note.Number, part, body)
		}
	}
	return total
}
