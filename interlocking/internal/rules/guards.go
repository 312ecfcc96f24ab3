package rules

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// always is the condition of a guard that counts however the points lie.
var always = station.Lie{Group: station.None}

// within lists the sections, other than its own, that begin less than a distance along a leg.
func (g *Ground) within(leg station.Step, distance station.Metres) []Guard {
	var guards []Guard
	own := g.SectionOf(leg.Track())
	best := map[station.Step]station.Metres{}
	var walk func(step station.Step, left station.Metres, when station.Lie)
	walk = func(step station.Step, left station.Metres, when station.Lie) {
		if s := g.SectionOf(step.Track()); s != own && s != station.None {
			guards = addGuard(guards, Guard{Section: s, When: when})
		}
		left -= g.Length(step.Track())
		if left <= best[step] {
			return
		}
		best[step] = left
		for _, turn := range g.Turns(step) {
			if when == always {
				walk(turn.Onto, left, turn.Lie)
			} else {
				walk(turn.Onto, left, when)
			}
		}
	}
	if g.Length(leg.Track()) < distance {
		walk(leg, distance, always)
	}
	return guards
}

// addGuard lists a section once. Met under two conditions, it always counts.
func addGuard(guards []Guard, guard Guard) []Guard {
	i := slices.IndexFunc(guards, func(g Guard) bool { return g.Section == guard.Section })
	if i < 0 {
		return append(guards, guard)
	}
	if guards[i].When != guard.When {
		guards[i].When = always
	}
	return guards
}

// Fouling lists the sections that come within the clearance point of a route's
// points and crossings, beside its path.
func (g *Ground) Fouling(r *Route) []Guard {
	var guards []Guard
	for leg := range g.unusedLegs(r.Path) {
		for _, guard := range g.within(leg, g.Clearance(g.Start(leg))) {
			turnedAway := false
			for lie := range r.Holds() {
				turnedAway = turnedAway || lie == guard.When.Opposite()
			}
			if !turnedAway && !slices.Contains(r.Sections, guard.Section) {
				guards = addGuard(guards, guard)
			}
		}
	}
	return guards
}

// MustBeClear lists the sections that, by the rules, always hold a route's signal at
// stop: all of its path, exit zone, fouling and flank space, but for the last of a shunting route.
func (g *Ground) MustBeClear(r *Route) []station.SectionIndex {
	sections, _ := g.Passages(r)
	if !r.IsTrain() && len(sections) > 0 {
		sections = sections[:len(sections)-1]
	}
	sections = slices.Concat(sections, r.Exit.Sections, r.FlankSpace)
	for _, guard := range g.Fouling(r) {
		if guard.When == always {
			sections = append(sections, guard.Section)
		}
	}
	var distinct []station.SectionIndex
	for _, s := range sections {
		distinct = appendNew(distinct, s)
	}
	return distinct
}

// Immobilising returns, by the rule, the sections that contain a group's points,
// those too near a toe, and those that begin short of a clearance point.
func (g *Ground) Immobilising(group station.GroupIndex) conditions.Immobilisation {
	var containing, nearToe, fouling []Guard
	for _, n := range g.Groups[group].Nodes {
		for _, leg := range g.Nodes[n].Out {
			if s := g.SectionOf(leg.Track()); s != station.None {
				containing = addGuard(containing, conditions.Always(s))
			}
		}
	}
	add := func(guards []Guard, leg station.Step, distance station.Metres) []Guard {
		for _, guard := range g.within(leg, distance) {
			if guard.When.Group == group {
				guard.When = always
			}
			if !slices.Contains(containing, conditions.Always(guard.Section)) {
				guards = addGuard(guards, guard)
			}
		}
		return guards
	}
	for _, n := range g.Groups[group].Nodes {
		if node := g.Nodes[n]; node.Points != station.None {
			nearToe = add(nearToe, node.Out[0], g.Parameters.ToeDistance)
			fouling = add(add(fouling, node.Out[1], g.Clearance(n)), node.Out[2], g.Clearance(n))
		}
	}
	return conditions.Immobilisation{Containing: g.inNameOrder(containing), NearToe: g.inNameOrder(nearToe), Fouling: g.inNameOrder(fouling)}
}
