package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"itinera/interlocking/station"
)

// The sizes of texts, in grid units.
const (
	labelSize = 1.1
	// SmallSize is that of section numbers, chainages and the panel's captions.
	SmallSize = 0.9
)

func (p *Plan) drawLabels() {
	g := p.Graph
	for s := range g.Project.Signals {
		p.labelSignal(station.SignalIndex(s))
	}
	for n, node := range g.Nodes {
		p.labelNode(node, p.Nodes[n])
	}
	for s := range g.Project.Signals {
		p.tagSignal(station.SignalIndex(s))
	}
	for _, section := range g.Sections {
		p.labelSection(section)
	}
	for s := 0; p.look == Panel && s < len(p.Signals); s++ {
		p.keepCaptionRoom(station.SignalIndex(s))
	}
	for s, section := range g.Sections {
		if section.Coded && p.look == Panel {
			p.keepCodeRoom(station.SectionIndex(s))
		}
	}
	p.labelEquipment()
	for i, mark := range g.Project.Marks {
		if mark.Kind == station.Platform && mark.Text != "" {
			p.label(ref(station.KindMark, i), InkFaint, SmallSize, mark.Text, spot{at: PlatformOf(mark).Centre()})
		} else if mark.Kind == station.ShuntingLimit {
			p.label(ref(station.KindMark, i), InkFaint, SmallSize, cmp.Or(mark.Text, "L.M."), around(Point(mark.At), Point{Y: 1}, 0.8)...)
		}
	}
	for i, node := range g.Project.Nodes {
		if n, ok := g.FindNode(node.ID); ok && node.Chainage != nil && g.Project.Drawing.ShowChainages && p.look == Schematic {
			p.label(ref(station.KindNode, i), InkFaint, SmallSize, kilometres(*node.Chainage), around(p.Nodes[n], Point{Y: -1}, 0.8)...)
		}
	}
}

// kilometres writes a chainage as plans do: 12+345.
func kilometres(c station.Chainage) string {
	metres, sign := int(math.Round(math.Abs(float64(c)))), ""
	if c < 0 {
		sign = "-"
	}
	return fmt.Sprintf("%s%d+%03d", sign, metres/1000, metres%1000)
}

// usualCaption sizes the room for what a signal shows on the panel.
const usualCaption = "R/G 60"

func (p *Plan) labelSignal(s station.SignalIndex) {
	signal, head, owner := p.Graph.Signal(s), &p.Signals[s], ref(station.KindSignal, s)
	if len(head.Lamps) == 0 {
		return
	}
	beside, beyond, behind := head.spots()
	p.label(owner, InkLabel, labelSize, string(signal.ID), beside, behind, beyond)
	if signal.Indicator != "" {
		box := p.findRoom(textBox(Point{}, SmallSize, signal.Indicator).Grow(0.2).Size(), []spot{beyond, behind})
		p.add(owner, Outline(InkSymbol, Thin, box.Corners()...), Label(InkLabel, box.Centre(), SmallSize, signal.Indicator))
	}
}

// keepCaptionRoom finds where the panel can write what a signal shows.
func (p *Plan) keepCaptionRoom(s station.SignalIndex) {
	head, role := &p.Signals[s], p.Graph.Signal(s).Role
	if len(head.Lamps) == 0 || role == station.Shunt {
		return
	}
	beside, beyond, behind := head.spots()
	spots := []spot{beyond, behind, {head.Foot.Sub(head.Outward.Times(1.7)), head.Outward.Times(-1)}, {beside.at.Add(head.Outward.Times(labelSize + 0.1)), head.Outward}}
	head.caption = p.findRoom(textBox(Point{}, SmallSize, usualCaption).Size(), spots)
	p.add(station.Ref{}, Polygon(InkPaper, head.caption.Corners()...))
}

func (h SignalHead) spots() (beside, beyond, behind spot) {
	middle, tip := h.Foot.Toward(h.Lamps[0], 0.55), h.Lamps[0].Add(h.Forward.Times(0.85))
	return spot{middle.Add(h.Outward.Times(0.68)), h.Outward}, spot{tip, h.Forward}, spot{h.Foot.Sub(h.Forward.Times(0.35)), h.Forward.Times(-1)}
}

func (p *Plan) labelNode(node station.Vertex, at Point) {
	project := p.Graph.Project
	switch {
	case node.Points != station.None:
		normal, reverse := p.Direction(node.Out[1]), p.Direction(node.Out[2])
		away := normal.Left()
		if away.Dot(reverse) > 0 {
			away = away.Times(-1)
		}
		p.label(ref(station.KindPoints, node.Points), InkLabel, labelSize, string(project.Points[node.Points].ID), around(at, away, 0.7)...)
	case node.Derailer != station.None:
		p.label(ref(station.KindDerailer, node.Derailer), InkLabel, labelSize, string(project.Derailers[node.Derailer].ID), around(at, Point{Y: -1}, 0.7)...)
	case node.Line != station.None:
		out := p.Direction(node.Out[0]).Times(-1)
		p.label(ref(station.KindLine, node.Line), InkLabel, labelSize, string(project.Lines[node.Line].ID), around(at.Add(out.Times(0.5)), Point{Y: -1}, 0.8)...)
	}
}

// longestFirst orders tracks by how long and how level they are drawn.
func (p *Plan) longestFirst(tracks []station.TrackIndex) []station.TrackIndex {
	ends := func(t station.TrackIndex) (Point, Point) {
		course := p.Course(station.Forward(t))
		return course[0], course[len(course)-1]
	}
	return slices.SortedStableFunc(slices.Values(tracks), func(s, t station.TrackIndex) int {
		a, b := ends(s)
		c, d := ends(t)
		return cmp.Compare(math.Abs(d.X-c.X)-math.Abs(d.Y-c.Y)/2, math.Abs(b.X-a.X)-math.Abs(b.Y-a.Y)/2)
	})
}

// labelSection writes a section's number in a circle beside its longest track that has room. A coded section has two.
func (p *Plan) labelSection(section station.Section) {
	const mostTracks = 6
	tracks := p.longestFirst(section.Tracks)
	var spots []spot
	for _, track := range tracks[:min(len(tracks), mostTracks)] {
		step := station.Forward(track)
		side := p.Direction(step).Left()
		if side.Y < 0 {
			side = side.Times(-1)
		}
		for _, fraction := range []float64{0.5, 0.35, 0.65, 0.2, 0.8} {
			for _, away := range []Point{side, side.Times(-1)} {
				spots = append(spots, spot{p.PointAlong(step, fraction).Add(away.Times(p.TrackWidth()/2 + 0.15)), away})
			}
		}
	}
	const inner, between = 0.78, 0.2
	stretch, radius := max(0, TextWidth(string(section.ID))*SmallSize/2+0.27-inner), inner
	if section.Coded {
		radius += between
	}
	box := p.findRoom(Point{2 * (radius + stretch), 2 * radius}, spots)
	centre := box.Centre()
	// A number that found no room beside its track is tied to it by a line.
	if !slices.ContainsFunc(spots, func(s spot) bool { return s.box(box.Size()).Centre().Sub(centre).Len() < Thin }) {
		at := p.PointAlong(station.Forward(tracks[0]), 0.5)
		p.add(ref(station.KindTrack, tracks[0]), Line(InkFaint, Thin, at, centre.Add(at.Sub(centre).Unit().Times(radius))))
	}
	if section.Coded {
		p.add(ref(station.KindTrack, tracks[0]), capsule(centre, inner, stretch))
	}
	p.add(ref(station.KindTrack, tracks[0]), capsule(centre, radius, stretch), Label(InkLabel, centre, SmallSize, string(section.ID)))
}

// capsule is a ring, drawn out sideways to hold a long name.
func capsule(centre Point, radius, stretch float64) Shape {
	if stretch == 0 {
		return Circle(Ring, InkFaint, centre, radius)
	}
	const steps = 6
	var outline []Point
	for _, side := range []float64{1, -1} {
		for i := range steps + 1 {
			sin, cos := math.Sincos(math.Pi * (float64(i)/steps - 0.5))
			outline = append(outline, centre.Add(Point{stretch + radius*cos, radius * sin}.Times(side)))
		}
	}
	return Outline(InkFaint, Thin, outline...)
}

func (p *Plan) label(owner station.Ref, ink Ink, size float64, text string, spots ...spot) {
	p.add(owner, Label(ink, p.findRoom(textBox(Point{}, size, text).Size(), spots).Centre(), size, text))
}
