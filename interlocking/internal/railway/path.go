package railway

import (
	"iter"
	"slices"

	"itinera/interlocking/station"
)

// Path is one way in which the points can lead a movement from a signal to where it must next stop.
type Path struct {
	Kind  Kind
	Steps []Step
	// Lies are the points that it runs over; Speed is the lowest of their limits.
	Lies   []station.Lie
	Speed  station.Speed
	Length station.Metres
	// Next is the main signal at its end, or None.
	Next station.SignalIndex
	// Unset is the facing points at which it breaks off, because nothing says how they lie; or None.
	Unset station.GroupIndex
	// OntoLine is true if it leaves the station.
	OntoLine bool
}

// Follow walks the track from a step. All that it takes from the hint is which way to go at facing points.
func (g *Ground) Follow(kind Kind, first Step, hint []Step) Path {
	p := Path{Kind: kind, Next: station.None, Unset: station.None}
	for step := first; ; {
		p.Steps = append(p.Steps, step)
		if g.IsDrawn(step) {
			p.Length += g.Length(step.Track())
		}
		p.OntoLine = p.OntoLine || !g.IsDrawn(step) || g.LeavesStation(step)
		turns := g.Turns(step)
		if g.Stops(kind, step) {
			if len(turns) > 0 {
				p.Next = g.Governing(turns[0].Onto).Main
			}
			p.OntoLine = p.OntoLine || g.HasRole(p.Next, station.Block)
			return p
		}
		place := len(p.Steps)
		i := slices.IndexFunc(turns, func(turn station.Turn) bool { return !turn.Facing || place < len(hint) && hint[place] == turn.Onto })
		if i < 0 || place > g.Steps() {
			p.Unset = turns[0].Lie.Group
			return p
		}
		if turn := turns[i]; turn.Lie != plain {
			p.Lies, p.Speed = append(p.Lies, turn.Lie), p.Speed.Lower(turn.Speed)
		}
		step = turns[i].Onto
	}
}

// Last is the step with which a path ends.
func (p Path) Last() Step { return p.Steps[len(p.Steps)-1] }

// SectionsOf lists the sections of some steps in running order. One that is left and entered again stands twice.
func (g *Ground) SectionsOf(steps []Step) (sections []station.SectionIndex) {
	for _, step := range steps {
		if s := g.SectionOf(step.Track()); s != station.None {
			sections = append(sections, s)
		}
	}
	return slices.Compact(sections)
}

// Berth returns the last section of a path that does not leave the station, or None.
func (g *Ground) Berth(p Path) station.SectionIndex {
	for _, step := range slices.Backward(p.Steps) {
		if s := g.SectionOf(step.Track()); s != station.None && !p.OntoLine {
			return s
		}
	}
	return station.None
}

// SideLegs visits the legs of a path's points and diamonds that it does not run over.
func (g *Ground) SideLegs(p Path) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		for i, onto := range p.Steps[1:] {
			if !g.isJunction(p.Steps[i]) {
				continue
			}
			for _, leg := range g.Nodes[g.Start(onto)].Out {
				if leg != onto && leg != p.Steps[i].Back() && !yield(leg) {
					return
				}
			}
		}
	}
}

// FoulingSections lists the sections, other than its own, in which a vehicle can stand foul of a path.
func (g *Ground) FoulingSections(p Path) (fouling []station.SectionIndex) {
	own := g.SectionsOf(p.Steps)
	for leg := range g.SideLegs(p) {
		if g.Length(leg.Track()) >= g.Clearance(g.Start(leg)) {
			continue
		}
		for _, step := range g.plainRun(leg, g.Clearance(g.Start(leg))) {
			if s := g.SectionOf(step.Track()); s != station.None && !slices.Contains(own, s) && !slices.Contains(fouling, s) {
				fouling = append(fouling, s)
			}
		}
	}
	return fouling
}

// ProtectedCrossings lists the level crossings along some steps that signals must protect.
func (g *Ground) ProtectedCrossings(steps []Step) (crossings []station.LevelCrossingIndex) {
	for _, step := range steps {
		if x := g.CrossingAfter(step.Back()); x != station.None && !g.Project.LevelCrossings[x].Automatic {
			crossings = append(crossings, x)
		}
	}
	return crossings
}

// MayRunThrough reports whether the signal between two paths may be clear while a train is signalled up to it.
func (g *Ground) MayRunThrough(before, after Path) bool {
	signal := g.Signal(before.Next)
	return signal.Role != station.Starter || station.Or(signal.Through, before.Speed == station.Unrestricted && after.Speed == station.Unrestricted)
}
