// Package session holds the open project, what follows from it, and the selection.
// All of it is used from one goroutine; drawing and derivation run beside it and report back.
package session

import (
	"context"
	"reflect"
	"slices"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
)

// Change is what a listener is told of.
type Change uint8

// The changes.
const (
	// Opened says that another project has replaced this one. Edited follows it.
	Opened Change = iota
	// Edited is told at once. Drawn and then Derived follow when the background work is done.
	Edited
	Drawn
	Derived
	Selected
	Saved
)

// Session is one open project. An edit changes Project at once; Plan and Result catch up in the background.
type Session struct {
	// background starts work on another goroutine.
	background func(work func())
	// post runs a function on the session's goroutine.
	post      func(func())
	listeners []func(Change)

	history *editor.History
	plan    *plan.Plan
	// outfits is the signals' equipment in the last sound design. An edit is drawn with it at once, and again if its own differs.
	outfits plan.Outfits
	file    file

	derivation derivation
	// sound is the last design without errors.
	sound          *derive.Design
	drawn, derived stage
	cancel         context.CancelFunc

	selection []station.Ref
	// lit is the routes, sections and points of the sound design that are lit on the plan.
	lit      derive.Explanation
	recovery recovery
}

// New returns a session with an empty project. Autosaves go to a folder.
func New(post func(func()), recoveryFolder string) *Session {
	s := &Session{background: func(work func()) { go work() }, post: post, cancel: func() {}, recovery: recovery{folder: recoveryFolder}}
	s.history = editor.NewHistory(station.NewProject(""))
	s.plan = draw(s.Project(), nil)
	s.accept(deriveFrom(context.Background(), s.Project()))
	return s
}

// Listen has a function told of each change.
func (s *Session) Listen(listener func(Change)) { s.listeners = append(s.listeners, listener) }

// ForgetListeners drops them all, for a window that is about to be built anew.
func (s *Session) ForgetListeners() { s.listeners = nil }

func (s *Session) tell(change Change) {
	for _, listener := range s.listeners {
		listener(change)
	}
}

// Start replaces the project with one that has no file.
func (s *Session) Start(p station.Project) { s.start(p, file{}) }

func (s *Session) start(p station.Project, from file) {
	s.DropAutosave()
	s.history, s.file, s.sound, s.selection, s.lit = editor.NewHistory(p), from, nil, nil, derive.Explanation{}
	s.plan, s.outfits, s.drawn, s.derived = draw(p, nil), nil, stage{}, stage{}
	s.derivation = derivation{Result: derive.Result{Graph: s.plan.Graph}}
	s.follow(s.plan, mayLackPaths)
	for _, change := range []Change{Opened, Edited, Selected} {
		s.tell(change)
	}
}

// Project returns the project as it stands.
func (s *Session) Project() station.Project { return s.history.Project() }

// Plan returns the latest drawing, which may lag an edit behind.
func (s *Session) Plan() *plan.Plan { return s.plan }

// Result returns the latest derivation, which may lag an edit behind.
func (s *Session) Result() derive.Result { return s.derivation.Result }

// Design returns the last sound design, or nil if there has been none.
func (s *Session) Design() *derive.Design { return s.sound }

// Stale reports whether Design is of an earlier state: the project has errors, or its derivation is pending.
func (s *Session) Stale() bool { return s.Current() == nil }

// pinned returns the project with the path of each override recorded. While an edit is
// pending it is as the edit left it, which started from a pinned one.
func (s *Session) pinned() station.Project {
	if s.Pending() {
		return s.Project()
	}
	return s.derivation.pinned
}

// Apply makes an edit as one step of the history.
func (s *Session) Apply(edit editor.Edit) error {
	before := s.pinned()
	after, err := edit(before)
	if err == nil && !reflect.DeepEqual(before, after) {
		s.history.Push(after)
		s.changed(before, hasPaths)
	}
	return err
}

// Replace is Apply for a project that is already made.
func (s *Session) Replace(p station.Project) {
	_ = s.Apply(func(station.Project) (station.Project, error) { return p, nil }) // This edit has no error.
}

// ErrOutdated refuses an edit that was made on the tables of an earlier state.
var ErrOutdated = message.New("The tables are being updated. Try again in a moment.")

// ReplaceFrom is Replace for a project that was worked out from a design, unless the project has
// moved on from that: the edit would then undo what was done since.
func (s *Session) ReplaceFrom(d *derive.Design, edited station.Project) error {
	if d != s.Current() {
		return ErrOutdated
	}
	s.Replace(edited)
	return nil
}

// CanUndo reports whether there is an edit to take back.
func (s *Session) CanUndo() bool { return s.history.CanUndo() }

// CanRedo reports whether there is an edit to make again.
func (s *Session) CanRedo() bool { return s.history.CanRedo() }

// Earlier returns the project as Undo would leave it.
func (s *Session) Earlier() station.Project { return s.history.Earlier() }

// Undo takes back the last edit.
func (s *Session) Undo() {
	if before := s.Project(); s.history.Undo() {
		s.changed(before, mayLackPaths)
	}
}

// Redo makes again the edit last undone.
func (s *Session) Redo() {
	if before := s.Project(); s.history.Redo() {
		s.changed(before, mayLackPaths)
	}
}

func (s *Session) changed(old station.Project, pins pinning) {
	project := s.Project()
	// Removing an object shifts the indices of its kind, so all of that kind leave the selection.
	s.selection = slices.DeleteFunc(slices.Clone(s.selection), func(ref station.Ref) bool {
		return !projects.Has(project, ref) || projects.Count(project, ref.Kind) < projects.Count(old, ref.Kind)
	})
	s.follow(nil, pins)
	s.autosaveSoon()
	s.tell(Edited)
}

// Selection lists the selected objects.
func (s *Session) Selection() []station.Ref { return s.selection }

// Select selects objects.
func (s *Session) Select(objects []station.Ref) {
	s.selection, s.lit = objects, derive.Explanation{}
	s.tell(Selected)
}

// Light lights what an explanation is about.
func (s *Session) Light(why derive.Explanation) {
	s.lit = why
	s.tell(Selected)
}

// RunWith has the session start its background work through a function, which can guard it.
func (s *Session) RunWith(start func(work func())) { s.background = start }
