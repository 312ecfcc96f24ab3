package siting

import (
	"math"
	"slices"

	"itinera/interlocking/internal/rules"
	"itinera/interlocking/station"
)

// This file measures the room that a driver has between a warning and what it warns of.

// findWays lists, by signal, the ways that a check may concern, and notes who announces whom.
func (v *survey) findWays() [][]rules.Way {
	ways := make([][]rules.Way, len(v.Project.Signals))
	v.announcers, v.arrivals = slices.Repeat([]station.SignalIndex{station.None}, len(ways)), make([]*rules.Route, len(ways))
	announce := func(by, s station.SignalIndex) {
		if s != station.None && (v.announcers[s] == station.None || v.HasRole(by, station.Distant)) {
			v.announcers[s] = by
		}
	}
	for s := range station.SignalIndex(len(ways)) {
		if v.HasRole(s, station.Distant) || v.HasRole(s, station.Block) {
			ways[s] = []rules.Way{v.SignalWay(s)}
			announce(s, ways[s][0].Next)
		}
	}
	spare := func(r *rules.Route) station.Metres { return r.Exit.Length - v.ExitZoneBeyond(r.To) }
	for i, r := range v.AllRoutes() {
		if !r.IsTrain() {
			continue
		}
		if r.Ending == rules.AtSignal {
			if announce(r.From, r.To); v.arrivals[r.To] == nil || spare(r) < spare(v.arrivals[r.To]) {
				v.arrivals[r.To] = r
			}
		}
		if r.Ending == rules.OnLine || r.Speed == station.Unrestricted || r.Length < max(v.needs.AfterGx, v.needs.AfterGxCoded) {
			way := v.RouteWay(i)
			ways[r.From] = append(ways[r.From], way)
			announce(r.From, way.Next)
		}
	}
	return ways
}

// Steps lists the drawn track of a way, up to its target or to where it forks.
func Steps(layout *rules.Layout, way rules.Way) []station.Step {
	steps := []station.Step{layout.SignalStep(way.Signal)}
	if way.Route != station.None && !layout.HasRole(way.Signal, station.Distant) {
		steps = slices.Clip(layout.Routes[way.Route].Path)
	}
	for last := steps[len(steps)-1]; layout.Ahead(last).Main == station.None && len(layout.Turns(last)) == 1 && len(steps) < layout.Steps(); {
		last = layout.Turns(last)[0].Onto
		steps = append(steps, last)
	}
	return steps
}

// Distance is the length of a way, and whether that is assumed.
func Distance(layout *rules.Layout, way rules.Way) station.Distance {
	return station.Distance{Metres: way.Distance, Assumed: layout.Distance(Steps(layout, way)...).Assumed}
}

// lineSpeed is the highest that is given for some steps, or 0.
func (v *survey) lineSpeed(steps ...station.Step) (top float64) {
	for _, step := range steps {
		if speed, given := v.LineSpeed(step.Track()); given {
			top = max(top, speed)
		}
	}
	return top
}

// measureAnnouncement covers distants, and the main signals that announce one on the open line which has no distant.
func (v *survey) measureAnnouncement(s station.SignalIndex, ways []rules.Way) {
	var tightest *Measurement
	for _, way := range ways {
		inStation := way.Route != station.None && v.Routes[way.Route].Ending != rules.OnLine
		if way.Target != rules.DrawnSignal || inStation || !v.HasRole(s, station.Distant) && v.HasRole(v.announcers[way.Next], station.Distant) {
			continue
		}
		steps := Steps(v.Layout, way)
		speed := v.lineSpeed(steps...)
		needs := station.Metres(math.Ceil(float64(v.Parameters.AnnouncementDistance(speed, v.Braking(steps...)))))
		tightest = keepTightest(tightest, Measurement{Check: Announcement, Signal: s, To: v.targetID(way), Has: v.Distance(steps...), Needs: needs, Speed: speed})
	}
	v.addAny(tightest)
}

func (v *survey) targetID(way rules.Way) string {
	if way.Target == rules.DrawnSignal {
		return string(v.Signal(way.Next).ID)
	}
	steps := Steps(v.Layout, way)
	return string(v.Nodes[v.End(steps[len(steps)-1])].ID)
}

// approach is the track on either side of a signal.
func (v *survey) approach(s station.SignalIndex) []station.Step {
	steps := []station.Step{v.SignalStep(s)}
	for _, turn := range v.Turns(steps[0].Back()) {
		steps = append(steps, turn.Onto.Back())
	}
	return steps
}

func (v *survey) measureSighting(s station.SignalIndex) {
	if seen := v.Signal(s).VisibleFrom; seen != nil && !v.HasRole(s, station.Shunt) {
		speed := v.lineSpeed(v.approach(s)...)
		v.add(Measurement{Check: Sighting, Signal: s, Has: station.Distance{Metres: *seen}, Needs: v.needs.Sighting(speed), Speed: speed})
	}
}

// measureGx covers the ways for which the signal before this one shows Gx.
func (v *survey) measureGx(s station.SignalIndex, ways []rules.Way) {
	if v.announcers[s] == station.None {
		return
	}
	var tightest *Measurement
	for _, way := range ways {
		if !slices.ContainsFunc(v.OutlooksAhead(way), func(next rules.Outlook) bool {
			_, outlook := v.Indicate(way, next)
			return outlook == rules.Warning
		}) {
			continue
		}
		needs := v.needs.AfterGx
		if slices.ContainsFunc(Steps(v.Layout, way), v.isCoded) {
			needs = v.needs.AfterGxCoded
		}
		tightest = keepTightest(tightest, Measurement{Check: AfterGx, Signal: s, To: v.targetID(way), Has: Distance(v.Layout, way), Needs: needs, Announcer: v.announcers[s]})
	}
	v.addAny(tightest)
}

func (v *survey) isCoded(step station.Step) bool {
	section := v.SectionOf(step.Track())
	return section != station.None && v.Sections[section].Coded
}
