package pdf

import "math"

// Page is what is on a page as a viewer shows it. Lengths are in points, from the top left corner.
type Page struct {
	Width, Height float64
	// Glyphs has no spaces, and no text that is slanted, invisible or painted over in white.
	Glyphs []Glyph
	// Rules are the level and upright lines, stroked or filled, each with no thickness.
	Rules []Box
	// Fills are the rectangles that are too thick to be rules.
	Fills  []Box
	Images []Box
}

// Turn counts quarter turns, clockwise.
type Turn uint8

// Glyph is a letter.
type Glyph struct {
	Rune rune
	// Origin is on the baseline, where the letter begins.
	Origin        Point
	Advance, Size float64
	// Turn is 0 for text that reads from left to right, and 3 for text that reads upward.
	Turn Turn
}

// Point is a place on a page.
type Point struct{ X, Y float64 }

// Turned returns the point turned about the origin.
func (p Point) Turned(by Turn) Point {
	for range by % 4 {
		p = Point{-p.Y, p.X}
	}
	return p
}

// Box is a rectangle on a page.
type Box struct{ Left, Top, Right, Bottom float64 }

func boxOf(a, b Point) Box { return Box{min(a.X, b.X), min(a.Y, b.Y), max(a.X, b.X), max(a.Y, b.Y)} }

// Width is the box's extent from left to right.
func (b Box) Width() float64 { return b.Right - b.Left }

// Height is the box's extent from top to bottom.
func (b Box) Height() float64 { return b.Bottom - b.Top }

// Centre is the middle of the box.
func (b Box) Centre() Point { return Point{(b.Left + b.Right) / 2, (b.Top + b.Bottom) / 2} }

// Has reports whether a point is in the box or on its edge.
func (b Box) Has(p Point) bool {
	return b.Left <= p.X && p.X <= b.Right && b.Top <= p.Y && p.Y <= b.Bottom
}

// Union returns the least box that holds both.
func (b Box) Union(c Box) Box {
	return Box{min(b.Left, c.Left), min(b.Top, c.Top), max(b.Right, c.Right), max(b.Bottom, c.Bottom)}
}

// Turned returns the box turned about the origin.
func (b Box) Turned(by Turn) Box {
	return boxOf(Point{b.Left, b.Top}.Turned(by), Point{b.Right, b.Bottom}.Turned(by))
}

// Centre is about the middle of a capital.
func (g Glyph) Centre() Point {
	offset := Point{g.Advance / 2, -g.Size / 3}.Turned(g.Turn)
	return Point{g.Origin.X + offset.X, g.Origin.Y + offset.Y}
}

// matrix is an affine map, as PDF writes one.
type matrix struct{ a, b, c, d, e, f float64 }

func (m matrix) apply(p Point) Point { return Point{m.a*p.X + m.c*p.Y + m.e, m.b*p.X + m.d*p.Y + m.f} }

func (m matrix) box(left, bottom, right, top float32) Box {
	return boxOf(m.apply(Point{float64(left), float64(bottom)}), m.apply(Point{float64(right), float64(top)}))
}

// then returns the map that applies m first.
func (m matrix) then(n matrix) matrix {
	origin := n.apply(Point{m.e, m.f})
	return matrix{m.a*n.a + m.b*n.c, m.a*n.b + m.b*n.d, m.c*n.a + m.d*n.c, m.c*n.b + m.d*n.d, origin.X, origin.Y}
}

// turn reports which way the map sends the x axis, unless that is aslant.
func (m matrix) turn() (Turn, bool) {
	quarters := math.Atan2(m.b, m.a) / (math.Pi / 2)
	return Turn(int(math.Round(quarters))+4) % 4, math.Abs(quarters-math.Round(quarters)) < 0.03
}
