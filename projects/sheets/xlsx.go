package sheets

import (
	"context"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
)

// WriteXLSX writes a sheet for each table, and one for the register of comments. The project must be sound.
// Changes are not marked.
func WriteXLSX(ctx context.Context, w io.Writer, source Source, catalog message.Catalog) ([]message.Message, error) {
	// A cell here is plain text, so a row that is gone would pass for one that is there.
	source.Changes = nil
	b := newWorkbook(ctx, source)
	place := source.onlyStation()
	for i, name := range derive.TableNames() {
		b.addSheet(string(name), source.annotate(name, place))
		if ctx.Err() != nil {
			return nil, errors.Join(ctx.Err(), b.Close())
		}
		if source.Progress != nil {
			source.Progress(i+1, len(derive.TableNames()))
		}
	}
	b.addRegister(catalog)
	if edits := overrideTable(source.Design, Parts()); len(edits.Rows) > 0 {
		b.addSheet("modifiche", sheet{Table: edits})
	}
	if source.Proof != nil {
		b.addSheet("riserve", sheet{Table: proofTable(*source.Proof, catalog)})
	}
	return b.finish(w, excelize.DocProperties{Identifier: b.Standing.Fingerprint, Version: b.Standing.Letter()})
}

// putTitle heads a sheet with the project's name and, for a draft, the mark and its reason.
func (b *workbook) putTitle(name, title string) {
	title = b.Design.Project.Name + ": " + title
	if reason := b.draft(); reason != "" {
		title = draftMark + " - " + title + " (" + reason + ")"
	}
	b.put(name, 0, titleRow, 0, titleRow, title, b.title)
}

func (b *workbook) addSheet(name string, t sheet) {
	_, err := b.NewSheet(name)
	b.check(err)
	const narrowest, widest = 9, 46
	widths, last := make([]float64, len(t.Columns)), len(t.Columns)-1
	texts := make([][]string, len(t.Rows))
	for i, column := range t.Columns {
		for word := range strings.FieldsSeq(column.Heading) {
			widths[i] = max(widths[i], narrowest, float64(utf8.RuneCountInString(word)+4))
		}
		for row := range t.Rows {
			texts[row] = append(texts[row], t.Rows[row].Cells[i].String())
			widths[i] = max(widths[i], min(widest, 1.2*float64(utf8.RuneCountInString(texts[row][i]))+1))
		}
		letters, _ := excelize.ColumnNumberToName(i + 1)
		b.check(b.SetColWidth(name, letters, letters, widths[i]))
	}
	b.putTitle(name, t.Title)
	b.addHeadings(name, t.Columns, widths)
	for row, cells := range texts {
		lines := 1.0
		for i, text := range cells {
			b.put(name, i, headingRow+1+row, i, headingRow+1+row, text, b.body)
			lines = max(lines, linesIn(text, widths[i]))
		}
		b.setHeight(name, headingRow+1+row, lines)
	}
	for i, note := range t.Notes {
		row := headingRow + len(t.Rows) + 3 + i
		if i == 0 {
			b.put(name, 0, row-1, 0, row-1, "Note", b.title)
		}
		b.put(name, 0, row, 0, row, note.Number, b.note)
		b.put(name, 1, row, last, row, t.noteText(note), b.note)
		b.setHeight(name, row, linesIn(note.Text, sum(widths[1:])))
	}
	b.setUpPage(name, t.Frozen)
}

// noteText names the cell that refers to a note, since in a spreadsheet the cell holds only its entries.
func (s sheet) noteText(note table.Note) string {
	for key, m := range s.marks {
		if strings.Contains(m.notes, note.Number) && strings.HasPrefix(note.Number, "[") {
			return key.row + ", " + key.column + ": " + note.Text
		}
	}
	return note.Text
}
