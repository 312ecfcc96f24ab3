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
	case PointsImmobilised, LineAsked, SectionTrolley:
		return w.Value(v)
	case RouteWanted, PointsDetected, LineClear, LineDirection, SignalProceed, TrolleyLocked:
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
	SectionOccupied:    "section {1} is occupied",
	BerthStopping:      "the train that has just arrived on {1} is not yet taken to have stopped",
	RouteEntered:       "route {1} has been entered, and is not yet at rest",
	RouteCancelling:    "route {1} is being cancelled",
	RouteReleasing:     "route {1} is being released",
	RouteClear:         "the signal is already clear for {1}",
	PointsImmobilised:  "points {1} are immobilised",
	PointsMoving:       "points {1} are moving",
	PointsLost:         "points {1} have lost detection",
	PointsStuck:        "points {1} are obstructed",
	LampOut:            "signal {1} has a lamp out",
	LineOccupied:       "line {1} is occupied",
	LineFailed:         "the block of line {1} has failed",
	LineNeighbour:      "the neighbouring station holds line {1}",
	LineOutOfService:   "line {1} is out of service",
	LineStabilised:     "the fuori servizio of line {1} is stabilised",
	LineDispatched:     "line {1} is worked by dispatch, and trains keep to the left-hand track",
	LineDeviceFailed:   "the fuori servizio device of line {1} has failed",
	LineInhibited:      "the handle of line {1} inhibits its signals",
	LetterCOut:         "the C of signal {1} is dark",
	PointsReverse:      "points {1} lie R",
	TrolleySet:         "trolley path {1} is set",
	TrolleyStabilised:  "trolley path {1} is stabilised",
	ZoneExcluded:       "zone {1} is excluded",
	ZoneStabilised:     "zone {1} is stabilised",
	KeyOut:             "key {1} is out",
	KeyPointsExcluded:  "the points of key {1} are under Esclusione stabilizzata",
	StationHandWorking: "the MD function of {1} is on",
	StationCallingOn:   "bS2°L: a calling-on signal of {1} is flashing",
	StationReleasing:   "alB: an emergency release is running at {1}",
}

var whenFalse = map[Role]message.Template{
	LineDirection:      "line {1} is not set this way",
	LineOutOfService:   "line {1} is not out of service",
	LineStabilised:     "the fuori servizio of line {1} is not stabilised",
	LineConfirmed:      "the DCO has not confirmed in writing that line {1} is out of service",
	LineDeviceFailed:   "the fuori servizio device of line {1} works",
	LineInhibited:      "the handle of line {1} is not turned",
	TrolleySet:         "trolley path {1} is not set",
	TrolleyStabilised:  "trolley path {1} is not stabilised",
	TrolleyShown:       "trolley path {1} has not been authorised",
	TrolleyReported:    "the escort has not reported that the trolley has left by {1}",
	ZoneExcluded:       "zone {1} is not excluded",
	ZoneStabilised:     "zone {1} is not stabilised",
	KeyOut:             "key {1} is in place",
	KeyPointsExcluded:  "the points of key {1} are not under Esclusione stabilizzata",
	CrossingClosed:     "level crossing {1} is not proved closed",
	StationHandWorking: "the MD function of {1} is off",
}

func (w *explainer) describeFalse(variable Variable, name string) message.Message {
	switch variable.Role {
	case RouteArmed:
		if w.Value(w.logic.Routes[variable.Subject].IsSet) {
			return message.New("the signal went to stop, and clears only for a new command of {1}", name)
		}
	case PointsDetected:
		return message.New("points {1} are not detected {2}", name, station.Position(variable.Detail).String())
	case StationMode:
		return message.New("regime {2} is not in force at {1}", name, string(w.logic.Design.Stations[variable.Subject].Modes()[variable.Detail]))
	default:
		if template, ok := whenFalse[variable.Role]; ok {
			return message.New(template, name)
		}
	}
	return message.Message{}
}

// holderNames lists the routes and trolley paths behind a PointsHeld.
func (w *explainer) holderNames(held Variable) (names []string) {
	latches := []Expr{held.Expr}
	if held.Expr.Form() == FormAnd {
		latches = w.logic.Operands(held.Expr)
	}
	for _, latch := range latches {
		name := w.logic.SubjectName(latch.Var())
		if w.logic.Variables[latch.Var()].Role == TrolleySet {
			name = derive.TrolleyPrefix + name
		}
		if w.Value(latch.Var()) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
