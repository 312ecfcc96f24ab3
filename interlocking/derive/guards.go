package derive

import (
	"slices"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Guard is a section that must be clear, perhaps only while other points lie one way.
type Guard struct {
	Section station.SectionIndex
	// When has the Group None if the section always counts.
	When station.Lie
}

var always = station.Lie{Group: station.None}

// within lists the sections, other than its own, that begin less than a distance along a leg.
func (d *Design) within(leg station.Step, distance station.Metres) []Guard {
	var guards []Guard
	own := d.SectionOf(leg.Track())
	best := map[station.Step]station.Metres{}
	var walk func(step station.Step, left station.Metres, when station.Lie)
	walk = func(step station.Step, left station.Metres, when station.Lie) {
		if s := d.SectionOf(step.Track()); s != own && s != station.None {
			guards = addGuard(guards, Guard{s, when})
		}
		if left -= d.Length(step.Track()); left <= best[step] {
			return
		}
		best[step] = left
		for _, turn := range d.Turns(step) {
			if when == always {
				walk(turn.Onto, left, turn.Lie)
			} else {
				walk(turn.Onto, left, when)
			}
		}
	}
	if d.Length(leg.Track()) < distance {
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
func (d *Design) Fouling(r *Route) []Guard {
	var guards []Guard
	for leg := range d.unusedLegs(r) {
		for _, guard := range d.within(leg, d.Clearance(d.Start(leg))) {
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
// stop: all of its path, exit zone and fouling, but for the last of a shunting route.
func (d *Design) MustBeClear(r *Route) []station.SectionIndex {
	sections, _ := d.Passages(r)
	if !r.IsTrain() && len(sections) > 0 {
		sections = sections[:len(sections)-1]
	}
	sections = append(sections, r.Exit.Sections...)
	for _, guard := range d.Fouling(r) {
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
func (d *Design) Immobilising(g station.GroupIndex) (containing, nearToe, fouling []Guard) {
	for _, n := range d.Groups[g].Nodes {
		for _, leg := range d.Nodes[n].Out {
			if s := d.SectionOf(leg.Track()); s != station.None {
				containing = addGuard(containing, Guard{s, always})
			}
		}
	}
	add := func(guards []Guard, leg station.Step, distance station.Metres) []Guard {
		for _, guard := range d.within(leg, distance) {
			if guard.When.Group == g {
				guard.When = always
			}
			if !slices.Contains(containing, Guard{guard.Section, always}) {
				guards = addGuard(guards, guard)
			}
		}
		return guards
	}
	for _, n := range d.Groups[g].Nodes {
		if node := d.Nodes[n]; node.Points != station.None {
			nearToe = add(nearToe, node.Out[0], d.Parameters.ToeDistance)
			fouling = add(add(fouling, node.Out[1], d.Clearance(n)), node.Out[2], d.Clearance(n))
		}
	}
	return containing, nearToe, fouling
}

func (d *Design) guardCell(guards []Guard) table.Cell {
	var cell table.Cell
	for _, guard := range guards {
		cell.Entries = append(cell.Entries, d.guardEntry(guard))
	}
	table.Sort(cell.Entries)
	return cell
}

func (d *Design) guardEntry(guard Guard) table.Entry {
	entry := table.Entry{Name: string(d.Sections[guard.Section].ID)}
	if guard.When != always {
		entry.Bracket = string(d.Setting(guard.When))
	}
	return entry
}
