package audit

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"itinera/interlocking/message"
)

var errNotWorkbook = message.New("this is not an XLSX file that can be read")

// workbook is an XLSX file being read.
type workbook struct {
	*excelize.File
	spent budget
	// formatted is set if some text may be struck out or raised. Asking that of each cell is slow.
	formatted bool
}

func readWorkbook(data []byte) (leaves []leaf, err error) {
	// The library trusts a damaged workbook in places.
	defer func() {
		if recover() != nil {
			leaves, err = nil, errNotWorkbook
		}
	}()
	book := &workbook{}
	if book.formatted, err = checkArchive(data); err != nil {
		return nil, err
	}
	if book.File, err = excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: mostUnpacked, UnzipXMLSizeLimit: mostUnpacked}); err != nil {
		return nil, errNotWorkbook
	}
	defer func() { _ = book.Close() }() // Only read, so nothing can be lost.
	for _, sheet := range book.GetSheetList() {
		l, err := book.readSheet(sheet)
		if _, worded := errors.AsType[message.Message](err); worded {
			return nil, err
		} else if err != nil {
			return nil, errNotWorkbook
		}
		leaves = append(leaves, l)
	}
	return leaves, nil
}

// checkArchive goes by the sizes that the archive states, which its reader then holds it to.
func checkArchive(data []byte) (formatted bool, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return false, errNotWorkbook
	}
	total := uint64(0)
	for _, file := range archive.File {
		if total += min(file.UncompressedSize64, mostUnpacked+1); total > mostUnpacked {
			return false, message.New("the workbook unpacks to more than {1} MB, which is the limit", message.Number(mostUnpacked>>20))
		}
	}
	return slices.ContainsFunc(archive.File, mayFormat), nil
}

func mayFormat(file *zip.File) bool {
	opened, err := file.Open()
	if err != nil {
		return true
	}
	content, err := io.ReadAll(opened)
	return errors.Join(err, opened.Close()) != nil || bytes.Contains(content, []byte("strike")) || bytes.Contains(content, []byte("superscript"))
}

// readSheet reads what would be printed of a sheet.
func (b *workbook) readSheet(sheet string) (leaf, error) {
	l := leaf{Place: Place{Sheet: sheet}}
	if visible, err := b.GetSheetVisible(sheet); err != nil || !visible {
		l.skipped = message.New("it is hidden")
		return l, err
	}
	g := &grid{leaf: l.Place, struck: map[spot]string{}}
	hiddenRows, err := b.readRows(g)
	if err == nil && b.formatted {
		err = b.readFormats(g)
	}
	if err != nil {
		return l, err
	}
	merged, err := b.GetMergeCells(sheet, true)
	for _, area := range merged {
		if err := g.spread(area, &b.spent); err != nil {
			return l, err
		}
	}
	if b.dropHidden(g, hiddenRows) {
		l.skipped = message.New("its hidden rows and columns")
	}
	l.readings = []reading{{grids: []*grid{g}}}
	if beside := g.sideBySide(); len(beside) > 1 {
		l.readings = append(l.readings, reading{grids: beside})
	}
	return l, err
}

func (b *workbook) readRows(g *grid) (hidden []int, err error) {
	rows, err := b.Rows(g.leaf.Sheet)
	if err != nil {
		return nil, err
	}
	for err == nil && rows.Next() {
		if rows.GetRowOpts().Hidden {
			hidden = append(hidden, len(g.rows))
		}
		var row []string
		if row, err = rows.Columns(); err == nil {
			row, err = b.spent.take(row)
		}
		g.rows = append(g.rows, row)
	}
	return hidden, errors.Join(err, rows.Close())
}

// dropHidden reports whether there was anything in the hidden rows and columns.
func (b *workbook) dropHidden(g *grid, rows []int) (dropped bool) {
	for _, row := range rows {
		dropped, g.rows[row] = dropped || !isBlank(g.rows[row]), nil
	}
	for column := range g.width() {
		letters, _ := excelize.ColumnNumberToName(column + 1)
		if visible, err := b.GetColVisible(g.leaf.Sheet, letters); visible || err != nil {
			continue
		}
		for _, row := range g.rows {
			if at(row, column) != "" {
				dropped, row[column] = true, ""
			}
		}
	}
	return dropped
}

// readFormats takes struck-out text and raised footnote marks out of the cells.
func (b *workbook) readFormats(g *grid) error {
	fonts := map[int]*excelize.Font{}
	for y, row := range g.rows {
		for x, text := range row {
			if text == "" {
				continue
			}
			name, _ := excelize.CoordinatesToCellName(x+1, y+1)
			id, err := b.GetCellStyle(g.leaf.Sheet, name)
			if _, met := fonts[id]; err == nil && !met {
				fonts[id] = nil
				if style, err := b.GetStyle(id); err == nil {
					fonts[id] = style.Font
				}
			}
			runs, richErr := b.GetCellRichText(g.leaf.Sheet, name)
			if err := errors.Join(err, richErr); err != nil {
				return err
			}
			if !slices.ContainsFunc(runs, func(run excelize.RichTextRun) bool { return run.Font != nil }) {
				runs = []excelize.RichTextRun{{Text: text}}
			}
			var struck string
			if row[x], struck = shownText(runs, fonts[id]); struck != "" {
				g.struck[spot{y, x}] = struck
			}
		}
	}
	return nil
}

func shownText(runs []excelize.RichTextRun, ofCell *excelize.Font) (text, struck string) {
	for _, run := range runs {
		switch font := cmp.Or(run.Font, ofCell, &excelize.Font{}); {
		case font.Strike:
			text, struck = text+" ", struck+" "+run.Text
		case font.VertAlign != "superscript" || len(runs) == 1 || run.Text == "*":
			text += run.Text
		}
	}
	return text, strings.TrimSpace(struck)
}

func (g *grid) width() (width int) {
	for _, row := range g.rows {
		width = max(width, len(row))
	}
	return width
}

// sideBySide cuts a sheet at its empty columns. Each part keeps its place in the sheet.
func (g *grid) sideBySide() (parts []*grid) {
	const mostParts = 8
	width := g.width()
	for first, x := 0, 0; x <= width; x++ {
		if slices.ContainsFunc(g.rows, func(row []string) bool { return at(row, x) != "" }) {
			continue
		}
		if x-first < width && x > first {
			if len(parts) == mostParts {
				return nil
			}
			part := &grid{leaf: g.leaf, struck: g.struck}
			for _, row := range g.rows {
				row = slices.Clone(row[:min(x, len(row))])
				clear(row[:min(first, len(row))])
				part.rows = append(part.rows, row)
			}
			parts = append(parts, part)
		}
		first = x + 1
	}
	return parts
}

// spread gives every cell of a merged area the text of its first.
func (g *grid) spread(area excelize.MergeCell, spent *budget) error {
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
