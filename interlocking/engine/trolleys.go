package engine

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

func (e *Engine) issueTrolley(command logic.Command, t derive.TrolleyIndex, missing message.Template) Refusal {
	return e.issue(command, missing, e.Design().Trolleys[t].Name)
}

// CanSetTrolley reports whether SetTrolley would be accepted now.
func (e *Engine) CanSetTrolley(t derive.TrolleyIndex) bool {
	return e.machine.Holds(e.logic.Trolleys[t].Set.Guard)
}

// SetTrolley is the DCO's command of a trolley path.
func (e *Engine) SetTrolley(t derive.TrolleyIndex) Refusal {
	return e.issueTrolley(e.logic.Trolleys[t].Set, t, notNow)
}

// CancelTrolley is the DCO's release of a path that the escort is done with.
func (e *Engine) CancelTrolley(t derive.TrolleyIndex) Refusal {
	return e.issueTrolley(e.logic.Trolleys[t].Cancel, t, notNow)
}

// ReleaseTrolley is the emergency release of a path, after the cancel delay of shunting.
func (e *Engine) ReleaseTrolley(t derive.TrolleyIndex) Refusal {
	return e.count(Tl, e.issueTrolley(e.logic.Trolleys[t].Release, t, notNow))
}

// StabiliseTrolley is the trolley's escort locking a path at the lineside device, or unlocking it.
func (e *Engine) StabiliseTrolley(t derive.TrolleyIndex, stabilised bool) Refusal {
	return e.turn(e.logic.Trolleys[t].Stabilised, stabilised, "trolley path {1} has no device: in V407 it is the line that is stabilised", e.Design().Trolleys[t].Name)
}

// ReportTrolley is the escort's word that the trolley has wholly passed the home signal.
func (e *Engine) ReportTrolley(t derive.TrolleyIndex) Refusal {
	return e.issueTrolley(e.logic.Trolleys[t].Report, t, "trolley path {1} takes no report: only an exit of V407 does")
}

// Trolley returns a path's state.
func (e *Engine) Trolley(t derive.TrolleyIndex) RouteState {
	switch vars := &e.logic.Trolleys[t]; {
	case e.Value(vars.Locked):
		return Locked
	case e.Value(vars.IsSet):
		return Requested
	default:
		return AtRest
	}
}

// Lamps returns those of a signal's fittings that are flashing.
func (e *Engine) Lamps(s station.SignalIndex) derive.Fittings {
	fitted, vars := e.Design().FittingsOf(s), &e.logic.Signals[s]
	lit, sound, line := e.Value(vars.TrolleyLamp), !e.Value(vars.LetterCOut), e.Design().LineBehind(s).Line
	return derive.Fittings{
		FrontC:   fitted.FrontC && lit && sound,
		RearC:    fitted.RearC && sound && line != station.None && e.Value(e.logic.Lines[line].Stabilised),
		Repeater: fitted.Repeater && lit, Telephone: fitted.Telephone && lit,
	}
}

// SetLetterCOut darkens a signal's C lamps, or repairs them.
func (e *Engine) SetLetterCOut(s station.SignalIndex, out bool) Refusal {
	if e.logic.Signals[s].LetterCOut == 0 {
		return Refuse(message.New("signal {1} has no C", string(e.Design().Signal(s).ID)))
	}
	e.setInput(e.logic.Signals[s].LetterCOut, out)
	return nil
}
