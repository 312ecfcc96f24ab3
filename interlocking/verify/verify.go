// Package verify proves an interlocking safe, or finds a scenario that breaks it.
//
// It reasons over the equations that the engine runs. A step is one scan, with at
// most one free event. The properties, and lemmas that strengthen them, are all
// proved together by induction: each holds at the start, and a SAT solver shows
// on a slice of the logic that no step from a state where they hold breaks it.
// What fails is no longer assumed, and all that leaned on it is tried again.
package verify

import (
	"context"
	"slices"

	"itinera/interlocking/acceptance"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Property is one of the things proved, numbered from 1.
type Property int

// The properties.
const (
	SignalsProtected Property = iota + 1
	ConflictsExcluded
	PointsStill
	TrainProtected
	AspectsHonest
	DirectionKept
	RoutesUsable
	WorksProtected
	CrossingsClosed
	IndicationsHonest
)

// Statement words a property.
func (p Property) Statement() message.Message {
	return message.New([...]message.Template{
		SignalsProtected:  "A clear signal has its points detected and locked, and its sections clear",
		ConflictsExcluded: "No two signals are clear for routes that conflict",
		PointsStill:       "Points never start to move while occupied or held",
		TrainProtected:    "What lies ahead of a train stays locked, and nothing else is signalled into it",
		AspectsHonest:     "No aspect promises more than the next signal and the route's speed allow",
		DirectionKept:     "No departure is signalled against the line's direction, so no two stations send trains toward each other",
		RoutesUsable:      "Every route can be set and released",
		WorksProtected:    "No signal clears into a trolley path, an excluded zone or a line out of service, or with a key out",
		CrossingsClosed:   "No signal clears over a level crossing that it protects while that is open",
		IndicationsHonest: "No code, and no nMD-LB, says more than the rules allow",
	}[p])
}

// Assumptions lists what the proof takes for granted.
func Assumptions() []message.Message {
	return []message.Message{
		message.New("No emergency command is given: release of a route, section or trolley path, forced points, avanzamento or avvio."),
		message.New("One thing happens at a time: a command, a change of occupancy, a fault or its repair, or a timer's expiry. Any running timer may expire at any moment."),
		message.New("A train passes its signal while that is clear, is detected, and moves on section by section. It is followed until its route ends."),
		message.New("Points that are detected do lie that way, and the drawing and its lengths are true to the ground."),
	}
}

// Verdict is how a property, or a whole proof, ends.
type Verdict uint8

// The verdicts. The zero value is Undecided, so that nothing is proved by default.
const (
	Undecided Verdict = iota
	Proved
	Broken
)

// Word words a verdict.
func (v Verdict) Word() message.Message {
	return message.New([...]message.Template{Undecided: "undecided", Proved: "proved", Broken: "broken"}[v])
}

// Breach is a scenario that breaks a property. It has been replayed on the engine.
type Breach struct {
	What   message.Message
	Script string
	// Overrides are the project's edits of the cells to blame.
	Overrides []int
}

// Outcome is what became of one property.
type Outcome struct {
	Property Property
	Verdict  Verdict
	Breaches []Breach
	// Open is one of the cases that were neither proved nor broken, if there are any.
	Open message.Message
}

// Result is what became of a proof.
type Result struct {
	Outcomes []Outcome
	// Solved counts the problems given to the solver; Reused, those that the cache had.
	Solved, Reused int
}

// Verdict is Broken if any property is, and Proved only if all are.
func (r Result) Verdict() Verdict {
	has := func(v Verdict) bool {
		return slices.ContainsFunc(r.Outcomes, func(o Outcome) bool { return o.Verdict == v })
	}
	switch {
	case has(Broken):
		return Broken
	case has(Undecided) || len(r.Outcomes) == 0:
		return Undecided
	default:
		return Proved
	}
}

// Options say how to prove. The zero value works, on one core and with no memory.
type Options struct {
	// Solvers work side by side, each on one problem at a time.
	Solvers []Solver
	// Cache spares the slices that an earlier proof has shown, of this project or another.
	Cache    *Cache
	Progress func(done, total int)
}

// Prove proves a logic's properties. Its only error is that of the context.
func Prove(ctx context.Context, l *logic.Logic, options Options) (Result, error) {
	m := newModel(l)
	proof := newInduction(m, options)
	if err := proof.run(ctx); err != nil {
		return Result{}, err
	}
	result := Result{Solved: int(proof.solved.Load()), Reused: int(proof.reused.Load())}
	for property := SignalsProtected; property <= IndicationsHonest; property++ {
		if property == RoutesUsable {
			result.Outcomes = append(result.Outcomes, m.tryRoutes(ctx, l))
		} else {
			result.Outcomes = append(result.Outcomes, m.judge(ctx, property, proof.failures(property)))
		}
	}
	if unreadable := l.Design.Unreadable(); unreadable != nil && result.Verdict() == Proved {
		first := &result.Outcomes[0]
		first.Verdict, first.Open = Undecided, l.Design.Project.Describe(station.Ref{Kind: station.KindOverride, Index: unreadable[0]})
	}
	return result, ctx.Err()
}

// The search for scenarios is costly, and a few say all that is needed.
const mostBreaches, mostSearches = 3, 24

func (m *model) judge(ctx context.Context, property Property, failed []fact) Outcome {
	outcome := Outcome{Property: property, Verdict: Proved}
	for i, f := range failed {
		if len(outcome.Breaches) == mostBreaches || i == mostSearches {
			break
		}
		if script, found := m.counterexample(ctx, f); found {
			outcome.Breaches = append(outcome.Breaches, Breach{m.describe(f), script, m.blame(f)})
		} else if outcome.Open.IsZero() {
			outcome.Open = m.describe(f)
		}
	}
	if len(outcome.Breaches) > 0 {
		outcome.Verdict = Broken
	} else if len(failed) > 0 {
		outcome.Verdict = Undecided
	}
	return outcome
}

// tryRoutes shows on the engine that the station is not safe merely by being locked solid.
func (m *model) tryRoutes(ctx context.Context, l *logic.Logic) Outcome {
	outcome, bench := Outcome{Property: RoutesUsable, Verdict: Proved}, acceptance.NewBench(l)
	for r, route := range m.Design.AllRoutes() {
		if ctx.Err() != nil || len(outcome.Breaches) == mostBreaches {
			break
		}
		script := acceptance.Passage(m.Design, r)
		if failure := bench.Play(script); !failure.IsZero() {
			outcome.Verdict = Broken
			outcome.Breaches = append(outcome.Breaches, Breach{
				message.Join(": ", message.Literal(route.Label), failure), script, m.blame(fact{kind: usable, a: int32(r)}),
			})
		}
	}
	return outcome
}
