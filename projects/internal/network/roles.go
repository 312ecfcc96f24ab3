package network

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// guessRoles reads a main signal's role from where it stands. Coming from the line, the last
// one before any points is the home; those outside it are block signals, and all others starters.
func (b *builder) guessRoles() {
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
		home, outside := (*signal)(nil), 0
		for l, plain := end.legs[0], true; plain; l, plain = l.onward() {
			n, before := l.near(), home
			for i := range n.signals {
				if passed = append(passed, &n.signals[i]); n.signals[i].isMain() && n.legs[n.signals[i].toward] == l {
					home = &n.signals[i]
				}
			}
			if home != before {
				outside = len(passed)
			}
		}
		if home != nil {
			guess(home, station.Home, "guessed to be home signals: {1}")
		}
		for _, s := range passed[:outside] {
			guess(s, station.Block, "guessed to be block signals: {1}")
		}
	}
	for _, n := range b.nodes {
		for i := range n.signals {
			guess(&n.signals[i], station.Starter, "guessed to be starters: {1}")
		}
	}
}

// noteDefaults reports the speeds and the shunting tracks that the file does not state outright.
func (b *builder) noteDefaults() {
	const slowest = 30
	for _, n := range b.nodes {
		if len(n.legs) != 3 || len(n.Values) > 0 {
			continue
		}
		if n.speed < slowest {
			b.Note("guessed to allow 30 km/h over their reverse leg: points {1}", n.name)
		}
		if slices.ContainsFunc(n.legs, func(l leg) bool { return l.shunting }) {
			b.Note("guessed to be for shunting only: sidings at points {1}", n.name)
		}
	}
}
