package session

import (
	"context"
	"reflect"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// stage is something that follows an edit after a while: the plan, or the derivation.
type stage struct {
	behind bool
	// waiting holds what is to be done once it has caught up, in the order asked.
	waiting []func()
}

func (s *stage) when(then func()) {
	s.waiting = append(s.waiting, then)
	s.release()
}

// release calls the waiting functions. One that edits puts the stage behind again, and the rest then go on waiting.
func (s *stage) release() {
	for !s.behind && len(s.waiting) > 0 {
		next := s.waiting[0]
		s.waiting = s.waiting[1:]
		next()
	}
}

// derivation is all that is worked out from a project, but for its plan.
type derivation struct {
	derive.Result
	// pinned is the project with the path of each override recorded, as far as that can be done.
	pinned station.Project
	// summary compares it with the sound design before it.
	summary editor.Summary
}

// namesRoutes reports whether a project has anything that refers to a route by its name.
func namesRoutes(p station.Project) bool {
	return len(p.Overrides)+len(p.AspectRows)+len(p.Remarks)+len(p.Notes) > 0
}

// pinning says whether a project's overrides are known to have their paths, as they do after an edit.
type pinning bool

const (
	hasPaths     pinning = true
	mayLackPaths pinning = false
)

func deriveFrom(ctx context.Context, p station.Project) derivation {
	d := derivation{Result: derive.OnDemand(ctx, p), pinned: p}
	if d.Design != nil && namesRoutes(p) {
		d.pinned = d.Design.Pinned()
	}
	return d
}

func draw(p station.Project, outfits plan.Outfits) *plan.Plan {
	graph, _ := station.NewGraph(p) // The findings come with the derivation.
	return plan.DrawWith(graph, plan.Schematic, outfits)
}

// follow derives the project as it stands in the background, and meanwhile draws it, unless given its plan.
func (s *Session) follow(drawn *plan.Plan, pins pinning) {
	s.cancel()
	ctx, cancel := context.WithCancel(context.Background())
	report := func(f func()) {
		s.post(func() {
			if ctx.Err() == nil {
				f()
			}
		})
	}
	project, outfits, before := s.Project(), s.outfits, s.sound
	// An edit on the plan can renumber routes, so the plan counts as behind until the overrides know theirs by path.
	held := pins == mayLackPaths && namesRoutes(project)
	s.cancel, s.drawn.behind, s.derived.behind = cancel, drawn == nil || held, true
	// The two take about as long, so each has a core. The plan is reported first.
	drawing := make(chan struct{})
	s.background(func() {
		defer close(drawing)
		if drawn == nil {
			drawn = draw(project, outfits)
			report(func() { s.showPlan(drawn, held) })
		}
	})
	s.background(func() {
		derived := deriveFrom(ctx, project)
		if before != nil && derived.Design != nil {
			derived.summary = editor.Summarise(before, derived.Design)
		}
		own := plan.OutfitsOf(derived.Design)
		changed := own != nil && !reflect.DeepEqual(own, outfits)
		<-drawing
		if changed && ctx.Err() == nil {
			equipped := plan.DrawWith(drawn.Graph, plan.Schematic, own)
			report(func() {
				s.outfits = own
				s.showPlan(equipped, held)
			})
		}
		report(func() { s.showDerivation(derived) })
	})
}

func (s *Session) showPlan(drawn *plan.Plan, held bool) {
	s.plan, s.drawn.behind = drawn, held
	s.tell(Drawn)
	s.drawn.release()
}

func (s *Session) showDerivation(d derivation) {
	s.accept(d)
	s.tell(Derived)
	s.derived.release()
	s.drawn.release()
}

func (s *Session) accept(d derivation) {
	s.derivation, s.drawn.behind, s.derived.behind = d, false, false
	if d.Design != nil {
		s.sound, s.lit = d.Design, derive.Explanation{}
	}
}

// Summary tells what the last edit did to numbers, routes and overrides. Like Result, it may lag an edit behind.
func (s *Session) Summary() editor.Summary { return s.derivation.summary }

// Pending reports whether the derivation of an edit is still under way, so that Result and Design are of an earlier state.
func (s *Session) Pending() bool { return s.derived.behind }

// WhenDrawn calls a function once Plan is that of the project as it stands: at once, if it is.
func (s *Session) WhenDrawn(then func()) { s.drawn.when(then) }

// WhenDerived calls a function once nothing is pending: at once, if so. Opening another project drops it.
func (s *Session) WhenDerived(then func()) { s.derived.when(then) }

// OnlyMarked reports whether the project differs from its last derivation in nothing but the reviewer's marks and comments.
func (s *Session) OnlyMarked() bool {
	return reflect.DeepEqual(s.Project().WithoutReview(), s.derivation.pinned.WithoutReview())
}

// Current returns the design of the project as it stands. It never waits: it is nil while
// that is pending, and if the project has errors. WhenDerived tells the two apart.
func (s *Session) Current() *derive.Design {
	if s.Pending() {
		return nil
	}
	return s.derivation.Design
}
