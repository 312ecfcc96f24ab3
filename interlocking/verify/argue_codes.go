package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

var codeAllowed = about(IndicationsHonest, "section {1} has a higher code than it may", func(a *argument, feed int32) string {
	return sectionName(a, int32(a.design.Feeds[feed].Section))
})

func (a *argument) argueCodes() {
	for i, feed := range a.design.Feeds {
		path, coded := a.pathOfFeed(feed)
		s := expanding(a.owner(logic.AboutSection, int(feed.Section)))
		if path.Next != station.None {
			// What lowers a code may also keep the next signal from clearing, and then needs no entry of its own.
			s.expand(a.owner(logic.AboutSignal, int(path.Next))).mention(a.Signals[path.Next].Proceed, a.oneRoute[path.Next])
			for _, r := range a.design.RoutesFrom(path.Next) {
				for _, passage := range a.routes[r].Passages {
					s.mention(a.of(a.logic.TrolleyOn[passage.Section]))
				}
			}
		}
		a.begin(s)
		limit := func(code station.Code, when ...circuit.Expr) {
			lowered := a.now(a.logic.Codes[feed.Section].AtMost[code.Rank()])
			a.require(codeAllowed, feed.Way.Route, int32(i), never(append(when, a.now(a.logic.Feeding[i]))...).Unless(lowered))
		}
		if r := feed.Way.Route; r != station.None {
			a.require(codeAllowed, r, int32(i), never(a.now(a.logic.Feeding[i])).Unless(a.now(a.routes[r].Clear), a.now(a.routes[r].Entered), a.before(a.logic.Feeding[i])))
		}
		sights := a.sights(path, false)
		if path.Next != station.None {
			// A signal at stop is covered by what it shows, and aspects are proved honest.
			sights = sights[1:]
		}
		for _, ahead := range sights {
			limit(a.AllowedCode(path.Speed, ahead.aspect, a.clearBeyond(path.Next, derive.OutlookDepth)), ahead.when...)
		}
		for cause, states := range a.degraders(path, coded) {
			for _, state := range states {
				limit(a.Parameters.Codes.Degraded[cause], a.now(state))
			}
		}
	}
}

// pathOfFeed returns the way from a coded section to the signal that its code announces, and the sections that are lowered together with it.
func (a *argument) pathOfFeed(feed derive.Feed) (railway.Path, []station.SectionIndex) {
	if r := feed.Way.Route; r != station.None {
		var coded []station.SectionIndex
		for _, passage := range a.routes[r].Passages {
			if a.Graph.Sections[passage.Section].Coded {
				coded = append(coded, passage.Section)
			}
		}
		return a.routes[r].path, coded
	}
	steps := a.design.Lines[feed.Way.Block.Line].Steps
	step := steps[slices.IndexFunc(steps, func(step station.Step) bool { return a.SectionOf(step.Track()) == feed.Section })]
	if a.design.LineOf(step).Heading != feed.Way.Block.Heading {
		step = step.Back()
	}
	path := a.Follow(railway.Full, step, nil)
	path.Speed = station.Unrestricted
	return path, []station.SectionIndex{feed.Section}
}

// clearBeyond is the least length of so many stretches between signals, past a signal that shows V.
func (a *argument) clearBeyond(s station.SignalIndex, stretches int) station.Metres {
	if s == station.None || stretches == 0 {
		return 0
	}
	var paths []railway.Path
	if a.HasRole(s, station.Block) {
		paths = append(paths, a.waysOf(s)[0].path)
	}
	for _, r := range a.design.RoutesFrom(s) {
		// A route that the tables restrict never shows V, whatever its points allow.
		if a.design.RouteWay(r).Speed == station.Unrestricted {
			paths = append(paths, a.routes[r].path)
		}
	}
	var lengths []station.Metres
	for _, path := range paths {
		lengths = append(lengths, a.Room(path)+a.clearBeyond(path.Next, stretches-1))
	}
	if lengths == nil {
		return 0
	}
	return slices.Min(lengths)
}

// degraders lists, by cause, the states that put people near some coded sections.
func (a *argument) degraders(path railway.Path, coded []station.SectionIndex) (states [station.DegradeCauses][]logic.Var) {
	add := func(cause station.DegradeCause, state logic.Var) {
		if !slices.Contains(states[cause], state) {
			states[cause] = append(states[cause], state)
		}
	}
	isCoded := func(s station.SectionIndex) bool { return slices.Contains(coded, s) }
	for _, pair := range a.Project.Adjacent {
		own, _ := a.FindSection(pair.Section) // The design is sound.
		beside, _ := a.FindSection(pair.Beside)
		if isCoded(beside) {
			own, beside = beside, own
		}
		if isCoded(own) && !isCoded(beside) {
			a.degradersBeside(beside, pair.Apart, coded, add)
		}
	}
	lines := []derive.LineIndex{a.areas[path.Last().Track()].line}
	for from := range a.Approaches(path.Steps[0]) {
		if a.HasRole(a.Governing(path.Steps[0]).Main, station.Home) {
			lines = append(lines, a.areas[from.Track()].line)
		}
	}
	for _, l := range lines {
		if l != station.None && a.design.Lines[l].Twin != station.None {
			add(station.ByOutOfService, a.logic.Lines[a.design.Lines[l].Twin].OutOfService)
		}
	}
	causes := map[station.KeyKind]station.DegradeCause{station.KeyRL270: station.ByKeyRL270, station.KeyRL: station.ByKeyRL, station.KeyLittleRl: station.ByKeyLittleRl}
	for k, key := range a.design.Keys {
		if cause, lowers := causes[key.Kind]; lowers && slices.ContainsFunc(key.Sections, isCoded) {
			add(cause, a.logic.Keys[k].Out.State)
		}
	}
	return states
}

// degradersBeside takes a platform or a wide gap to protect those who work on a berth, on a slow track or in a shunting zone.
func (a *argument) degradersBeside(beside station.SectionIndex, apart bool, coded []station.SectionIndex, add func(station.DegradeCause, logic.Var)) {
	area, isBerth, isFast := a.areaOfSection(beside), false, false
	for _, p := range a.passagesOf(area) {
		for _, m := range p.members {
			isBerth = isBerth || p.isTrain && p.isFinal && a.HasRole(m.path.Next, station.Starter)
			isFast = isFast || p.isTrain && m.path.Speed == station.Unrestricted
		}
	}
	for _, z := range a.Graph.Sections[beside].Zones {
		// An excluded zone of the coded track itself stops the trains.
		ownZone := slices.ContainsFunc(coded, func(s station.SectionIndex) bool { return slices.Contains(a.Graph.Sections[s].Zones, z) })
		switch shunting := a.Project.Zones[z].Shunting; {
		case ownZone:
		case shunting && !apart:
			add(station.ByShuntingZone, a.logic.Zones[z].Excluded.State)
		case !shunting && (!apart || isFast && !isBerth):
			add(station.ByZone, a.logic.Zones[z].Excluded.State)
		}
	}
	if area.line != station.None {
		add(station.ByOutOfService, a.logic.Lines[area.line].OutOfService)
	}
	for t, trolley := range a.Trolleys {
		sections := a.SectionsOf(trolley.Path)
		if slices.Contains(sections, beside) && !slices.ContainsFunc(coded, func(s station.SectionIndex) bool { return slices.Contains(sections, s) }) {
			add(station.ByTrolley, a.logic.Trolleys[t].IsSet)
		}
	}
}
