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
		if tracks == 2 && signal.Role.StandsAtJoint() && !b.IsJoint(n) {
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
	switch role, spot := b.Signal(s).Role, &b.spots[step]; role {
	case Common, Limit:
		b.posts[post{role, step}] = b.oneOfTwo(b.postOn(role, step), s)
	case Shunt:
		spot.Shunt = b.oneOfTwo(spot.Shunt, s)
	case Distant:
		spot.Distant = b.oneOfTwo(spot.Distant, s)
	default:
		spot.Main = b.oneOfTwo(spot.Main, s)
	}
}

// oneOfTwo returns the signal that keeps a role on a spot. If there is one already, it reports the pair.
func (b *builder) oneOfTwo(there, added SignalIndex) SignalIndex {
	if there == None {
		return added
	}
	b.report(DoubledSignal, Ref{KindSignal, int(added)}, "node",
		message.New("signal {1} already does its job on this spot", string(b.Signal(there).ID)),
		message.New("move or remove one of the two"))
	// The lesser id wins, so that the file's order changes no route.
	if b.Signal(there).ID < b.Signal(added).ID {
		return there
	}
	return added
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

func (b *builder) checkCommonStarters() {
	for i, signal := range b.Project.Signals {
		ref, names := Ref{KindSignal, i}, func(other Signal) bool { return other.Common == signal.ID }
		switch {
		case signal.Role != Starter && (signal.Common != "" || signal.Unsignalled):
			b.report(MistypedField, ref, "role", message.New("only a starter can be unsignalled, or have a common starter"),
				message.New("change its role, or clear that setting"))
		case signal.Common != "" && b.CommonStarterOf(SignalIndex(i)) == None:
			b.report(UnknownReference, ref, "common", message.New(`there is no common starter "{1}"`, string(signal.Common)),
				message.New("name a signal whose role is common"))
		case signal.Role == Common && !slices.ContainsFunc(b.Project.Signals, names):
			b.report(IdleSignal, ref, "role", message.New("no berth's starter names it as common, so it never clears and no train passes it"),
				message.New("put a starter at the end of each berth, and name this one as its common starter"))
		}
	}
}

// checkLights refuses lights that could not show the signal's most restrictive aspect, on which all else falls back.
func (b *builder) checkLights(ref Ref, signal Signal) {
	if len(signal.Lights) > MaxLights {
		b.report(MistypedField, ref, "lights", message.New("it has {1} lights", message.Number(len(signal.Lights))),
			message.New("list at most {1}, from the top", message.Number(MaxLights)))
		return
	}
	for i, text := range signal.Lights {
		normal, example := Unlit, "- G V"
		if i == 0 {
			normal = signal.Role.RestingColour()
			example = map[Colour]string{RedLight: "R G V", YellowLight: "G V"}[normal]
		}
		if light, ok := text.Light(); !ok || light.Normal != normal {
			b.report(MistypedField, ref, "lights", message.New(`light {1} cannot be "{2}"`, message.Number(i+1), shorten(string(text))),
				message.New(`write {1}, which it shows at rest, then its other colours, as in "{2}"`, string(normal), example))
		}
	}
}
