package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// reserveLooseParameters lists the distances and delays that the project sets below their defaults.
func (j *judge) reserveLooseParameters() {
	p, usual := j.Parameters, station.Project{Rules: station.Rules{LineSpeed: j.Project.Rules.LineSpeed}}.Parameters()
	const looser message.Template = "{1} is {2}, which protects less than the usual {3}."
	for _, figure := range []struct {
		table        station.Kind
		key          string
		name         message.Template
		value, usual float64
	}{
		{station.KindRules, "exit_zone", "The exit zone, in metres,", float64(p.ExitZone), float64(usual.ExitZone)},
		{station.KindRules, "common_exit_zone", "The exit zone before a common starter, in metres,", float64(p.CommonExitZone), float64(usual.CommonExitZone)},
		{station.KindRules, "clearance", "The distance to a clearance point, in metres,", float64(p.Clearance), float64(usual.Clearance)},
		{station.KindRules, "toe_distance", "The distance from a joint to a toe, in metres,", float64(p.ToeDistance), float64(usual.ToeDistance)},
		{station.KindRules, "short_stop", "The distance for G/G, in metres,", float64(p.ShortStop), float64(usual.ShortStop)},
		{station.KindRules, "short_warning", "The distance for Gx, in metres,", float64(p.ShortWarning), float64(usual.ShortWarning)},
		{station.KindSiting, "after_gx", "The distance after a Gx, in metres,", float64(p.Siting.AfterGx), float64(usual.Siting.AfterGx)},
		{station.KindSiting, "after_gx_coded", "The distance after a Gx on a coded line, in metres,", float64(p.Siting.AfterGxCoded), float64(usual.Siting.AfterGxCoded)},
		{station.KindTimers, "exit_zone", "The exit zone's delay, in seconds,", float64(p.ExitZoneDelay), float64(usual.ExitZoneDelay)},
		{station.KindTimers, "single_section", "The delay of a one-section route, in seconds,", float64(p.SingleSectionDelay), float64(usual.SingleSectionDelay)},
		{station.KindTimers, "cancel_arrival", "An arrival's cancel delay, in seconds,", float64(p.CancelArrival), float64(usual.CancelArrival)},
		{station.KindTimers, "cancel_departure", "A departure's cancel delay, in seconds,", float64(p.CancelDeparture), float64(usual.CancelDeparture)},
		{station.KindTimers, "cancel_shunting", "A shunting route's cancel delay, in seconds,", float64(p.CancelShunting), float64(usual.CancelShunting)},
	} {
		if key := string(figure.table) + "." + figure.key; figure.value < figure.usual {
			name := message.Either(message.Literal(key), message.New(figure.name))
			text := message.Compose(looser, name, message.Figure(figure.value), message.Figure(figure.usual))
			j.reserve(LooseParameter, key, text, station.Ref{Kind: figure.table})
		}
	}
	j.reserveLooseProtections()
	for s, signal := range j.Project.Signals {
		if zone := signal.ExitZone; zone != nil && *zone < usual.ExitZone {
			text := message.Compose("The exit zone of signal {1} is set to {2} m, less than the usual {3} m.", message.Literal(string(signal.ID)), message.Figure(*zone), message.Figure(usual.ExitZone))
			j.reserve(LooseParameter, string(signal.ID), text, signalRef(station.SignalIndex(s)))
		}
	}
	for n := range station.NodeIndex(len(j.Nodes)) {
		if len(j.Nodes[n].Out) > 2 && j.Clearance(n) < min(p.Clearance, usual.Clearance) {
			text := message.Compose("The clearance point of {1} is set at {2} m, less than the usual {3} m.", j.Project.Describe(j.NodeRef(n)), roundedUp(float64(j.Clearance(n))), roundedUp(float64(usual.Clearance)))
			j.reserve(LooseParameter, j.Project.ID(j.NodeRef(n)), text, j.NodeRef(n))
		}
	}
}

// reserveLooseProtections lists the protections that a new project has, where this one has a use for them and does
// without.
func (j *judge) reserveLooseProtections() {
	p, isNew := j.Parameters, station.NewProject("").Parameters()
	hasSpace, hasExitFlank := false, false
	for i := 0; i < len(j.routes) && p.Flank; i++ {
		r := &j.routes[i]
		hasSpace = hasSpace || len(r.flank.Space) > 0
		hasExitFlank = hasExitFlank || !p.ExitFlank && r.zone.Steps != nil && slices.ContainsFunc(j.ExitFlankOf(r.path, r.zone, r.flank, r.holds).Guards,
			func(guard railway.Guard) bool { return !r.holds(guard.Lie) })
	}
	for _, protection := range []struct {
		table   station.Kind
		key     string
		lacking bool
		text    message.Message
	}{
		{station.KindRules, "flank", !p.Flank, message.New("Flank protection is switched off: a vehicle that runs away can reach any route.")},
		{station.KindRules, "exit_flank", hasExitFlank, message.New("Exit zones have no flank protection, though there are points that could give it.")},
		{station.KindRules, "least_gx", !p.LeastGx && j.hasCrampedGx(), message.New("A Gx is shown where the two signals that follow it are too near each other.")},
		{station.KindRules, "flank_space", !p.FlankSpace && hasSpace, message.New("A signal clears with a vehicle between its route and the flank protection.")},
		{
			station.KindTimers, "release", p.ReleaseDelay < isNew.ReleaseDelay && len(j.routes) > 0,
			message.Compose("A section is released after {1} s clear, and not the usual {2} s: a brief loss of detection can free points under a train.", message.Figure(p.ReleaseDelay), message.Figure(isNew.ReleaseDelay)),
		},
	} {
		if protection.lacking {
			j.reserve(LooseParameter, string(protection.table)+"."+protection.key, protection.text, station.Ref{Kind: protection.table})
		}
	}
}

// hasCrampedGx reports whether some signal can show Gx before one whose unrestricted path leaves too little room.
func (j *judge) hasCrampedGx() bool {
	isCramped := func(w way) bool {
		return w.room == railway.Cramped && w.outlook.Speed == station.Unrestricted && !w.outlook.OnSight
	}
	isGx := func(shown logic.Shown) bool { return shown.Indication.Announcement() == derive.FlashingYellow }
	for s, ways := range j.ways {
		if slices.ContainsFunc(j.logic.Signals[s].Shows, isGx) && slices.ContainsFunc(ways, func(w way) bool { return slices.ContainsFunc(j.ways[w.path.Next], isCramped) }) {
			return true
		}
	}
	return false
}
