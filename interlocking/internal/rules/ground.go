package rules

import (
	"slices"
	"strings"

	"itinera/interlocking/station"
)

// Ground is the track alone, with no routes on it. Territory is public as derive.Territory, so methods that only the
// internal packages need go here.
type Ground struct{ *Territory }

// StationOfGroup returns the station that a group of points lies in.
func (g *Ground) StationOfGroup(group station.GroupIndex) StationIndex {
	return g.stationOfGroup(group)
}

// UnclaimedTrack returns a track that is in no listed station and on no line, or None.
func (g *Ground) UnclaimedTrack() station.TrackIndex { return g.unclaimedTrack() }

// turnBetween returns the turn from one step onto the next of a path.
func (g *Ground) turnBetween(from, onto station.Step) station.Turn {
	turns := g.Turns(from)
	if turns[0].Onto == onto {
		return turns[0]
	}
	return turns[1]
}

// Passages lists a route's sections as a train meets them, so that one which the
// route leaves and enters again stands twice. It also gives, for each group of
// points on the path, the passage whose release frees it.
func (g *Ground) Passages(r *Route) (passages []station.SectionIndex, frees map[station.GroupIndex]int) {
	frees = make(map[station.GroupIndex]int, len(r.Points))
	for i, step := range r.Path {
		s := g.SectionOf(step.Track())
		if s != station.None && (len(passages) == 0 || passages[len(passages)-1] != s) {
			passages = append(passages, s)
		}
		if i == 0 {
			continue
		}
		if group := g.turnBetween(r.Path[i-1], step).Lie.Group; group != station.None {
			frees[group] = len(passages) - 1
			if s == station.None {
				// Undetected points wait for the next section.
				frees[group]++
			}
		}
	}
	return passages, frees
}

// measure collects what lies along a path, and the lowest speed limit on it.
func (g *Ground) measure(path []station.Step) (Stretch, station.Speed) {
	room := len(path)/2 + 1
	stretch := Stretch{Path: path, Sections: make([]station.SectionIndex, 0, room), Points: make([]station.Lie, 0, room)}
	speed, previous := station.Unrestricted, station.SectionIndex(station.None)
	for i, step := range path {
		stretch.Length += g.Length(step.Track())
		if s := g.SectionOf(step.Track()); s != station.None && s != previous {
			stretch.Sections, previous = appendNew(stretch.Sections, s), s
		}
		if i == 0 {
			continue
		}
		if turn := g.turnBetween(path[i-1], step); turn.Lie.Group != station.None {
			stretch.Points, speed = appendNew(stretch.Points, turn.Lie), speed.Lower(turn.Speed)
		}
	}
	return stretch, speed
}

// lastSection returns the last section that a route runs over, or None.
func (g *Ground) lastSection(r *Route) station.SectionIndex {
	for _, step := range slices.Backward(r.Path) {
		if s := g.SectionOf(step.Track()); s != station.None {
			return s
		}
	}
	return station.None
}

// EndID is the id of the signal or, for None, of the node where a path ends.
func (g *Ground) EndID(to station.SignalIndex, path []station.Step) string {
	if to == station.None {
		return string(g.Nodes[g.End(path[len(path)-1])].ID)
	}
	return string(g.Signal(to).ID)
}

// SidedPlace is a signal's place with what follows it in its id: "04s" for S04s.
func (g *Ground) SidedPlace(s station.SignalIndex) string {
	signal := g.Signal(s)
	if i := strings.LastIndex(string(signal.ID), signal.PlaceName()); i >= 0 {
		return string(signal.ID[i:])
	}
	return signal.PlaceName()
}

// CancelDelay is how long a route stays locked after a cancel or an emergency release.
func (g *Ground) CancelDelay(r *Route) station.Seconds {
	switch r.Kind {
	case Arrival:
		return g.Parameters.CancelArrival
	case Departure:
		return g.Parameters.CancelDeparture
	default:
		return g.Parameters.CancelShunting
	}
}

// JunctionAt returns the points or the crossing on a node.
func (g *Ground) JunctionAt(n station.NodeIndex) station.Ref {
	if crossing := g.Nodes[n].Crossing; crossing != station.None {
		return station.Ref{Kind: station.KindCrossing, Index: int(crossing)}
	}
	return station.Ref{Kind: station.KindPoints, Index: int(g.Nodes[n].Points)}
}

// MayEndOccupied reports whether a section is the last of a shunting route, and one that the route passes only once.
func (g *Ground) MayEndOccupied(r *Route, s station.SectionIndex) bool {
	passages, _ := g.Passages(r)
	return !r.IsTrain() && len(passages) > 0 && slices.Index(passages, s) == len(passages)-1
}
