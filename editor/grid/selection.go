package grid

// Range is a rectangle of cells, from its top left to its bottom right.
type Range struct{ First, Last Position }

// Rows counts the range's rows.
func (r Range) Rows() int { return r.Last.Row - r.First.Row + 1 }

// Columns counts the range's columns.
func (r Range) Columns() int { return r.Last.Column - r.First.Column + 1 }

// Has reports whether a cell is in the range.
func (r Range) Has(at Position) bool {
	return at.Row >= r.First.Row && at.Row <= r.Last.Row && at.Column >= r.First.Column && at.Column <= r.Last.Column
}

// Cursor returns the cell that typing would edit, if there is one.
func (g *Grid) Cursor() (Position, bool) { return g.cursor, g.cursor.Row >= 0 }

// Selection returns the selected cells, if there are any. The cursor is at one of their corners.
func (g *Grid) Selection() (Range, bool) {
	a, b := g.cursor, g.corner
	return Range{Position{min(a.Row, b.Row), min(a.Column, b.Column)}, Position{max(a.Row, b.Row), max(a.Column, b.Column)}}, a.Row >= 0
}

// Texts returns what the cells of a range read, row by row.
func (g *Grid) Texts(r Range) Block {
	block := make(Block, r.Rows())
	for row := range block {
		for column := r.First.Column; column <= r.Last.Column; column++ {
			block[row] = append(block[row], g.model.Cell(r.First.Row+row, column).Text)
		}
	}
	return block
}

// Select moves the cursor to the cell nearest a position, and brings it into view.
func (g *Grid) Select(at Position) { g.SelectRange(Range{at, at}) }

// SelectRange selects the cells of a range that the table has, with the cursor on the first.
func (g *Grid) SelectRange(r Range) {
	if g.model.Rows == 0 {
		return
	}
	g.editor.close()
	g.cursor, g.corner = g.nearest(r.First), g.nearest(r.Last)
	if g.reveal(g.cursor); g.OnSelect != nil {
		g.OnSelect(g.cursor)
	}
}

// SelectAll selects the whole table.
func (g *Grid) SelectAll() { g.SelectRange(Range{Last: Position{g.model.Rows, len(g.model.Columns)}}) }

// extend stretches the selection from the cursor to the cell nearest a position.
func (g *Grid) extend(to Position) {
	if g.cursor.Row < 0 {
		g.Select(to)
		return
	}
	g.corner = g.nearest(to)
	if g.reveal(g.corner); g.OnExtend != nil {
		g.OnExtend()
	}
}

func (g *Grid) nearest(at Position) Position {
	return Position{max(0, min(at.Row, g.model.Rows-1)), max(0, min(at.Column, len(g.model.Columns)-1))}
}

func (g *Grid) reveal(at Position) {
	// The rows that may come into view above it are measured first, or they would push it out again.
	for row := at.Row; row >= 0 && g.ys[at.Row]-g.ys[row+1] < g.room().Y; row-- {
		g.fit(row)
	}
	cell, room := g.CellArea(at), g.room()
	g.offset.Y += min(cell.Min.Y-g.header, max(0, cell.Max.Y-room.Y))
	if at.Column >= g.model.Frozen {
		g.offset.X += min(cell.Min.X-g.xs[g.model.Frozen], max(0, cell.Max.X-room.X))
	}
	g.settle()
}
