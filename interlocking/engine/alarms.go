package engine

import (
	"slices"
	"time"

	"itinera/interlocking/logic"
	"itinera/interlocking/message"
)

// Alarm is a failure that the operator is told of. It is listed until it has both ended and been acknowledged.
type Alarm struct {
	// Number counts the alarms of a run, from 1.
	Number int
	Raised time.Duration
	Text   message.Message
	// Var is the variable that raised it, whose subject is the object to look at.
	Var                 logic.Var
	Ended, Acknowledged bool
}

// alarmTexts holds the failures that the interlocking can notice. A section that fails to detect is not among them.
var alarmTexts = map[logic.Role]message.Template{
	logic.PointsLost:       "points {1} have lost detection",
	logic.LampOut:          "signal {1} has a lamp out",
	logic.LetterCOut:       "the C of signal {1} is dark",
	logic.LineFailed:       "the block of line {1} has failed",
	logic.LineDeviceFailed: "the fuori servizio device of line {1} has failed",
	logic.CrossingFailed:   "level crossing {1} has lost its proving",
}

type alarms struct {
	list   []Alarm
	raised int
	// watched holds the variables that bear on an alarm.
	watched varSet
}

func newAlarms(l *logic.Logic) alarms {
	a := alarms{watched: newVarSet(l)}
	for v := range l.Variables {
		if variable := &l.Variables[v]; variable.Kind == logic.Level && alarmTexts[variable.Role] != "" {
			a.watched.add(logic.Var(v))
		}
	}
	for g := range l.Points {
		a.watched.add(l.Points[g].Stuck)
		a.watched.add(l.Points[g].Moving)
	}
	return a
}

func (a *alarms) tidy() {
	a.list = slices.DeleteFunc(a.list, func(alarm Alarm) bool { return alarm.Ended && alarm.Acknowledged })
}

// noticeFailure takes in the change of a watched variable. An obstruction shows only once the throw should have ended.
func (e *Engine) noticeFailure(v logic.Var) {
	variable := &e.logic.Variables[v]
	if variable.Kind == logic.Level {
		e.setAlarm(v, alarmTexts[variable.Role], e.Value(v))
		return
	}
	points := &e.logic.Points[variable.Subject]
	e.setAlarm(points.Stuck, "points {1} do not complete their throw", e.Value(points.Stuck) && !e.Value(points.Moving))
}

// setAlarm raises a variable's alarm, or ends it.
func (e *Engine) setAlarm(v logic.Var, text message.Template, failed bool) {
	a := &e.alarms
	switch standing := slices.IndexFunc(a.list, func(alarm Alarm) bool { return alarm.Var == v && !alarm.Ended }); {
	case failed && standing < 0:
		a.raised++
		a.list = append(a.list, Alarm{Number: a.raised, Raised: e.now, Text: message.New(text, e.logic.SubjectName(v)), Var: v})
	case !failed && standing >= 0:
		a.list[standing].Ended = true
		a.tidy()
	}
}

// Alarms lists the alarms, oldest first.
func (e *Engine) Alarms() []Alarm { return slices.Clone(e.alarms.list) }

// Unacknowledged lists those that the operator has yet to acknowledge.
func (e *Engine) Unacknowledged() []Alarm {
	return slices.DeleteFunc(e.Alarms(), func(alarm Alarm) bool { return alarm.Acknowledged })
}

// Acknowledge takes note of one alarm.
func (e *Engine) Acknowledge(number int) Refusal {
	i := slices.IndexFunc(e.alarms.list, func(alarm Alarm) bool { return alarm.Number == number && !alarm.Acknowledged })
	if i < 0 {
		return Refuse(message.New("there is no alarm {1} to acknowledge", message.Number(number)))
	}
	e.alarms.list[i].Acknowledged = true
	e.alarms.tidy()
	return nil
}
