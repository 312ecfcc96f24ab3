package plan

import (
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/station"
)

// SignalHead is where a signal's symbol lies.
type SignalHead struct {
	// Foot is the foot of its mast, Forward the way that it governs, Outward away from its track.
	Foot, Forward, Outward Point
	// Lamps are the centres of its lights, from the top one down.
	Lamps []Point
	// Tags holds the frame of each tag that it has.
	Tags [Tags]Rect
	// caption is the room kept for the panel to write what the signal shows.
	caption Rect
}

// CaptionAt returns where to centre a caption: in its room, at the end next to the signal.
func (h SignalHead) CaptionAt(text string) Point {
	half := TextWidth(text) * SmallSize / 2
	if centre := h.caption.Centre(); centre.X < h.Foot.X {
		return Point{h.caption.Max.X - half, centre.Y}
	}
	return Point{h.caption.Min.X + half, h.caption.Centre().Y}
}

// signalAside is how far from its track a mast lies.
const signalAside = 1.35

// drawSignals draws main signals first, so that it is the others which give way.
func (p *Plan) drawSignals() {
	for _, main := range []bool{true, false} {
		for s, signal := range p.Graph.Project.Signals {
			if signal.Role.IsMain() == main && p.shows(ref(station.KindSignal, s)) {
				p.drawSignal(station.SignalIndex(s))
			}
		}
	}
}

func (p *Plan) drawSignal(s station.SignalIndex) {
	signal, step, owner := p.Graph.Signal(s), p.Graph.SignalStep(s), ref(station.KindSignal, s)
	if step == station.None {
		// A faulty signal still shows, so that it can be picked and mended.
		if n, ok := p.Graph.FindNode(signal.Node); ok {
			p.Signals[s].Foot = p.Nodes[n].Add(Point{Y: signalAside})
			p.add(owner, Circle(Ring, InkAlarm, p.Signals[s].Foot, LampRadius))
		}
		return
	}
	head, node := SignalHead{Forward: p.Direction(step)}, p.Nodes[p.Graph.Start(step)]
	if head.Outward = head.Forward.Left(); signal.Right {
		head.Outward = head.Outward.Times(-1)
	}
	m, usual := p.mastOf(s, head), node.Add(head.Outward.Times(signalAside))
	head.Foot = p.footFor(m, usual)
	if signal.Role != station.Shunt && head.Foot != usual {
		p.add(owner, p.room.leader(node, head.Foot.Sub(head.Outward.Times(0.4)), Stroke)...)
	}
	for _, lamp := range m.lamps {
		head.Lamps = append(head.Lamps, head.Foot.Add(lamp))
	}
	for _, box := range m.outline() {
		p.room.take(box.shifted(head.Foot))
	}
	p.Signals[s] = head
	p.paint(owner, Shifted(m.shapes, head.Foot)...)
}

func (p *Plan) mastOf(s station.SignalIndex, head SignalHead) *mast {
	m := newMast(head.Forward, head.Outward)
	switch outfit, derived := p.outfitOf(s); {
	case outfit.Role == station.Limit:
		m.limitHead()
	case p.Graph.Signal(s).Unsignalled:
		m.emptyHead()
	case !p.Graph.Signal(s).HasColouredLights():
		m.pole(0.5)
		m.shuntingHead()
	case p.look == Schematic:
		m.equip(outfit.Equipment)
	default:
		// Until its aspects are known, a signal of the panel has lamps for any.
		lamps := station.MaxLights
		if derived {
			lamps = len(outfit.Equipment.Lights)
		} else if outfit.Role == station.Distant {
			lamps--
		}
		m.pole(0.7)
		for range lamps {
			m.lamp(outfit.Equipment.Right)
		}
	}
	return m
}

// outline covers a mast with few boxes: where it lies level, one for all but its larger signs.
func (m *mast) outline() []Rect {
	if m.forward.Y != 0 {
		return m.boxes
	}
	body := Enclose(m.oblong(m.forward.Times(m.length/2), m.length+Thin, 2*LampRadius+Thin)...)
	return append(slices.DeleteFunc(slices.Clone(m.boxes), func(box Rect) bool { return body.Union(box) == body }), body)
}

// footFor stands a mast at its node if there is room, and else draws it back along its track or out from it.
func (p *Plan) footFor(m *mast, usual Point) Point {
	const step, farthestBack = 0.4, 9
	boxes := m.outline()
	for _, out := range []float64{0, 0.5, 1.1} {
		for back := 0.0; back < farthestBack; back += step {
			foot := usual.Add(m.outward.Times(out)).Sub(m.forward.Times(back))
			if !slices.ContainsFunc(boxes, func(box Rect) bool { return !p.room.isFree(box.shifted(foot)) }) {
				return foot
			}
		}
	}
	whole := BoundsOf(m.shapes)
	return p.room.search(usual, whole.Size()).Min.Sub(whole.Min)
}

func (h SignalHead) middle() Point { return h.Foot.Toward(h.Lamps[0], 0.55) }

// beside lists spots along the outer side of the symbol, so far out.
func (h SignalHead) beside(out float64) []spot {
	spots := make([]spot, 0, 16)
	for _, at := range []Point{h.middle(), h.Lamps[0], h.Foot} {
		spots = append(spots, spot{at.Add(h.Outward.Times(out)), h.Outward})
	}
	for slide := 0.4; slide < 2.5; slide += 0.4 {
		for _, at := range []Point{h.Lamps[0].Add(h.Forward.Times(slide)), h.Foot.Sub(h.Forward.Times(slide))} {
			spots = append(spots, spot{at.Add(h.Outward.Times(out)), h.Outward})
		}
	}
	return spots
}

func (h SignalHead) beyond() spot { return spot{h.Lamps[0].Add(h.Forward.Times(0.85)), h.Forward} }

func (h SignalHead) behind() spot { return spot{h.Foot.Sub(h.Forward.Times(0.3)), h.Forward.Times(-1)} }

// across lists spots on the other side of the signal's track.
func (h SignalHead) across() []spot {
	return around(h.middle().Sub(h.Outward.Times(signalAside)), h.Outward.Times(-1), 0.55)[:5]
}

// labelOf begins a label of a signal.
func (p *Plan) labelOf(s station.SignalIndex, kind station.LabelKind, spots ...[]spot) label {
	return label{id: LabelID{kind, string(p.Graph.Signal(s).ID)}, owner: ref(station.KindSignal, s), anchor: p.Signals[s].middle(), spots: slices.Concat(spots...)}
}

const besideMast = 0.66

func (p *Plan) labelSignal(s station.SignalIndex, head SignalHead) {
	l := p.labelOf(s, station.SignalLabel, head.beside(besideMast)[:3], []spot{head.behind(), head.beyond()}, head.beside(besideMast)[3:])
	p.want(l.showing(Label(InkLabel, Point{}, p.nameSize(), l.id.Name)))
}

// labelPlates draws a signal's direction indicator and its plates.
func (p *Plan) labelPlates(s station.SignalIndex, head SignalHead) {
	outfit, _ := p.outfitOf(s)
	var plates [][]Shape
	if text := outfit.Equipment.Indicator; text != "" {
		plates = append(plates, indicator(text))
	}
	for i := 0; p.look == Schematic && i < len(outfit.Equipment.Plates); i++ {
		plates = append(plates, as(SymbolPlate, framed(InkSymbol, TinySize, outfit.Equipment.Plates[i])...))
	}
	if plates != nil {
		p.want(p.labelOf(s, station.PlatesLabel, []spot{head.beyond(), head.behind()}, head.beside(besideMast), head.across()[:1]).showing(inRow(plates...)...))
	}
}

// labelOrigin stands a scudetto by the track just before a signal, with the ends of its routes behind it.
func (p *Plan) labelOrigin(s station.SignalIndex, head SignalHead) {
	signal := p.Graph.Signal(s)
	if !signal.Role.StartsTrainRoutes() || signal.Unsignalled || p.look == Panel {
		return
	}
	outfit, _ := p.outfitOf(s)
	node := p.Nodes[p.Graph.Start(p.Graph.SignalStep(s))]
	shapes := func(side Point) []Shape {
		shield := scudetto(signal.PlaceName(), signal.Role == station.Home, Point{head.Forward.X, -side.Y})
		ends := Shifted(routeEnds(outfit.Ends), Point{Y: BoundsOf(shield).Centre().Y})
		if head.Forward.X < 0 {
			return inRow(shield, ends)
		}
		return inRow(ends, shield)
	}
	l := p.labelOf(s, station.ScudettoLabel).showing(shapes(head.Outward)...)
	l.anchor = node
	usual, width := l.draw, l.size.X
	l.draw = func(box Rect) []Shape {
		if side := box.Centre().Sub(node); side.Y*head.Outward.Y <= 0 {
			return label{}.showing(shapes(side)...).draw(box)
		}
		return usual(box)
	}
	l.moreSpots = func(yield func(spot) bool) {
		for _, side := range []Point{head.Outward, head.Outward.Times(-1)} {
			for back := 0.3; back < 7; back += 0.4 {
				if !yield(spot{node.Sub(head.Forward.Times(back + width/2)).Add(side.Times(0.52)), side}) {
					return
				}
			}
		}
	}
	p.want(l)
}

// routeEnds writes the ends small, in one or two lines. Of more than those hold, it gives the number.
func routeEnds(ends []string) (shapes []Shape) {
	const most = 12
	if len(ends) > most {
		ends = []string{strconv.Itoa(len(ends)), "P.f."}
	}
	if len(ends) == 0 {
		return nil
	}
	lines := slices.Collect(slices.Chunk(ends, (len(ends)+1)/2))
	for i, line := range lines {
		y := (float64(len(lines)-1)/2 - float64(i)) * (TinySize + 0.01)
		shapes = append(shapes, Label(InkLabel, Point{Y: y}, TinySize, strings.Join(line, " ")))
	}
	return as(SymbolRouteEnds, shapes...)
}

// keepCaptionRoom finds where the panel can write what a signal shows.
func (p *Plan) keepCaptionRoom(s station.SignalIndex, head SignalHead) {
	const usualCaption = "R/G 60"
	if p.look != Panel || !p.Graph.Signal(s).HasColouredLights() {
		return
	}
	l := p.labelOf(s, "", []spot{head.beyond(), head.behind()}, head.across(), head.beside(besideMast+labelSize+0.1))
	l.size, l.unseen = textSize(SmallSize, usualCaption), true
	l.draw = func(box Rect) []Shape {
		p.Signals[s].caption = box
		return []Shape{Polygon(InkPaper, box.Corners()...)}
	}
	p.want(l)
}
