package verify

import (
	"context"
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/induction"
	"itinera/interlocking/logic"
)

// findCounterexamples looks for runs that break the failed cases. It starts from the facts that failed in the first
// round, since later ones failed only because they assumed those.
func (j *judge) findCounterexamples(ctx context.Context, failed []propertyCase) {
	if len(failed) == 0 {
		return
	}
	j.verbs = verbsOf(j.logic)
	representatives := j.representatives()
	var roots []induction.Failure
	for _, failure := range j.proof.Failures {
		if failure.Witness != nil && (failure.Round == 0 || len(roots) < efforts[len(efforts)-1].focuses) {
			roots = append(roots, failure)
		}
	}
	for _, e := range efforts {
		for _, r := range searchLevels {
			if j.searchFrom(ctx, roots, representatives, r, e, failed) {
				return
			}
		}
	}
}

func (j *judge) searchFrom(ctx context.Context, roots []induction.Failure, representatives map[circuit.Var]logic.Owner, r searchLevel, e effort, failed []propertyCase) (found bool) {
	const mostRoots = 64
	var tried [][]circuit.Var
	j.work = 0
	for _, root := range roots[:min(len(roots), mostRoots)] {
		if len(tried) >= e.focuses || j.work > e.perLevel || ctx.Err() != nil {
			break
		}
		f := j.focusOn(root, r, representatives)
		events := j.eventsIn(f, r)
		if slices.ContainsFunc(tried, func(other []circuit.Var) bool { return slices.Equal(other, events) }) {
			continue
		}
		if tried = append(tried, events); j.search(ctx, f, r, e, events, failed) && !found {
			found, e, j.work = true, onceBroken, 0
		}
	}
	return found
}

func (j *judge) timersIn(events []circuit.Var) (timers []logic.Timer) {
	for _, timer := range j.logic.Timers {
		if _, found := slices.BinarySearch(events, j.of(timer.Due)); found {
			timers = append(timers, timer)
		}
	}
	return timers
}

// realTime returns clauses that keep a trace to what a scenario can replay: no delay ends while a shorter one runs,
// and a block is turned only away from its direction.
func (j *judge) realTime(events []circuit.Var) (rules []circuit.Clause) {
	timers := j.timersIn(events)
	for _, timer := range timers {
		for _, other := range timers {
			if other.Length < timer.Length {
				rules = append(rules, never(j.now(timer.Due), j.before(other.Running)))
			}
		}
	}
	for i := range j.logic.Lines {
		// The verb turns a block away from the direction that it has, and to heading 0 from none.
		line := &j.logic.Lines[i]
		rules = append(rules, never(j.now(line.Turn[0].Pulse), j.before(line.Direction[0])), never(j.now(line.Turn[1].Pulse)).Unless(j.before(line.Direction[0])))
	}
	return rules
}

// search breaks as many properties as it can within one focus, and reports whether the engine confirmed any.
func (j *judge) search(ctx context.Context, f *focus, r searchLevel, e effort, events []circuit.Var, failed []propertyCase) (found bool) {
	const mostMisses = 3
	search := induction.Search{Circuit: j.c, Start: j.proof.Start, Events: events, Rules: j.realTime(events), Depths: r.depths, Allowance: e.perDepth}
	targets := slices.DeleteFunc(slices.Clone(failed), func(c propertyCase) bool { return len(j.outcome(c.kind.property).Breaches) == mostBreaches })
	var running []circuit.Expr
	for _, timer := range j.timersIn(events) {
		running = append(running, j.now(timer.Running))
	}
	for _, c := range targets {
		target := j.Clause(c.fact)
		if c.kind == aspectAllowed || c.kind == codeAllowed {
			// What a driver is told must last, and not only between two delays that end together.
			target = target.Unless(running...)
		}
		if c.kind == aspectAllowed {
			signal := &j.logic.Signals[c.subject]
			target = target.Unless(j.now(signal.Unlit), j.now(signal.LampOut))
		}
		search.Targets = append(search.Targets, target)
	}
	unrolled := search.Unroll()
	defer func() { j.work += unrolled.Work() }()
	for misses := 0; misses < mostMisses; {
		trace, ok := unrolled.Next(ctx)
		if !ok {
			break
		}
		c := targets[trace.Target]
		breach, replays := j.replay(ctx, f, trace.Events, c)
		if !replays {
			misses++
			unrolled.Drop(func(target int) bool { return target == trace.Target })
			continue
		}
		if found = true; j.wants(c.kind.property, breach.What) {
			j.breach(c.kind.property, breach)
		}
		unrolled.Allowance = onceBroken.perDepth
		unrolled.Drop(func(target int) bool { return targets[target].kind.property == c.kind.property })
	}
	return found
}
