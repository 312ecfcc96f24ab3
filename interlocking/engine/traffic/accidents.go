package traffic

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// HarmKind is a kind of accident, spelt as in JSON.
type HarmKind string

// The kinds of accident.
const (
	Collision    HarmKind = "collision"
	Fouling      HarmKind = "fouling"
	Derailment   HarmKind = "derailment"
	OpenCrossing HarmKind = "open-crossing"
	Overspeed    HarmKind = "overspeed"
	SignalPassed HarmKind = "signal-passed"
	BufferStop   HarmKind = "buffer-stop"
)

// Harm is an accident. Its Kind is empty if there is none.
type Harm struct {
	Kind HarmKind
	Text message.Message
	// Place names the points, signal, crossing or track.
	Place []station.Ref
}

// Harm returns the accident that halted the run.
func (t *Traffic) Harm() Harm { return t.harm }

// Accident says what halted the run. It is the zero message while nothing has.
func (t *Traffic) Accident() message.Message { return t.harm.Text }

func (t *Traffic) isHalted() bool { return t.harm.Kind != "" }

func (t *Traffic) halt(kind HarmKind, place station.Ref, text message.Message) {
	if !t.isHalted() {
		t.harm = Harm{kind, text, []station.Ref{place}}
		t.report(message.Compose("The run is halted: {1}", text))
	}
}

// checkClearances halts the run if two vehicles touch, or points move under one.
func (t *Traffic) checkClearances() {
	for i, train := range t.trains {
		for _, other := range t.trains[i+1:] {
			if train.hasMoved || other.hasMoved {
				t.checkPair(train, other)
			}
		}
		if p, lie, found := t.loosePoints(train); found {
			t.halt(Derailment, t.ground.NodeRef(t.design.Start(p.step)), message.New("points {2} move under train {1}", train.Name, t.groupName(lie)))
		}
	}
}

func (t *Traffic) checkPair(a, b *Train) {
	if place, meet := t.meeting(a.covers, b.covers); meet {
		t.halt(Collision, place, message.New("trains {1} and {2} collide", a.Name, b.Name))
		return
	}
	for _, pair := range [][2]*Train{{a, b}, {b, a}} {
		if n := t.fouledAt(pair[0].covers.signalled, pair[1].covers.extents); n != station.None && pair[0].hasMoved {
			place := t.ground.NodeRef(n)
			t.halt(Fouling, place, message.Compose("train {1} fouls train {2} at {3}",
				message.Literal(pair[0].Name), message.Literal(pair[1].Name), t.design.Project.Describe(place)))
		}
	}
}

// loosePoints finds points under a train that do not lie its way, with the piece that starts on them.
func (t *Traffic) loosePoints(train *Train) (piece, station.Lie, bool) {
	for i, p := range train.body[1:] {
		if turn := t.turnBetween(train.body[i], p); turn.Lie.Group != station.None && !t.engine.Lies(turn.Lie) {
			return p, turn.Lie, true
		}
	}
	return piece{}, station.Lie{}, false
}

// checkPoints judges a head that runs onto points.
func (t *Traffic) checkPoints(train *Train, turn station.Turn) {
	// A speedometer is no finer than this, in km/h.
	const tolerance = 1
	if turn.Lie.Group == station.None {
		return
	}
	switch place := t.ground.NodeRef(t.design.Start(turn.Onto)); {
	case !t.engine.Lies(turn.Lie):
		t.halt(Derailment, place, message.New("train {1} runs through points {2}", train.Name, t.groupName(turn.Lie)))
	case turn.Speed != station.Unrestricted && train.SpeedNow() > float64(turn.Speed)+tolerance:
		t.halt(Overspeed, place, message.New("train {1} runs over points {2} at {3} km/h, where the limit is {4}",
			train.Name, t.groupName(turn.Lie), message.Number(int(train.SpeedNow())), message.Number(int(turn.Speed))))
	}
}

func (t *Traffic) groupName(lie station.Lie) string { return string(t.design.Groups[lie.Group].ID) }
