package plan

import (
	"cmp"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// This file draws stations, line tracks, level crossings, zones, keys and what signals carry for trolleys.

// Tag is a small sign on a signal's post.
type Tag uint8

// The tags.
const (
	TagFrontC Tag = iota
	TagRearC
	TagDevice
	TagRepeater
	TagTelephone
	TagLetter
	Tags
)

const tagSize = 0.72

// TagText is what a signal's tag reads, or "" if it has none such.
func (p *Plan) TagText(s station.SignalIndex, tag Tag) string {
	fitted := p.Territory.FittingsOf(s)
	has := [Tags]bool{fitted.FrontC, fitted.RearC, fitted.Device && p.look == Schematic, fitted.Repeater, fitted.Telephone, true}
	if !has[tag] {
		return ""
	}
	return [Tags]string{"C", "Cp", "St", "Rip", "Tel", string(p.Territory.LetterOf(s))}[tag]
}

func tagBox(text string) Point {
	return Point{max(TextWidth(text)*tagSize, tagSize*0.7) + 0.3, tagSize + 0.2}
}

// tagSignal puts a signal's tags in a row beside it.
func (p *Plan) tagSignal(s station.SignalIndex) {
	head, size := &p.Signals[s], Point{}
	for tag := range Tags {
		if text := p.TagText(s, tag); text != "" {
			size = Point{size.X + tagBox(text).X, tagBox(text).Y}
		}
	}
	if size.X == 0 || len(head.Lamps) == 0 {
		return
	}
	beside, beyond, behind := head.spots()
	at := p.findRoom(size, []spot{behind, beyond, {beside.at.Add(head.Outward.Times(labelSize + 0.1)), head.Outward}}).Min
	for tag := range Tags {
		if text := p.TagText(s, tag); text != "" {
			head.Tags[tag] = Rect{at, at.Add(tagBox(text))}
			at.X = head.Tags[tag].Max.X
			p.add(ref(station.KindSignal, s), Outline(InkFaint, Thin/2, head.Tags[tag].Corners()...), Label(InkFaint, head.Tags[tag].Centre(), tagSize, text))
		}
	}
}

// LightTag draws a tag lit.
func (p *Plan) LightTag(s station.SignalIndex, tag Tag, ink Ink) []Shape {
	box := p.Signals[s].Tags[tag]
	return []Shape{Polygon(ink, box.Corners()...), Label(InkPaper, box.Centre(), tagSize, p.TagText(s, tag))}
}

// drawZoneBands shades the track of each zone, under all else. A shunting zone's band is dashed.
func (p *Plan) drawZoneBands() {
	const width = 1.1
	for s, section := range p.Graph.Sections {
		for _, z := range section.Zones {
			bands := p.TraceSection(station.SectionIndex(s), InkZone, width)
			for i := 0; p.Graph.Project.Zones[z].Shunting && i < len(bands); i++ {
				bands[i].Form = Dashes
			}
			p.add(ref(station.KindZone, z), bands...)
		}
	}
}

// Road returns the two edges of a level crossing's road at one of its nodes.
func (p *Plan) Road(n station.NodeIndex, ink Ink) []Shape {
	along := p.Direction(p.Graph.Nodes[n].Out[0])
	across := along.Left().Times(1.3)
	var edges []Shape
	for _, side := range []float64{0.4, -0.4} {
		at := p.Nodes[n].Add(along.Times(side))
		edges = append(edges, Line(ink, 1.6*Thin, at.Add(across), at.Sub(across)))
	}
	return edges
}

// CrossingNodes lists the nodes of a level crossing that exist.
func (p *Plan) CrossingNodes(c station.LevelCrossingIndex) (nodes []station.NodeIndex) {
	for _, id := range p.Graph.Project.LevelCrossings[c].Nodes() {
		if n, ok := p.Graph.FindNode(id); ok && len(p.Graph.Nodes[n].Out) > 0 {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

func (p *Plan) drawLevelCrossings() {
	for c := range p.Graph.Project.LevelCrossings {
		for _, n := range p.CrossingNodes(station.LevelCrossingIndex(c)) {
			p.add(ref(station.KindLevelCrossing, c), p.Road(n, InkSymbol)...)
		}
	}
}

// middleOf returns the middle of a section's longest track, and false if there is no such section.
func (p *Plan) middleOf(id station.SectionID) (Point, bool) {
	s, ok := p.Graph.FindSection(id)
	if !ok {
		return Point{}, false
	}
	return p.PointAlong(station.Forward(p.longestFirst(p.Graph.Sections[s].Tracks)[0]), 0.5), true
}

// boxed writes a framed name near a point, and returns the frame.
func (p *Plan) boxed(owner station.Ref, text string, near Point) Rect {
	box := p.findRoom(textBox(Point{}, SmallSize, text).Grow(0.2).Size(), around(near, Point{Y: -1}, 0.9))
	p.add(owner, Outline(InkFaint, Thin, box.Corners()...), Label(InkLabel, box.Centre(), SmallSize, text))
	return box
}

func (p *Plan) labelEquipment() {
	project := p.Graph.Project
	for c, crossing := range project.LevelCrossings {
		text := string(crossing.ID)
		if crossing.Automatic {
			text += " aut."
		}
		if nodes := p.CrossingNodes(station.LevelCrossingIndex(c)); nodes != nil {
			p.label(ref(station.KindLevelCrossing, c), InkLabel, SmallSize, text, around(p.Nodes[nodes[0]], Point{Y: 1}, 1.5)...)
		}
	}
	p.ZoneBoxes, p.KeyBoxes = make([]Rect, len(project.Zones)), make([]Rect, len(project.Keys))
	for z, zone := range project.Zones {
		if at, ok := p.middleOf(cmp.Or(zone.Sections...)); ok {
			p.ZoneBoxes[z] = p.boxed(ref(station.KindZone, z), string(zone.ID), at)
		}
	}
	for k, key := range project.Keys {
		at, ok := p.middleOf(cmp.Or(key.Sections...))
		if g, found := p.Graph.FindGroup(key.Points); found {
			at, ok = p.Nodes[p.Graph.Groups[g].Nodes[0]], true
		}
		if ok {
			p.KeyBoxes[k] = p.boxed(ref(station.KindKey, k), string(key.ID), at)
		}
	}
	for i := range project.LineTracks {
		p.labelLineTrack(i)
	}
	p.labelStations()
}

// labelLineTrack names a line and its block. On a double line an arrow gives the legal direction, and a hollow one the other, if it is banalizzato.
func (p *Plan) labelLineTrack(i int) {
	track, step := p.Graph.Project.LineTracks[i], p.Graph.LineTrackStep(i)
	if step == station.None {
		return
	}
	owner, at, along := ref(station.KindLineTrack, i), p.PointAlong(step, 0.5), p.Direction(step)
	text := string(track.ID) + " " + string(cmp.Or(track.Block, station.AutomaticBlock))
	if track.Branch {
		text += " dir."
	}
	const arrows = 2.2
	box := p.findRoom(textBox(Point{}, SmallSize, text).Size().Add(Point{X: arrows}), around(at, along.Left(), 0.7))
	p.add(owner, Label(InkLabel, box.Centre().Sub(Point{X: arrows / 2}), SmallSize, text))
	double := track.Twin != "" || slices.ContainsFunc(p.Graph.Project.LineTracks, func(other station.LineTrack) bool { return other.Twin == track.ID })
	centre := Point{box.Max.X - arrows/2 + 0.1, box.Centre().Y}
	arrow := func(way Point) []Point {
		base, side := centre.Add(way.Times(0.1)), way.Left().Times(0.38)
		return []Point{base.Add(side), centre.Add(way.Times(0.9)), base.Sub(side)}
	}
	if double {
		p.add(owner, Polygon(InkSymbol, arrow(along)...))
	}
	if double && track.Reversible {
		p.add(owner, Outline(InkSymbol, Thin, arrow(along.Times(-1))...))
	}
}

// labelStations writes each listed station's name over it. The escort's panel in the U.M. goes with it.
func (p *Plan) labelStations() {
	t := p.Territory
	places, hasPanel := make([][]Point, len(t.Stations)), make([]bool, len(t.Stations))
	for track := range p.Graph.Project.Tracks {
		if step := station.Forward(station.TrackIndex(track)); p.Graph.Start(step) != station.None && t.LineOf(step).Line == station.None {
			s := t.StationOf(step.Track())
			places[s] = append(places[s], p.Nodes[p.Graph.Start(step)], p.Nodes[p.Graph.End(step)])
		}
	}
	for i, signal := range p.Graph.Project.Signals {
		if s := station.SignalIndex(i); signal.Role == station.Starter && p.Graph.SignalStep(s) != station.None {
			hasPanel[t.StationOfSignal(s)] = t.Stations[t.StationOfSignal(s)].Trolleys != station.V350
		}
	}
	for s, place := range t.Stations {
		bounds, owner := Enclose(places[s]...), station.Ref{Kind: station.KindEquipment}
		top := Point{bounds.Centre().X, bounds.Max.Y}
		if place.ID != "" && places[s] != nil {
			owner = ref(station.KindStation, s)
			p.label(owner, InkLabel, 1.3*labelSize, p.stationTitle(place), around(top, Point{Y: 1}, 4.4)...)
		}
		if hasPanel[s] && p.look == Schematic && len(p.Graph.Project.Points) > 0 {
			box := p.findRoom(tagBox("U.M. St"), around(top, Point{Y: 1}, 2.8))
			p.add(owner, Outline(InkFaint, Thin/2, box.Corners()...), Label(InkFaint, box.Centre(), tagSize, "U.M. St"))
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
	at, _ := p.middleOf(p.Graph.Sections[s].ID)
	box := p.findRoom(textBox(Point{}, SmallSize, string(station.Code270TwoStars)).Size(), around(at, Point{Y: -1}, 0.5))
	p.CodesAt[s] = box.Centre()
	p.add(station.Ref{}, Polygon(InkPaper, box.Corners()...))
}
