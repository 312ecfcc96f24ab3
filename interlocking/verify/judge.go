package verify

import (
	"context"
	"slices"

	"itinera/interlocking/internal/induction"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// mostBreaches is how many scenarios a property is given.
const mostBreaches = 3

// judge turns what became of the facts into what became of the properties.
type judge struct {
	*argument
	proof  *induction.Proof
	result Result
	usability
	reserved map[reservationKey]bool
	// provoked counts the shortfalls that have been tried with a train.
	provoked int
	// work is what the searches of the present level have cost.
	work int
	// verbs is made for the first counterexample.
	verbs verbTable
	// unedited holds the logic without each override that has been suspected.
	unedited map[int]*logic.Logic
}

func (j *judge) outcome(p Property) *Outcome { return &j.result.Outcomes[p-1] }

func (j *judge) judge(ctx context.Context) Result {
	j.result = Result{Solved: j.proof.Solved, Reused: j.proof.Reused, Empty: j.isEmpty()}
	for p := range Property(properties) {
		j.result.Outcomes = append(j.result.Outcomes, Outcome{Property: p + 1, Verdict: Proved})
	}
	if j.result.Empty {
		return j.result
	}
	var failed []propertyCase
	for _, c := range j.cases {
		outcome := j.outcome(c.kind.property)
		if outcome.Cases++; j.proof.Holds(c.fact) {
			continue
		}
		if failed = append(failed, c); outcome.Verdict == Proved {
			outcome.Verdict, outcome.Open = Undecided, c.kind.failure(j.argument, c)
		}
	}
	j.findCounterexamples(ctx, failed)
	j.reportUsability(ctx)
	j.reserveDrawing()
	j.reserveAssumptions()
	j.reserveLayout()
	j.checkDistances(ctx)
	for _, i := range j.design.Unreadable() {
		edit := j.Project.Describe(station.Ref{Kind: station.KindOverride, Index: i})
		j.result.Doubts = append(j.result.Doubts, message.Compose("{1} holds a value that cannot be read, so the tables may not be those that were meant.", edit))
	}
	j.accept()
	return j.result
}

func (j *judge) isEmpty() bool {
	movesTrains := func(s station.Signal) bool { return s.Role.IsMain() }
	return len(j.routes) == 0 && !slices.ContainsFunc(j.Project.Signals, movesTrains)
}

// wants reports whether a property has room for a breach, and has none in these words.
func (j *judge) wants(p Property, what message.Message) bool {
	breaches := j.outcome(p).Breaches
	return len(breaches) < mostBreaches && !slices.ContainsFunc(breaches, func(b Breach) bool { return b.What.Error() == what.Error() })
}

func (j *judge) breach(p Property, b Breach) {
	outcome := j.outcome(p)
	outcome.Verdict, outcome.Open, outcome.Breaches = Broken, message.Message{}, append(outcome.Breaches, b)
}
