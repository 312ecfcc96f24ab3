package sheets

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

const registerSheet = "commenti"

// registerColumn is a column of the register's sheet.
type registerColumn int

const (
	numberColumn registerColumn = iota
	placeColumn
	textColumn
	severityColumn
	raisedColumn
	threadColumn
	// The next three are for whoever gets the sheet to fill in.
	replyColumn
	signatureColumn
	statusColumn
	codeColumn
	registerColumns
)

var (
	registerHeadings = [registerColumns]string{
		"N.",
		"Riferimento",
		"Commento",
		"Gravità",
		"Autore e data",
		"Discussione",
		"Risposta",
		"Firma",
		"Stato",
		"Codice",
	}
	registerWidths = [registerColumns]float64{6, 24, 44, 13, 18, 44, 44, 16, 12, 30}
)

// WriteRegister writes the register of comments as a workbook to be filled in, which ReadRegister reads back.
func WriteRegister(w io.Writer, d *derive.Design, catalog message.Catalog) ([]message.Message, error) {
	b := newWorkbook(context.Background(), Source{Result: derive.Result{Graph: d.Graph, Design: d}})
	b.addRegister(catalog)
	return b.finish(w, excelize.DocProperties{})
}

func (b *workbook) addRegister(catalog message.Catalog) {
	_, err := b.NewSheet(registerSheet)
	b.check(err)
	var columns []table.Column
	for i, heading := range registerHeadings {
		column := table.Column{Heading: heading}
		if isToFill(registerColumn(i)) {
			column.Group = "Da compilare"
		}
		letters, _ := excelize.ColumnNumberToName(i + 1) // There are but a few.
		b.check(b.SetColWidth(registerSheet, letters, letters, registerWidths[i]))
		b.check(b.SetColVisible(registerSheet, letters, registerColumn(i) != codeColumn))
		columns = append(columns, column)
	}
	project := b.Design.Project
	b.putTitle(registerSheet, "Registro dei commenti")
	b.addHeadings(registerSheet, columns, registerWidths[:])
	styles := map[bool]int{false: b.proseStyle("FFFFFF"), true: b.proseStyle("FFF9E0")}
	for i, remark := range project.Remarks {
		row, lines := headingRow+1+i, 2.0
		for column, text := range registerRow(remark, catalog) {
			b.put(registerSheet, column, row, column, row, text, styles[isToFill(registerColumn(column))])
			height := 0.0
			for line := range strings.Lines(text) {
				height += linesIn(line, registerWidths[column])
			}
			lines = max(lines, height)
		}
		b.setHeight(registerSheet, row, lines)
	}
	if len(project.Remarks) > 0 {
		b.offerStatuses(headingRow+len(project.Remarks), catalog)
	}
	b.setUpPage(registerSheet, 1)
}

func isToFill(column registerColumn) bool { return replyColumn <= column && column <= statusColumn }

func (b *workbook) proseStyle(colour string) int {
	style, err := b.GetStyle(b.body)
	b.check(err)
	if err != nil {
		return b.body
	}
	style.Alignment = &excelize.Alignment{Horizontal: "left", Vertical: "center", Indent: 1, WrapText: true}
	style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
	id, err := b.NewStyle(style)
	b.check(err)
	return id
}

func (b *workbook) offerStatuses(lastRow int, catalog message.Catalog) {
	var names []string
	for _, status := range station.Open.Choices() {
		names = append(names, review.Status(station.RemarkStatus(status)).In(catalog))
	}
	list := excelize.NewDataValidation(true)
	list.SetSqref(cellName(int(statusColumn), headingRow+1) + ":" + cellName(int(statusColumn), lastRow))
	b.check(list.SetDropList(names))
	b.check(b.AddDataValidation(registerSheet, list))
}

func registerRow(remark station.Remark, catalog message.Catalog) (row [registerColumns]string) {
	var thread []string
	for _, reply := range remark.Thread() {
		thread = append(thread, message.Join(": ", review.Signature(reply.Stamp()), review.Said(reply)).In(catalog))
	}
	status := cmp.Or(remark.Status, station.Open)
	row[numberColumn], row[placeColumn], row[textColumn] = remark.Number, review.Place(remark).In(catalog), remark.Text
	row[severityColumn], row[raisedColumn] = review.Severity(remark.Severity).In(catalog), review.Signature(remark.Stamp()).In(catalog)
	row[threadColumn], row[statusColumn] = strings.Join(thread, "\n"), review.Status(status).In(catalog)
	// The code tells the comment in a sheet that has been sorted, and how it stood when it was sent.
	row[codeColumn] = fmt.Sprintf("%s/%s/%d/%s", remark.Identity(), status, len(remark.Thread()), sealOf(row))
	return row
}

// sealOf sums up the cells that are not to be filled in, but for their spaces, which spreadsheets change.
func sealOf(row [registerColumns]string) station.RemarkID {
	var cells []string
	for _, text := range row[placeColumn:replyColumn] {
		kept := []rune(norm.NFC.String(text))
		cells = append(cells, strings.Join(strings.Fields(string(kept[:min(len(kept), excelize.TotalCellChars/2)])), ""))
	}
	return station.NewRemarkID(cells...)
}
