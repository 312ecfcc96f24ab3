package plan

import (
	"math"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// LampRadius is the size of a signal's light.
const LampRadius = 0.42

// mast is a signal's symbol as it is put together, from its foot at the origin onward.
type mast struct {
	forward, outward Point
	length           float64
	shapes           []Shape
	// lamps holds the centres of the lights, from the top one down.
	lamps []Point
	// boxes holds the room that each part takes.
	boxes []Rect
}

func newMast(forward, outward Point) *mast {
	m := &mast{forward: forward, outward: outward, shapes: make([]Shape, 0, 8), boxes: make([]Rect, 0, 8)}
	m.put(bar(Point{}, forward, 0.4, 1.4*Thin))
	return m
}

func (m *mast) put(shapes ...Shape) {
	m.shapes, m.boxes = append(m.shapes, shapes...), append(m.boxes, BoundsOf(shapes))
}

// advance makes room for a part, and returns its middle.
func (m *mast) advance(length float64) Point {
	m.length += length
	return m.forward.Times(m.length - length/2)
}

func (m *mast) pole(length float64) Point {
	from, middle := m.forward.Times(m.length), m.advance(length)
	m.put(Line(InkSymbol, Thin, from, m.forward.Times(m.length)))
	return middle
}

// oblong lists the corners of a rectangle that lies along the mast.
func (m *mast) oblong(centre Point, length, width float64) []Point {
	along, across := m.forward.Times(length/2), m.outward.Times(width/2)
	return []Point{centre.Sub(along).Sub(across), centre.Add(along).Sub(across), centre.Add(along).Add(across), centre.Sub(along).Add(across)}
}

func (m *mast) callingOn() {
	at, side := m.pole(0.5), m.outward.Times(0.27)
	m.put(as(SymbolCallingOn, Circle(Ring, InkSymbol, at.Add(side), 0.17), Circle(Ring, InkSymbol, at.Sub(side), 0.17))...)
}

func (m *mast) rappel() {
	const length = 0.62
	at, step := m.advance(length), m.forward.Times(0.11)
	m.put(as(SymbolRappel, Outline(InkSymbol, 1.4*hairline, m.oblong(at, length, 0.9)...), bar(at.Add(step), m.forward, 0.26, Thin), bar(at.Sub(step), m.forward, 0.26, Thin))...)
	m.pole(0.15)
}

// triangle points away from the track, and stays level so that its figure does.
func (m *mast) triangle(speed string) {
	at, up := m.advance(1.36), math.Copysign(1, m.outward.Y)
	outline := Outline(InkSymbol, 1.4*hairline, at.Add(Point{-0.92, -0.44 * up}), at.Add(Point{0.92, -0.44 * up}), at.Add(Point{Y: 1.2 * up}))
	m.put(as(SymbolTriangle, outline, Label(InkLabel, at, TinySize, speed))...)
	m.pole(0.3)
}

// letter is a box that is crossed at its corners only, to leave the letter legible.
func (m *mast) letter(letter string) {
	const side = 1.0
	at := m.advance(side)
	corners := boxAbout(at, Point{side, side}).Corners()
	shapes := []Shape{Outline(InkSymbol, 1.4*hairline, corners...), Label(InkLabel, at, TinySize, letter)}
	for _, corner := range corners {
		shapes = append(shapes, Line(InkSymbol, hairline, corner, corner.Toward(at, 0.36)))
	}
	m.put(as(SymbolLetter, shapes...)...)
	m.pole(0.15)
}

// lamp adds an empty light above those that there are, and returns its centre.
func (m *mast) lamp(square bool) Point {
	at := m.advance(2 * LampRadius)
	m.lamps = append([]Point{at}, m.lamps...)
	if m.put(Circle(Ring, InkSymbol, at, LampRadius)); square {
		m.put(as(SymbolSquareTarget, Outline(InkSymbol, Thin, m.oblong(at, 2*LampRadius, 2*LampRadius)...))...)
	}
	return at
}

// light is a lamp with the sign of the colour that it shows at rest.
func (m *mast) light(normal station.Colour, square bool) {
	at := m.lamp(square)
	switch normal {
	case station.RedLight:
		m.put(as(SymbolRedLight, Circle(Disc, InkSymbol, at, 0.62*LampRadius))...)
	case station.YellowLight:
		m.put(as(SymbolYellowLight, Polygon(InkSymbol, m.oblong(at, 0.26, 1.9*LampRadius)...))...)
	default:
		slant := Point{1, -1}.Unit()
		for _, off := range []float64{-0.2, 0, 0.2} {
			m.put(as(SymbolDarkLight, bar(at.Add(slant.Times(off)), slant, math.Sqrt(LampRadius*LampRadius-off*off), hairline))...)
		}
	}
}

func (m *mast) shuntingHead() {
	at, along, across := m.advance(2*LampRadius), m.forward.Times(LampRadius), m.outward.Times(LampRadius)
	m.lamps = []Point{at}
	m.put(as(SymbolShuntingSignal, Outline(InkSymbol, Thin, at.Sub(along).Add(across), at.Sub(along).Sub(across), at.Add(along.Times(1.5))))...)
}

func (m *mast) limitHead() {
	m.pole(0.3)
	m.lamps = []Point{m.advance(0.5)}
	m.put(limitPost(m.lamps[0])...)
}

// emptyHead is a cross where a light would be.
func (m *mast) emptyHead() {
	m.pole(0.5)
	m.lamps = []Point{m.advance(2 * LampRadius)}
	corners := m.oblong(m.lamps[0], 2*LampRadius, 2*LampRadius)
	m.put(as(SymbolUnsignalledEnd, Line(InkSymbol, Thin, corners[0], corners[2]), Line(InkSymbol, Thin, corners[1], corners[3]))...)
}

// equip puts on all that a main or distant signal carries, in the order in which it stands from the ground up.
func (m *mast) equip(e derive.SignalEquipment) {
	m.pole(0.3)
	for _, letter := range e.Letters {
		m.letter(string(letter))
	}
	if e.CallingOn == station.Avanzamento || e.CallingOn == station.Avvio {
		m.callingOn()
	}
	m.pole(0.15)
	if speed, ok := e.SpeedSign.Triangle(); ok {
		m.triangle(speedText(speed))
	} else if e.SpeedSign == station.RappelSign {
		m.rappel()
	}
	for i := len(e.Lights) - 1; i >= 0; i-- {
		m.light(e.Lights[i].Normal, e.Right)
	}
}

// indicator is a signal's direction indicator. It has a hood, to tell it from a plate.
func indicator(text string) []Shape {
	return as(SymbolIndicator, append(framed(InkSymbol, TinySize, text), Line(InkSymbol, 2*Thin, Point{-0.3, 0.6}, Point{0.3, 0.6}))...)
}
