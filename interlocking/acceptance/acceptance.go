// Package acceptance generates a station's acceptance test from its layout, and
// runs it on the interlocking that its edited tables describe.
package acceptance

import (
	"context"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// Case is one test of one route.
type Case struct {
	Route derive.RouteIndex
	Name  message.Message
	// Failure is the zero message if the case passed; Script is then empty too.
	Failure message.Message
	Script  string
}

// Report lists the cases, route by route.
type Report []Case

// Failures counts the cases that failed.
func (r Report) Failures() (n int) {
	for _, c := range r {
		if !c.Failure.IsZero() {
			n++
		}
	}
	return n
}

// Summary counts the cases in words.
func (r Report) Summary() message.Message {
	return message.New("Tests passed: {1}. Failed: {2}.", message.Number(len(r)-r.Failures()), message.Number(r.Failures()))
}

// Run tests every route, and tells progress how many are done. It stops early,
// with the context's error, if that is cancelled.
func Run(ctx context.Context, l *logic.Logic, progress func(done, total int)) (Report, error) {
	d, conflicts := l.Design, l.Design.Conflicts()
	t := &tester{Bench: NewBench(l)}
	for r, route := range d.AllRoutes() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		t.route = r
		t.try(message.New("sets, and is released by a train"), "", Passage(d, r), "")
		set, isSet := setScript(d, r), false
		for _, other := range conflicts[r] {
			name := d.Routes[other].Label
			isSet = t.tryWhileSet(isSet, message.New("refuses {1}", name), set, "set "+scenario.Quote(name)+"\nexpect refused\n")
		}
		for _, fault := range faultsOf(d, r) {
			script := "fail " + fault.words + "\n"
			if fault.first {
				// Failing the first section under a clear signal would count as entering the route.
				script = releaseScript(d, r) + script + "set " + scenario.Quote(route.Label) + "\n" + wait(d.SettingTime(r))
			}
			script += "expect proceed " + scenario.Quote(d.Signal(route.From).ID) + " no\nrepair " + fault.words + "\n"
			isSet = t.tryWhileSet(isSet, fault.name, set, script+set)
		}
		if isSet {
			_ = t.Play(releaseScript(d, r)) // Should this fail, the bench starts afresh.
		}
		progress(int(r)+1, len(d.Routes))
	}
	return t.report, nil
}

type tester struct {
	*Bench
	route  derive.RouteIndex
	report Report
}

// try plays setup and then script as a case, and reports whether it passed. A failure's script begins with played,
// which earlier cases have run already.
func (t *tester) try(name message.Message, setup, script, played string) bool {
	c := Case{Route: t.route, Name: name, Failure: t.Play(setup + script)}
	if !c.Failure.IsZero() {
		c.Script = played + setup + script
	}
	t.report = append(t.report, c)
	return c.Failure.IsZero()
}

// tryWhileSet runs a case that needs the route set and leaves it so, and reports whether it still is.
func (t *tester) tryWhileSet(isSet bool, name message.Message, set, script string) bool {
	if isSet {
		return t.try(name, "", script, set)
	}
	return t.try(name, set, script, "")
}

type fault struct {
	name  message.Message
	words string
	// first marks the failure of the route's first section.
	first bool
}

// faultsOf lists the failures that must hold a route's signal at stop.
func faultsOf(d *derive.Design, r derive.RouteIndex) []fault {
	var faults []fault
	route := &d.Routes[r]
	if len(route.Sections) == 0 {
		return nil
	}
	for _, s := range d.MustBeClear(route) {
		id := d.Sections[s].ID
		faults = append(faults, fault{message.New("is held at stop by section {1}", string(id)), "section " + scenario.Quote(id), s == route.Sections[0]})
	}
	var groups []station.GroupIndex
	for lie := range route.Holds() {
		if id := d.Groups[lie.Group].ID; !slices.Contains(groups, lie.Group) {
			groups = append(groups, lie.Group)
			faults = append(faults, fault{message.New("is held at stop by points {1}", string(id)), "points " + scenario.Quote(id), false})
		}
	}
	for _, x := range d.DependenciesOf(r).Crossings {
		id := d.Project.LevelCrossings[x].ID
		faults = append(faults, fault{message.New("is held at stop by level crossing {1}", string(id)), "crossing " + scenario.Quote(id), false})
	}
	return faults
}
