// Package plan turns a station into a display list. The editor, the panel and
// the exports all paint those shapes.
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
	look                Look
}

// TrackWidth is the width of a running line in each look.
func (p *Plan) TrackWidth() float64 {
	if p.look == Panel {
		return 0.5
	}
	return 0.26
}

// Draw draws a station, errors and all. Nodes without a position are laid out.
func Draw(g *station.Graph, look Look) *Plan {
	p := &Plan{Graph: g, Layout: LayOut(g), look: look, Signals: make([]SignalHead, len(g.Project.Signals))}
	p.Territory, p.CodesAt = derive.NewTerritory(g), map[station.SectionIndex]Point{}
	p.drawPlatforms()
	if look == Schematic {
		p.drawZoneBands()
	}
	p.drawTracks()
	for n := range g.Nodes {
		p.drawNode(station.NodeIndex(n))
	}
	for s := range g.Project.Signals {
		p.drawSignal(station.SignalIndex(s))
	}
	p.drawLevelCrossings()
	p.drawMarks()
	p.drawLabels()
	return p
}

// Course returns the line that a step follows on the drawing.
func (p *Plan) Course(s station.Step) []Point {
	forward := station.Forward(s.Track())
	course := slices.Concat([]Point{p.Nodes[p.Graph.Start(forward)]}, p.Bends[s.Track()], []Point{p.Nodes[p.Graph.End(forward)]})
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

func (p *Plan) add(owner station.Ref, shapes ...Shape) {
	for _, shape := range shapes {
		shape.Owner = owner
		p.Add(shape)
	}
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
	return best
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
