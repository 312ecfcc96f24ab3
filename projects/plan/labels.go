package plan

import (
	"slices"
	"strconv"

	"itinera/interlocking/station"
)

// The sizes of texts, in grid units.
const (
	labelSize = 1.1
	// SmallSize is that of section numbers, chainages and the panel's captions.
	SmallSize = 0.9
	// TinySize is the least. It decides the scale at which a plan can be printed.
	TinySize = 0.8
)

// nameSize is that of the names of signals and points.
func (p *Plan) nameSize() float64 {
	if p.look == Panel {
		return labelSize
	}
	return 1
}

// drawLabels asks for the labels that must be nearest their objects first.
func (p *Plan) drawLabels() {
	p.forEachHead(p.labelSignal)
	for n, node := range p.Graph.Nodes {
		p.labelNode(node, p.Nodes[n])
	}
	for s := range p.Graph.Sections {
		p.labelSection(station.SectionIndex(s))
	}
	p.labelMarks()
	p.forEachHead(p.labelOrigin)
	p.forEachHead(p.labelPlates)
	p.forEachHead(p.tagSignal)
	p.forEachHead(p.keepCaptionRoom)
	p.labelBerths()
	p.labelEquipment()
	p.placeLabels()
}

func (p *Plan) forEachHead(visit func(station.SignalIndex, SignalHead)) {
	for s, head := range p.Signals {
		if len(head.Lamps) > 0 {
			visit(station.SignalIndex(s), head)
		}
	}
}

func (p *Plan) labelNode(node station.Vertex, at Point) {
	project, l := p.Graph.Project, label{anchor: at, spots: around(at, Point{Y: -1}, 0.7)}
	switch {
	case node.Points != station.None:
		p.labelPoints(node, at)
		return
	case node.Derailer != station.None:
		l.id, l.owner = LabelID{station.PointsLabel, string(project.Derailers[node.Derailer].ID)}, ref(station.KindDerailer, node.Derailer)
	case node.Line != station.None:
		l.id, l.owner = LabelID{station.LineLabel, string(project.Lines[node.Line].ID)}, ref(station.KindLine, node.Line)
		if out := p.Direction(node.Out[0]).Times(-1); p.look == Schematic {
			l.spots = slices.Insert(l.spots, 0, spot{at.Add(out), out})
		}
	default:
		return
	}
	p.want(l.showing(Label(InkLabel, Point{}, p.nameSize(), l.id.Name)))
}

// labelPoints writes the name and speed on the side that the branch leaves free, or else in the angle behind it.
func (p *Plan) labelPoints(node station.Vertex, at Point) {
	points := p.Graph.Project.Points[node.Points]
	normal, reverse := p.Direction(node.Out[1]), p.Direction(node.Out[2])
	away := normal.Left()
	if away.Dot(reverse) > 0 {
		away = away.Times(-1)
	}
	shapes := []Shape{Label(InkLabel, Point{}, p.nameSize(), string(points.ID))}
	if p.look == Schematic {
		shapes = inRow(shapes, speedSign(points.Speed, station.Speed30, ""), speedSign(points.NormalSpeed, station.Unrestricted, "N "))
	}
	l := label{id: LabelID{station.PointsLabel, string(points.ID)}, owner: ref(station.KindPoints, node.Points), anchor: at}.showing(shapes...)
	for _, side := range []Point{away, away.Times(-1)} {
		for _, slide := range []float64{0, 0.15, -0.15, 0.3, -0.3, 0.45, -0.45, -0.6} {
			for _, distance := range []float64{0.5, 0.7} {
				l.spots = append(l.spots, spot{at.Add(side.Times(distance)).Add(normal.Times(slide * l.size.X)), side})
			}
		}
	}
	p.want(l)
}

func speedText(speed station.Speed) string { return strconv.Itoa(int(speed)) }

// speedSign is a leg's limit in a square, or as an assumed figure if it is only the default.
func speedSign(typed *station.Speed, fallback station.Speed, prefix string) []Shape {
	switch speed := station.Or(typed, fallback); {
	case speed == station.Unrestricted:
		return nil
	case typed == nil:
		return assumed(SymbolAssumedSpeed, speedText(speed))
	default:
		return as(SymbolSpeed, framed(InkSymbol, TinySize, prefix+speedText(speed))...)
	}
}

// labelSection sets a section's number in its longest track that has room, or else beside one.
func (p *Plan) labelSection(s station.SectionIndex) {
	const mostTracks = 6
	section, ring := p.Graph.Sections[s], InkSymbol
	tracks := p.longestFirst(section.Tracks)
	tracks = tracks[:min(len(tracks), mostTracks)]
	if p.look == Panel {
		ring = InkFaint
	}
	if p.only != nil && slices.ContainsFunc(section.Tracks, func(t station.TrackIndex) bool { return !p.shows(ref(station.KindTrack, t)) }) {
		return
	}
	l := label{id: LabelID{station.SectionLabel, string(section.ID)}, owner: ref(station.KindTrack, tracks[0]), anchor: p.middleOf(s)}
	if l = l.showing(sectionNumber(string(section.ID), section.Coded, ring)...); p.look == Schematic {
		l.onTrack = p.seatsOn(tracks, l.size.X)
	}
	l.moreSpots = func(yield func(spot) bool) {
		for _, track := range tracks {
			step := station.Forward(track)
			up := below(p.Direction(step)).Times(-1)
			for _, fraction := range []float64{0.5, 0.35, 0.65, 0.2, 0.8} {
				for _, away := range []Point{up, up.Times(-1)} {
					if !yield(spot{p.PointAlong(step, fraction).Add(away.Times(0.48)), away}) {
						return
					}
				}
			}
		}
	}
	p.want(l)
}

// middleOf returns the middle of a section's longest track.
func (p *Plan) middleOf(s station.SectionIndex) Point {
	return p.PointAlong(station.Forward(p.longestFirst(p.Graph.Sections[s].Tracks)[0]), 0.5)
}
