package plan

import (
	"cmp"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// This file labels stations, lines, level crossings, zones and keys.

func (p *Plan) labelEquipment() {
	project := p.Graph.Project
	p.ZoneBoxes, p.KeyBoxes = make([]Rect, len(project.Zones)), make([]Rect, len(project.Keys))
	for s, section := range p.Graph.Sections {
		if section.Coded && p.look == Panel {
			p.keepCodeRoom(station.SectionIndex(s))
		}
	}
	for c := range project.LevelCrossings {
		p.labelLevelCrossing(station.LevelCrossingIndex(c))
	}
	for i := 0; p.look == Schematic && i < len(p.Territory.Lines); i++ {
		p.markDirections(&p.Territory.Lines[i])
	}
	for k := 0; k < len(project.Keys) && (p.look == Panel || !project.Drawing.HideKeys); k++ {
		p.labelKey(k)
	}
	for z := 0; z < len(project.Zones) && (p.look == Panel || !project.Drawing.HideZones); z++ {
		p.labelZone(z)
	}
	for i := range project.LineTracks {
		p.labelLineTrack(i)
	}
	p.labelStations()
}

func (p *Plan) labelLevelCrossing(c station.LevelCrossingIndex) {
	crossing, nodes := p.Graph.Project.LevelCrossings[c], p.CrossingNodes(c)
	if nodes == nil {
		return
	}
	text := string(crossing.ID)
	if crossing.Automatic {
		text += " aut."
	}
	course, down := p.roadOver(nodes)
	l := label{id: LabelID{station.LevelCrossingLabel, string(crossing.ID)}, owner: ref(station.KindLevelCrossing, c), anchor: course[0]}
	l.spots = slices.Concat(around(course[0], down.Times(-1), 0.7)[:5], around(course[len(course)-1], down, 0.7)[:5])
	p.want(l.showing(Label(InkLabel, Point{}, SmallSize, text)))
}

// noting returns a label that, once it is placed, stores its box in where.
func (l label) noting(where *Rect) label {
	draw := l.draw
	l.draw = func(box Rect) []Shape {
		*where = box
		return draw(box)
	}
	return l
}

// under begins a label whose spots are below the middles of some sections. It reports false if none of them exists.
func (p *Plan) under(sections []station.SectionID) (l label, ok bool) {
	for _, id := range sections {
		if s, found := p.Graph.FindSection(id); found {
			if at := p.middleOf(s); !ok {
				l.anchor, ok = at, true
			}
			for _, slide := range []float64{0, -2, 2} {
				if at := p.middleOf(s).Add(Point{X: slide}); slices.ContainsFunc(p.TracksAt(at, Thin), func(t station.Ref) bool { return p.isIn(s, t) }) {
					l.spots = append(l.spots, spot{at.Sub(Point{Y: 0.55}), Point{Y: -1}}, spot{at.Sub(Point{Y: 1.1}), Point{Y: -1}})
				}
			}
		}
	}
	return l, ok
}

func (p *Plan) isIn(s station.SectionIndex, track station.Ref) bool {
	return slices.Contains(p.Graph.Sections[s].Tracks, station.TrackIndex(track.Index))
}

func zoneName(name string) []Shape { return as(SymbolZone, framed(InkZone, SmallSize, name)...) }

func (p *Plan) labelZone(z int) {
	zone := p.Graph.Project.Zones[z]
	l, ok := p.under(zone.Sections)
	l.id, l.owner = LabelID{station.ZoneLabel, string(zone.ID)}, ref(station.KindZone, z)
	shapes := zoneName(string(zone.ID))
	if p.look == Panel {
		shapes = framed(InkFaint, SmallSize, string(zone.ID))
	} else if zone.Shunting {
		shapes = as(SymbolShuntingZone, shapes...)
	}
	if ok {
		p.want(l.showing(shapes...).noting(&p.ZoneBoxes[z]))
	}
}

func (p *Plan) labelKey(k int) {
	key := p.Graph.Project.Keys[k]
	l, ok := p.under(key.Sections)
	if g, found := p.Graph.FindGroup(key.Points); found {
		l, ok = label{anchor: p.Nodes[p.Graph.Groups[g].Nodes[0]]}, true
		for _, n := range p.Graph.Groups[g].Nodes {
			l.spots = slices.Concat(l.spots, around(p.Nodes[n], Point{Y: -1}, 0.6), around(p.Nodes[n], Point{Y: -1}, 1.75))
		}
	}
	l.id, l.owner = LabelID{station.KeyLabel, string(key.ID)}, ref(station.KindKey, k)
	shapes := keyTag(string(key.ID))
	if p.look == Panel {
		shapes = framed(InkFaint, SmallSize, string(key.ID))
	}
	if ok {
		p.want(l.showing(shapes...).noting(&p.KeyBoxes[k]))
	}
}

// markDirections sets an arrowhead in a line for each way that trains are signalled on it.
func (p *Plan) markDirections(line *derive.Line) {
	// The arrowheads go on the longest level track. The line's steps all run in its heading 0.
	var tracks []station.TrackIndex
	for _, step := range line.Steps {
		tracks = append(tracks, step.Track())
	}
	if tracks = p.longestFirst(tracks); len(tracks) == 0 {
		return
	}
	step := line.Steps[slices.IndexFunc(line.Steps, func(s station.Step) bool { return s.Track() == tracks[0] })]
	way := Point{X: 1}
	if p.Nodes[p.Graph.End(step)].X < p.Nodes[p.Graph.Start(step)].X {
		way.X = -1
	}
	var shapes []Shape
	for heading, way := range []Point{way, way.Times(-1)} {
		if line.Allows(derive.Heading(heading)) {
			shapes = append(shapes, arrowhead(way.Times(0.15), way, line.Twin == station.None || derive.Heading(heading) == line.Legal)...)
		}
	}
	l := label{anchor: p.PointAlong(step, 0.5)}.showing(shapes...)
	l.onTrack, l.spots = p.seatsOn(tracks, l.size.X), around(l.anchor, Point{Y: 1}, 0.5)
	p.want(l)
}

// labelLineTrack names a line and its block.
func (p *Plan) labelLineTrack(i int) {
	track, step := p.Graph.Project.LineTracks[i], p.Graph.LineTrackStep(i)
	if step == station.None {
		return
	}
	at, along := p.PointAlong(step, 0.5), p.Direction(step)
	text := string(track.ID) + " " + string(cmp.Or(track.Block, station.AutomaticBlock))
	if track.Branch {
		text += " dir."
	}
	shapes := []Shape{Label(InkLabel, Point{}, SmallSize, text)}
	double := track.Twin != "" || slices.ContainsFunc(p.Graph.Project.LineTracks, func(other station.LineTrack) bool { return other.Twin == track.ID })
	if double && p.look == Panel {
		arrows := arrowhead(along.Times(0.1), along, true)
		if track.Reversible {
			arrows = append(arrows, arrowhead(along.Times(-0.1), along.Times(-1), false)...)
		}
		shapes = inRow(shapes, arrows)
	}
	l := label{id: LabelID{station.LineTrackLabel, string(track.ID)}, owner: ref(station.KindLineTrack, i), anchor: at}
	l.spots = slices.Concat(around(at, along.Left(), 0.7), around(at, along.Left(), 1.1))
	p.want(l.showing(shapes...))
}

// labelStations writes each listed station's name over it. The escort's panel in the U.M. goes with it.
func (p *Plan) labelStations() {
	t := p.Territory
	places, hasPanel := make([][]Point, len(t.Stations)), make([]bool, len(t.Stations))
	for _, track := range p.drawnTracks() {
		if step := station.Forward(track); t.LineOf(step).Line == station.None {
			s := t.StationOf(track)
			places[s] = append(places[s], p.Nodes[p.Graph.Start(step)], p.Nodes[p.Graph.End(step)])
		}
	}
	for i, signal := range p.Graph.Project.Signals {
		if s := station.SignalIndex(i); signal.Role == station.Starter && p.Graph.SignalStep(s) != station.None {
			hasPanel[t.StationOfSignal(s)] = t.Stations[t.StationOfSignal(s)].Trolleys != station.V350
		}
	}
	for s, place := range t.Stations {
		bounds := Enclose(places[s]...)
		top := Point{bounds.Centre().X, bounds.Max.Y}
		l := label{owner: station.Ref{Kind: station.KindEquipment}, anchor: top.Add(Point{Y: 5}), spots: around(top, Point{Y: 1}, 4.6)[:5]}
		if place.ID != "" && places[s] != nil {
			l.id, l.owner = LabelID{station.StationLabel, string(place.ID)}, ref(station.KindStation, s)
			p.want(l.showing(Label(InkLabel, Point{}, 1.3*labelSize, p.stationTitle(place))))
		}
		if hasPanel[s] && p.look == Schematic && p.showsTrolleyLamps() && len(p.Graph.Project.Points) > 0 {
			p.want(label{owner: l.owner, anchor: top.Add(Point{Y: 3.5}), spots: around(top, Point{Y: 1}, 3.2)[:5]}.showing(tagPlate(SymbolStabiliser, "U.M. St")...))
		}
	}
}

func (p *Plan) stationTitle(place derive.Station) string {
	if p.look == Panel {
		return place.Name
	}
	return place.Name + " (" + string(place.Installation) + ", " + string(place.Trolleys) + ")"
}

// keepCodeRoom finds where the panel can write a section's code.
func (p *Plan) keepCodeRoom(s station.SectionIndex) {
	at := p.middleOf(s)
	p.want(label{
		anchor: at, size: textSize(SmallSize, string(station.Code270TwoStars)), spots: around(at, Point{Y: -1}, 0.5), unseen: true,
		draw: func(box Rect) []Shape {
			p.CodesAt[s] = box.Centre()
			return []Shape{Polygon(InkPaper, box.Corners()...)}
		},
	})
}
