package editor

import (
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
)

// Copy returns the selected tracks and marks, with all that stands on them, as the text of a project.
func Copy(p station.Project, selection []station.Ref) string {
	d := newDraft(p)
	keep, drop := indicesOf(selection, station.KindTrack), map[int]bool{}
	for t := range d.Tracks {
		if !keep[t] {
			drop[t] = true
		}
	}
	d.removeTracks(drop)
	d.inferJunctions()
	part := station.Project{
		Name: p.Name, Tracks: d.Tracks, Points: d.Points, Crossings: d.Crossings, Derailers: d.Derailers, Signals: d.Signals, Lines: d.Lines,
		Nodes: slices.DeleteFunc(d.Nodes, func(n station.Node) bool { return len(d.at[n.ID]) == 0 }),
	}
	for i, mark := range p.Marks {
		if slices.Contains(selection, station.Ref{Kind: station.KindMark, Index: i}) {
			part.Marks = append(part.Marks, mark)
		}
	}
	return string(projects.Write(part))
}

// Paste adds copied track with its top left corner at a point, under new names.
// Its ends join whatever they land on.
func Paste(text string, at plan.Point) Edit {
	return drafted(func(d *draft) error {
		file, err := projects.Read([]byte(text))
		if err != nil || len(file.Project.Tracks)+len(file.Project.Marks) == 0 {
			return message.New("the clipboard holds no track")
		}
		part := newDraft(file.Project)
		ids := d.adoptNames(part, at)
		for _, track := range part.Tracks {
			if track.Auto = true; isWhole(track) {
				d.addTrack(track)
			}
		}
		d.Points, d.Crossings = append(d.Points, part.Points...), append(d.Crossings, part.Crossings...)
		d.Derailers, d.Signals = append(d.Derailers, part.Derailers...), append(d.Signals, part.Signals...)
		d.Lines, d.Marks = append(d.Lines, part.Lines...), append(d.Marks, part.Marks...)
		for _, id := range ids {
			d.joinEnd(id)
		}
		return nil
	})
}

// adoptNames moves a copied part into place, makes its nodes in the draft, and
// leaves the rest of its objects to be numbered. It returns the new nodes.
func (d *draft) adoptNames(part *draft, at plan.Point) (ids []station.NodeID) {
	var all []station.Ref
	for i := range part.Nodes {
		all = append(all, station.Ref{Kind: station.KindNode, Index: i})
	}
	for i := range part.Marks {
		all = append(all, station.Ref{Kind: station.KindMark, Index: i})
	}
	corner := plan.Point{X: math.Inf(1), Y: math.Inf(-1)}
	part.transform(all, func(p plan.Point) plan.Point {
		corner = plan.Point{X: min(corner.X, p.X), Y: max(corner.Y, p.Y)}
		return p
	})
	part.transform(all, at.Sub(corner).Add)

	// A copy stands somewhere else.
	for site := range part.Sites() {
		*site.Chainage, *site.Assumed = nil, false
	}
	var r renaming
	for _, node := range part.Nodes {
		id := d.addNode(part.place(node.ID))
		d.node(id).Joint, ids = node.Joint, append(ids, id)
		r.add(nodeNames, string(node.ID), string(id))
	}
	for _, track := range part.Tracks {
		r.add(sectionNames, string(track.Section), d.placeholder())
	}
	for i := range part.Points {
		p := &part.Points[i]
		p.ID, p.Group, p.Auto = station.PointsID(d.placeholder()), "", true
	}
	for i := range part.Derailers {
		part.Derailers[i] = station.Derailer{ID: station.PointsID(d.placeholder()), Node: part.Derailers[i].Node, Auto: true}
	}
	for i := range part.Crossings {
		part.Crossings[i].ID, part.Crossings[i].Auto = station.CrossingID(d.placeholder()), true
	}
	part.Signals = d.adoptSignals(part.Signals)
	for i := range part.Lines {
		part.Lines[i].ID, part.Lines[i].Auto = station.LineID(d.placeholder()), true
	}
	part.rename(r)
	return ids
}

// adoptSignals leaves copied signals to be numbered, and keeps none referring to anything outside the copy.
func (d *draft) adoptSignals(signals []station.Signal) []station.Signal {
	commons := map[station.SignalID]station.SignalID{}
	for i := range signals {
		s, id := &signals[i], station.SignalID(d.placeholder())
		if s.Role == station.Common && s.ID != "" {
			commons[s.ID] = id
		}
		s.ID, s.Approach, s.ExitOptions, s.Auto = id, nil, nil, true
	}
	for i := range signals {
		signals[i].Common = commons[signals[i].Common]
	}
	return slices.DeleteFunc(signals, func(s station.Signal) bool { return s.Role == "" })
}
