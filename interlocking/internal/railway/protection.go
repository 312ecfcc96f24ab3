package railway

import (
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/station"
)

// This file holds the protections against a driver's error or a failed brake: what keeps
// one train that overruns, or one vehicle that runs away, from a signalled route.
// Where the track leaves a choice of how to protect, held says which points the interlocking holds.

// ExitZone is the track that a train covers if it fails to stop at the end of its path.
type ExitZone struct {
	Steps []Step
	Lies  []station.Lie
	// Length falls short of Needed where the layout has no more detected track to give.
	Length, Needed station.Metres
}

// ExitZoneOf runs on past a path's signal for the project's distance, and to the end of the section that it is then in.
func (g *Ground) ExitZoneOf(p Path, held func(station.Lie) bool) (zone ExitZone) {
	if p.Kind == Shunt || p.OntoLine || p.Next == station.None {
		return zone
	}
	zone.Needed = g.ExitZoneBeyond(p.Next)
	barred := func(turn station.Turn) bool {
		against := turn.Lie.Opposite()
		return turn.Lie != plain && (slices.Contains(p.Lies, against) || slices.Contains(zone.Lies, against) || !g.IsWorkable(turn.Lie))
	}
	for step := p.Last(); ; {
		ways := slices.DeleteFunc(slices.Clone(g.Turns(step)), barred)
		if len(ways) == 0 {
			return zone
		}
		turn := ways[max(0, slices.IndexFunc(ways, func(turn station.Turn) bool { return held(turn.Lie) }))]
		s := g.SectionOf(turn.Onto.Track())
		complete := zone.Length >= zone.Needed && (zone.Steps == nil || s != g.SectionOf(step.Track()))
		if complete || s == station.None || slices.Contains(zone.Steps, turn.Onto) {
			return zone
		}
		step = turn.Onto
		zone.Steps, zone.Length = append(zone.Steps, step), zone.Length+g.Length(step.Track())
		if turn.Lie != plain {
			zone.Lies = append(zone.Lies, turn.Lie)
		}
	}
}

// Guard is points that turn a runaway vehicle away from a path.
type Guard struct {
	station.Lie
	// Leg is the path's side leg that the vehicle would come in by, and From is where it would start.
	Leg, From Step
}

// Gap is a side leg on which nothing can stop a runaway vehicle that starts on From.
type Gap struct{ Leg, From Step }

// Flank is what stands between some track and the vehicles that could run away into its side.
type Flank struct {
	Guards []Guard
	Gaps   []Gap
	// Space lists the sections that lie wholly on the near side of the protection, where nothing stops a vehicle.
	Space []station.SectionIndex
}

// FlankOf protects a path's points and diamonds.
func (g *Ground) FlankOf(p Path, zone ExitZone, held func(station.Lie) bool) Flank {
	return g.searchFlank(p, zone, p.Steps, slices.Concat(p.Lies, zone.Lies), held)
}

// ExitFlankOf protects those of its exit zone, with such points as the path's own flank leaves free.
func (g *Ground) ExitFlankOf(p Path, zone ExitZone, flank Flank, held func(station.Lie) bool) Flank {
	needed := slices.Concat(p.Lies, zone.Lies)
	for _, guard := range flank.Guards {
		needed = append(needed, guard.Lie)
	}
	return g.searchFlank(p, zone, append([]Step{p.Last()}, zone.Steps...), needed, held)
}

// searchFlank searches outward from some of a route's steps. Vehicles are taken to be secured behind a
// signal that faces the route, and to be detected on a stub that is in one of the path's own sections.
func (g *Ground) searchFlank(p Path, zone ExitZone, steps []Step, needed []station.Lie, held func(station.Lie) bool) (f Flank) {
	// seen says of each step whether any protection lies beyond it.
	seen, outside := map[Step]bool{}, g.SectionsOf(slices.Concat(p.Steps, zone.Steps))
	for _, step := range slices.Concat(p.Steps, steps) {
		seen[step], seen[step.Back()] = false, false
	}
	beyond := func(step Step) bool {
		for _, turn := range g.Turns(step) {
			outside = append(outside, g.SectionOf(turn.Onto.Track()))
		}
		return true
	}
	var search func(leg, step Step, forks []station.NodeIndex) bool
	search = func(leg, step Step, forks []station.NodeIndex) bool {
		protected, known := seen[step]
		if known {
			return protected
		}
		seen[step] = false
		turns, n := g.Graph.Turns(step), g.End(step)
		switch {
		case g.HoldsVehicles(g.Governing(step.Back())):
			protected = beyond(step)
		case len(turns) == 0 && g.Nodes[n].Line == station.None && slices.Contains(g.SectionsOf(p.Steps), g.SectionOf(step.Track())):
		case len(turns) == 0, slices.Contains(forks, n):
			f.Gaps = append(f.Gaps, Gap{leg, step.Back()})
		case len(turns) == 1 && g.canTurnAway(n, turns[0].Lie, needed, held):
			f.Guards, protected = append(f.Guards, Guard{turns[0].Lie.Opposite(), leg, turns[0].Onto.Back()}), beyond(step)
		default:
			if len(turns) > 1 {
				forks = append(slices.Clip(forks), n)
			}
			for _, turn := range turns {
				protected = search(leg, turn.Onto, forks) || protected
			}
		}
		if seen[step] = protected; protected {
			f.Space = append(f.Space, g.SectionOf(step.Track()))
		}
		return protected
	}
	for leg := range g.SideLegs(Path{Steps: steps}) {
		search(leg, leg, nil)
	}
	// The train itself waits behind its signal.
	beyond(p.Steps[0].Back())
	slices.Sort(f.Space)
	f.Space = slices.DeleteFunc(slices.Compact(f.Space), func(s station.SectionIndex) bool { return s == station.None || slices.Contains(outside, s) })
	return f
}

// canTurnAway reports whether trailing points, or a derailer, can be locked against the lie that leads toward a path.
func (g *Ground) canTurnAway(n station.NodeIndex, toward station.Lie, needed []station.Lie, held func(station.Lie) bool) bool {
	away := toward.Opposite()
	if toward == plain || slices.Contains(needed, toward) || !g.IsWorkable(away) {
		return false
	}
	if p := g.Nodes[n].Points; p != station.None && !g.Project.Points[p].Protects.In(away.Position) {
		return false
	}
	// One group can be wanted both ways by two sides of a path. Normal then wins.
	return away.Position == station.Normal || !held(toward)
}

// MayOverrun adds what is true while a train is running up to a signal too fast to be sure of stopping there.
func (m *Model) MayOverrun(s station.SignalIndex, last Step, owner circuit.Owner) circuit.Var {
	c, full, berth := m.c, &m.Layers[Full], m.SectionOf(last.Track())
	coming := []circuit.Expr{full.Offered[last].Now(), m.runsInto(last, berth)}
	var due, running []circuit.Expr
	for _, timer := range m.Signals[s].Exits {
		due, running = append(due, c.And(timer.Due.Now(), timer.Running.Before())), append(running, timer.Running.Now())
	}
	// The delay that ends last is that of the train which came last.
	stopped := c.Declare(owner, m.name("taken-to-have-stopped", last))
	c.Define(stopped, c.And(c.Or(coming...).Not(), c.Or(stopped.Before(), c.And(c.Or(due...), c.Or(running...).Not()))))
	return c.Let(owner, m.name("may-overrun", last), c.And(full.Authority[last].Now(), stopped.Now().Not()))
}

// runsInto is true while a train that is not yet wholly in a section is on its way to one of its steps.
func (m *Model) runsInto(step Step, s station.SectionIndex) circuit.Expr {
	var ways []circuit.Expr
	for from, turn := range m.Approaches(step) {
		switch {
		case m.Stops(Full, from) || m.Layers[Full].rings[[2]Step{from, step}]:
		case m.SectionOf(from.Track()) == s:
			ways = append(ways, m.c.And(m.runsInto(from, s), m.Leads(turn)))
		default:
			ways = append(ways, m.c.And(m.Layers[Full].Moving[from].Now(), m.Leads(turn)))
		}
	}
	return m.c.Or(ways...)
}
