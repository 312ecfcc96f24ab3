package editor

import (
	"maps"
	"slices"

	"itinera/interlocking/station"
)

// Delete removes objects. Points go with their crossover or else their reverse leg, and a crossing with
// its second path; a joint goes, and leaves its track.
func Delete(selection []station.Ref) Edit {
	return drafted(func(d *draft) error {
		selected := indicesOf(selection, station.KindTrack)
		tracks := maps.Clone(selected)
		deleteLegs := func(at station.NodeID, legs ...station.NodeID) {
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
					deleteLegs(points.Node, points.Reverse)
				}
			case station.KindCrossing:
				if c := d.Crossings[ref.Index]; len(c.Paths) > 1 {
					deleteLegs(c.Node, c.Paths[1]...)
				}
			case station.KindNode:
				if node := &d.Nodes[ref.Index]; len(d.at[node.ID]) == 2 {
					node.Joint, node.Chainage, node.Assumed = false, nil, false
					if node.InMetres() && len(node.Comments())+len(node.RawFields()) == 0 {
						node.Extra = nil
					}
				} else {
					deleteLegs(node.ID, d.neighbours(node.ID)...)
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

func (d *draft) removeTracks(indices map[int]bool) {
	for t := range indices {
		d.touched[d.Tracks[t].From], d.touched[d.Tracks[t].To] = true, true
	}
	d.Tracks = without(d.Tracks, indices)
	d.reindex()
}

// without returns a copy of a list that lacks the items at some indices.
func without[T any](list []T, indices map[int]bool) []T {
	var kept []T
	for i, item := range list {
		if !indices[i] {
			kept = append(kept, item)
		}
	}
	return kept
}
