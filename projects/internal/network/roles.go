package network

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// guessRoles reads a main signal's role from where it stands. Coming from the line, the last
// one before any points is the home; those outside it are block signals, and all others starters.
// The file's own routes, and the points that a signal protects, overrule that.
func (b *builder) guessRoles() {
	b.entries, b.exits = map[string]bool{}, map[string]bool{}
	for _, route := range b.Routes {
		b.entries[route.Entry], b.exits[route.Exit] = true, true
	}
	guess := func(s *signal, role station.Role, cause message.Template) {
		if s.Role == "" {
			s.Role = role
			b.Note(cause, s.Label())
		}
	}
	for _, end := range b.nodes {
		if len(end.legs) != 1 || end.closure != OpenEnd {
			continue
		}
		var passed []*signal
		outward := map[*signal]bool{}
		home, outside := (*signal)(nil), 0
		for l, plain := end.legs[0], true; plain; l, plain = l.onward() {
			n, before := l.near(), home
			for i := range n.signals {
				outward[&n.signals[i]] = n.legs[n.signals[i].toward] != l
				if passed = append(passed, &n.signals[i]); n.signals[i].isMain() && n.legs[n.signals[i].toward] == l {
					home = &n.signals[i]
				}
			}
			if home != before {
				outside = len(passed)
			}
		}
		// A departure would end at the back of a home signal, short of where the file has it end.
		if home != nil && (b.exits[end.ID] || slices.ContainsFunc(passed[:outside], func(s *signal) bool { return b.exits[s.ID] && outward[s] })) {
			guess(home, station.Intermediate, "guessed to be intermediate signals, as routes of the file pass their backs: {1}")
		} else if home != nil {
			guess(home, station.Home, "guessed to be home signals: {1}")
		}
		for _, s := range passed[:outside] {
			if b.entries[s.ID] {
				guess(s, station.Intermediate, "guessed to be intermediate signals, as routes of the file start there: {1}")
			}
			guess(s, station.Block, "guessed to be block signals: {1}")
		}
	}
	for _, n := range b.nodes {
		for i := range n.signals {
			s := &n.signals[i]
			guess(s, station.Starter, "guessed to be starters: {1}")
			mayStart := len(b.Routes) == 0 && !b.FromProject || b.entries[s.ID]
			if s.Role == station.Block && mayStart && protectsPoints(n.legs[s.toward]) {
				s.Role = station.Home
				b.Warn("made home signals, as they protect points: block signals {1}", s.Label())
			}
		}
	}
}

// settleEndMarkers leaves out the boards before an end of the track. Any other at which the file's routes end becomes an unsignalled starter.
func (b *builder) settleEndMarkers() {
	for _, n := range b.nodes {
		n.spots = slices.DeleteFunc(n.spots, func(spot Spot) bool {
			if spot.Kind != EndMarker {
				return false
			}
			switch {
			case len(n.legs) != 2 || n.legs[spot.toward].runsToAnEnd():
				b.Mention("left out, as the buffer stop beyond ends the routes: signals {1}", spot.Label())
				return false
			case b.exits[spot.ID] && n.legs[spot.toward].mainSignal() == nil:
				spot.Kind, spot.Role, spot.Values = Signal, station.Starter, append(spot.Values, Value{"unsignalled", "true"})
				n.signals = append(n.signals, signal{spot})
				b.Note("made unsignalled starters, as routes of the file end there: signals {1}", spot.Label())
			default:
				b.Warn("left out, as they are not main, distant or shunting signals: {1}", spot.Label())
			}
			return true
		})
	}
}

// runsToAnEnd reports whether plain track leads from a leg to an end.
func (l leg) runsToAnEnd() bool {
	for at := l; ; {
		next, plain := at.onward()
		if !plain || next == l {
			return len(at.far().legs) == 1
		}
		at = next
	}
}

// mainSignal returns the main signal that governs a leg, or nil.
func (l leg) mainSignal() *signal {
	n := l.near()
	for i, s := range n.signals {
		if s.isMain() && n.legs[s.toward] == l {
			return &n.signals[i]
		}
	}
	return nil
}

// protectsPoints reports whether a leg leads to points or a diamond before the next main signal.
func protectsPoints(first leg) bool {
	for l := first; ; {
		next, plain := l.onward()
		if !plain {
			return len(l.far().legs) > 2
		}
		if l = next; l.mainSignal() != nil {
			return false
		}
	}
}

// beyond lists the legs by which a movement can go on from the far end of one.
func (l leg) beyond() []leg {
	legs := l.far().legs
	switch i := slices.Index(legs, l.back()); {
	case len(legs) == 1:
		return nil
	case len(legs) != 3:
		return []leg{legs[i^1]}
	case i == 0:
		return legs[1:]
	default:
		return legs[:1]
	}
}

// findCommonStarters has the starters in rear of each common starter name it. One that has none becomes a plain starter.
func (b *builder) findCommonStarters() {
	for _, n := range b.nodes {
		for i := range n.signals {
			common := &n.signals[i]
			if common.Role != station.Common || b.FromProject {
				continue
			}
			starters := startersBehind(n, common.toward)
			if len(starters) == 0 || b.entries[common.ID] {
				if n.legs[common.toward].mainSignal() == nil {
					common.Role = station.Starter
				}
				continue
			}
			for _, s := range starters {
				s.Values = append(s.Values, Value{"common", common.Name})
				b.Note("guessed to share the common starter ahead of them: signals {1}", s.Label())
			}
		}
	}
}

func startersBehind(n *node, toward int) (starters []*signal) {
	open, seen := slices.Clone(n.legs[toward].back().beyond()), map[leg]bool{}
	for len(open) > 0 {
		l := open[0]
		if open = open[1:]; seen[l] || l.shunting {
			continue
		}
		seen[l] = true
		if s := l.back().mainSignal(); s == nil {
			open = append(open, l.beyond()...)
		} else if s.Role == station.Starter {
			starters = append(starters, s)
		}
	}
	return starters
}

// noteDefaults reports the speeds and the shunting tracks that the file does not state outright.
func (b *builder) noteDefaults() {
	for _, n := range b.nodes {
		if len(n.legs) != 3 || b.FromProject {
			continue
		}
		b.noteSpeeds(n)
		if slices.ContainsFunc(n.legs, func(l leg) bool { return l.shunting }) {
			b.Note("guessed to be for shunting only: sidings at points {1}", n.name)
		}
	}
}
