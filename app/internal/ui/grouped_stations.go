package ui

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// StationName returns the name by which a list knows the station of an id or a name, or "" if there is none.
func StationName(t *derive.Territory, idOrName string) string {
	if s, found := t.FindStation(idOrName); found && idOrName != "" {
		return t.Stations[s].Name
	}
	return ""
}

// StationOfRoute names the station of a route's signal.
func StationOfRoute(d *derive.Design, r derive.RouteIndex) string {
	return d.Stations[d.StationOfSignal(d.Routes[r].From)].Name
}

// StationOf names the station of the first of some objects that stands in one, or else is "": open line is in none.
func StationOf(t *derive.Territory, objects ...station.Ref) string {
	for _, object := range objects {
		for _, step := range stepsAt(t, object) {
			if t.LineOf(step).Line == station.None {
				return t.Stations[t.StationOf(step.Track())].Name
			}
		}
	}
	return ""
}

// stepsAt lists the tracks that an object stands on or between.
func stepsAt(t *derive.Territory, object station.Ref) []station.Step {
	var node station.NodeID
	switch p, i := t.Project, object.Index; object.Kind {
	case station.KindTrack:
		return []station.Step{station.Forward(station.TrackIndex(i))}
	case station.KindNode:
		node = p.Nodes[i].ID
	case station.KindSignal:
		node = p.Signals[i].Node
	case station.KindPoints:
		node = p.Points[i].Node
	case station.KindDerailer:
		node = p.Derailers[i].Node
	case station.KindCrossing:
		node = p.Crossings[i].Node
	case station.KindLine:
		node = p.Lines[i].Node
	default:
		return nil
	}
	if n, found := t.FindNode(node); found {
		return t.Nodes[n].Out
	}
	return nil
}
