package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/drawing"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// reserveDrawing lists where the drawing shows another station than the one that is proved.
func (j *judge) reserveDrawing() {
	for _, f := range drawing.Findings(j.Graph) {
		text := message.Compose("The proof does not cover the plan as it is drawn at {1}: {2}.", j.Describe(f.Object), f.Problem)
		j.reserve(ReservationKind(f.Fault), j.Project.ID(f.Object), text, f.Object)
	}
}

// reserveAssumptions lists the figures that the project leaves open, and the protections that it sets looser than a new one would.
func (j *judge) reserveAssumptions() {
	p, rules := j.Parameters, station.Ref{Kind: station.KindRules}
	if j.Project.Rules.LineSpeed == nil && (len(j.Project.Tracks) == 0 || slices.ContainsFunc(j.Project.Tracks, func(t station.Track) bool { return t.LineSpeed == nil })) {
		j.reserve(AssumedLineSpeed, "line_speed", message.New("The project gives no line speed: trains are taken to run at {1} km/h at most.", message.Number(station.DefaultLineSpeed)), rules)
	}
	if j.Project.Rules.Braking == nil {
		j.reserve(AssumedBraking, "braking", message.Compose("The project gives no braking rate: trains are taken to brake at {1} m/s² at least.", message.Figure(p.Braking)), rules)
	}
	var assumed []station.Ref
	for track := range station.TrackIndex(len(j.Project.Tracks)) {
		if j.HasLength(track) && !j.IsMeasured(track) {
			assumed = append(assumed, j.trackRef(station.Forward(track)))
		}
		if t := j.Project.Tracks[track]; !j.HasLength(track) {
			ref := j.trackRef(station.Forward(track))
			text := message.Compose("The length of {1} is not given, and is taken to be {2} m.", j.DescribeTrack(track), message.Figure(j.Length(track)))
			j.reserve(AssumedLength, string(t.From+"-"+t.To), text, ref)
		}
	}
	if len(assumed) > 0 {
		j.reserve(AssumedLength, "", message.New("Tracks whose length is assumed, and not measured: {1}.", message.Number(len(assumed))), assumed...)
	}
	j.reserveLooseParameters()
}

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
			text := message.Compose("The clearance point of {1} is set at {2} m, less than the usual {3} m.", j.Project.Describe(j.junctionRef(n)), roundedUp(float64(j.Clearance(n))), roundedUp(float64(usual.Clearance)))
			j.reserve(LooseParameter, j.junctionID(n), text, j.junctionRef(n))
		}
	}
}

// reserveLooseProtections lists the protections that a new project has, where this one has a use for them and does without.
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

func (s *system) junctionID(n station.NodeIndex) string {
	if p := s.Nodes[n].Points; p != station.None {
		return string(s.Project.Points[p].ID)
	}
	return string(s.Project.Crossings[s.Nodes[n].Crossing].ID)
}

// reserveLayout lists what no table could mend.
func (j *judge) reserveLayout() {
	left := map[*area]bool{}
	for i := range j.routes {
		for from := range j.Approaches(j.routes[i].path.Steps[0]) {
			left[j.areas[from.Track()]] = true
		}
	}
	for i := range j.routes {
		r := &j.routes[i]
		label := j.design.Routes[i].Label
		for _, gap := range slices.Concat(r.flank.Gaps, r.exitFlank.Gaps) {
			if n := j.Start(gap.Leg); !j.reserved[reservationKey{OpenFlank, j.junctionID(n)}] {
				text := message.Compose("Nothing can turn a vehicle that runs away from {1} aside before it reaches route {2} at {3}.",
					j.placeName(gap.From), message.Literal(label), j.Project.Describe(j.junctionRef(n)))
				j.reserve(OpenFlank, j.junctionID(n), text, j.junctionRef(n), j.trackRef(gap.From))
			}
		}
		if r.zone.Length < r.zone.Needed {
			id := j.signalID(r.path.Next)
			text := message.Compose("Beyond signal {1}, route {2} has {3} m of detected track for an overrun, and needs {4} m.",
				message.Literal(id), message.Literal(label), message.Figure(r.zone.Length), message.Figure(r.zone.Needed))
			j.reserve(ShortExitZone, id, text, signalRef(r.path.Next))
		}
		if berth := j.Berth(r.path); r.isTrain() && berth != station.None && !left[j.areaOfSection(berth)] && !left[j.areas[r.path.Last().Track()]] {
			id := string(j.Graph.Sections[berth].ID)
			j.reserve(DeadEnd, id, message.New("A train can be received on {1} by route {2}, but no route leaves it.", id, label), j.trackRef(r.path.Last()))
		}
	}
}
