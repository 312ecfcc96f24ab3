package plan

import (
	"maps"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// This file makes the overlays that light routes and objects on a plan.

const highlightWidth = 0.6

// Trace draws over a run of tracks.
func (p *Plan) Trace(path []station.Step, ink Ink, width float64) []Shape {
	shapes := make([]Shape, len(path))
	for i, step := range path {
		shapes[i] = Line(ink, width, p.Course(step)...)
	}
	return shapes
}

// TraceSection draws over all tracks of a section.
func (p *Plan) TraceSection(s station.SectionIndex, ink Ink, width float64) []Shape {
	var shapes []Shape
	for _, track := range p.Graph.Sections[s].Tracks {
		shapes = append(shapes, Line(ink, width, p.Course(station.Forward(track))...))
	}
	return shapes
}

// Encircle draws a bold ring round a point.
func Encircle(centre Point, ink Ink) []Shape {
	return []Shape{Circle(Ring, ink, centre, 1), Circle(Ring, ink, centre, 1+Thin), Circle(Ring, ink, centre, 1+2*Thin)}
}

// lightGroup encircles the points of a group.
func (p *Plan) lightGroup(g station.GroupIndex, ink Ink) []Shape {
	var shapes []Shape
	for _, n := range p.Graph.Groups[g].Nodes {
		shapes = append(shapes, Encircle(p.Nodes[n], ink)...)
	}
	return shapes
}

// LightRoute shows a route: its path as a band with an arrowhead, its exit zone
// dashed, and its flank points in rings.
func (p *Plan) LightRoute(r *derive.Route) []Shape {
	return append(p.lightRoute(r, InkRoute, InkExit, highlightWidth), p.sectionNumbersOn(slices.Concat(r.Path, r.Exit.Path))...)
}

// sectionNumbersOn draws again, on paper, the numbers of sections that a lit path would hide.
func (p *Plan) sectionNumbersOn(path []station.Step) (shapes []Shape) {
	for _, step := range path {
		from, to := p.Nodes[p.Graph.Start(step)], p.Nodes[p.Graph.End(step)]
		var marks []Shape
		for _, shape := range p.Within(Enclose(from, to)) {
			if shape.Symbol != SymbolSection && shape.Symbol != SymbolCodedSection || shape.Bounds().Centre().DistanceTo(from, to) > Thin {
				continue
			}
			switch shape.Form {
			case Ring:
				shapes = append(shapes, Circle(Disc, InkPaper, shape.Points[0], shape.Size))
			case Stroke:
				shapes = append(shapes, Polygon(InkPaper, shape.Points...))
			default:
			}
			marks = append(marks, shape)
		}
		shapes = append(shapes, marks...)
	}
	return shapes
}

func (p *Plan) lightRoute(r *derive.Route, path, exit Ink, width float64) []Shape {
	shapes := p.Trace(r.Exit.Path, exit, width)
	for i := range shapes {
		shapes[i].Form = Dashes
	}
	shapes = append(shapes, p.Trace(r.Path, path, width)...)
	last := r.Path[len(r.Path)-1].Back()
	tip, back := p.Nodes[p.Graph.Start(last)], p.Direction(last)
	base, side := tip.Add(back.Times(1.5)), back.Left().Times(0.8)
	shapes = append(shapes, Polygon(path, tip.Sub(back.Times(0.3)), base.Add(side), base.Sub(side)))
	for _, lie := range r.Flank {
		shapes = append(shapes, p.lightGroup(lie.Group, InkFlank)...)
	}
	return shapes
}

// LightExplanation shows the routes of an explanation, and what they contend for.
func (p *Plan) LightExplanation(d *derive.Design, why derive.Explanation) []Shape {
	var shapes []Shape
	taken := map[station.Step]bool{}
	for _, r := range why.Routes {
		for _, step := range slices.Concat(d.Routes[r].Path, d.Routes[r].Exit.Path) {
			taken[step] = true
		}
	}
	for _, s := range why.Sections {
		for _, track := range d.Sections[s].Tracks {
			if step := station.Forward(track); len(why.Routes) < 2 || taken[step] || taken[step.Back()] {
				shapes = append(shapes, Line(InkAlarm, 1.7*highlightWidth, p.Course(step)...))
			}
		}
	}
	for i, r := range why.Routes {
		if i%2 == 0 {
			shapes = append(shapes, p.lightRoute(&d.Routes[r], InkRoute, InkExit, highlightWidth)...)
		} else {
			shapes = append(shapes, p.lightRoute(&d.Routes[r], InkOther, InkOther, highlightWidth/2)...)
		}
	}
	for _, g := range why.Groups {
		shapes = append(shapes, p.lightGroup(g, InkAlarm)...)
	}
	return append(shapes, p.sectionNumbersOn(slices.Sorted(maps.Keys(taken)))...)
}

// BoundsOf returns a rectangle that holds shapes.
func BoundsOf(shapes []Shape) Rect {
	if len(shapes) == 0 {
		return Rect{}
	}
	bounds := shapes[0].Bounds()
	for _, shape := range shapes[1:] {
		bounds = bounds.Union(shape.Bounds())
	}
	return bounds
}
