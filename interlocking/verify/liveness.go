package verify

import (
	"context"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// usability is what came of giving each route to a train.
type usability struct {
	// unusable lists the first few that the train could not be given, or could not release.
	unusable []*route
	// hindered lists those that it can be given only if their points lie right before it comes.
	hindered []*route
}

// tryRoutes gives each route to a train that stands before its signal, and runs that train through it on the engine.
func (s *system) tryRoutes(ctx context.Context) (u usability) {
	t := &trial{system: s, engine: engine.New(s.logic)}
	for i := 0; i < len(s.routes) && len(u.unusable) < mostBreaches && ctx.Err() == nil; i++ {
		r := &s.routes[i]
		if t.use(r).IsZero() {
			continue
		}
		if t.engine.Route(r.index) == engine.AtRest && t.prepare(r) && t.use(r).IsZero() {
			u.hindered = append(u.hindered, r)
			continue
		}
		u.unusable, t.engine = append(u.unusable, r), engine.New(s.logic)
	}
	return u
}

// reportUsability tries each unusable route again from the start, and writes that down.
func (j *judge) reportUsability(ctx context.Context) {
	outcome := j.outcome(RoutesUsable)
	outcome.Cases = len(j.routes)
	for _, r := range j.unusable {
		t := &trial{system: j.system, engine: engine.New(j.logic), script: new(strings.Builder)}
		if what := t.use(r); !what.IsZero() {
			script := t.script.String()
			j.breach(RoutesUsable, Breach{What: what, Script: script, Overrides: j.blame(ctx, script, []derive.RouteIndex{r.index}), Place: []station.Ref{signalRef(r.signal)}})
		} else if outcome.Verdict == Proved {
			outcome.Verdict, outcome.Open = Undecided, message.New("route {1} stays locked after its train has run through it", j.design.Routes[r.index].Label)
		}
	}
	for _, r := range j.hindered {
		id := j.signalID(r.signal)
		text := message.New("A train before signal {1} immobilises points of route {2}, which must lie right before it comes.", id, j.design.Routes[r.index].Label)
		j.reserve(ImmobilisedPoints, id, text, signalRef(r.signal))
	}
}

// trial works the engine directly, since a large station has thousands of routes.
type trial struct {
	*system
	engine *engine.Engine
	// script is nil unless the trial is being written down.
	script *strings.Builder
}

func (t *trial) write(words ...string) {
	if t.script != nil {
		t.script.WriteString(strings.Join(words, " ") + "\n")
	}
}

func (t *trial) wait(seconds station.Seconds) {
	t.engine.Wait(engine.Duration(seconds))
	if t.script != nil {
		t.write("wait", message.Number(seconds))
	}
}

func (t *trial) occupy(s station.SectionIndex, present bool) {
	if s == station.None {
		return
	}
	t.engine.SetCause(s, engine.ByHand, present)
	if t.script != nil {
		t.write(map[bool]string{true: "occupy", false: "clear"}[present], scenario.Quote(t.Graph.Sections[s].ID))
	}
}

// prepare takes the train away and throws a route's points, and reports whether any had to move.
func (t *trial) prepare(r *route) (moved bool) {
	t.occupy(t.sectionBefore(r.signal), false)
	for _, hold := range r.Holds {
		if t.engine.Sent(hold.Group) != hold.Position && t.engine.Throw(hold.Lie) == nil {
			moved = true
		}
	}
	t.wait(t.Parameters.PointsTime)
	return moved
}

// sectionBefore returns the section in which a train waits at a signal, or None.
func (s *system) sectionBefore(signal station.SignalIndex) station.SectionIndex {
	for from := range s.Approaches(s.SignalStep(signal)) {
		return s.SectionOf(from.Track())
	}
	return station.None
}

// use says what went wrong, if anything did. Otherwise it leaves the interlocking at rest.
func (t *trial) use(r *route) message.Message {
	label, behind := t.design.Routes[r.index].Label, t.sectionBefore(r.signal)
	t.occupy(behind, true)
	why := t.engine.Set(r.index)
	t.write("set", scenario.Quote(label))
	t.wait(t.design.SettingTime(r.index))
	t.write("expect proceed", scenario.Quote(t.Signal(r.signal).ID), "yes")
	if !t.engine.Value(r.Clear) {
		if why == nil {
			why = t.engine.WhyAtStop(r.signal)
		}
		return message.Compose("signal {1} never clears for {2} with a train standing before it: {3}", message.Literal(string(t.Signal(r.signal).ID)), message.Literal(label), why.Message())
	}
	for _, section := range t.SectionsOf(r.path.Steps[:min(len(r.path.Steps), len(t.design.Routes[r.index].Path))]) {
		if t.occupy(section, true); section != behind {
			t.occupy(behind, false)
		}
		behind = section
	}
	leaves := t.design.Routes[r.index].Ending == derive.OnLine
	if leaves {
		t.occupy(behind, false)
	}
	t.wait(t.Parameters.ReleaseDelay + t.Parameters.SingleSectionDelay + t.Parameters.ExitZoneDelay)
	t.write("expect route", scenario.Quote(label), "rest")
	if t.engine.Route(r.index) != engine.AtRest {
		return message.New("route {1} stays locked after its train has run through it", label)
	}
	if !leaves {
		t.occupy(behind, false)
	}
	return message.Message{}
}
