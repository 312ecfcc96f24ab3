package station

import (
	"slices"

	"itinera/interlocking/message"
)

func (b *builder) addSignals() {
	b.signalSteps = slices.Repeat([]Step{None}, len(b.Project.Signals))
	b.posts = map[post]SignalIndex{}
	for i, signal := range b.Project.Signals {
		ref := Ref{KindSignal, i}
		b.signalByID[signal.ID] = SignalIndex(i)
		b.checkSignalReferences(ref, signal)
		b.checkLights(ref, signal)
		n, ok := b.locate(ref, signal.Node)
		if !ok {
			continue
		}
		step, ok := b.neighbour(ref, "toward", message.Literal("toward"), n, signal.Toward)
		tracks := len(b.Nodes[n].Out)
		if tracks > 2 {
			b.report(SignalOnJunction, ref, "node",
				message.Either(message.New(`it stands on node "{1}", where {2} tracks meet`, string(signal.Node), message.Number(tracks)), message.New("it stands where tracks meet")),
				message.New("move it to a joint before the points or crossing"))
			continue
		}
		if !ok {
			continue
		}
		if tracks == 2 && signal.Role != Distant && signal.Role != Common && signal.Role != Limit && !b.IsJoint(n) {
			b.report(SignalOffJoint, ref, "node",
				message.Either(message.New(`there is no joint at its node "{1}"`, string(signal.Node)), message.New("there is no joint where it stands")),
				message.New("move the signal to a joint, or start a new section here"))
		}
		b.placeSignal(SignalIndex(i), step)
	}
	b.checkCommonStarters()
}

func (b *builder) placeSignal(s SignalIndex, step Step) {
	b.signalSteps[s] = step
	slot := &b.spots[step].Main
	switch role := b.Signal(s).Role; role {
	case Common, Limit:
		there := b.postOn(role, step)
		slot = &there
		defer func() { b.posts[post{role, step}] = there }()
	case Shunt:
		slot = &b.spots[step].Shunt
	case Distant:
		slot = &b.spots[step].Distant
	default:
	}
	if other := *slot; other != None {
		b.report(DoubledSignal, Ref{KindSignal, int(s)}, "node",
			message.New("signal {1} already does its job on this spot", string(b.Signal(other).ID)),
			message.New("move or remove one of the two"))
		// The lesser id wins, so that the file's order changes no route.
		if b.Signal(other).ID < b.Signal(s).ID {
			return
		}
	}
	*slot = s
}

func (b *builder) checkSignalReferences(ref Ref, signal Signal) {
	for _, id := range signal.Approach {
		b.section(ref, "approach", id)
	}
	for _, setting := range slices.Concat(signal.ExitOptions...) {
		if _, ok := b.FindLie(setting); !ok {
			b.report(UnknownReference, ref, "exit_options", message.New(`"{1}" is no position of any points`, string(setting)),
				message.New(`write a group of points and N or R, as in "03 R"`))
		}
	}
}
