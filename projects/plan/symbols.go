package plan

import (
	"slices"

	"itinera/interlocking/station"
)

func (p *Plan) drawTracks() {
	for i, track := range p.Graph.Project.Tracks {
		step := station.Forward(station.TrackIndex(i))
		if p.Graph.Start(step) == station.None {
			continue
		}
		line := Line(InkTrack, p.TrackWidth(), p.Course(step)...)
		if track.Shunting {
			line.Size *= 0.6
		}
		if track.Section == "" {
			line.Form = Dashes
		}
		p.add(ref(station.KindTrack, i), line)
	}
}

// NodeRef is the entry of `nodes` for a node, or the zero Ref if it has none.
func (p *Plan) NodeRef(n station.NodeIndex) station.Ref {
	if p.entries[n] == station.None {
		return station.Ref{}
	}
	return ref(station.KindNode, p.entries[n])
}

func (p *Plan) drawNode(n station.NodeIndex) {
	node, at := p.Graph.Nodes[n], p.Nodes[n]
	switch {
	case node.Points != station.None:
		p.drawPoints(node, at)
	case node.Crossing != station.None:
		p.add(ref(station.KindCrossing, node.Crossing), Circle(Disc, InkTrack, at, p.TrackWidth()*0.6))
	case len(node.Out) > 2:
		p.add(p.NodeRef(n), Circle(Ring, InkAlarm, at, 0.7))
	case node.Line != station.None:
		out := p.Direction(node.Out[0]).Times(-1)
		side := out.Left().Times(0.5)
		p.add(ref(station.KindLine, node.Line), Polygon(InkSymbol, at.Add(side), at.Add(out.Times(1.1)), at.Sub(side)))
	case len(node.Out) == 1:
		out := p.Direction(node.Out[0]).Times(-0.45)
		side := out.Unit().Left().Times(0.6)
		p.add(p.NodeRef(n), Line(InkSymbol, 2*Thin, at.Add(side).Add(out), at.Add(side), at.Sub(side), at.Sub(side).Add(out)))
	case len(node.Out) == 2:
		across := p.Direction(node.Out[0]).Sub(p.Direction(node.Out[1])).Unit().Left()
		if p.Graph.IsJoint(n) || p.entries[n] != station.None && p.Graph.Project.Nodes[p.entries[n]].Joint {
			p.add(p.NodeRef(n), Line(InkSymbol, 1.4*Thin, at.Add(across.Times(0.55)), at.Sub(across.Times(0.55))))
		}
		if node.Derailer != station.None {
			along := across.Left().Times(0.55)
			if across.Y < 0 {
				across = across.Times(-1)
			}
			p.add(ref(station.KindDerailer, node.Derailer), Polygon(InkSymbol, at.Add(along), at.Sub(along), at.Add(across.Times(0.9))))
		}
	}
	if p.Graph.Project.Drawing.ShowClearance && p.look == Schematic {
		p.drawClearance(n)
	}
}

// drawPoints fills a wedge between the two legs, and marks the normal one with a
// short line beside it.
func (p *Plan) drawPoints(node station.Vertex, at Point) {
	const wedge = 1.4
	normal, reverse := p.Direction(node.Out[1]), p.Direction(node.Out[2])
	owner := ref(station.KindPoints, node.Points)
	if p.look == Panel {
		p.add(owner, Circle(Disc, InkTrack, at, p.TrackWidth()/2))
		return
	}
	away := normal.Left().Times(0.42)
	if away.Dot(reverse) > 0 {
		away = away.Times(-1)
	}
	p.add(owner,
		Polygon(InkSymbol, at, at.Add(normal.Times(wedge)), at.Add(reverse.Times(wedge))),
		Line(InkSymbol, Thin, at.Add(away), at.Add(away).Add(normal.Times(wedge))))
}

// drawClearance puts the traversa limite between the legs of points.
func (p *Plan) drawClearance(n station.NodeIndex) {
	node := p.Graph.Nodes[n]
	if node.Points == station.None {
		return
	}
	const fromPoints = 2.6
	normal, reverse := p.Direction(node.Out[1]).Times(fromPoints), p.Direction(node.Out[2]).Times(fromPoints)
	a, b := p.Nodes[n].Add(normal), p.Nodes[n].Add(reverse)
	p.add(ref(station.KindPoints, node.Points), Line(InkFaint, 2*Thin, a.Toward(b, 0.25), a.Toward(b, 0.75)))
}

// PlatformOf returns the ground that a platform covers.
func PlatformOf(mark station.Mark) Rect {
	return Enclose(Point(mark.At), Point(station.Or(mark.To, station.Point{X: mark.At.X + 10, Y: mark.At.Y + 1})))
}

func (p *Plan) drawPlatforms() {
	for i, mark := range p.Graph.Project.Marks {
		if mark.Kind == station.Platform {
			p.add(ref(station.KindMark, i), Polygon(InkPlatform, PlatformOf(mark).Corners()...))
		}
	}
}

func (p *Plan) drawMarks() {
	for i, mark := range p.Graph.Project.Marks {
		owner, at := ref(station.KindMark, i), Point(mark.At)
		switch mark.Kind {
		case station.Text:
			p.add(owner, Label(InkLabel, at, labelSize, mark.Text))
		case station.ShuntingLimit:
			post := Rect{at.Sub(Point{0.25, 0.6}), at.Add(Point{0.25, 0.6})}
			p.add(owner, Outline(InkSymbol, Thin, post.Corners()...), Polygon(InkSymbol, Rect{Point{post.Min.X, at.Y}, post.Max}.Corners()...))
		default:
		}
	}
}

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

// LampRadius is the size of a signal's light.
const LampRadius = 0.42

// lampCount is how many lights a signal's symbol has.
func (p *Plan) lampCount(role station.Role) int {
	switch {
	case role == station.Shunt:
		return 1
	case p.look == Panel && role != station.Distant:
		return 3
	case p.look == Panel, role == station.Home:
		return 2
	default:
		return 1
	}
}

func (p *Plan) drawSignal(s station.SignalIndex) {
	signal, step := p.Graph.Signal(s), p.Graph.SignalStep(s)
	owner := ref(station.KindSignal, s)
	if step == station.None {
		// A faulty signal still shows, so that it can be picked and mended.
		if n, ok := p.Graph.FindNode(signal.Node); ok {
			p.Signals[s].Foot = p.Nodes[n].Add(Point{Y: 1.2})
			p.add(owner, Circle(Ring, InkAlarm, p.Signals[s].Foot, LampRadius))
		}
		return
	}
	head := SignalHead{Forward: p.Direction(step)}
	if head.Outward = head.Forward.Left(); signal.Right {
		head.Outward = head.Outward.Times(-1)
	}
	head.Foot = p.Nodes[p.Graph.Start(step)].Add(head.Outward.Times(1.2))
	// Signals that share a spot queue up behind the main one.
	spot := p.Graph.Governing(step)
	queue := slices.DeleteFunc([]station.SignalIndex{spot.Main, spot.Shunt, spot.Distant}, func(i station.SignalIndex) bool { return i == station.None })
	head.Foot = head.Foot.Sub(head.Forward.Times(2.7 * float64(max(0, slices.Index(queue, s)))))

	const mast = 0.7
	for i := p.lampCount(signal.Role) - 1; i >= 0; i-- {
		head.Lamps = append(head.Lamps, head.Foot.Add(head.Forward.Times(mast+LampRadius*float64(2*i+1))))
	}
	p.Signals[s] = head
	bar := head.Outward.Times(0.4)
	p.add(owner, Line(InkSymbol, 1.4*Thin, head.Foot.Add(bar), head.Foot.Sub(bar)), Line(InkSymbol, Thin, head.Foot, head.Foot.Add(head.Forward.Times(mast))))
	p.add(owner, p.signalFace(signal, head)...)
}

// signalFace draws the lights, with a sign for the role on the schematic.
func (p *Plan) signalFace(signal *station.Signal, head SignalHead) []Shape {
	top, along, across := head.Lamps[0], head.Forward.Times(LampRadius), head.Outward.Times(LampRadius)
	if signal.Role == station.Shunt {
		return []Shape{Outline(InkSymbol, Thin, top.Sub(along).Add(across), top.Sub(along).Sub(across), top.Add(along.Times(1.5)))}
	}
	var shapes []Shape
	for _, lamp := range head.Lamps {
		shapes = append(shapes, Circle(Ring, InkSymbol, lamp, LampRadius))
	}
	if signal.Right {
		low, high := head.Lamps[len(head.Lamps)-1].Sub(along), top.Add(along)
		shapes = append(shapes, Outline(InkSymbol, Thin, low.Add(across), high.Add(across), high.Sub(across), low.Sub(across)))
	}
	if p.look == Panel {
		return shapes
	}
	switch signal.Role {
	case station.Distant:
		slant := along.Add(across).Times(0.7)
		return append(shapes, Line(InkSymbol, Thin, top.Sub(slant), top.Add(slant)))
	case station.Intermediate:
		return append(shapes, Circle(Disc, InkSymbol, top, LampRadius*0.4))
	case station.Block:
		return append(shapes, Line(InkSymbol, Thin, top.Sub(across), top.Add(across)), Line(InkSymbol, Thin, top.Sub(along), top.Add(along)))
	default:
		return append(shapes, Circle(Disc, InkSymbol, top, LampRadius))
	}
}
