package plan

import (
	"slices"
	"sync"

	"itinera/interlocking/station"
)

// Symbol is an entry of the legend.
type Symbol uint8

// The symbols, in the legend's order. A shape that needs no explaining has NoSymbol.
const (
	NoSymbol Symbol = iota
	SymbolRunningLine
	SymbolLoop
	SymbolSiding
	SymbolUndetected
	SymbolLegalDirection
	SymbolOtherDirection
	SymbolLineEnd
	SymbolBuffer
	SymbolJoint
	SymbolSection
	SymbolCodedSection
	SymbolPoints
	SymbolSpeed
	SymbolAssumedSpeed
	SymbolClearance
	SymbolDerailer
	SymbolRedLight
	SymbolYellowLight
	SymbolDarkLight
	SymbolSquareTarget
	SymbolRappel
	SymbolTriangle
	SymbolCallingOn
	SymbolLetter
	SymbolIndicator
	SymbolPlate
	SymbolShuntingSignal
	SymbolLimitPost
	SymbolUnsignalledEnd
	SymbolLineScudetto
	SymbolBerthScudetto
	SymbolRouteEnds
	SymbolLevelCrossing
	SymbolAutomaticCrossing
	SymbolBuilding
	SymbolPlatform
	SymbolBerthLength
	SymbolAssumedLength
	SymbolChainage
	SymbolAssumedChainage
	SymbolZone
	SymbolShuntingZone
	SymbolKey
	SymbolLetterC
	SymbolStabiliser
	SymbolV407Lamps
	SymbolFormerName
)

// SymbolsOf lists the symbols that some shapes use, in order.
func SymbolsOf(shapes []Shape) (used []Symbol) {
	for _, shape := range shapes {
		if shape.Symbol != NoSymbol && !slices.Contains(used, shape.Symbol) {
			used = append(used, shape.Symbol)
		}
	}
	slices.Sort(used)
	return used
}

// Sample draws a symbol by itself, as the plan does.
func (s Symbol) Sample() []Shape { return as(s, slices.Clone(samples()[s])...) }

var samples = sync.OnceValue(drawSamples)

func drawSamples() map[Symbol][]Shape {
	var origin Point
	right, up, slant := Point{X: 1}, Point{Y: 1}, Point{1, 1}.Unit()
	track := func(from, to float64, shapes ...Shape) []Shape {
		return append(shapes, Line(InkTrack, loopWidth, Point{X: from}, Point{X: to}))
	}
	line := func(form Form, ink Ink, width, y float64) Shape {
		return Shape{Form: form, Ink: ink, Size: width, Points: []Point{{-1.7, y}, {1.7, y}}}
	}
	points := append(track(-1, 2.4, wedge(origin, right, slant)...), Line(InkTrack, loopWidth, slant.Times(detachment), slant.Times(2)))
	signal := func(part func(m *mast), lights ...station.Colour) []Shape {
		m := newMast(right, up)
		m.pole(0.5)
		part(m)
		for _, light := range lights {
			m.light(light, false)
		}
		return m.shapes
	}
	bare, red, crossing := func(*mast) {}, station.RedLight, []Point{{Y: 1.3}, {Y: -1.3}}
	return map[Symbol][]Shape{
		SymbolRunningLine:       {line(Stroke, InkTrack, runningWidth, 0)},
		SymbolLoop:              {line(Stroke, InkTrack, loopWidth, 0)},
		SymbolSiding:            {line(Stroke, InkTrack, sidingWidth, 0)},
		SymbolUndetected:        {line(Dashes, InkTrack, loopWidth, 0)},
		SymbolLegalDirection:    arrowhead(origin, right, true),
		SymbolOtherDirection:    arrowhead(origin, right, false),
		SymbolLineEnd:           track(-2, 0, lineEnd(origin, right, Schematic)...),
		SymbolBuffer:            track(-2, 0, bufferStop(origin, right)...),
		SymbolJoint:             track(-1.5, -0.22, track(0.22, 1.5, joint(origin, right)...)...),
		SymbolSection:           sectionNumber("10", false, InkSymbol),
		SymbolCodedSection:      sectionNumber("10", true, InkSymbol),
		SymbolPoints:            points,
		SymbolSpeed:             framed(InkSymbol, TinySize, "60"),
		SymbolClearance:         slices.Concat(points, clearancePoint(origin, right, slant)),
		SymbolDerailer:          track(-1.5, 1.5, derailer(origin, right)...),
		SymbolRedLight:          signal(bare, red),
		SymbolYellowLight:       signal(bare, station.YellowLight),
		SymbolDarkLight:         signal(bare, station.Unlit, red),
		SymbolSquareTarget:      signal(func(m *mast) { m.light(red, true) }),
		SymbolRappel:            signal((*mast).rappel, red),
		SymbolTriangle:          signal(func(m *mast) { m.triangle("30") }, red),
		SymbolCallingOn:         signal(func(m *mast) { m.callingOn(); m.pole(0.3) }, red),
		SymbolLetter:            signal(func(m *mast) { m.letter("A") }, red),
		SymbolIndicator:         indicator("1-2"),
		SymbolPlate:             framed(InkSymbol, TinySize, "EST"),
		SymbolShuntingSignal:    signal((*mast).shuntingHead),
		SymbolUnsignalledEnd:    signal((*mast).emptyHead),
		SymbolLimitPost:         limitPost(origin),
		SymbolLineScudetto:      scudetto("01", true, Point{1, -1}),
		SymbolBerthScudetto:     scudetto("03", false, Point{1, -1}),
		SymbolRouteEnds:         inRow(routeEnds([]string{"03", "04"}), scudetto("01", true, Point{1, -1})),
		SymbolLevelCrossing:     track(-1.5, 1.5, road(crossing, up.Times(-1), false)...),
		SymbolAutomaticCrossing: track(-1.5, 1.5, road(crossing, up.Times(-1), true)...),
		SymbolBuilding:          building(boxAbout(origin, Point{3.2, 0.9})),
		SymbolPlatform:          {Polygon(InkPlatform, boxAbout(origin, Point{3.4, 0.8}).Corners()...)},
		SymbolBerthLength:       {Label(InkLabel, origin, TinySize, "650 m")},
		SymbolChainage:          {Label(InkLabel, origin, TinySize, "12+345")},
		SymbolAssumedSpeed:      assumed(NoSymbol, "30"),
		SymbolAssumedLength:     assumed(NoSymbol, "650 m"),
		SymbolAssumedChainage:   assumed(NoSymbol, "12+345"),
		SymbolZone:              {line(Stroke, InkTrack, loopWidth, 0), line(Stroke, InkZone, Thin, -zoneAside), Circle(Disc, InkZone, Point{1.6, -zoneAside}, 0.16)},
		SymbolShuntingZone:      {line(Stroke, InkTrack, loopWidth, 0), line(Dashes, InkZone, Thin, -zoneAside)},
		SymbolKey:               keyTag("Ch01"),
		SymbolLetterC:           inRow(tagPlate(NoSymbol, "C"), tagPlate(NoSymbol, "Cp")),
		SymbolStabiliser:        tagPlate(NoSymbol, "St"),
		SymbolV407Lamps:         inRow(tagPlate(NoSymbol, "Rip"), tagPlate(NoSymbol, "Tel")),
		SymbolFormerName:        formerName("03"),
	}
}
