package railway

import (
	"cmp"
	"iter"
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/station"
)

// Harm is a way in which a movement can come to grief.
type Harm uint8

// The kinds of harm.
const (
	// Obstruction is a train signalled onto a vehicle, or foul of one.
	Obstruction Harm = iota
	// Collision is a train's authority that meets or fouls another movement's.
	Collision
	// TrolleyCollision is the same with a trolley.
	TrolleyCollision
	// Derailment is an authority over points that lie wrong or are moving, or over a derailer.
	Derailment
	// PointsMove is points that start to move under a vehicle, or close to one.
	PointsMove
	// OpenCrossing is a train's authority over a level crossing that is open, or one that opens under a vehicle.
	OpenCrossing
	// EndlessRing is an authority round a ring that has no signal in it.
	EndlessRing
	// EarlyTimer is a delay that runs before the train has done what the delay is counted from.
	EarlyTimer
	// SignalsConflict is two signals that let movements into one section.
	SignalsConflict
	// Overrun is a train that passes a signal at stop by its exit zone, and reaches another's route or loose points.
	Overrun
	// TrolleyOverrun is the same for a trolley at the end of its berth.
	TrolleyOverrun
)

// Hazard is a state, or a step, that must never come about.
type Hazard struct {
	Harm Harm
	// Safe holds unless it has.
	Safe circuit.Clause
	// Step is where the movement is that comes to harm, and Other where what harms it is.
	Step, Other Step
	// Group is the points concerned, or None.
	Group station.GroupIndex
}

// Hazards visits all that can go wrong on a track.
func (m *Model) Hazards(track station.TrackIndex, visit func(Hazard)) {
	for _, step := range BothWays(track) {
		report := func(harm Harm, other Step, group station.GroupIndex, safe circuit.Clause) {
			visit(Hazard{harm, safe, step, other, group})
		}
		m.collisions(step, report)
		m.derailments(step, report)
		m.openCrossings(step, report)
		m.conflicts(step, report)
		m.earlyTimers(step, report)
	}
}

type reporter func(harm Harm, other Step, group station.GroupIndex, safe circuit.Clause)

// collisions lets movements on sight meet each other, and follow a train, but never meet or foul one. A vehicle is
// looked for only while the authority is offered: once the train has it, nothing but another authority brings one there.
func (m *Model) collisions(step Step, report reporter) {
	full := &m.Layers[Full]
	for _, track := range append(slices.Clip(m.Fouls(step.Track())), step.Track()) {
		report(Obstruction, station.Forward(track), station.None, circuit.Never(full.Offered[step].Now(), m.Body[track].Now()))
		for _, other := range BothWays(track) {
			for kind := Full; kind < Kinds && other != step; kind++ {
				report(Collision, other, station.None, circuit.Never(full.Authority[step].Now(), m.Layers[kind].Authority[other].Now()))
			}
		}
	}
}

func (m *Model) derailments(step Step, report reporter) {
	for kind := range Kinds {
		l := &m.Layers[kind]
		for _, turn := range m.Onward(kind, step) {
			heads := circuit.Never(l.Authority[step].Now(), m.Leads(turn))
			if g := turn.Lie.Group; g != station.None {
				report(Derailment, turn.Onto, g, heads.Unless(m.Points[g].Home[turn.Lie.Position].Now()))
			}
			if l.rings[[2]Step{step, turn.Onto}] {
				report(EndlessRing, turn.Onto, station.None, heads)
			}
		}
	}
}

// openCrossings asks nothing of a movement on sight, which waits at an open crossing. An automatic
// one has to be closing while a train is on its way; whether it closes in time is arithmetic.
func (m *Model) openCrossings(step Step, report reporter) {
	x := m.CrossingAfter(step)
	if x == station.None {
		return
	}
	crossing, full, beyond := m.Crossings[x], &m.Layers[Full], m.Turns(step)[0].Onto
	covered := circuit.Never(crossing.Down.Before(), m.Body[step.Track()].Now(), m.Body[beyond.Track()].Now())
	report(OpenCrossing, beyond, station.None, covered.Unless(crossing.Down.Now()))
	switch {
	case m.Project.LevelCrossings[x].Automatic:
		for _, approach := range m.WarningTrack(step, m.Tracks) {
			report(OpenCrossing, approach, station.None, circuit.Never(full.Mover[approach].Now()).Unless(crossing.Called.Now()))
		}
	case m.Stops(Full, step):
		report(OpenCrossing, beyond, station.None, circuit.Never(full.Offered[beyond].Now()).Unless(crossing.Down.Now()))
	default:
		report(OpenCrossing, beyond, station.None, circuit.Never(full.Authority[step].Now()).Unless(crossing.Down.Now()))
	}
}

// WarningTrack lists a step and the drawn open line before it, as far back as a train can run while the barriers close.
func (g *Ground) WarningTrack(step Step, tracks []Track) (steps []Step) {
	left := g.Parameters.LineSpeed * kilometresPerHour * float64(g.Parameters.LevelCrossingTime)
	for left > 0 && g.IsDrawn(step) && tracks[step.Track()].Line != station.None && !slices.Contains(steps, step) {
		steps, left = append(steps, step), left-float64(g.Length(step.Track()))
		back := g.Turns(step.Back())
		if len(back) != 1 {
			break
		}
		step = back[0].Onto.Back()
	}
	return steps
}

// Enters reports whether an authority over a step begins there or comes from another section.
func (m *Model) Enters(kind Kind, step Step) bool {
	for from := range m.Approaches(step) {
		if !m.Stops(kind, from) && m.SectionOf(from.Track()) == m.SectionOf(step.Track()) {
			return false
		}
	}
	return m.Layers[kind].Offered[step] != 0
}

// conflicts holds for every kind of movement in a station. On the line, the block's direction does that job.
func (m *Model) conflicts(step Step, report reporter) {
	s := m.SectionOf(step.Track())
	if s == station.None || m.Tracks[step.Track()].Line != station.None {
		return
	}
	for kind := range Kinds {
		if !m.Enters(kind, step) {
			continue
		}
		for otherKind, other := range m.Entries(s) {
			first := cmp.Or(cmp.Compare(step, other), cmp.Compare(kind, otherKind)) < 0
			oneSignal := step == other && kind != Shunt && otherKind != Shunt
			if first && !oneSignal && !m.leadsTo(kind, step, other) && !m.leadsTo(otherKind, other, step) {
				report(SignalsConflict, other, station.None, circuit.Never(m.Layers[kind].Offered[step].Now(), m.Layers[otherKind].Offered[other].Now()))
			}
		}
	}
}

// Entries visits the ways in which signals can offer a section.
func (m *Model) Entries(s station.SectionIndex) iter.Seq2[Kind, Step] {
	return func(yield func(Kind, Step) bool) {
		for _, track := range m.Graph.Sections[s].Tracks {
			for _, step := range BothWays(track) {
				for kind := range Kinds {
					if m.Enters(kind, step) && !yield(kind, step) {
						return
					}
				}
			}
		}
	}
}

// leadsTo reports whether one authority can run over a step and later over another, as round a balloon loop.
func (m *Model) leadsTo(kind Kind, from, to Step) bool {
	seen := make([]bool, m.Steps())
	for pending := []Step{from}; len(pending) > 0; pending = pending[1:] {
		for _, turn := range m.Onward(kind, pending[0]) {
			if !seen[turn.Onto] {
				seen[turn.Onto], pending = true, append(pending, turn.Onto)
			}
		}
	}
	return seen[to] && from != to.Back()
}

// earlyTimers reports a berth's stopping delay that runs while a train is still on its way into the berth.
func (m *Model) earlyTimers(step Step, report reporter) {
	if stopping := m.stoppingTimer(step).Running; m.Enters(Full, step) {
		for from := range m.Approaches(step) {
			if !m.Stops(Full, from) {
				report(EarlyTimer, from, station.None, circuit.Never(stopping.Now(), m.Layers[Full].Moving[from].Now()))
			}
		}
	}
}

// CancelHazards visits the ways in which a signal's cancel delay can run while the signal is clear.
func (m *Model) CancelHazards(s station.SignalIndex, visit func(Hazard)) {
	for _, timer := range m.Signals[s].Cancels {
		visit(Hazard{EarlyTimer, circuit.Never(timer.Running.Now(), m.Signals[s].Proceed.Now()), m.SignalStep(s), m.SignalStep(s), station.None})
	}
}

// PointsHazards visits the ways in which a group of points can move under a vehicle. One that
// is only near them counts where it is detected, since no table could see it elsewhere.
func (m *Model) PointsHazards(g station.GroupIndex, visit func(Hazard)) {
	for _, n := range m.Groups[g].Nodes {
		for i, leg := range m.Nodes[n].Out {
			distance := m.Clearance(n)
			if isToe := i == 0 && m.Nodes[n].Points != station.None; isToe {
				distance = m.Parameters.ToeDistance
			}
			for _, step := range m.plainRun(leg, distance) {
				if step == leg || m.SectionOf(step.Track()) != station.None {
					visit(Hazard{PointsMove, circuit.Never(m.Points[g].Starts.Now(), m.Body[step.Track()].Now()), step, step, g})
				}
			}
		}
	}
}

// plainRun lists a leg and the tracks that begin within a distance along it, up to any other points.
func (g *Ground) plainRun(leg Step, distance station.Metres) []Step {
	steps := []Step{leg}
	for left := distance - g.Length(leg.Track()); left > 0 && len(steps) < g.Steps(); left -= g.Length(leg.Track()) {
		turns := g.Graph.Turns(leg)
		if len(turns) != 1 || turns[0].Lie != plain {
			break
		}
		leg = turns[0].Onto
		steps = append(steps, leg)
	}
	return steps
}
