package verify

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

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
	// Accident is what the script ends in. It is zero for one that only shows the unsafe state.
	Accident message.Message
	// Place lists the objects at which it goes wrong.
	Place []station.Ref
}

// Outcome is what became of one property.
type Outcome struct {
	Property Property
	Verdict  Verdict
	Breaches []Breach
	// Open is one of the cases that were neither proved nor broken, if there are any.
	Open message.Message
	// Cases counts what the property asks of this station. With none, there was nothing to prove.
	Cases int
}

// Standing is Empty for a property with no cases, and otherwise its verdict.
func (o Outcome) Standing() Standing {
	if o.Verdict == Proved && o.Cases == 0 {
		return StandsEmpty
	}
	return standings[o.Verdict]
}

// Result is what became of a proof.
type Result struct {
	Outcomes []Outcome
	// Solved counts the problems given to the solver; Reused, those that the cache had.
	Solved, Reused int
	// Reservations lists what the proof rests on besides its assumptions.
	Reservations []Reservation
	// Doubts lists what keeps it from passing although no property fails: an edit that cannot be read, or too little memory.
	Doubts []message.Message
	// Empty is true for a project with no route and no main signal.
	Empty bool
}

// Verdict is Broken if any property is, and Proved only if all are, with or without reservations. Standing says more.
func (r Result) Verdict() Verdict {
	has := func(v Verdict) bool {
		return slices.ContainsFunc(r.Outcomes, func(o Outcome) bool { return o.Verdict == v })
	}
	switch {
	case has(Broken):
		return Broken
	case has(Undecided) || len(r.Outcomes) == 0 || len(r.Doubts) > 0 || r.Empty:
		return Undecided
	default:
		return Proved
	}
}

// Standing is a verdict as it is reported, spelt as in JSON.
type Standing string

// The standings.
const (
	// StandsProved means that no train comes to harm, and there is nothing to reserve.
	StandsProved Standing = "proved"
	// StandsReserved means the same, but that it rests on the reservations.
	StandsReserved  Standing = "reserved"
	StandsBroken    Standing = "broken"
	StandsUndecided Standing = "undecided"
	// StandsEmpty means that there is nothing to prove.
	StandsEmpty Standing = "empty"
)

var standings = map[Verdict]Standing{Proved: StandsProved, Broken: StandsBroken, Undecided: StandsUndecided}

// Standing is the verdict of the whole proof.
func (r Result) Standing() Standing {
	switch verdict := r.Verdict(); {
	case r.Empty:
		return StandsEmpty
	case verdict == Proved && len(r.Reservations) > 0:
		return StandsReserved
	default:
		return standings[verdict]
	}
}

// Word words a standing.
func (s Standing) Word() message.Message {
	return message.New(map[Standing]message.Template{
		StandsProved: "proved", StandsReserved: "proved with reservations", StandsBroken: "broken",
		StandsUndecided: "undecided", StandsEmpty: "nothing to prove",
	}[s])
}

// Summary words the verdict of a whole proof, the same wherever it is shown.
func (r Result) Summary() message.Message {
	if r.Standing() != StandsReserved {
		return message.Compose("Proof: {1}", r.Standing().Word())
	}
	accepted := 0
	for _, reservation := range r.Reservations {
		if reservation.Accepted != "" {
			accepted++
		}
	}
	if accepted == 0 {
		return message.New("Proof: proved with reservations ({1})", message.Number(len(r.Reservations)))
	}
	return message.New("Proof: proved with reservations ({1}, of which accepted: {2})", message.Number(len(r.Reservations)), message.Number(accepted))
}
