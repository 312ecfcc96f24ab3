package sheets

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// The limits of a register that is read.
const mostRegisterBytes, mostRegisterRows = 128 << 20, 100_000

// RegisterRow is a row of a register that has come back.
type RegisterRow struct {
	Sheet string
	// Row counts from 1.
	Row                 int
	Number, Place, Text string
	Reply, By, Status   string
	// Sent is nil for a row that was added, or has lost its code.
	Sent *SentRemark
	// Stray is set if something was typed where it is not read: over the comment, into its thread, or in a cell's note.
	Stray bool
}

// SentRemark is how a comment stood when the register went out.
type SentRemark struct {
	ID      station.RemarkID
	Status  station.RemarkStatus
	Replies int
}

var errNoWorkbook = message.New("this is not an XLSX file that can be read")

// ReadRegister reads the rows of a workbook that WriteRegister or WriteXLSX wrote. Rows and columns may have been moved, added or removed.
func ReadRegister(data []byte) (rows []RegisterRow, err error) {
	// The library trusts a damaged workbook in places.
	defer func() {
		if recover() != nil {
			rows, err = nil, errNoWorkbook
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: mostRegisterBytes, UnzipXMLSizeLimit: mostRegisterBytes})
	if err != nil {
		return nil, message.Compose(
			"{1} ({2})",
			errNoWorkbook,
			message.New("save it as XLSX, with no password; it may unpack to {1} MB", message.Number(mostRegisterBytes>>20)),
		)
	}
	defer func() { _ = book.Close() }() // Only read, so nothing can be lost.
	found := false
	for _, sheet := range book.GetSheetList() {
		reader := registerReader{File: book, sheet: sheet}
		if err := reader.read(); err != nil {
			if _, worded := errors.AsType[message.Message](err); !worded {
				err = errNoWorkbook
			}
			return nil, err
		}
		rows, found = append(rows, reader.rows...), found || reader.columns != nil
	}
	if !found {
		needed := []string{registerHeadings[numberColumn], registerHeadings[textColumn], registerHeadings[replyColumn]}
		return nil, message.New("no sheet has the register's headings ({1})", strings.Join(needed, ", "))
	}
	return rows, nil
}

type registerReader struct {
	*excelize.File
	sheet string
	// columns says where each one stands. It is nil until the headings are found.
	columns map[registerColumn]int
	rows    []RegisterRow
}

// headingsWithin is how far down a sheet the headings are looked for.
const headingsWithin = 50

func (r *registerReader) read() error {
	lines, err := r.Rows(r.sheet)
	if err != nil {
		return err
	}
	defer func() { _ = lines.Close() }() // Only read.
	var above []string
	for row := 1; lines.Next() && (r.columns != nil || row <= headingsWithin); row++ {
		cells, err := lines.Columns()
		switch {
		case err != nil:
			return err
		case len(cells) > 0 && row > mostRegisterRows:
			return message.New("the register has more than {1} rows, which is the limit", message.Number(mostRegisterRows))
		case !r.findHeadings(above, cells) && r.columns != nil:
			r.addRow(row, cells)
		}
		above = nil
		if r.columns == nil {
			above = cells
		}
	}
	if r.columns == nil {
		return lines.Error()
	}
	return errors.Join(lines.Error(), r.spreadMerged(), r.noticeNotes())
}

// findHeadings looks at two rows, since a heading that is merged over both stands in the upper.
func (r *registerReader) findHeadings(above, cells []string) bool {
	columns := map[registerColumn]int{}
	for _, line := range [][]string{above, cells} {
		for i, text := range line {
			isIt := func(heading string) bool {
				return strings.EqualFold(strings.TrimRight(strings.TrimSpace(text), ".°:"), strings.TrimRight(heading, "."))
			}
			if column := slices.IndexFunc(registerHeadings[:], isIt); column >= 0 {
				columns[registerColumn(column)] = i + 1
			}
		}
	}
	found := columns[numberColumn] > 0 && columns[textColumn] > 0 && columns[replyColumn] > 0
	if found {
		r.columns = columns
	}
	return found
}

func (r *registerReader) addRow(number int, cells []string) {
	var texts [registerColumns]string
	for column, place := range r.columns {
		if place <= len(cells) {
			texts[column] = cellText(cells[place-1])
		}
	}
	row := RegisterRow{
		Sheet: r.sheet, Row: number, Number: texts[numberColumn], Place: texts[placeColumn], Text: texts[textColumn],
		Reply: texts[replyColumn], By: texts[signatureColumn], Status: texts[statusColumn],
	}
	if code := strings.Split(texts[codeColumn], "/"); len(code) == 4 {
		replies, _ := strconv.Atoi(code[2]) // A damaged count reads as none, which is the cautious side.
		row.Sent = &SentRemark{station.RemarkID(code[0]), station.RemarkStatus(code[1]), replies}
		row.Stray = len(r.columns) == int(registerColumns) && code[3] != string(sealOf(texts))
	}
	isHeading := strings.EqualFold(row.Text, registerHeadings[textColumn])
	if row.Sent != nil || !isHeading && (row.Text != "" || row.Reply != "") {
		r.rows = append(r.rows, row)
	}
}

func cellText(text string) string {
	return strings.TrimSpace(strings.NewReplacer("_x000D_", "", "\r\n", "\n", "\r", "\n").Replace(norm.NFC.String(text)))
}

// spreadMerged gives one answer, typed across several rows, to each of them.
func (r *registerReader) spreadMerged() error {
	areas, err := r.GetMergeCells(r.sheet, true)
	for _, area := range areas {
		column, top, _ := excelize.CellNameToCoordinates(area.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(area.GetEndAxis())
		first, listed := r.indexOf(top)
		for i := first + 1; listed && i < len(r.rows) && r.rows[i].Row <= bottom; i++ {
			switch row, source := &r.rows[i], r.rows[first]; column {
			case r.columns[replyColumn]:
				row.Reply = cmp.Or(source.Reply, row.Reply)
			case r.columns[signatureColumn]:
				row.By = source.By
			case r.columns[statusColumn]:
				row.Status = source.Status
			}
		}
	}
	return err
}

func (r *registerReader) noticeNotes() error {
	notes, err := r.GetComments(r.sheet)
	for _, note := range notes {
		_, row, _ := excelize.CellNameToCoordinates(note.Cell)
		if i, listed := r.indexOf(row); listed {
			r.rows[i].Stray = true
		}
	}
	return err
}

func (r *registerReader) indexOf(row int) (int, bool) {
	return slices.BinarySearchFunc(r.rows, row, func(r RegisterRow, row int) int { return r.Row - row })
}
