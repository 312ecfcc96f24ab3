package verify

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/induction"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
)

// The search is bounded by work and not by time, so that a verdict does not depend on the machine.
const (
	mostFocuses = 8
	workAtDepth = 4e6
	workAtReach = 3e7
	// workOnceBroken is for more breaches, when the verdict is known already.
	workOnceBroken = 1_500_000
)

// findCounterexamples starts from the facts that failed by themselves, since the others fell with those.
func (j *judge) findCounterexamples(ctx context.Context, failed []propertyCase) {
	if len(failed) == 0 {
		return
	}
	j.verbs = verbsOf(j.logic)
	standIns, found := j.standIns(), false
	var roots []induction.Failure
	for _, failure := range j.proof.Failures {
		if failure.Witness != nil && (failure.Round == 0 || len(roots) < mostFocuses) {
			roots = append(roots, failure)
		}
	}
	tried := map[string]bool{}
	for _, r := range reaches {
		focuses := 0
		j.work = 0
		for _, root := range roots {
			if focuses == mostFocuses || j.work > workAtReach || found && j.work > workOnceBroken || ctx.Err() != nil {
				break
			}
			f := j.focusOn(root, r, standIns)
			events := j.eventsIn(f, r)
			if key := fmt.Sprint(events); !tried[key] {
				tried[key], focuses = true, focuses+1
				found = j.search(ctx, f, r, events, failed) || found
			}
		}
		if found {
			return
		}
	}
}

// eventsIn lists what may happen in a search.
func (j *judge) eventsIn(f *focus, r reach) (events []circuit.Var) {
	allows := [...]bool{everyday: true, undoing: r.moves, failing: r.fails}
	for v := range circuit.Var(j.c.Size()) {
		if !j.c.IsEvent(v) {
			continue
		}
		input, may := cmp.Or(j.toggles[v], logic.Var(v)), false
		if event, ok := j.Events[v]; ok {
			may = f.tracks[event.Step.Track()] && (r.moves || event.Action == railway.Appears && j.IsDrawn(event.Step))
		} else if verb, ok := j.verbs[input]; ok || j.logic.Variables[input].Role == logic.TimerDue {
			may = allows[verb.purpose] && f.subjects[j.logic.OwnerOf(input)]
		}
		if may {
			events = append(events, v)
		}
	}
	return events
}

// realTime keeps a trace to what a clock allows: the shortest delays end first.
func (j *judge) realTime(events []circuit.Var) (rules []circuit.Clause) {
	var timers []logic.Timer
	for _, timer := range j.logic.Timers {
		if _, found := slices.BinarySearch(events, j.of(timer.Due)); found {
			timers = append(timers, timer)
		}
	}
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
func (j *judge) search(ctx context.Context, f *focus, r reach, events []circuit.Var, failed []propertyCase) (found bool) {
	const mostMisses = 3
	search := induction.Search{Circuit: j.c, Start: j.proof.Start, Events: events, Rules: j.realTime(events), Depths: r.depths, Allowance: workAtDepth}
	targets := slices.DeleteFunc(slices.Clone(failed), func(c propertyCase) bool { return len(j.outcome(c.kind.property).Breaches) == mostBreaches })
	for _, c := range targets {
		search.Targets = append(search.Targets, j.Clause(c.fact))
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
		unrolled.Allowance = workOnceBroken / len(r.depths)
		unrolled.Drop(func(target int) bool { return targets[target].kind.property == c.kind.property })
	}
	return found
}
