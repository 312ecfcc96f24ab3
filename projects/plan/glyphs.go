package plan

import (
	"math"
	"slices"

	"itinera/interlocking/station"
)

// This file holds the shapes of the symbols, other than signals. The plan and its legend both draw with them.

const (
	// jointGap is how far each bar of a joint stands from its node.
	jointGap = 0.15
	// detachment is how far from the points their reverse branch begins.
	detachment = 0.95
	roadWidth  = 1.1
	// axisBeyond is how far a building's axis reaches past its walls.
	axisBeyond = 0.8
)

// as marks shapes as those of a symbol.
func as(symbol Symbol, shapes ...Shape) []Shape {
	for i := range shapes {
		shapes[i].Symbol = symbol
	}
	return shapes
}

// bar is a stroke across a direction, reaching so far to each side.
func bar(at, along Point, reach, width float64) Shape {
	side := along.Left().Times(reach)
	return Line(InkSymbol, width, at.Add(side), at.Sub(side))
}

func joint(at, along Point) []Shape {
	gap := along.Times(jointGap)
	return as(SymbolJoint, bar(at.Add(gap), along, 0.36, Thin), bar(at.Sub(gap), along, 0.36, Thin))
}

// wedge is the filled triangle of points. It lies along the normal leg, on the side of the reverse one.
func wedge(at, normal, reverse Point) []Shape {
	const length, height = 1.55, 0.6
	side := normal.Left().Times(height)
	if side.Dot(reverse) < 0 {
		side = side.Times(-1)
	}
	heel := at.Add(normal.Times(length))
	return as(SymbolPoints, Polygon(InkSymbol, at.Sub(normal.Times(0.3)), heel, heel.Add(side)))
}

func clearancePoint(at, normal, reverse Point) []Shape {
	const fromPoints = 2.6
	a, b := at.Add(normal.Times(fromPoints)), at.Add(reverse.Times(fromPoints))
	return as(SymbolClearance, Line(InkFaint, 2*Thin, a.Toward(b, 0.25), a.Toward(b, 0.75)))
}

func derailer(at, along Point) []Shape {
	half := along.Times(0.55)
	return as(SymbolDerailer, Polygon(InkSymbol, at.Add(half), at.Sub(half), at.Sub(below(along).Times(0.9))))
}

func bufferStop(at, out Point) []Shape {
	side, horn := out.Left().Times(0.6), out.Times(0.45)
	return as(SymbolBuffer, Line(InkSymbol, 2*Thin, at.Add(side).Add(horn), at.Add(side), at.Sub(side), at.Sub(side).Add(horn)))
}

// lineEnd is a break in the line. On the schematic an arrowhead would read as a running direction.
func lineEnd(at, out Point, look Look) []Shape {
	side := out.Left().Times(0.5)
	if look == Panel {
		return []Shape{Polygon(InkSymbol, at.Add(side), at.Add(out.Times(1.1)), at.Sub(side))}
	}
	slant, next := side.Add(out.Times(0.25)), at.Add(out.Times(0.4))
	return as(SymbolLineEnd, Line(InkSymbol, Thin, at.Add(slant), at.Sub(slant)), Line(InkSymbol, Thin, next.Add(slant), next.Sub(slant)))
}

// arrowhead is filled for a legal direction, and hollow for the other.
func arrowhead(base, way Point, legal bool) []Shape {
	side := way.Left().Times(0.45)
	corners := []Point{base.Add(side), base.Add(way.Times(1.1)), base.Sub(side)}
	if legal {
		return as(SymbolLegalDirection, Polygon(InkSymbol, corners...), Outline(InkSymbol, Thin, corners...))
	}
	return as(SymbolOtherDirection, Outline(InkSymbol, Thin, corners...))
}

// road is that of a level crossing. It has a barrier at each end: across all of it, or across half if it is automatic.
func road(course []Point, down Point, automatic bool) []Shape {
	side, middle := down.Left().Times(roadWidth/2), []Shape{Line(InkSymbol, Thin, course...)}
	shapes := slices.Concat(Shifted(middle, side), Shifted(middle, side.Times(-1)))
	for i, at := range []Point{course[0].Add(down.Times(0.6)), course[len(course)-1].Sub(down.Times(0.6))} {
		side := side.Times(float64(2*i - 1))
		pivot, tip := at.Add(side.Times(1.6)), at.Sub(side)
		if automatic {
			tip = at
		}
		shapes = append(shapes, Line(InkSymbol, 1.6*Thin, pivot, tip), Circle(Disc, InkSymbol, pivot, 0.2))
	}
	if automatic {
		return as(SymbolAutomaticCrossing, shapes...)
	}
	return as(SymbolLevelCrossing, shapes...)
}

func limitPost(at Point) []Shape {
	post := boxAbout(at, Point{0.5, 1.2})
	return as(SymbolLimitPost, Outline(InkSymbol, Thin, post.Corners()...), Polygon(InkSymbol, Rect{Point{post.Min.X, at.Y}, post.Max}.Corners()...))
}

func building(ground Rect) []Shape {
	const mostHatches = 200
	size, axis := ground.Size(), ground.Centre().X
	shapes, pitch := []Shape{Outline(InkSymbol, 1.4*Thin, ground.Corners()...)}, max(0.6, (size.X+size.Y)/mostHatches)
	for along := pitch; along < size.X+size.Y; along += pitch {
		start := ground.Min.Add(Point{X: along - size.Y})
		if from, to, inside := ground.Clip(start, start.Add(Point{size.Y, size.Y})); inside {
			shapes = append(shapes, Line(InkSymbol, hairline, from, to))
		}
	}
	ends := []Point{{axis, ground.Min.Y - axisBeyond}, {axis, ground.Max.Y + axisBeyond}}
	return as(SymbolBuilding, append(shapes, Shape{Form: Dashes, Ink: InkSymbol, Size: Thin, Points: ends})...)
}

// sectionNumber is a number in a ring. A coded section has two rings.
func sectionNumber(name string, coded bool, ink Ink) []Shape {
	const radius, between = 0.72, 0.18
	stretch := max(0, TextWidth(name)*SmallSize/2+0.22-radius)
	shapes := []Shape{capsule(ink, radius, stretch), Label(InkLabel, Point{}, SmallSize, name)}
	if coded {
		return as(SymbolCodedSection, append(shapes, capsule(ink, radius+between, stretch))...)
	}
	return as(SymbolSection, shapes...)
}

// capsule is a ring, drawn out sideways to hold a long name.
func capsule(ink Ink, radius, stretch float64) Shape {
	if stretch == 0 {
		return Circle(Ring, ink, Point{}, radius)
	}
	const steps = 8
	var outline []Point
	for _, side := range []float64{1, -1} {
		for i := range steps + 1 {
			sin, cos := math.Sincos(math.Pi * (float64(i)/steps - 0.5))
			outline = append(outline, Point{stretch + radius*cos, radius * sin}.Times(side))
		}
	}
	return Outline(ink, Thin, outline...)
}

func frameSize(size float64, text string) Point {
	return Point{max(TextWidth(text), 0.7)*size + 0.3, size + 0.2}
}

func framed(frame Ink, size float64, text string) []Shape {
	return []Shape{Outline(frame, 1.4*hairline, boxAbout(Point{}, frameSize(size, text)).Corners()...), Label(InkLabel, Point{}, size, text)}
}

// assumed writes a figure that nobody has measured: grey, and after a tilde.
func assumed(symbol Symbol, text string) []Shape {
	return as(symbol, Label(InkFaint, Point{}, TinySize, station.AssumedMark+text))
}

func keyTag(name string) []Shape {
	key := []Shape{
		Circle(Ring, InkSymbol, Point{Y: 0.22}, 0.17),
		Line(InkSymbol, Thin, Point{Y: 0.05}, Point{Y: -0.38}, Point{0.2, -0.38}), Line(InkSymbol, Thin, Point{Y: -0.18}, Point{0.2, -0.18}),
	}
	return as(SymbolKey, inRow(key, []Shape{Label(InkLabel, Point{}, TinySize, name)})...)
}

// inRow sets groups of shapes side by side, from left to right.
func inRow(groups ...[]Shape) (shapes []Shape) {
	const space = 0.15
	x := 0.0
	for _, group := range groups {
		if len(group) > 0 {
			bounds := BoundsOf(group)
			shapes, x = append(shapes, Shifted(group, Point{X: x - bounds.Min.X})...), x+bounds.Size().X+space
		}
	}
	return shapes
}

// scudetto points up or down at its track. On the line it is a shield; on a berth, a square with the corner nearest its signal drawn out.
func scudetto(number string, onLine bool, toward Point) []Shape {
	const h, tip = 0.55, 0.45
	w := max(h, TextWidth(number)*SmallSize/2+0.18)
	symbol, corners := SymbolBerthScudetto, []Point{{-w, -h}, {w, -h}, {w, h + tip}, {w - tip, h}, {-w, h}}
	if onLine {
		symbol, corners = SymbolLineScudetto, []Point{{-w, -h}, {w, -h}, {w, h - 0.1}, {0, h + tip}, {-w, h - 0.1}}
	}
	for i, c := range corners {
		corners[i] = Point{c.X * math.Copysign(1, toward.X), c.Y * math.Copysign(1, toward.Y)}
	}
	return as(symbol, Outline(InkSymbol, Thin, corners...), Label(InkLabel, Point{}, SmallSize, number))
}
