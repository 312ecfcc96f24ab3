package lapse

import (
	"cmp"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/projects"
)

// Card is an item's whole card. That of the rules has, in the inspector's words, each key that the
// project sets, and the default of each rule and timer that it does not: a reviewer signs for those too.
func Card(r *review.Reading, item review.Item) []review.Line {
	if item.Part != station.TheRules {
		return r.Card(item)
	}
	p := r.Design.Project
	// The coded sections are drawn, and go with the plan.
	p.Codes.Sections = nil
	inForce := withDefaults(p)
	var lines []review.Line
	for _, kind := range []station.Kind{station.KindRules, station.KindTimers, station.KindSiting, station.KindCodes} {
		typed := projects.Fields(p, station.Ref{Kind: kind})
		for i, field := range projects.Fields(inForce, station.Ref{Kind: kind}) {
			if field.Text == "" {
				continue
			}
			words := projects.DescribeField(field, cmp.Or(typed[i].Text, field.Text))
			if typed[i].Text == "" {
				words = message.Compose("{1} (default)", words)
			}
			lines = append(lines, review.Line{Fact: review.Fact{Label: projects.FieldLabel(kind, field.Key), Text: cmp.Or(typed[i].Text, words.Error())}, Words: words})
		}
	}
	rest := review.Line{Fact: review.Fact{Label: "All other figures"}, Words: message.New("the defaults")}
	return slices.Concat(lines, []review.Line{rest}, r.Card(item))
}

// withDefaults spells out the rules' figures and the timers that are in force.
func withDefaults(p station.Project) station.Project {
	v, r, t := p.Parameters(), &p.Rules, &p.Timers
	lineSpeed := station.Or(r.LineSpeed, station.DefaultLineSpeed)
	r.ExitZone, r.CommonExitZone, r.Flank, r.ToeDistance, r.Clearance = &v.ExitZone, &v.CommonExitZone, &v.Flank, &v.ToeDistance, &v.Clearance
	r.ShortStop, r.ShortWarning, r.LineSpeed, r.Braking, r.Sighting = &v.ShortStop, &v.ShortWarning, &lineSpeed, &v.Braking, &v.Sighting
	t.Points, t.ExitZone, t.SingleSection, t.LevelCrossing = &v.PointsTime, &v.ExitZoneDelay, &v.SingleSectionDelay, &v.LevelCrossingTime
	t.CancelArrival, t.CancelDeparture, t.CancelShunting, t.Release = &v.CancelArrival, &v.CancelDeparture, &v.CancelShunting, &v.ReleaseDelay
	return p
}
