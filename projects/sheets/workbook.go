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

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// workbook is an XLSX being filled. Every cell is a string with the text format, so none becomes a date or a formula.
type workbook struct {
	*excelize.File
	Source
	// These are the ids of the styles.
	title, heading, body, note int
	err                        error
	warnings                   []message.Message
}

func (b *workbook) check(err error) { b.err = errors.Join(b.err, err) }

// The rows above a sheet's data: its title, its groups of columns, and their headings.
const titleRow, groupRow, headingRow = 1, 2, 3

func newWorkbook(ctx context.Context, source Source) *workbook {
	b := &workbook{File: excelize.NewFile(), Source: source.WithStanding(ctx)}
	b.addStyles()
	return b
}

// finish drops the empty sheet that a new workbook comes with, and writes the file.
func (b *workbook) finish(w io.Writer, properties excelize.DocProperties) ([]message.Message, error) {
	properties.Creator, properties.Title = "Itinera", b.Design.Project.Name
	b.check(b.DeleteSheet(b.GetSheetName(0)))
	b.check(b.SetDocProps(&properties))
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
		b.warnings = append(
			b.warnings,
			message.New(
				"warning: cell {2} of sheet {1} is cut short at the {3} characters that a spreadsheet holds",
				name,
				first,
				message.Number(excelize.TotalCellChars),
			),
		)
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

// linesIn estimates the lines that a text takes in a column so many digits wide.
func linesIn(text string, width float64) float64 {
	return float64(1 + int(1.15*float64(utf8.RuneCountInString(text))/width))
}

func (b *workbook) setHeight(name string, row int, lines float64) {
	b.check(b.SetRowHeight(name, row, min(excelize.MaxRowHeight, lineHeight*lines+2)))
}

func (b *workbook) addHeadings(name string, columns []table.Column, widths []float64) {
	lines, groupLines := 1.0, 1.0
	for i, column := range columns {
		lines = max(lines, linesIn(column.Heading, widths[i]-2))
		if column.Group == "" {
			b.put(name, i, groupRow, i, headingRow, column.Heading, b.heading)
			continue
		}
		b.put(name, i, headingRow, i, headingRow, column.Heading, b.heading)
		if i > 0 && columns[i-1].Group == column.Group {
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
	b.check(
		b.SetPanes(
			name,
			&excelize.Panes{Freeze: true, XSplit: frozen, YSplit: headingRow, TopLeftCell: cellName(frozen, headingRow+1), ActivePane: pane},
		),
	)
	b.check(b.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.check(b.SetPageLayout(name, &excelize.PageLayoutOptions{Size: &size, Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	headings := fmt.Sprintf("'%s'!$%d:$%d", name, groupRow, headingRow)
	b.check(b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: headings, Scope: name}))
	// In a footer & begins a command, and there is room for 255 characters.
	code := []rune(codeLine(b.Standing.Project))
	left := strings.ReplaceAll(string(code[:min(len(code), 100)]), "&", "&&")
	footer := "&L" + left + "&C" + fingerprintLine(*b.Standing) + "&Rfoglio &P di &N"
	b.check(b.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddFooter: footer}))
}
