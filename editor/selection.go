package editor

import (
	"maps"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// NodesOf lists the nodes that some objects stand on.
func NodesOf(p station.Project, selection []station.Ref) []station.NodeID {
	var ids []station.NodeID
	for _, ref := range selection {
		switch i := ref.Index; ref.Kind {
		case station.KindNode:
			ids = append(ids, p.Nodes[i].ID)
		case station.KindTrack:
			ids = append(ids, p.Tracks[i].From, p.Tracks[i].To)
		case station.KindPoints:
			ids = append(ids, p.Points[i].Node)
		case station.KindCrossing:
			ids = append(ids, p.Crossings[i].Node)
		case station.KindDerailer:
			ids = append(ids, p.Derailers[i].Node)
		case station.KindSignal:
			ids = append(ids, p.Signals[i].Node)
		case station.KindLine:
			ids = append(ids, p.Lines[i].Node)
		case station.KindLevelCrossing:
			ids = append(ids, p.LevelCrossings[i].Nodes()...)
		default:
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// Within lists the objects that lie wholly inside a rectangle of a plan.
func Within(drawn *plan.Plan, box plan.Rect) []station.Ref {
	g := drawn.Graph
	var refs []station.Ref
	add := func(kind station.Kind, count int) {
		for i := range count {
			ref := station.Ref{Kind: kind, Index: i}
			if !slices.ContainsFunc(NodesOf(g.Project, []station.Ref{ref}), func(id station.NodeID) bool {
				n, ok := g.FindNode(id)
				return !ok || !box.Contains(drawn.Nodes[n])
			}) {
				refs = append(refs, ref)
			}
		}
	}
	p := g.Project
	add(station.KindNode, len(p.Nodes))
	add(station.KindTrack, len(p.Tracks))
	add(station.KindPoints, len(p.Points))
	add(station.KindCrossing, len(p.Crossings))
	add(station.KindDerailer, len(p.Derailers))
	add(station.KindSignal, len(p.Signals))
	add(station.KindLine, len(p.Lines))
	add(station.KindLevelCrossing, len(p.LevelCrossings))
	for i, mark := range p.Marks {
		if box.Contains(plan.Point(mark.At)) {
			refs = append(refs, station.Ref{Kind: station.KindMark, Index: i})
		}
	}
	return refs
}

func indicesOf(selection []station.Ref, kind station.Kind) map[int]bool {
	indices := map[int]bool{}
	for _, ref := range selection {
		if ref.Kind == kind {
			indices[ref.Index] = true
		}
	}
	return indices
}

func (d *draft) transform(selection []station.Ref, to func(plan.Point) plan.Point) {
	for _, id := range NodesOf(d.Project, selection) {
		d.moveNode(id, to(d.place(id)))
	}
	d.transformMarks(selection, to)
}

func (d *draft) transformMarks(selection []station.Ref, to func(plan.Point) plan.Point) {
	for i := range indicesOf(selection, station.KindMark) {
		mark := &d.Marks[i]
		if mark.At = station.Point(to(plan.Point(mark.At))); mark.To != nil {
			mark.To = new(station.Point(to(plan.Point(*mark.To))))
		}
	}
}

// Move shifts objects; the tracks that lead to them stretch. A lone joint or signal slides
// along its track as far as its neighbours. Points slide past theirs, and an assembly keeps
// to its tracks. An end that lands on track joins it.
func Move(selection []station.Ref, by plan.Point) Edit {
	return drafted(func(d *draft) error {
		ids := NodesOf(d.Project, selection)
		if len(ids) == 1 && d.isStraight(ids[0]) {
			next := d.neighbours(ids[0])
			a, b := d.place(next[0]), d.place(next[1])
			margin := min(0.5, 1/b.Sub(a).Len())
			d.moveNode(ids[0], a.Toward(b, min(1-margin, max(margin, d.place(ids[0]).Add(by).Along(a, b)))))
			return nil
		}
		step := by
		if a, ok := d.selectedAssembly(selection); ok {
			if step = a.Constrain(by); step == (plan.Point{}) {
				return message.New("it can only slide along tracks that are parallel")
			}
		}
		if err := d.shift(ids, step); err != nil {
			return err
		}
		d.transformMarks(selection, step.Add)
		for _, id := range ids {
			d.joinEnd(id)
		}
		return nil
	})
}

// joinEnd connects an end of track to whatever lies under it.
func (d *draft) joinEnd(id station.NodeID) {
	if len(d.at[id]) != 1 {
		return
	}
	at, neighbour := d.place(id), d.neighbours(id)[0]
	target, found := d.nearestNode(at, coincident, func(other station.NodeID) bool { return other != id && len(d.at[other]) > 0 })
	for t := 0; !found && t < len(d.Tracks); t++ {
		if track := d.Tracks[t]; t != d.at[id][0] && isWhole(track) && at.DistanceTo(d.place(track.From), d.place(track.To)) < coincident {
			target, found = d.split(t, at), true
		}
	}
	if !found || target == neighbour || d.between(target, neighbour) >= 0 {
		return
	}
	track := d.at[id][0]
	d.node(target).Joint = d.node(target).Joint || d.sectionAt(target) != d.Tracks[track].Section
	d.reattach(neighbour, id, target)
	for i := range d.Signals {
		if d.Signals[i].Node == id {
			d.Signals[i].Node = target
		}
	}
}

// Stretch opens or closes the drawing at a vertical cut, by shifting all that lies to its right.
func Stretch(cut, by float64) Edit {
	return drafted(func(d *draft) error {
		var selection []station.Ref
		for i, node := range d.Nodes {
			if x := d.place(node.ID).X; x > cut {
				selection, by = append(selection, station.Ref{Kind: station.KindNode, Index: i}), max(by, float64(int(cut-x)))
			}
		}
		for i := range d.Marks {
			selection = append(selection, station.Ref{Kind: station.KindMark, Index: i})
		}
		d.transform(selection, func(p plan.Point) plan.Point {
			if p.X > cut {
				p.X += by
			}
			return p
		})
		return nil
	})
}

// Mirror turns objects over, left for right or top for bottom, about their middle.
func Mirror(selection []station.Ref, topForBottom bool) Edit {
	return drafted(func(d *draft) error {
		var places []plan.Point
		d.transform(selection, func(p plan.Point) plan.Point {
			places = append(places, p)
			return p
		})
		twice := plan.Enclose(places...).Centre().Times(2)
		d.transform(selection, func(p plan.Point) plan.Point {
			if topForBottom {
				return plan.Point{X: p.X, Y: twice.Y - p.Y}
			}
			return plan.Point{X: twice.X - p.X, Y: p.Y}
		})
		return nil
	})
}

// Delete removes objects. Points go with their crossover or else their reverse leg, and a crossing with
// its second path; a joint goes, and leaves its track.
func Delete(selection []station.Ref) Edit {
	return drafted(func(d *draft) error {
		selected := indicesOf(selection, station.KindTrack)
		tracks := maps.Clone(selected)
		doom := func(at station.NodeID, legs ...station.NodeID) {
			// What is selected with its track goes as that track does.
			if slices.ContainsFunc(d.at[at], func(t int) bool { return selected[t] }) {
				return
			}
			for _, leg := range legs {
				if t := d.between(at, leg); t >= 0 {
					tracks[t] = true
				}
			}
		}
		for _, ref := range selection {
			for _, id := range NodesOf(d.Project, []station.Ref{ref}) {
				d.touched[id] = true
			}
			switch ref.Kind {
			case station.KindPoints:
				points := d.Points[ref.Index]
				if a, ok := d.assemblyOf(ref); ok && a.Kind == Crossover && len(selected) == 0 {
					maps.Copy(tracks, indicesOf(a.Objects, station.KindTrack))
				} else {
					doom(points.Node, points.Reverse)
				}
			case station.KindCrossing:
				if c := d.Crossings[ref.Index]; len(c.Paths) > 1 {
					doom(c.Node, c.Paths[1]...)
				}
			case station.KindNode:
				if node := &d.Nodes[ref.Index]; len(d.at[node.ID]) == 2 {
					node.Joint, node.Chainage, node.Assumed = false, nil, false
					if node.InMetres() && len(node.Comments())+len(node.RawFields()) == 0 {
						node.Extra = nil
					}
				} else {
					doom(node.ID, d.neighbours(node.ID)...)
				}
			default:
			}
		}
		d.deleteListed(selection)
		d.removeTracks(tracks)
		return nil
	})
}

func (d *draft) deleteListed(selection []station.Ref) {
	d.Points = without(d.Points, indicesOf(selection, station.KindPoints))
	d.Crossings = without(d.Crossings, indicesOf(selection, station.KindCrossing))
	d.Derailers = without(d.Derailers, indicesOf(selection, station.KindDerailer))
	d.Signals = without(d.Signals, indicesOf(selection, station.KindSignal))
	d.Lines = without(d.Lines, indicesOf(selection, station.KindLine))
	d.Berths = without(d.Berths, indicesOf(selection, station.KindBerth))
	d.Stations = without(d.Stations, indicesOf(selection, station.KindStation))
	d.LineTracks = without(d.LineTracks, indicesOf(selection, station.KindLineTrack))
	d.LevelCrossings = without(d.LevelCrossings, indicesOf(selection, station.KindLevelCrossing))
	d.Zones = without(d.Zones, indicesOf(selection, station.KindZone))
	d.Keys = without(d.Keys, indicesOf(selection, station.KindKey))
	d.Regimes = without(d.Regimes, indicesOf(selection, station.KindRegime))
	d.Adjacent = without(d.Adjacent, indicesOf(selection, station.KindAdjacency))
	d.Marks = without(d.Marks, indicesOf(selection, station.KindMark))
	d.PreferredPaths = without(d.PreferredPaths, indicesOf(selection, station.KindPreferredPath))
	d.Alternatives = without(d.Alternatives, indicesOf(selection, station.KindAlternative))
	d.Suppressed = without(d.Suppressed, indicesOf(selection, station.KindSuppression))
	d.Overrides = without(d.Overrides, indicesOf(selection, station.KindOverride))
	d.AspectRows = without(d.AspectRows, indicesOf(selection, station.KindAspectRow))
	d.Columns = without(d.Columns, indicesOf(selection, station.KindColumn))
	d.Reviews = without(d.Reviews, indicesOf(selection, station.KindReview))
	d.Remarks = without(d.Remarks, indicesOf(selection, station.KindRemark))
	d.Notes = without(d.Notes, indicesOf(selection, station.KindNote))
	d.Documents = without(d.Documents, indicesOf(selection, station.KindDocument))
	d.Revisions = without(d.Revisions, indicesOf(selection, station.KindRevision))
}
