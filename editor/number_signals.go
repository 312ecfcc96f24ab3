package editor

import (
	"slices"
	"strconv"

	"itinera/interlocking/station"
)

// numberSignals names homes S01, S02…, the two starters of a berth S03s and S03d,
// distants after the signal that they announce, and shunting signals from 10.
func (n *numberer) numberSignals() {
	order := automatic(n, n.Signals, fromTop, func(s station.Signal) (station.NodeID, bool) { return s.Node, s.Auto })
	berthPlaces := map[station.SectionID]string{}
	for _, s := range n.Signals {
		if s.Role == station.Starter && !s.Auto {
			berthPlaces[n.sectionBehind(s)] = s.PlaceName()
		}
	}
	for _, role := range []station.Role{station.Home, station.Starter, station.Intermediate, station.Block, station.Shunt, station.Distant, station.Common, station.Limit} {
		for _, i := range order {
			if s := &n.Signals[i]; s.Role == role {
				n.numberSignal(station.SignalIndex(i), s, berthPlaces)
			}
		}
	}
}

func (n *numberer) numberSignal(i station.SignalIndex, s *station.Signal, berthPlaces map[station.SectionID]string) {
	rightward, name := n.direction(s.Node, s.Toward).X > 0, ""
	side, parity := "s", 1
	if rightward {
		side, parity = "d", 0
	}
	switch s.Place = ""; s.Role {
	case station.Home:
		s.Place = n.takePlace(oddOrEven(rightward))
	case station.Starter:
		berth := n.sectionBehind(*s)
		if berthPlaces[berth] == "" || berth == "" {
			berthPlaces[berth] = n.takePlace(series(3, 1))
		}
		s.Place = berthPlaces[berth]
		name = "S" + s.Place + side
	case station.Intermediate:
		s.Place = n.takePlace(series(11+parity, 2))
	case station.Block:
		s.Place = n.takePlace(series(301+parity, 2))
	case station.Shunt:
		n.give(signalNames, string(s.ID), series(10+parity, 2))
		return
	case station.Common:
		s.Place = n.takePlace(series(51+parity, 2))
	case station.Limit:
		name = "LM" + side
	default:
		name = "A" + n.renames.apply(signalNames, n.announced(i))
	}
	if name == "" {
		name = "S" + s.Place
	}
	n.give(signalNames, string(s.ID), func(i int) string {
		if i == 0 {
			return name
		}
		return name + "." + strconv.Itoa(i+1)
	})
}

func (n *numberer) takePlace(series func(int) string) string {
	place := firstFree(series, func(place string) bool { return n.places[place] })
	n.places[place] = true
	return place
}

// announced returns the id of the first main signal ahead of one, or "S".
func (n *numberer) announced(s station.SignalIndex) string {
	var passed []station.Step
	for step := n.graph.SignalStep(s); step != station.None && !slices.Contains(passed, step); {
		if next := n.graph.Ahead(step).Main; next != station.None {
			return string(n.Signals[next].ID)
		}
		turns := n.graph.Turns(step)
		if passed, step = append(passed, step), station.None; len(turns) > 0 {
			step = turns[0].Onto
		}
	}
	return "S"
}
