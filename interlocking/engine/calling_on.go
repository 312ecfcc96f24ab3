package engine

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// CallOn lights the calling-on signal (avanzamento or avvio) of a route that is set, but whose
// signal is held at stop. It sets aside at once all that Lacking lists.
func (e *Engine) CallOn(r derive.RouteIndex) Refusal {
	switch d, route := e.Design(), &e.Design().Routes[r]; {
	case !route.IsTrain():
		return Refuse(message.New("{1} is a shunting route, and has no calling-on signal", route.Label))
	case e.whyUnequipped(r) != nil:
		return e.whyUnequipped(r)
	case d.EquipmentOf(route.From).CallingOn == station.NoCallingOn:
		return Refuse(message.New("signal {1} has no calling-on", string(d.Signal(route.From).ID)))
	}
	return e.count(Tz, e.issueRoute(e.logic.Routes[r].CallOn, r))
}

// CallOnByKeys is Tz: CallOn, once each section and level crossing at fault has been excluded by its own key.
func (e *Engine) CallOnByKeys(r derive.RouteIndex) Refusal {
	if !e.machine.Holds(e.logic.Routes[r].CallOn.Guard) {
		return e.CallOn(r)
	}
	var refusal Refusal
	for _, reason := range e.Lacking(r) {
		switch v := e.logic.Variables[reason.Var]; {
		case v.Role == logic.SectionOccupied:
			refusal = e.unlessWaived(refusal, reason, TbS, e.logic.SectionWaivers[v.Subject])
		case v.Role == logic.CrossingClosed:
			refusal = e.unlessWaived(refusal, reason, TcPL, e.logic.LevelCrossings[v.Subject].Waiver)
		case v.Role.Noun() != logic.AboutPoints && v.Role != logic.LampOut:
			refusal = append(refusal, reason)
		}
	}
	if refusal != nil {
		return refusal
	}
	return e.CallOn(r)
}

func (e *Engine) unlessWaived(refusal Refusal, reason logic.Reason, key EmergencyKey, w logic.Waiver) Refusal {
	if e.Value(w.InForce) {
		return refusal
	}
	reason.Text = message.Compose("{1}, and {2} has not excluded it", reason.Text, message.Literal(string(key)))
	return append(refusal, reason)
}

// CallingOn is what a signal's avanzamento or avvio shows.
type CallingOn string

// The states of a calling-on signal. Past a flashing one, the driver checks each points.
const (
	CallingOnDark     CallingOn = "dark"
	CallingOnSteady   CallingOn = "steady"
	CallingOnFlashing CallingOn = "flashing"
)

// CallingOn returns the state of a signal's calling-on.
func (e *Engine) CallingOn(s station.SignalIndex) CallingOn {
	switch {
	case e.Value(e.logic.Signals[s].Flashing):
		return CallingOnFlashing
	case e.CalledOn(s) != station.None:
		return CallingOnSteady
	default:
		return CallingOnDark
	}
}
