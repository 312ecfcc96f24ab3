package logic

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Reason is one condition behind the value of an expression.
type Reason struct {
	Text message.Message
	// Var is the variable at the bottom of it, whose subject is the object to look at.
	Var Var
	// Citation has no table if no cell asks for the condition.
	Citation
}

// Explain says why an expression has its present value, by walking the running
// equations down to the conditions that a signaller can see.
func (m *Machine) Explain(e Expr) []Reason {
	w := &explainer{Machine: m, opened: map[Var]bool{}}
	w.walk(e, Citation{})
	return w.reasons
}

type explainer struct {
	*Machine
	reasons []Reason
	opened  map[Var]bool
}

func (w *explainer) walk(e Expr, citation Citation) {
	if cited, ok := w.logic.citationOf(e); ok {
		citation = cited
	}
	if e.Form() == FormAnd {
		// A true conjunction rests on all its terms, a false one on those that fail.
		all := w.Holds(e) != e.Negated()
		for _, term := range w.logic.Operands(e) {
			if all || !w.Holds(term) {
				w.walk(term, citation)
			}
		}
		return
	}
	v := e.Var()
	if text := w.describe(v, citation); !text.IsZero() {
		if !slices.ContainsFunc(w.reasons, func(r Reason) bool { return r.Text.Error() == text.Error() }) {
			w.reasons = append(w.reasons, Reason{text, v, citation})
		}
	}
	if w.leadsFurther(v) && !w.opened[v] {
		w.opened[v] = true
		w.walk(w.logic.Variables[v].Expr, citation)
	}
}

// leadsFurther reports whether a variable only sums up others that say more.
func (w *explainer) leadsFurther(v Var) bool {
	switch w.logic.Variables[v].Role {
	case PointsImmobilised, LineAsked:
		return w.Value(v)
	case RouteWanted, PointsDetected, LineClear, LineDirection, SignalProceed:
		return !w.Value(v)
	default:
		return false
	}
}

// describe words a variable's present value, or says nothing if a signaller
// would learn nothing from it.
func (w *explainer) describe(v Var, citation Citation) message.Message {
	variable, name := w.logic.Variables[v], w.logic.SubjectName(v)
	if !w.Value(v) {
		return w.describeFalse(variable, name)
	}
	switch variable.Role {
	case RouteSet, RouteActive, RouteHoldsSection:
		if citation.Relation != derive.Unlisted {
			return message.New("route {1} is set, and stands under {2}", name, citation.Relation.String())
		}
		if variable.Role == RouteHoldsSection {
			return message.New("section {2} is locked by {1}", name, string(w.logic.Design.Sections[variable.Detail].ID))
		}
		return message.New("route {1} is set", name)
	case PointsHeld:
		return message.New("points {1} are locked by {2}", name, strings.Join(w.holderNames(variable), ", "))
	}
	if template, ok := whenTrue[variable.Role]; ok {
		return message.New(template, name)
	}
	return message.Message{}
}

var whenTrue = map[Role]message.Template{
	SectionOccupied:   "section {1} is occupied",
	RouteEntered:      "route {1} has been entered, and is not yet at rest",
	RouteClear:        "the signal is already clear for {1}",
	PointsImmobilised: "points {1} are immobilised",
	PointsMoving:      "points {1} are moving",
	PointsLost:        "points {1} have lost detection",
	PointsStuck:       "points {1} are obstructed",
	LampOut:           "signal {1} has a lamp out",
	LineOccupied:      "line {1} is occupied",
	LineFailed:        "the block of line {1} has failed",
	LineNeighbour:     "the neighbouring station holds line {1}",
}

func (w *explainer) describeFalse(variable Variable, name string) message.Message {
	switch variable.Role {
	case RouteArmed:
		if w.Value(w.logic.Routes[variable.Subject].IsSet) {
			return message.New("the signal went to stop, and clears only for a new command of {1}", name)
		}
	case PointsDetected:
		return message.New("points {1} are not detected {2}", name, station.Position(variable.Detail).String())
	case LineDirection:
		return message.New("line {1} is not set this way", name)
	default:
	}
	return message.Message{}
}

func (w *explainer) holderNames(held Variable) []string {
	var names []string
	for _, r := range w.holders(station.Lie{Group: station.GroupIndex(held.Subject), Position: station.Position(held.Detail)}) {
		names = append(names, w.logic.Design.Routes[r].Label)
	}
	return names
}

// holders lists the routes that hold points in a position.
func (m *Machine) holders(lie station.Lie) []derive.RouteIndex {
	e := m.logic.Variables[m.logic.Points[lie.Group].Held[lie.Position]].Expr
	latches := []Expr{e}
	if e.Form() == FormAnd {
		latches = m.logic.Operands(e)
	}
	var routes []derive.RouteIndex
	for _, latch := range latches {
		if r := derive.RouteIndex(m.logic.Variables[latch.Var()].Subject); m.Value(latch.Var()) && !slices.Contains(routes, r) {
			routes = append(routes, r)
		}
	}
	return routes
}
