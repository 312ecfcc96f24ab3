// Package session holds the open project, what follows from it, and the selection.
// All of it is used from one goroutine; derivation runs beside it and reports back.
package session

import (
	"context"
	"reflect"
	"slices"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
)

// Change is what a listener is told of.
type Change uint8

// The changes.
const (
	// Opened is another project; Edited follows it.
	Opened Change = iota
	Edited
	Derived
	Selected
	Saved
)

// Session is one open project.
type Session struct {
	background func(work func())
	// post runs a function on the session's goroutine.
	post      func(func())
	listeners []func(Change)

	history *editor.History
	plan    *plan.Plan
	file    file

	result derive.Result
	// derivedVersion is the version that result is of; sound is the last design without errors.
	derivedVersion int
	sound          *derive.Design
	cancel         context.CancelFunc

	selection []station.Ref
	lit       derive.Explanation
	recovery  recovery
}

// New returns a session with an empty project. Autosaves go to a folder.
func New(post func(func()), recoveryFolder string) *Session {
	s := &Session{background: func(work func()) { go work() }, post: post, cancel: func() {}, recovery: recovery{folder: recoveryFolder}}
	s.Start(station.NewProject(""))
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
	s.cancel()
	s.DropAutosave()
	s.history, s.file, s.sound, s.selection, s.lit = editor.NewHistory(p), from, nil, nil, derive.Explanation{}
	s.accept(derive.OnDemand(context.Background(), p), s.history.Version())
	s.plan = plan.Draw(s.result.Graph, plan.Schematic)
	for _, change := range []Change{Opened, Edited, Derived, Selected} {
		s.tell(change)
	}
}

// Project returns the project as it stands.
func (s *Session) Project() station.Project { return s.history.Project() }

// Plan returns the drawing of the project as it stands.
func (s *Session) Plan() *plan.Plan { return s.plan }

// Result returns the latest derivation, which may lag an edit behind.
func (s *Session) Result() derive.Result { return s.result }

// Design returns the last sound design, or nil if there has been none.
func (s *Session) Design() *derive.Design { return s.sound }

// Stale reports whether the project has errors, so that Design is of an earlier state.
func (s *Session) Stale() bool { return s.result.Design == nil }

// Current returns the design of the project as it stands, waiting for it if need
// be. It is nil if the project has errors.
func (s *Session) Current() *derive.Design {
	if version := s.history.Version(); s.derivedVersion != version {
		s.cancel()
		s.accept(derive.OnDemand(context.Background(), s.Project()), version)
		s.tell(Derived)
	}
	return s.result.Design
}

// pinned returns the project with the path of each override recorded, as far as that can be done.
func (s *Session) pinned() station.Project {
	if p := s.Project(); len(p.Overrides)+len(p.AspectRows)+len(p.Remarks)+len(p.Notes) == 0 || s.derivedVersion != s.history.Version() || s.Stale() {
		return p
	}
	return s.sound.Pinned()
}

// Apply makes an edit as one step of the history.
func (s *Session) Apply(edit editor.Edit) error {
	before := s.pinned()
	after, err := edit(before)
	if err == nil && !reflect.DeepEqual(before, after) {
		s.history.Push(after)
		s.changed()
	}
	return err
}

// Replace is Apply for a project that is already made.
func (s *Session) Replace(p station.Project) {
	_ = s.Apply(func(station.Project) (station.Project, error) { return p, nil }) // This edit has no error.
}

// Undo takes back the last edit.
func (s *Session) Undo() {
	if s.history.Undo() {
		s.changed()
	}
}

// Redo makes again the edit last undone.
func (s *Session) Redo() {
	if s.history.Redo() {
		s.changed()
	}
}

func (s *Session) changed() {
	old, project, version := s.plan.Graph.Project, s.Project(), s.history.Version()
	graph, _ := station.NewGraph(project) // The findings come with the derivation.
	s.plan = plan.Draw(graph, plan.Schematic)
	// Indices shift when objects go, so a selection holds only while none of its kind has.
	s.selection = slices.DeleteFunc(slices.Clone(s.selection), func(ref station.Ref) bool {
		return !projects.Has(project, ref) || projects.Count(project, ref.Kind) < projects.Count(old, ref.Kind)
	})
	s.cancel()
	ctx, cancel := context.WithCancel(context.Background())
	s.cancel = cancel
	s.background(func() {
		result := derive.OnDemand(ctx, project)
		s.post(func() {
			if ctx.Err() == nil {
				s.accept(result, version)
				s.tell(Derived)
			}
		})
	})
	s.autosaveSoon()
	s.tell(Edited)
}

func (s *Session) accept(result derive.Result, version int) {
	s.result, s.derivedVersion = result, version
	if result.Design != nil {
		s.sound, s.lit = result.Design, derive.Explanation{}
	}
}

// Selection lists the selected objects.
func (s *Session) Selection() []station.Ref { return s.selection }

// Select selects objects.
func (s *Session) Select(objects []station.Ref) {
	s.selection, s.lit = objects, derive.Explanation{}
	s.tell(Selected)
}

// Lit returns the routes, sections and points of Design that are lit on the plan.
func (s *Session) Lit() derive.Explanation { return s.lit }

// Light lights what an explanation is about.
func (s *Session) Light(why derive.Explanation) {
	s.lit = why
	s.tell(Selected)
}

// Highlights returns the overlay that shows on Plan what is selected and lit.
func (s *Session) Highlights() []plan.Shape {
	shapes := s.plan.ShapesOf(s.selection...)
	for i := range shapes {
		if shapes[i].Ink == plan.InkTrack || shapes[i].Ink == plan.InkZone {
			shapes[i].Size = min(2*shapes[i].Size, 2*s.plan.TrackWidth())
		}
		shapes[i].Ink = plan.InkSelected
	}
	for _, ref := range s.selection {
		if ref.Kind == station.KindAdjacency {
			for _, id := range []station.SectionID{s.Project().Adjacent[ref.Index].Section, s.Project().Adjacent[ref.Index].Beside} {
				if section, ok := s.plan.Graph.FindSection(id); ok {
					shapes = append(shapes, s.plan.TraceSection(section, plan.InkSelected, 2*s.plan.TrackWidth())...)
				}
			}
		}
		if ref.Kind != station.KindNode {
			continue
		}
		if n, ok := s.plan.Graph.FindNode(s.Project().Nodes[ref.Index].ID); ok {
			shapes = append(shapes, plan.Circle(plan.Disc, plan.InkSelected, s.plan.Nodes[n], 0.35))
		}
	}
	if s.derivedVersion == s.history.Version() && !s.Stale() {
		shapes = append(s.plan.LightExplanation(s.sound, s.lit), shapes...)
	}
	return shapes
}
