package verify

import (
	"context"
	"slices"

	"itinera/interlocking/engine"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// replay writes a trace down as a scenario, with trains if they can be driven so, and otherwise by
// occupying sections. It counts only if the engine comes to the state on which the breach rests.
func (j *judge) replay(ctx context.Context, f *focus, events []circuit.Var, c propertyCase) (Breach, bool) {
	for _, withTrains := range []bool{true, false} {
		r := &replayer{script: j.newScript(), judge: j, state: j.proof.Start.Clone(), withTrains: withTrains, heads: map[string]station.Step{}, near: j.nodeOf(c)}
		if !r.play(events, j.decidingVars(c)) {
			continue
		}
		r.expect(j.decidingVars(c), events)
		breach := Breach{What: c.kind.failure(j.argument, c), Script: r.text(), Place: j.placeOf(c)}
		if crash := r.accident(f, c); crash != nil {
			harm := crash.run.Traffic.Harm()
			breach.Script, breach.Accident, breach.Place = crash.text(), harm.Text, append(breach.Place, harm.Place...)
		} else if c.kind == pathPoints || c.kind == exitPoints || c.kind == flankPoints {
			// Points that lie right show that they are free only by moving.
			if r.throw(lieAt(c.subject).Opposite()); !r.refused {
				r.expect(j.decidingVars(c), events)
				breach.Script = r.text()
			}
		}
		breach.Overrides = j.blame(ctx, breach.Script, f.routes)
		return breach, true
	}
	return Breach{}, false
}

// decidingVars lists the variables of the logic from which a case's failure follows, given where the vehicles are.
func (j *judge) decidingVars(c propertyCase) (decidingVars []logic.Var) {
	seen := map[circuit.Var]bool{0: true}
	var read func(e circuit.Expr)
	read = func(e circuit.Expr) {
		v := e.Var()
		switch {
		case e.IsGate():
			for _, term := range j.c.Operands(e) {
				read(term)
			}
		case e.IsBefore() || seen[v] || j.c.IsEvent(v):
		case j.isLogic(v):
			seen[v], decidingVars = true, append(decidingVars, logic.Var(v))
		default:
			seen[v] = true
			read(j.c.Definition(v))
		}
	}
	for _, e := range j.Clause(c.fact) {
		read(e)
	}
	return decidingVars
}

// replayer keeps the engine in step with a trace.
type replayer struct {
	*script
	judge      *judge
	state      *circuit.State
	withTrains bool
	// heads holds the step that each train has come to.
	heads map[string]station.Step
	// near is the node close to which a standing vehicle does harm, or None.
	near station.NodeIndex
}

func (r *replayer) play(events []circuit.Var, decidingVars []logic.Var) (reached bool) {
	final := r.state.Clone()
	for _, event := range events {
		final.Step(event)
	}
	agrees := func([]logic.Var) {
		differs := func(v logic.Var) bool { return r.run.Engine.Value(v) != final.Holds(r.now(v)) }
		reached = reached || !slices.ContainsFunc(decidingVars, differs)
	}
	for i, event := range events {
		if i == len(events)-1 {
			// Some variables are true for one scan only.
			r.run.Engine.Observe(agrees)
		}
		r.state.Step(event)
		if move, ok := r.Events[event]; ok && r.withTrains {
			r.refused = !r.move(move, events[i+1:]) || r.refused
		} else if ok {
			r.detect(move.Step.Track())
		} else if event != 0 {
			r.give(event)
		}
		if r.refused {
			return false
		}
	}
	agrees(nil)
	r.run.Engine.Observe(nil)
	return reached
}

func (r *replayer) give(event circuit.Var) {
	input, isLevel := r.toggles[event]
	if !isLevel {
		input = logic.Var(event)
	}
	switch verb, variable := r.judge.verbs[input], r.logic.Variables[input]; {
	case variable.Role == logic.TimerDue:
		for running, left := range r.run.Engine.Timers() {
			if running == logic.Var(variable.Subject) {
				r.wait(left)
				break
			}
		}
	case isLevel && !r.state.Holds(r.latches[event].Now()):
		r.do(verb.off)
	default:
		r.do(verb.on)
	}
}

// detect occupies or clears what shows a track, as the trace has it.
func (r *replayer) detect(track station.TrackIndex) {
	detector := r.detector(track)
	occupied := false
	for other, body := range r.Body {
		occupied = occupied || r.detector(station.TrackIndex(other)) == detector && r.state.Holds(body.Now())
	}
	var name string
	var causes engine.Cause
	if section := r.SectionOf(track); section != station.None {
		name, causes = scenario.Quote(r.Graph.Sections[section].ID), r.run.Engine.Causes(section)
	} else if line := r.areas[track].line; line != station.None {
		name, causes = "line "+scenario.Quote(r.design.Lines[line].Names[0]), r.run.Engine.LineCauses(line)
	}
	if was := causes&engine.ByHand != 0; name != "" && occupied && !was {
		r.do("occupy", name)
	} else if was && !occupied {
		r.do("clear", name)
	}
}

// move has a train do what a vehicle of the model does, and reports whether one could.
func (r *replayer) move(event railway.Event, later []circuit.Var) bool {
	step, name := event.Step, r.trainOn(event.Step.Track())
	switch event.Action {
	case railway.Appears:
		if slices.ContainsFunc(later, func(v circuit.Var) bool {
			return r.Events[v] == railway.Event{Action: railway.DrawsUp, Step: step.Back()}
		}) {
			step = step.Back()
		}
		if !r.IsDrawn(step) {
			return false
		}
		name = r.stand(step, r.near)
		r.heads[name] = step
		return name != ""
	case railway.Advances:
		return r.advance(step)
	case railway.Leaves:
		if name != "" && r.heads[name].Track() == step.Track() {
			return r.try("train", name, "remove")
		}
		return name == "" || r.drive(name, r.heads[name], shortTrain+1) && !r.isOn(name, step.Track())
	case railway.DrawsUp:
		if name != "" && r.heads[name] != step {
			r.heads[name] = step
			return r.try("train", name, "reverse")
		}
	case railway.Halts:
	}
	return true
}

func (r *replayer) advance(step station.Step) bool {
	name := ""
	for from := range r.Approaches(step) {
		for _, vehicle := range r.vehicles {
			if r.heads[vehicle] == from && (!r.IsDrawn(from) || r.isOn(vehicle, from.Track())) {
				name = vehicle
			}
		}
	}
	if name == "" {
		spot := r.Governing(step)
		if name = r.bring(step, max(spot.Main, spot.Shunt)); name == "" {
			return false
		}
	}
	if r.heads[name] = step; r.IsDrawn(step) {
		return r.drive(name, step, nose)
	}
	// A train that has been sent is driven on by its next step, and one that leaves runs off the drawing.
	return step != station.Forward(step.Track()) || r.try("train", name, "start") && r.waitUntil(func() bool { return r.run.Traffic.Find(name) == nil })
}
