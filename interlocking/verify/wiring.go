package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// system is what is proved: the logic that the engine runs, wired to the railway. Each variable of the logic keeps its number.
type system struct {
	logic  *logic.Logic
	design *derive.Design
	c      *circuit.Circuit
	*railway.Model

	owners map[logic.Owner]circuit.Owner
	// never marks the variables that only an emergency command could make true.
	never []bool
	// toggles holds, for the event that changes an input of the logic, that input.
	toggles map[circuit.Var]logic.Var
	// latches holds what each such event turns over.
	latches map[circuit.Var]circuit.Var
	// copies holds, by conjunction of the logic, what stands for it here, or False while nothing does.
	// For a route's or a path's Free that is a variable, so that a slice can leave the long conjunction out.
	copies []circuit.Expr
	timers map[logic.Var]logic.Timer
	// terms is the scratch stack of copyConjunction.
	terms []circuit.Expr

	routes   []route
	trolleys []claimant
	// areas holds, by track, the section or line that it is reasoned about with.
	areas []*area
	// inOrder lists each area once.
	inOrder []*area
}

// The parts of an owner's equations that slices take up without the rest.
const (
	aboutHolders  logic.Noun = "holders"
	aboutBerth    logic.Noun = "berth"
	aboutTrolleys logic.Noun = "trolleys"
	aboutAsking   logic.Noun = "asking"
)

func (s *system) owner(noun logic.Noun, subject int) circuit.Owner {
	key := logic.Owner{Noun: noun, Subject: int32(subject)}
	owner, known := s.owners[key]
	if !known {
		owner = s.c.NewOwner()
		s.owners[key] = owner
	}
	return owner
}

// of gives a variable of the logic its place in the circuit.
func (s *system) of(v logic.Var) circuit.Var {
	if s.never[v] {
		return 0
	}
	return circuit.Var(v)
}

func (s *system) now(v logic.Var) circuit.Expr { return s.of(v).Now() }

func (s *system) before(v logic.Var) circuit.Expr { return s.of(v).Before() }

func (s *system) isLogic(v circuit.Var) bool { return int(v) < len(s.logic.Variables) }

// newSystem writes into an empty circuit.
func newSystem(l *logic.Logic, c *circuit.Circuit) *system {
	s := &system{
		logic: l, design: l.Design, c: c, owners: map[logic.Owner]circuit.Owner{},
		toggles: map[circuit.Var]logic.Var{}, latches: map[circuit.Var]circuit.Var{},
		copies: make([]circuit.Expr, l.Gates()), timers: map[logic.Var]logic.Timer{},
	}
	for _, timer := range l.Timers {
		s.timers[timer.Running] = timer
	}
	ground := railway.NewGround(l.Design.Graph)
	s.findAreas(ground)
	s.findNeverTrue()
	s.declareLogic()
	s.findRoutes(ground)
	s.Model = railway.New(s.c, ground, s.field(ground))
	s.defineLogic()
	return s
}

// emergencyRoles lists the pulses that the proof assumes are never given.
var emergencyRoles = []logic.Role{
	logic.RouteReleaseAsked, logic.RouteRearAsked, logic.RouteCallOnAsked, logic.PointsForceAsked,
	logic.TrolleyReleaseAsked, logic.LineDispatched + "-asked",
	logic.SectionWaived + "-asked", logic.PointsWaived + "-asked", logic.CrossingWaived + "-asked", logic.SignalPrescribed + "-asked",
}

// findNeverTrue finds the variables that stay false if no emergency command is given. It starts with every equation
// false, and releases those that can become true until no more can.
func (s *system) findNeverTrue() {
	l := s.logic
	s.never = make([]bool, len(l.Variables))
	for v, variable := range l.Variables {
		s.never[v] = v == 0 || variable.Kind == logic.Equation || slices.Contains(emergencyRoles, variable.Role)
	}
	// A conjunction is taken to be possible unless a term near its start rules it out, which is where the logic has its pulses.
	const termsRead = 16
	var canBe func(e logic.Expr) bool
	canBe = func(e logic.Expr) bool {
		switch {
		case e.Form() != logic.FormAnd:
			return e.Negated() || !s.never[e.Var()]
		case e.Negated():
			return slices.ContainsFunc(l.Operands(e), func(term logic.Expr) bool { return canBe(term.Not()) })
		default:
			terms := l.Operands(e)
			return !slices.ContainsFunc(terms[:min(len(terms), termsRead)], func(term logic.Expr) bool { return !canBe(term) })
		}
	}
	for grown := true; grown; {
		grown = false
		for _, v := range l.Order() {
			if s.never[v] && canBe(l.Variables[v].Expr) {
				s.never[v], grown = false, true
			}
		}
	}
}

func (s *system) declareLogic() {
	name := func(v circuit.Var) string { return s.logic.Name(logic.Var(v)) }
	for i := 1; i < len(s.logic.Variables); i++ {
		v := logic.Var(i)
		if s.logic.Variables[v].Kind == logic.Pulse && !s.never[v] {
			s.c.Event(s.ownerOf(v), name)
		} else {
			s.c.Declare(s.ownerOf(v), name)
		}
	}
}

func (s *system) ownerOf(v logic.Var) circuit.Owner {
	variable, own := s.logic.Variables[v], s.logic.OwnerOf(v)
	if variable.Role == logic.TimerDue {
		variable = s.logic.Variables[variable.Subject]
	}
	switch variable.Role {
	case logic.SectionOccupied:
		return s.areaOfSection(station.SectionIndex(own.Subject)).owner
	case logic.LineOccupied:
		return s.owner(logic.AboutLine, int(own.Subject))
	case logic.PointsHeld:
		own.Noun = aboutHolders
	case logic.BerthRouted, logic.BerthArriving, logic.BerthStopping:
		own.Noun = aboutBerth
	case logic.SectionTrolley, logic.AnyTrolley:
		own = logic.Owner{Noun: aboutTrolleys}
	case logic.LineAsked:
		own.Noun = aboutAsking
	}
	return s.owner(own.Noun, int(own.Subject))
}

// defineLogic copies the equations. An input becomes a latch that an event turns over; detection also shows the vehicles.
func (s *system) defineLogic() {
	detected := map[logic.Var][]circuit.Var{}
	for track, body := range s.Body {
		detector := s.detector(station.TrackIndex(track))
		detected[detector] = append(detected[detector], body)
	}
	for i, variable := range s.logic.Variables {
		switch v := logic.Var(i); {
		case s.never[v] || variable.Kind == logic.Pulse:
		case variable.Kind == logic.Equation:
			s.c.Define(circuit.Var(v), s.copy(variable.Expr))
		case detected[v] == nil:
			s.defineInput(circuit.Var(v), v)
		default:
			failed := s.c.Declare(s.c.Owner(circuit.Var(v)), func(circuit.Var) string { return s.logic.Name(v) + ".falsely" })
			s.defineInput(failed, v)
			s.c.Define(circuit.Var(v), s.c.Any(append(detected[v], failed)...))
		}
	}
}

func (s *system) defineInput(latch circuit.Var, input logic.Var) {
	changes := s.c.Event(s.c.Owner(latch), func(circuit.Var) string { return s.c.Name(latch) + ".changes" })
	s.toggles[changes], s.latches[changes] = input, latch
	s.c.Define(latch, s.c.Or(s.c.And(latch.Before(), changes.Now().Not()), s.c.And(latch.Before().Not(), changes.Now())))
}

func (s *system) copy(e logic.Expr) (copied circuit.Expr) {
	switch e.Form() {
	case logic.FormNow:
		copied = s.now(e.Var())
	case logic.FormBefore:
		copied = s.before(e.Var())
	case logic.FormAnd:
		copied = s.copyConjunction(e)
	}
	if e.Negated() {
		return copied.Not()
	}
	return copied
}

// copyConjunction ignores a negation.
func (s *system) copyConjunction(e logic.Expr) circuit.Expr {
	terms := s.logic.Operands(e)
	if len(terms) == 1 {
		return s.copy(terms[0])
	}
	if known := s.copies[e.Gate()]; known != circuit.False {
		return known
	}
	base := len(s.terms)
	for _, term := range terms {
		copied := s.copy(term)
		s.terms = append(s.terms, copied)
	}
	all := s.c.And(s.terms[base:]...)
	s.terms, s.copies[e.Gate()] = s.terms[:base], all
	return all
}

// detector returns the input that a vehicle on a track works, or 0.
func (s *system) detector(track station.TrackIndex) logic.Var {
	if section := s.SectionOf(track); section != station.None {
		return s.logic.Occupied[section]
	}
	if line := s.areas[track].line; line != station.None {
		return s.logic.Lines[line].Occupied
	}
	return 0
}
