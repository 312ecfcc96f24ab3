// Package plan turns a station into a display list. The editor, the panel and
// the exports all paint those shapes.
//
// A plan is drawn in four passes, and each keeps clear of those before: the track and what
// stands on it, the signals, the labels, and the chainage band.
package plan

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// Look is which drawing of the station a plan is.
type Look uint8

// The looks.
const (
	// Schematic is the piano schematico.
	Schematic Look = iota
	// Panel is the quadro luminoso, whose signals are left for an overlay to light.
	Panel
)

// Plan is a drawn station. It does not change once drawn.
type Plan struct {
	List
	Graph *station.Graph
	Layout
	// Signals says where each signal's lights are.
	Signals   []SignalHead
	Territory *derive.Territory
	// These say where zones and keys are named, and where the panel writes the codes.
	ZoneBoxes, KeyBoxes []Rect
	CodesAt             map[station.SectionIndex]Point
	// Labels says where each label found room.
	Labels []PlacedLabel

	look    Look
	outfits Outfits
	room    *room
	// only, unless it is nil, holds all the objects that are drawn.
	only map[station.Ref]bool
	// gaps holds the places where each track is interrupted, for a joint or a number.
	gaps map[station.TrackIndex][]Rect
	// symbols holds all that is painted over the track, and wanted the labels that have no place yet.
	symbols []Shape
	wanted  []label
}

// TrackWidth is the width of a running line in each look.
func (p *Plan) TrackWidth() float64 {
	if p.look == Panel {
		return 0.5
	}
	return runningWidth
}

// Draw draws a station, errors and all. Nodes without a position are laid out.
// Its signals have only what the project specifies: DrawDesign gives them what their aspects need.
func Draw(g *station.Graph, look Look) *Plan { return DrawWith(g, look, nil) }

// DrawDesign draws a sound station, with all that its signals carry.
func DrawDesign(d *derive.Design, look Look) *Plan { return DrawWith(d.Graph, look, OutfitsOf(d)) }

// DrawWith is Draw with the signals' outfits given. They may be those of an earlier state of the project.
func DrawWith(g *station.Graph, look Look, outfits Outfits) *Plan {
	p := newPlan(g, look, outfits, &room{})
	p.drawGround()
	p.drawSignals()
	p.drawLabels()
	p.drawChainageBand()
	p.Shapes = p.finish()
	p.index(0)
	return p
}

func newPlan(g *station.Graph, look Look, outfits Outfits, r *room) *Plan {
	return &Plan{
		Graph: g, Layout: LayOut(g), Territory: derive.NewTerritory(g), look: look, outfits: outfits, room: r,
		Signals: make([]SignalHead, len(g.Project.Signals)), CodesAt: map[station.SectionIndex]Point{}, gaps: map[station.TrackIndex][]Rect{},
	}
}

// drawGround draws what has a fixed place: nodes, level crossings and marks. It reserves the room of the tracks.
func (p *Plan) drawGround() {
	p.reserveTracks()
	for n := range p.Graph.Nodes {
		p.drawNode(station.NodeIndex(n))
	}
	p.drawLevelCrossings()
	p.drawMarks()
}

// finish returns the shapes in painting order. The track is drawn only now that its gaps are known.
func (p *Plan) finish() []Shape {
	shapes := slices.Concat(p.platforms(), p.zoneLines(), p.tracks(), p.symbols)
	p.symbols, p.gaps, p.room.taken = nil, nil, List{}
	return shapes
}

func (p *Plan) shows(object station.Ref) bool { return p.only == nil || p.only[object] }

// paint adds shapes, and reserves no room for them: the caller does that.
func (p *Plan) paint(owner station.Ref, shapes ...Shape) {
	p.symbols = withRoom(p.symbols, len(shapes))
	for _, shape := range shapes {
		shape.Owner = owner
		p.symbols = append(p.symbols, shape)
	}
}

// add adds shapes that labels must keep clear of.
func (p *Plan) add(owner station.Ref, shapes ...Shape) {
	if p.shows(owner) {
		p.paint(owner, shapes...)
		p.room.taken.Add(shapes...)
	}
}

// Course returns the line that a step follows on the drawing.
func (p *Plan) Course(s station.Step) []Point {
	forward := station.Forward(s.Track())
	bends := p.Bends[s.Track()]
	course := append(make([]Point, 0, len(bends)+2), p.Nodes[p.Graph.Start(forward)])
	course = append(append(course, bends...), p.Nodes[p.Graph.End(forward)])
	if s != forward {
		slices.Reverse(course)
	}
	return course
}

// Direction is the way that a step leaves its node.
func (p *Plan) Direction(s station.Step) Point {
	course := p.Course(s)
	return course[1].Sub(course[0]).Unit()
}

// PointAlong returns the point a fraction of the way along a step.
func (p *Plan) PointAlong(s station.Step, fraction float64) Point {
	course, total := p.Course(s), 0.0
	for i, end := range course[1:] {
		total += end.Sub(course[i]).Len()
	}
	left := total * fraction
	for i, end := range course[1:] {
		length := end.Sub(course[i]).Len()
		if left < length {
			return course[i].Toward(end, left/length)
		}
		left -= length
	}
	return course[len(course)-1]
}

func ref[Index ~int | ~int32](kind station.Kind, i Index) station.Ref {
	return station.Ref{Kind: kind, Index: int(i)}
}

// ObjectAt returns the object drawn at a point, or the zero Ref. Symbols and
// labels win over the track that they stand on.
func (p *Plan) ObjectAt(at Point, tolerance float64) station.Ref {
	var best station.Ref
	least := 3 * tolerance
	for _, shape := range p.Within(Enclose(at).Grow(tolerance)) {
		bounds := shape.Bounds()
		distance := Point{max(bounds.Min.X-at.X, 0, at.X-bounds.Max.X), max(bounds.Min.Y-at.Y, 0, at.Y-bounds.Max.Y)}.Len()
		if shape.Form == Stroke || shape.Form == Dashes {
			distance = least
			for i, end := range shape.Points[1:] {
				distance = min(distance, at.DistanceTo(shape.Points[i], end))
			}
		}
		if shape.Owner.Kind == station.KindTrack || shape.Ink == InkPlatform {
			distance += tolerance
		}
		if distance < least && shape.Owner != (station.Ref{}) && shape.Ink != InkZone {
			best, least = shape.Owner, distance
		}
	}
	if near := p.TracksAt(at, tolerance); best == (station.Ref{}) && len(near) > 0 {
		return near[0]
	}
	return best
}

// TracksAt lists the tracks within reach of a point, those that are interrupted there too.
func (p *Plan) TracksAt(at Point, reach float64) (tracks []station.Ref) {
	for _, rail := range p.room.rails.Within(Enclose(at).Grow(reach)) {
		if rail.Size = p.TrackWidth(); rail.Touches(Enclose(at).Grow(reach)) {
			tracks = append(tracks, rail.Owner)
		}
	}
	return tracks
}

// ShapesOf lists the shapes of some objects.
func (p *Plan) ShapesOf(objects ...station.Ref) []Shape {
	wanted := make(map[station.Ref]bool, len(objects))
	for _, object := range objects {
		wanted[object] = true
	}
	var shapes []Shape
	for i := 0; len(wanted) > 0 && i < len(p.Shapes); i++ {
		if wanted[p.Shapes[i].Owner] {
			shapes = append(shapes, p.Shapes[i])
		}
	}
	return shapes
}
