package rules

import (
	"slices"

	"itinera/interlocking/station"
)

// exitZones returns a route's exit zone, then one more for each further option
// of its end signal that makes a difference.
func (g *Ground) exitZones(r *Route) []Stretch {
	zones := []Stretch{g.exitZone(r, nil)}
	for _, option := range g.Signal(r.To).ExitOptions {
		var chosen []station.Lie
		for _, setting := range option {
			lie, _ := g.FindLie(setting) // The graph's checks passed.
			chosen = append(chosen, lie)
		}
		zone := g.exitZone(r, chosen)
		if !slices.ContainsFunc(zones, func(z Stretch) bool { return slices.Equal(z.Path, zone.Path) }) {
			zones = append(zones, zone)
		}
	}
	return zones
}

// exitZone goes on past the end signal until the least length is covered and the
// section that it is then in is complete.
func (g *Ground) exitZone(r *Route, chosen []station.Lie) Stretch {
	var zone Stretch
	least, current := g.ExitZoneBeyond(r.To), station.SectionIndex(station.None)
	needed := func(lie station.Lie) bool {
		return slices.Contains(r.Points, lie) || slices.Contains(zone.Points, lie) || lie.Group != station.None && !g.IsWorkable(lie.Opposite())
	}
	for step := r.last(); ; {
		turn, ok := g.exitTurn(step, needed, chosen)
		if !ok {
			return zone
		}
		step = turn.Onto
		section := g.SectionOf(step.Track())
		complete := zone.Length >= least && section != current
		if complete || section == station.None || slices.Contains(zone.Path, step) {
			return zone
		}
		current = section
		zone.Path = append(zone.Path, step)
		zone.Sections = appendNew(zone.Sections, section)
		zone.Length += g.Length(step.Track())
		if turn.Lie.Group != station.None {
			zone.Points = appendNew(zone.Points, turn.Lie)
		}
	}
}

// exitTurn picks the way on: as the points are needed already, else as the
// designer chose, else toward a track that is not for shunting, normal first.
func (g *Ground) exitTurn(step station.Step, needed func(station.Lie) bool, chosen []station.Lie) (station.Turn, bool) {
	turns := g.Turns(step)
	if len(turns) == 0 {
		return station.Turn{}, false
	}
	if len(turns) == 1 {
		return turns[0], !needed(turns[0].Lie.Opposite())
	}
	for _, prefers := range []func(station.Turn) bool{
		func(t station.Turn) bool { return needed(t.Lie) },
		func(t station.Turn) bool { return slices.Contains(chosen, t.Lie) },
		func(t station.Turn) bool { return !g.Project.Tracks[t.Onto.Track()].Shunting },
	} {
		if i := slices.IndexFunc(turns, prefers); i >= 0 {
			return turns[i], true
		}
	}
	return turns[0], true
}
