package verify

import (
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file asks of each route what the railway finds on its path.

const (
	withoutPoints message.Template = "the signal is clear for {1} without points {2} detected and locked"
	withOccupied  message.Template = "the signal is clear for {1} with section {2} occupied"
	withoutLine   message.Template = "the signal is clear for {1} without the block of line {2}"
)

var (
	pathPoints    = aboutRoute(SignalsProtected, withoutPoints, lieName)
	exitPoints    = aboutRoute(OverrunsContained, withoutPoints, lieName)
	flankPoints   = aboutRoute(FlanksProtected, withoutPoints, lieName)
	pathUnset     = aboutRoute(SignalsProtected, "the signal is clear for {1}, which runs on to points {2} and does not set them", groupName)
	pastCommon    = aboutRoute(SignalsProtected, "the signal is clear for {1} with common starter {2} dark or at stop", signalName)
	pathClear     = aboutRoute(SignalsProtected, withOccupied, sectionName)
	exitClear     = aboutRoute(OverrunsContained, withOccupied, sectionName)
	flankClear    = aboutRoute(FlanksProtected, withOccupied, sectionName)
	exitFlankKept = aboutRoute(FlanksProtected, "points {2} are free while they should protect the exit zone of {1}", lieName)
	blockClear    = aboutRoute(SignalsProtected, withoutLine, lineName)
	withDirection = aboutRoute(DirectionKept, withoutLine, lineName)
	inService     = aboutRoute(WorksProtected, "the signal is clear for {1} with line {2} out of service or inhibited", lineName)
	offTrolleys   = aboutRoute(WorksProtected, "the signal is clear for {1} into a trolley path, in section {2}", sectionName)
	routeClosed   = aboutRoute(CrossingsClosed, "the signal is clear for {1} with level crossing {2} open", crossingName)
	zoneIncluded  = aboutRoute(WorksProtected, "the signal is clear for {1} with zone {2} excluded", func(a *argument, z int32) string {
		return string(a.Project.Zones[z].ID)
	})
	keyInPlace = aboutRoute(WorksProtected, "the signal is clear for {1} with key {2} out", func(a *argument, k int32) string {
		return string(a.design.Keys[k].ID)
	})
)

func (a *argument) requireOfRoute(r *route) {
	clear := never(a.now(r.Clear))
	if r.path.Unset != station.None {
		a.require(pathUnset, r.index, int32(r.path.Unset), clear)
	}
	var flank []station.Lie
	for _, guard := range slices.Concat(r.flank.Guards, r.exitFlank.Guards) {
		flank = append(flank, guard.Lie)
	}
	for _, part := range []struct {
		kind *caseKind
		lies []station.Lie
	}{{pathPoints, r.path.Lies}, {exitPoints, r.zone.Lies}, {flankPoints, flank}} {
		for _, lie := range part.lies {
			a.require(part.kind, r.index, int32(lie.Index()), clear.Unless(a.held(lie).Now()))
			a.require(part.kind, r.index, int32(lie.Index()), clear.Unless(a.detected(lie).Now()))
		}
	}
	for _, guard := range r.exitFlank.Guards {
		if !slices.Contains(r.path.Lies, guard.Lie) {
			a.require(exitFlankKept, r.index, int32(guard.Index()), never(a.now(r.Active)).Unless(a.held(guard.Lie).Now()))
		}
	}
	for _, step := range r.path.Steps {
		if common := a.CommonStarterOn(step); common != station.None && r.isTrain() {
			a.require(pastCommon, r.index, int32(common), clear.Unless(a.now(a.logic.Signals[common].LampOut).Not()))
			if a.CommonStarterOf(r.signal) != common {
				a.require(pastCommon, r.index, int32(common), clear)
			}
		}
	}
	a.requireClearTrack(r)
	steps := slices.Concat(r.path.Steps, r.zone.Steps)
	for _, x := range a.ProtectedCrossings(steps) {
		a.require(routeClosed, r.index, int32(x), clear.Unless(a.now(a.logic.LevelCrossings[x].Closed)))
		for _, passage := range r.Passages {
			a.Claim(never(a.now(passage.Held)).Unless(a.Crossings[x].Called.Now()))
		}
	}
	a.requireNoWorks(r, steps, slices.Concat(r.path.Lies, r.zone.Lies, flank))
	if block := a.lineOnto(r.path); block.Line != station.None {
		line, subject := &a.logic.Lines[block.Line], int32(block.Line)
		a.require(withDirection, r.index, subject, clear.Unless(a.now(line.Direction[block.Heading])))
		a.require(blockClear, r.index, subject, clear.Unless(a.now(line.Failed).Not()))
		a.require(inService, r.index, subject, clear.Unless(a.now(line.OutOfService).Not()))
		a.require(inService, r.index, subject, clear.Unless(a.now(line.Inhibited.State).Not()))
		if slices.ContainsFunc(r.path.Steps, func(step station.Step) bool { return a.detector(step.Track()) == line.Occupied }) {
			a.require(blockClear, r.index, subject, clear.Unless(a.now(line.Occupied).Not()))
		}
	}
	for from := range a.Approaches(r.path.Steps[0]) {
		if line := a.areas[from.Track()].line; line != station.None && a.HasRole(r.signal, station.Home) {
			a.require(inService, r.index, int32(line), clear.Unless(a.now(a.logic.Lines[line].Inhibited.State).Not()))
		}
	}
}

// requireClearTrack lets a movement on sight end on an occupied section, and a shunting signal stay clear while its own movement passes.
func (a *argument) requireClearTrack(r *route) {
	sections := a.SectionsOf(r.path.Steps)
	isClear := func(kind *caseKind, section station.SectionIndex, excuse circuit.Expr) {
		a.require(kind, r.index, int32(section), never(a.now(r.Clear), a.occupied(section).Now()).Unless(excuse))
	}
	received := func(section station.SectionIndex) circuit.Expr {
		if section == a.Berth(r.path) && a.Graph.Sections[section].Berth.OccupiedArrival {
			return a.now(r.OnOccupied)
		}
		return circuit.False
	}
	for i, section := range sections {
		if r.isTrain() {
			isClear(pathClear, section, received(section))
		} else if i < len(sections)-1 {
			isClear(pathClear, section, a.now(r.Entered))
		}
	}
	for _, section := range a.FoulingSections(r.path) {
		isClear(pathClear, section, circuit.False)
	}
	for _, section := range a.SectionsOf(r.zone.Steps) {
		isClear(exitClear, section, received(section))
	}
	if a.Parameters.FlankSpace {
		for _, section := range slices.Concat(r.flank.Space, r.exitFlank.Space) {
			isClear(flankClear, section, circuit.False)
		}
	}
}

func (a *argument) requireNoWorks(r *route, steps []station.Step, lies []station.Lie) {
	clear := a.now(r.Clear)
	inStation := slices.DeleteFunc(slices.Clone(steps), func(step station.Step) bool { return a.areas[step.Track()].line != station.None })
	sections := a.SectionsOf(inStation)
	var zones []station.ZoneIndex
	for _, section := range sections {
		a.require(offTrolleys, r.index, int32(section), never(clear, a.now(a.logic.TrolleyOn[section])))
		zones = append(zones, a.Graph.Sections[section].Zones...)
	}
	slices.Sort(zones)
	for _, z := range slices.Compact(zones) {
		a.require(zoneIncluded, r.index, int32(z), never(clear, a.now(a.logic.Zones[z].Excluded.State)))
	}
	for k, key := range a.design.Keys {
		freesPoints := slices.ContainsFunc(lies, func(lie station.Lie) bool { return lie.Group == key.Group })
		if freesPoints || key.Kind == station.BerthKey && slices.Contains(sections, key.Sections[0]) {
			a.require(keyInPlace, r.index, int32(k), never(clear, a.now(a.logic.Keys[k].Out.State)))
			a.require(keyInPlace, r.index, int32(k), never(clear, a.now(a.logic.Keys[k].PointsExcluded.State)))
		}
	}
}
