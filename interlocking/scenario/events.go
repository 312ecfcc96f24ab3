package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Event is a line of a run's log.
type Event struct {
	Time time.Duration
	Text message.Message
	// Italian, where it says anything, stands for Text in that language: it quotes a command.
	Italian message.Message
	// Reasons say why a command was refused, or why a signal fell.
	Reasons []logic.Reason
}

// Clock spells a time of a run.
func Clock(t time.Duration) string {
	s := int(t.Seconds())
	return fmt.Sprintf("%02d:%02d:%02d", s/3600, s/60%60, s%60)
}

// eventLog words the changes of the logic that a signaller would notice.
type eventLog struct {
	engine *engine.Engine
	note   func(message.Message, []logic.Reason)
	shown  []derive.Indication
}

func newEventLog(e *engine.Engine, note func(message.Message, []logic.Reason)) eventLog {
	log := eventLog{engine: e, note: note}
	for s := range e.Design().Project.Signals {
		log.shown = append(log.shown, e.Signal(station.SignalIndex(s)))
	}
	return log
}

// eventTexts holds what to say as a variable becomes false, and as it becomes true.
var eventTexts = map[logic.Role][2]message.Template{
	logic.SectionOccupied:  {"section {1} is clear", "section {1} is occupied"},
	logic.LineOccupied:     {"line {1} is clear", "line {1} is occupied"},
	logic.LineDirection:    {"", "line {1} takes a new direction"},
	logic.RouteLocked:      {"", "route {1} is locked"},
	logic.RouteEntered:     {"", "route {1} is entered"},
	logic.RouteCallingOn:   {"the calling-on signal of {1} goes out", "the calling-on signal of {1} is lit"},
	logic.SignalFlashing:   {"", "the calling-on of signal {1} flashes"},
	logic.SectionWaived:    {"Tb/S lapses on section {1}", ""},
	logic.PointsWaived:     {"Tcl lapses on points {1}", ""},
	logic.CrossingWaived:   {"TcPL lapses on level crossing {1}", ""},
	logic.PointsMoving:     {"", "points {1} are moving"},
	logic.PointsLost:       {"", "points {1} have lost detection"},
	logic.PointsDetected:   {"", "points {1} are detected {2}"},
	logic.TrolleySet:       {"trolley path {1} is free", ""},
	logic.TrolleyLocked:    {"", "trolley path {1} is locked"},
	logic.TrolleyLit:       {"the lamps of trolley path {1} go out", "the lamps of trolley path {1} flash"},
	logic.LineOutOfService: {"line {1} is reactivated", "line {1} is out of service"},
	logic.LineStabilised:   {"", "the fuori servizio of line {1} is stabilised"},
	logic.CrossingDown:     {"level crossing {1} opens", "level crossing {1} is closed"},
	logic.StationNormal:    {"nMD-LB is lost at {1}", "nMD-LB holds at {1}"},
}

func (l eventLog) observe(changed []logic.Var) {
	e, equations := l.engine, l.engine.Logic()
	// A scan reaches the variables of one event in no order that a reader would choose.
	for _, v := range slices.Sorted(slices.Values(changed)) {
		variable, text := equations.Variables[v], eventTexts[equations.Variables[v].Role][0]
		if e.Value(v) {
			text = eventTexts[variable.Role][1]
		}
		switch {
		case text != "":
			l.note(message.New(text, equations.SubjectName(v), station.Position(variable.Detail&1).String()), nil)
		case variable.Role.Noun() == logic.AboutRoute && v == equations.Routes[variable.Subject].Active && !e.Value(v):
			l.note(message.New("route {1} is at rest", equations.SubjectName(v)), nil)
		case variable.Role == logic.PointsMoving && e.Value(equations.Points[variable.Subject].Stuck):
			l.note(message.New("points {1} do not complete their throw", equations.SubjectName(v)), nil)
		case variable.Role.Noun() == logic.AboutSignal:
			l.observeSignal(station.SignalIndex(variable.Subject))
		}
	}
}

func (l eventLog) observeSignal(s station.SignalIndex) {
	shown := l.engine.Signal(s)
	if shown == l.shown[s] {
		return
	}
	l.shown[s] = shown
	var reasons []logic.Reason
	if shown.Aspect == derive.Red || shown.Aspect == derive.ShuntStop {
		reasons = l.engine.WhyAtStop(s)
	}
	l.note(message.New(cmp.Or(aspectTexts[shown.Aspect], "signal {1} shows {2}"), string(l.engine.Design().Signal(s).ID), shown.String()), reasons)
}

// aspectTexts holds the aspects whose names are English words.
var aspectTexts = map[derive.Aspect]message.Template{
	derive.Dark: "signal {1} is dark", derive.ShuntStop: "signal {1} shows stop", derive.ShuntProceed: "signal {1} shows proceed",
}
