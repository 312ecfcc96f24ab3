// Package audit reads tables as people keep them, and compares them with the station's.
//
// Read turns a PDF, a workbook or a text into grids of cells, knowing nothing of the station.
// Document.Audit then finds the rows of headings in those grids, tells which table each begins,
// and compares its rows with ours. Its Report says what was read as well as what differs.
package audit

import (
	"bytes"
	"context"
	"image"

	"itinera/interlocking/message"
	"itinera/internal/pdf"
)

// Document is someone's file, read into cells.
type Document struct {
	leaves []leaf
	// file is kept of a PDF, to draw its pages.
	file []byte
}

// leaf is a page of a PDF, a sheet of a workbook, or a whole text.
type leaf struct {
	Place
	// readings are the ways in which it can be cut into cells: by each separator, or held each way up.
	readings []reading
	// unreadable says why some of it is in no reading; skipped, what was left out on purpose.
	unreadable, skipped message.Message
	// longerSide is that of a page, in points.
	longerSide float64
}

// reading is one way of cutting a leaf into grids.
type reading struct {
	grids []*grid
	// lines is the text of a page that is in no grid.
	lines []string
}

// Place is somewhere in a document. The zero Place is the whole of a text.
type Place struct {
	// Sheet is set in a workbook, and Page, from 1, in a PDF.
	Sheet string
	Page  int
	// Row and Column count from 1 in Cells. They are 0 for a place that is more than that.
	Row, Column int
	// Area is set in a PDF.
	Area Area

	grid *grid
}

// Area is a part of a page, in fractions of its width and height from the top left corner.
type Area struct{ Left, Top, Right, Bottom float64 }

// Cells returns the sheet or the ruled table that the place is in, if any. It must not be changed.
func (p Place) Cells() [][]string {
	if p.grid == nil {
		return nil
	}
	return p.grid.rows
}

// Read reads a PDF, an XLSX workbook, or a text with separators. It tells progress of each page of a PDF.
func Read(ctx context.Context, data []byte, progress func(done, total int)) (doc *Document, err error) {
	doc = &Document{}
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		doc.leaves, err = readWorkbook(data)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		err = message.New("this is an old XLS file, or one with a password: save it as XLSX or CSV")
	case pdf.Is(data):
		doc.file = data
		doc.leaves, err = readPages(ctx, data, progress)
	default:
		doc.leaves, err = readText(data)
	}
	if err != nil {
		return nil, err
	}
	return doc, nil
}

// Picture draws a page of a PDF, with so many pixels to a point, or fewer for a very large page.
func (doc *Document) Picture(ctx context.Context, page int, density float64) (*image.RGBA, error) {
	if page < 1 || page > len(doc.leaves) {
		return nil, message.New("this is not a PDF")
	}
	opened, err := pdf.Open(ctx, doc.file)
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	return opened.Picture(ctx, page, int(density*doc.leaves[page-1].longerSide))
}
