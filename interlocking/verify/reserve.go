package verify

import (
	"slices"

	"itinera/interlocking/internal/drawing"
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
			assumed = append(assumed, j.TrackRef(track))
		}
		if !j.HasLength(track) {
			ref := j.TrackRef(track)
			text := message.Compose("The length of {1} is not given, and is taken to be {2} m.", j.DescribeTrack(track), message.Figure(j.Length(track)))
			j.reserve(AssumedLength, j.Project.ID(ref), text, ref)
		}
	}
	if len(assumed) > 0 {
		j.reserve(AssumedLength, "", message.New("Tracks whose length is assumed, and not measured: {1}.", message.Number(len(assumed))), assumed...)
	}
	j.reserveLooseParameters()
}

// reserveLayout lists the weaknesses of the track itself, which no table could mend: open flanks, short exit zones and
// berths that no route leaves.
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
			if n := j.Start(gap.Leg); !j.reserved[reservationKey{OpenFlank, j.Project.ID(j.NodeRef(n))}] {
				text := message.Compose("Nothing can turn a vehicle that runs away from {1} aside before it reaches route {2} at {3}.",
					j.placeName(gap.From), message.Literal(label), j.Project.Describe(j.NodeRef(n)))
				j.reserve(OpenFlank, j.Project.ID(j.NodeRef(n)), text, j.NodeRef(n), j.TrackRef(gap.From.Track()))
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
			j.reserve(DeadEnd, id, message.New("A train can be received on {1} by route {2}, but no route leaves it.", id, label), j.TrackRef(r.path.Last().Track()))
		}
	}
}
