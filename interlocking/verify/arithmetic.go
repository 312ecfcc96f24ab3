package verify

import (
	"context"
	"math"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file checks what the model takes for granted: that trains have the room and the time to stop.

// onSight is the most that a shunting movement, or a train on sight, runs at, in km/h.
const onSight = 30

func roundedUp(length float64) message.Message {
	return message.Literal(message.Number(math.Ceil(length)))
}

// quote spells a length that was measured over some steps, with the mark of an assumed length if any step's is one.
func (j *judge) quote(length station.Metres, over []station.Step) message.Message {
	return message.Literal(station.Distance{Metres: station.Metres(math.Ceil(float64(length))), Assumed: j.Graph.Distance(j.drawnOf(over)...).Assumed}.String())
}

// checkDistances decides RoomAndTime. Each pair of figures that it compares counts as a case.
func (j *judge) checkDistances(ctx context.Context) {
	for i, ups := range j.runUps() {
		s := station.SignalIndex(i)
		if ctx.Err() != nil {
			return
		}
		j.checkBraking(s, ups)
		j.checkCancel(s, ups)
		j.checkBerth(ups)
	}
	for step := range station.Step(j.Graph.Steps()) {
		if x := j.CrossingAfter(step); x != station.None && j.Project.LevelCrossings[x].Automatic {
			j.checkBarriers(x, step)
		}
	}
}

// fallsShort counts a comparison, and reports whether it fails.
func (j *judge) fallsShort(has, needs float64) bool {
	j.outcome(RoomAndTime).Cases++
	return has < needs
}

func (j *judge) checkBraking(s station.SignalIndex, ups []runUp) {
	id := j.signalID(s)
	for _, up := range ups {
		needs := up.WarningDistance()
		switch {
		case up.from == station.None && j.fallsShort(0, needs):
			j.reserve(NoDistant, id, message.Compose("The drawing has no signal that announces {1}. One is taken to stand at least {2} m before it.", message.Literal(id), roundedUp(needs)), signalRef(s))
		case up.from != station.None && j.fallsShort(float64(up.path.Length), needs):
			text := message.Compose("Signal {1} is announced by {2} from {3} m, and a train needs {4} m to stop at it.",
				message.Literal(id), message.Literal(j.signalID(up.from)), j.quote(up.path.Length, up.path.Steps), roundedUp(needs))
			j.shortfall(Reservation{Kind: BrakingDistance, Object: id, Text: text, Place: []station.Ref{signalRef(s), signalRef(up.from)}}, up.path.Steps,
				func(script *script) { script.sendOver(up.path.Steps, up.route) })
		}
	}
}

// checkCancel makes sure that a route is not freed before a train which cannot stop at its signal has entered it.
func (j *judge) checkCancel(s station.SignalIndex, ups []runUp) {
	routes, id := j.design.RoutesFrom(s), j.signalID(s)
	if len(routes) == 0 {
		return
	}
	// A movement may also start close to the signal, or draw up to it.
	slow := j.runningOver([]station.Step{j.SignalStep(s)}).AtMost(onSight)
	delay, time := station.Seconds(math.Inf(1)), slow.CancelTime(0)
	for _, r := range routes {
		if running := j.routes[r].Cancelling; j.of(running) != 0 {
			delay = min(delay, j.timers[running].Length)
		}
	}
	var worst runUp
	for _, up := range ups {
		if longer := up.CancelTime(j.trustedFrom(s, up)); longer > time {
			time, worst = longer, up
		}
	}
	if j.fallsShort(float64(delay), time) {
		text := message.Compose("A cancelled route from signal {1} is freed after {2} s, and a train that was approaching may need {3} s to stop or to pass it.", message.Literal(id), roundedUp(float64(delay)), roundedUp(time))
		j.shortfall(Reservation{Kind: ShortCancelDelay, Object: id, Text: text, Place: []station.Ref{signalRef(s)}}, worst.path.Steps,
			func(script *script) { script.cancelPastAnnouncement(s, worst) })
	}
	if len(j.Signal(s).Approach) > 0 {
		j.checkApproach(s, append(slices.Clip(ups), runUp{Running: slow, from: station.None}))
	}
}

// trustedFrom is how far before a signal a driver may have been told that it is clear, or 0 if he never is.
func (j *judge) trustedFrom(s station.SignalIndex, up runUp) float64 {
	through := func(r derive.RouteIndex) bool { return up.route == nil || j.MayRunThrough(up.path, j.routes[r].path) }
	if up.from == station.None || !slices.ContainsFunc(j.design.RoutesFrom(s), through) {
		return 0
	}
	return float64(up.path.Length)
}

func (j *judge) checkApproach(s station.SignalIndex, ups []runUp) {
	id := j.signalID(s)
	for _, up := range ups {
		needs := up.ApproachDistance(j.trustedFrom(s, up))
		has, first := j.approachLength(s, up.path.Steps)
		if up.route != nil {
			// A train further back has not come under this signal's route yet, and is covered by the one before.
			needs = min(needs, float64(up.path.Length))
		}
		if j.fallsShort(float64(has), needs) {
			text := message.Compose("The approach sections of signal {1} cover {2} m, and a train that is {3} m from it may be unable to stop if its route is cancelled.", message.Literal(id), j.quote(has, up.path.Steps), roundedUp(needs))
			j.shortfall(Reservation{Kind: ShortApproach, Object: id, Text: text, Place: []station.Ref{signalRef(s)}}, up.path.Steps,
				func(script *script) { script.cancelBefore(s, first) })
		}
	}
}

// approachLength is how far back from a signal its approach sections reach without a gap, along some steps if the track forks. It also returns the track that they begin with.
func (j *judge) approachLength(s station.SignalIndex, along []station.Step) (length station.Metres, first station.TrackIndex) {
	step := j.SignalStep(s).Back()
	first = step.Track()
	for range j.Steps() {
		turns := j.Turns(step)
		if len(turns) == 0 {
			return station.Metres(math.Inf(1)), first
		}
		step = turns[max(0, slices.IndexFunc(turns, func(turn station.Turn) bool { return slices.Contains(along, turn.Onto.Back()) }))].Onto
		if section := j.SectionOf(step.Track()); section == station.None || !slices.Contains(j.Signal(s).Approach, j.Graph.Sections[section].ID) {
			break
		}
		length, first = length+j.Length(step.Track()), step.Track()
	}
	return length, first
}

// checkBerth makes sure that a train has stopped before its exit zone is freed and others are let in on sight. A train
// that arrives no faster than on sight needs no time.
func (j *judge) checkBerth(ups []runUp) {
	for _, up := range ups {
		berth := j.Berth(up.path)
		if up.route == nil || berth == station.None || up.TopSpeed <= up.AtMost(onSight).TopSpeed {
			continue
		}
		var length station.Metres
		for _, step := range slices.Backward(up.path.Steps) {
			if section := j.SectionOf(step.Track()); section != berth && section != station.None {
				break
			}
			length += j.Length(step.Track())
		}
		id, delay, needs := string(j.Graph.Sections[berth].ID), float64(j.Parameters.ExitZoneDelay), up.StoppingTime(float64(length))
		if j.fallsShort(delay, needs) {
			text := message.Compose("A train is taken to have stopped {2} s after it has entered {1}, and may need {3} s.", message.Literal(id), roundedUp(delay), roundedUp(needs))
			j.reserve(ShortBerthTime, id, text, j.TrackRef(up.path.Last().Track()))
		}
	}
}

func (j *judge) checkBarriers(x station.LevelCrossingIndex, step station.Step) {
	warning, length := j.WarningTrack(step, j.Tracks), station.Metres(0)
	for _, before := range warning {
		length += j.Length(before.Track())
	}
	needs := j.runningOver(append(slices.Clip(warning), step)).TopSpeed * float64(j.Parameters.LevelCrossingTime)
	if j.Layers[railway.Full].Mover[step] == 0 || !j.fallsShort(float64(length), needs) {
		return
	}
	id := string(j.Project.LevelCrossings[x].ID)
	text := message.Compose("Level crossing {1} is warned by {2} m of drawn open line, and a train runs {3} m while its barriers close.", message.Literal(id), j.quote(length, warning), roundedUp(needs))
	j.shortfall(Reservation{Kind: LateBarriers, Object: id, Text: text, Place: []station.Ref{{Kind: station.KindLevelCrossing, Index: int(x)}}}, warning,
		func(s *script) { s.sendOver([]station.Step{step}, s.fastestOnto(s.Turns(step)[0].Onto)) })
}
