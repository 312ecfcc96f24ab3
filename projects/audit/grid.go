// Package audit reads a table as people keep it, and compares it with the station's.
package audit

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"itinera/interlocking/message"
	"itinera/projects"
)

// The limits of a table that is read.
const (
	mostUnpacked = 128 << 20
	mostRows     = 500_000
	mostCells    = 8_000_000
	// mostColumns is how many are read of each row.
	mostColumns = 256
)

// grid is the cells of one sheet, as they are shown.
type grid struct{ rows [][]string }

var errTooLarge = message.New("the table has more than {1} rows or {2} cells, which is the limit", message.Number(mostRows), message.Number(mostCells))

// budget counts what has been read.
type budget struct{ rows, cells int }

func (b *budget) take(row []string) ([]string, error) {
	if b.rows, b.cells = b.rows+1, b.cells+len(row); b.rows > mostRows || b.cells > mostCells {
		return nil, errTooLarge
	}
	return slices.Clone(row[:min(len(row), mostColumns)]), nil
}

// candidates lists the ways in which a file can be read: each sheet of a workbook, or text by each separator.
// A sheet that bears the table's name is the only one.
func candidates(data []byte, name string) ([]grid, error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(data, name)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return nil, message.New("this is an old XLS file, or one with a password: save it as XLSX or CSV")
	}
	text, err := projects.DecodeText(data)
	if err != nil {
		return nil, err
	}
	var grids []grid
	for _, separator := range "\t,;" {
		if !bytes.ContainsRune(text, separator) {
			continue
		}
		g, err := readSeparated(text, separator)
		if err != nil {
			return nil, err
		}
		grids = append(grids, g)
	}
	return grids, nil
}

func readSeparated(text []byte, separator rune) (g grid, err error) {
	if bytes.Count(text, []byte{byte(separator)}) > mostCells {
		return g, errTooLarge
	}
	reader, spent := csv.NewReader(bytes.NewReader(text)), budget{}
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.ReuseRecord = separator, -1, true, true
	reader.TrimLeadingSpace = separator != '\t'
	for {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return g, nil
		}
		if err == nil {
			row, err = spent.take(row)
		}
		if err != nil {
			return g, err
		}
		g.rows = append(g.rows, row)
	}
}

func readWorkbook(data []byte, name string) (grids []grid, err error) {
	damaged := message.New("this is not an XLSX file that can be read")
	// The library trusts a damaged workbook in places.
	defer func() {
		if recover() != nil {
			grids, err = nil, damaged
		}
	}()
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: mostUnpacked, UnzipXMLSizeLimit: mostUnpacked})
	if err != nil {
		return nil, damaged
	}
	defer func() { _ = book.Close() }() // Only read, so nothing can be lost.
	sheets, spent := book.GetSheetList(), budget{}
	if own := slices.IndexFunc(sheets, func(sheet string) bool { return strings.EqualFold(sheet, name) }); own >= 0 {
		sheets = sheets[own : own+1]
	}
	for _, sheet := range sheets {
		g, err := readSheet(book, sheet, &spent)
		if _, worded := errors.AsType[message.Message](err); worded {
			return nil, err
		} else if err != nil {
			return nil, damaged
		}
		grids = append(grids, g)
	}
	return grids, nil
}

// checkArchive goes by the sizes that the archive states, which its reader then holds it to.
func checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return message.New("this is not an XLSX file that can be read")
	}
	total := uint64(0)
	for _, file := range archive.File {
		if total += min(file.UncompressedSize64, mostUnpacked+1); total > mostUnpacked {
			return message.New("the workbook unpacks to more than {1} MB, which is the limit", message.Number(mostUnpacked>>20))
		}
	}
	return nil
}

func readSheet(book *excelize.File, sheet string, spent *budget) (grid, error) {
	var g grid
	rows, err := book.Rows(sheet)
	if err != nil {
		return g, err
	}
	for err == nil && rows.Next() {
		var row []string
		if row, err = rows.Columns(); err == nil {
			row, err = spent.take(row)
		}
		g.rows = append(g.rows, row)
	}
	if closed := rows.Close(); err != nil || closed != nil {
		return g, errors.Join(err, closed)
	}
	merged, err := book.GetMergeCells(sheet, true)
	for _, area := range merged {
		if err := g.spread(area, spent); err != nil {
			return g, err
		}
	}
	return g, err
}

// spread gives every cell of a merged area the text of its first.
func (g grid) spread(area excelize.MergeCell, spent *budget) error {
	left, top, _ := excelize.CellNameToCoordinates(area.GetStartAxis())
	right, bottom, _ := excelize.CellNameToCoordinates(area.GetEndAxis())
	if left < 1 || top < 1 || top > len(g.rows) || left > len(g.rows[top-1]) {
		return nil
	}
	text, right := g.rows[top-1][left-1], min(right, mostColumns)
	for y := top - 1; y < min(bottom, len(g.rows)); y++ {
		if spent.cells += right; spent.cells > mostCells {
			return errTooLarge
		}
		g.rows[y] = append(g.rows[y], make([]string, max(0, right-len(g.rows[y])))...)
		for x := left - 1; x < right; x++ {
			g.rows[y][x] = text
		}
	}
	return nil
}
