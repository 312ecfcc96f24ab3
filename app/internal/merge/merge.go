// Package merge joins two copies of a project that have gone separate ways from a base.
//
// It first gives each object one name in all three (names.go), so that a renaming on one side meets the other's
// edits. It then walks the struct tags: lists are merged by object (lists.go, identity.go), and objects by value
// (values.go). What both sides changed differently is a [Conflict], for a person to choose. Last it derives the
// result, to say what the two sides break only together (check.go).
package merge

import (
	"context"
	"reflect"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Side is one of the three projects.
type Side uint8

// The sides.
const (
	Base Side = iota
	Ours
	Theirs
)

// trio holds a thing as each Side has it.
type trio[T any] [3]T

func mapTrio[T, U any](from trio[T], convert func(T) U) trio[U] {
	return trio[U]{convert(from[Base]), convert(from[Ours]), convert(from[Theirs])}
}

// Choice settles a conflict.
type Choice uint8

// The choices. An Undecided conflict goes our way, in a result that is not fit for use.
const (
	Undecided Choice = iota
	KeepOurs
	TakeTheirs
	// KeepBoth counts only where the conflict allows it.
	KeepBoth
)

// Choices holds the choice for each conflict by its number, and one for the Rest.
type Choices struct {
	ByNumber map[int]Choice
	Rest     Choice
}

// Merger holds the three projects, so that choices can be tried on them. It is for one goroutine at a time.
type Merger struct {
	derived  trio[derive.Result]
	projects trio[station.Project]
	// baseless is set where the base is unknown. Ours then stands in for it, and every difference is a conflict.
	baseless bool
	// numbers keeps each conflict's number the same whatever is chosen.
	numbers map[string]int
	// rivals holds the fingerprints of the issues that share a letter, by their frozen copies.
	rivals map[string]string
}

// New prepares a merge. The base may be nil.
func New(ctx context.Context, base *station.Project, ours, theirs station.Project) *Merger {
	m := &Merger{baseless: base == nil, numbers: map[string]int{}, rivals: rivalIssues(ctx, ours, theirs)}
	given := trio[station.Project]{station.Or(base, ours), ours, theirs}
	for side, p := range given {
		// With its path recorded, what names a route follows it through the other side's renaming.
		m.derived[side] = derive.OnDemand(ctx, p)
		m.projects[side] = pinned(m.derived[side], p)
	}
	m.Merge(Choices{})
	return m
}

func pinned(derived derive.Result, p station.Project) station.Project {
	if derived.Design == nil {
		return p
	}
	return derived.Design.Pinned()
}

// Result is a merged project, with the account of how it came about.
type Result struct {
	Project station.Project
	// Conflicts holds those that were chosen too.
	Conflicts []Conflict
	// Incoming lists what was taken from their copy without a conflict: the design, then comments, then marks, the acceptances last.
	Incoming []Change
	// Notes tell of names, numbers and issues that had to give way.
	Notes []message.Message
}

// Undecided lists the conflicts that still need a choice.
func (r Result) Undecided() (open []Conflict) {
	for _, conflict := range r.Conflicts {
		if conflict.Choice == Undecided {
			open = append(open, conflict)
		}
	}
	return open
}

// run is one pass over the projects, with one set of choices.
type run struct {
	Merger
	Result
	choices Choices
	asked   map[string]bool
	// positions is filled when a node is first spelt.
	positions trio[map[station.NodeID]*station.Point]
}

// Merge merges the projects.
func (m *Merger) Merge(choices Choices) Result {
	r := &run{Merger: *m, choices: choices, asked: map[string]bool{}}
	r.agreeOnNames()
	r.agreeOnComments()
	baselines := r.setBaselinesAside()
	root := place{kind: station.KindProject, object: message.New("project")}
	r.Project = r.mergeObject(root, mapTrio(r.projects, func(p station.Project) reflect.Value { return reflect.ValueOf(p) })).Interface().(station.Project)
	r.keepBaselines(baselines)
	r.sortThreads()
	r.sortIncoming()
	r.noteDroppedIssues()
	return r.Result
}

// ask records a conflict, once for each id, and returns what was chosen for it.
func (r *run) ask(id string, conflict Conflict) Choice {
	if r.numbers[id] == 0 {
		r.numbers[id] = len(r.numbers) + 1
	}
	conflict.Number = r.numbers[id]
	conflict.Choice = r.choices.ByNumber[conflict.Number]
	if conflict.Choice == Undecided {
		conflict.Choice = r.choices.Rest
	}
	if conflict.Choice == KeepBoth && !conflict.AllowsBoth {
		conflict.Choice = Undecided
	}
	if !r.asked[id] {
		r.asked[id], r.Conflicts = true, append(r.Conflicts, conflict)
	}
	return conflict.Choice
}

// side returns the one whose version a choice takes.
func (c Choice) side() Side {
	if c == TakeTheirs {
		return Theirs
	}
	return Ours
}

// changedSide returns the side whose version stands, and false if both sides changed the thing in different ways.
func changedSide[T any](r *run, versions trio[T], same func(a, b T) bool) (Side, bool) {
	switch {
	case same(versions[Ours], versions[Theirs]):
		return Ours, true
	case r.baseless:
		return Ours, false
	case same(versions[Base], versions[Ours]):
		return Theirs, true
	default:
		return Ours, same(versions[Base], versions[Theirs])
	}
}

func equal[T comparable](a, b T) bool { return a == b }
