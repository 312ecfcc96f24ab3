package audit

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"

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

// grid is the cells of a sheet or of a ruled table, as they are shown. A merged cell's text is in each of its places.
type grid struct {
	leaf Place
	rows [][]string
	// struck holds the text that is struck out, and so is not in rows.
	struck map[spot]string
	// areas, edges and caption are those of a ruled table.
	areas   [][]Area
	edges   []float64
	caption []string
}

// spot is a place in a grid, from 0.
type spot struct{ row, column int }

func (g *grid) isRuled() bool { return g.areas != nil }

// cell returns the place of a cell, or with column -1 that of a row.
func (g *grid) cell(row, column int) Place {
	p := g.leaf
	p.grid, p.Row, p.Column = g, row+1, column+1
	if g.isRuled() && column >= 0 {
		p.Area = g.areas[row][column]
	} else if g.isRuled() {
		p.Area = g.areas[row][0].union(g.areas[row][len(g.areas[row])-1])
	}
	return p
}

// stretch returns the place of some rows, which is known by the first.
func (g *grid) stretch(first, last int) Place {
	p := g.cell(first, -1)
	p.Area = p.Area.union(g.cell(last, -1).Area)
	return p
}

func (a Area) union(b Area) Area {
	return Area{min(a.Left, b.Left), min(a.Top, b.Top), max(a.Right, b.Right), max(a.Bottom, b.Bottom)}
}

var errTooLarge = message.New("the table has more than {1} rows or {2} cells, which is the limit", message.Number(mostRows), message.Number(mostCells))

// budget counts what has been read.
type budget struct{ rows, cells int }

func (b *budget) take(row []string) ([]string, error) {
	if b.rows, b.cells = b.rows+1, b.cells+len(row); b.rows > mostRows || b.cells > mostCells {
		return nil, errTooLarge
	}
	return slices.Clone(row[:min(len(row), mostColumns)]), nil
}

func readText(data []byte) ([]leaf, error) {
	text, err := projects.DecodeText(data)
	if err != nil {
		return nil, err
	}
	var whole leaf
	for _, separator := range "\t,;" {
		if !bytes.ContainsRune(text, separator) {
			continue
		}
		g, err := readSeparated(text, separator)
		if err != nil {
			return nil, err
		}
		whole.readings = append(whole.readings, reading{grids: []*grid{&g}})
	}
	if whole.readings == nil {
		whole.unreadable = message.New("the text has no tabs, commas or semicolons, so its columns are lost")
	}
	return []leaf{whole}, nil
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
