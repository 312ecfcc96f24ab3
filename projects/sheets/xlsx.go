package sheets

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// workbook is an XLSX being filled. Every cell is a string with the text format, so none becomes a date or a formula.
type workbook struct {
	*excelize.File
	Source
	title, heading, body, note int
	err                        error
	warnings                   []message.Message
}

func (b *workbook) check(err error) { b.err = errors.Join(b.err, err) }

// The rows above a sheet's data: its title, its groups of columns, and their headings.
const titleRow, groupRow, headingRow = 1, 2, 3

// WriteXLSX writes a sheet for each table, and one for the register of comments. The project must be sound.
// Changes are not marked.
func WriteXLSX(ctx context.Context, w io.Writer, source Source, catalog message.Catalog) ([]message.Message, error) {
	// A cell here is plain text, so a row that is gone would pass for one that is there.
	source.Changes = nil
	b := &workbook{File: excelize.NewFile(), Source: source.WithStanding(ctx)}
	b.addStyles()
	place := source.onlyStation()
	for i, name := range derive.TableNames() {
		if b.addSheet(string(name), source.annotate(name, place)); ctx.Err() != nil {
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
	b.check(b.DeleteSheet(b.GetSheetName(0)))
	b.check(b.SetDocProps(&excelize.DocProperties{Creator: "Itinera", Title: source.Design.Project.Name, Identifier: b.Standing.Fingerprint, Version: b.Standing.Letter()}))
	if b.err == nil {
		b.check(b.Write(w))
	}
	return b.warnings, errors.Join(b.err, b.Close())
}

func (b *workbook) addStyles() {
	const textFormat = 49
	var rules []excelize.Border
	for _, side := range []string{"left", "right", "top", "bottom"} {
		rules = append(rules, excelize.Border{Type: side, Color: "000000", Style: 1})
	}
	centred := &excelize.Alignment{Horizontal: "center", Vertical: "center", WrapText: true}
	for _, s := range []struct {
		id    *int
		style excelize.Style
	}{
		{&b.title, excelize.Style{Font: &excelize.Font{Bold: true, Size: 13}}},
		{&b.heading, excelize.Style{
			Font: &excelize.Font{Bold: true}, Border: rules, Alignment: centred, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"ECECEC"}},
		}},
		{&b.body, excelize.Style{Border: rules, Alignment: centred}},
		{&b.note, excelize.Style{Alignment: &excelize.Alignment{Vertical: "top", WrapText: true}}},
	} {
		var err error
		s.style.NumFmt = textFormat
		*s.id, err = b.NewStyle(&s.style)
		b.check(err)
	}
}

func cellName(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row) // One out of range fails where it is used.
	return name
}

// put writes a text into a range of cells, merged if it is more than one.
func (b *workbook) put(name string, column, row, lastColumn, lastRow int, text string, style int) {
	first, last := cellName(column, row), cellName(lastColumn, lastRow)
	if utf8.RuneCountInString(text) > excelize.TotalCellChars {
		b.warnings = append(b.warnings, message.New("warning: cell {2} of sheet {1} is cut short at the {3} characters that a spreadsheet holds", name, first, message.Number(excelize.TotalCellChars)))
	}
	b.check(b.SetCellStr(name, first, escapeCodes(text)))
	b.check(b.SetCellStyle(name, first, last, style))
	if first != last {
		b.check(b.MergeCell(name, first, last))
	}
}

// escapeCodes keeps a text such as _x0041_ from being read as the code of a character, by giving its first underscore as a code.
func escapeCodes(text string) string {
	parts := strings.Split(text, "_")
	for i := 1; i < len(parts)-1; i++ {
		if characterCode.MatchString(parts[i]) {
			parts[i] = "x005F_" + parts[i]
		}
	}
	return strings.Join(parts, "_")
}

var characterCode = regexp.MustCompile(`^x[0-9A-Fa-f]{4}$`)

// lineHeight is in points.
const lineHeight = 15.5

func linesIn(text string, width float64) float64 {
	return float64(1 + int(1.15*float64(utf8.RuneCountInString(text))/width))
}

func (b *workbook) setHeight(name string, row int, lines float64) {
	b.check(b.SetRowHeight(name, row, min(excelize.MaxRowHeight, lineHeight*lines+2)))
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
	title := b.Design.Project.Name + ": " + t.Title
	if reason := b.draft(); reason != "" {
		title = draftMark + " - " + title + " (" + reason + ")"
	}
	b.put(name, 0, titleRow, 0, titleRow, title, b.title)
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

func (b *workbook) addHeadings(name string, columns []table.Column, widths []float64) {
	lines, groupLines := 1.0, 1.0
	for i, column := range columns {
		if lines = max(lines, linesIn(column.Heading, widths[i]-2)); column.Group == "" {
			b.put(name, i, groupRow, i, headingRow, column.Heading, b.heading)
			continue
		}
		if b.put(name, i, headingRow, i, headingRow, column.Heading, b.heading); i > 0 && columns[i-1].Group == column.Group {
			continue
		}
		last := i
		for last+1 < len(columns) && columns[last+1].Group == column.Group {
			last++
		}
		b.put(name, i, groupRow, last, groupRow, column.Group, b.heading)
		groupLines = max(groupLines, linesIn(column.Group, sum(widths[i:last+1])))
	}
	b.setHeight(name, groupRow, groupLines)
	b.setHeight(name, headingRow, lines)
}

func (b *workbook) setUpPage(name string, frozen int) {
	const a3, a4 = 8, 9
	project, size, pane := b.Design.Project, a4, "bottomLeft"
	if cmp.Or(project.Sheets.Paper, station.A4) != station.A4 {
		size = a3
	}
	if frozen > 0 {
		pane = "bottomRight"
	}
	b.check(b.SetPanes(name, &excelize.Panes{Freeze: true, XSplit: frozen, YSplit: headingRow, TopLeftCell: cellName(frozen, headingRow+1), ActivePane: pane}))
	b.check(b.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.check(b.SetPageLayout(name, &excelize.PageLayoutOptions{Size: &size, Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	b.check(b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: fmt.Sprintf("'%s'!$%d:$%d", name, groupRow, headingRow), Scope: name}))
	// In a footer & begins a command, and there is room for 255 characters.
	code := []rune(codeLine(b.Standing.Project))
	b.check(b.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddFooter: "&L" + strings.ReplaceAll(string(code[:min(len(code), 100)]), "&", "&&") + "&C" + fingerprintLine(*b.Standing) + "&Rfoglio &P di &N"}))
}
