package rules

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

var keyCauses = map[station.KeyKind]station.DegradeCause{
	station.KeyRL270: station.ByKeyRL270, station.KeyRL: station.ByKeyRL, station.KeyLittleRl: station.ByKeyLittleRl,
}

// degradersByRule finds what can lower the code of some sections, which lead from or onto some lines.
func (d *Layout) degradersByRule(sections []station.SectionIndex, lines ...LineIndex) (found []conditions.Degrader) {
	add := func(cause station.DegradeCause, subject int32) {
		found = appendNew(found, conditions.Degrader{Cause: cause, Code: d.Parameters.Codes.Degraded[cause], Subject: subject})
	}
	for _, pair := range d.Project.Adjacent {
		a, _ := d.FindSection(pair.Section) // The graph's checks passed.
		beside, _ := d.FindSection(pair.Beside)
		if slices.Contains(sections, beside) {
			a, beside = beside, a
		}
		if slices.Contains(sections, a) && !slices.Contains(sections, beside) {
			d.degradersBeside(beside, pair.Apart, sections, add)
		}
	}
	for _, l := range lines {
		if l != station.None && d.Lines[l].Twin != station.None {
			add(station.ByOutOfService, int32(d.Lines[l].Twin))
		}
	}
	for k, key := range d.Keys {
		cause, degrades := KeyCause(key.Kind)
		if degrades && slices.ContainsFunc(key.Sections, func(s station.SectionIndex) bool { return slices.Contains(sections, s) }) {
			add(cause, int32(k))
		}
	}
	// An excluded zone of the track itself stops the trains, and needs no code.
	return slices.DeleteFunc(found, func(g conditions.Degrader) bool {
		byZone := g.Cause == station.ByZone || g.Cause == station.ByShuntingZone
		return byZone && slices.Contains(d.zonesOf(sections), station.ZoneIndex(g.Subject))
	})
}

func (d *Layout) degradersBeside(s station.SectionIndex, apart bool, own []station.SectionIndex, add func(station.DegradeCause, int32)) {
	isBerth, unrestricted := false, false
	for _, r := range d.sectionUsers[s] {
		route := &d.Routes[r]
		isBerth = isBerth || route.IsTrain() && route.berth == s && d.HasRole(route.To, station.Starter)
		unrestricted = unrestricted || route.IsTrain() && route.Speed == station.Unrestricted && slices.Contains(route.Sections, s)
	}
	for _, z := range d.Sections[s].Zones {
		if shunting := d.Project.Zones[z].Shunting; shunting && !apart {
			add(station.ByShuntingZone, int32(z))
		} else if !shunting && (!apart || unrestricted && !isBerth) {
			add(station.ByZone, int32(z))
		}
	}
	if l := d.LineOf(station.Forward(d.Sections[s].Tracks[0])).Line; l != station.None {
		add(station.ByOutOfService, int32(l))
	}
	for _, t := range d.trolleyUsers[s] {
		// A path over the coded track itself keeps trains off it.
		if !slices.ContainsFunc(d.Trolleys[t].Sections, func(s station.SectionIndex) bool { return slices.Contains(own, s) }) {
			add(station.ByTrolley, int32(d.linePointOf(t)))
		}
	}
}

// linePointOf returns the signal by which the degrado table names a trolley path: its home signal, if it has one.
func (d *Layout) linePointOf(t TrolleyIndex) station.SignalIndex {
	if path := &d.Trolleys[t]; path.Movement == Exit {
		return path.To
	}
	return d.Trolleys[t].From
}

// TrolleysAt lists the paths that a degrader's line point stands for.
func (d *Layout) TrolleysAt(s station.SignalIndex) (paths []TrolleyIndex) {
	for t := range d.Trolleys {
		if d.Trolleys[t].From == s || d.Trolleys[t].To == s && d.HasRole(s, station.Home) {
			paths = append(paths, TrolleyIndex(t))
		}
	}
	return paths
}

// DegradersByRule lists what, by the rules, lowers the code of a feed.
func (d *Layout) DegradersByRule(feed Feed) []conditions.Degrader {
	if r := feed.Way.Route; r != station.None {
		return d.degradersByRule(d.Coded(d.Routes[r].Sections), d.LineBehind(d.Routes[r].From).Line, feed.Way.Block.Line)
	}
	return d.degradersByRule([]station.SectionIndex{feed.Section}, feed.Way.Block.Line)
}

// KeyCause returns the cause of degrading that a kind of key is, if it is one.
func KeyCause(kind station.KeyKind) (station.DegradeCause, bool) {
	cause, ok := keyCauses[kind]
	return cause, ok
}
