package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

var (
	startsFree      = about(PointsStill, "points {1} start to move while a route holds them", groupName)
	detectedHome    = about(SignalsProtected, "points {1} count as detected while they are not", groupName)
	turnsFreely     = about(DirectionKept, "line {1} turns while it is occupied or held", lineName)
	closedIsDown    = about(CrossingsClosed, "level crossing {1} is proved closed while it is not", crossingName)
	trolleyMarked   = about(WorksProtected, "section {1} does not show a trolley path that is set over it", sectionName)
	normalityHonest = about(IndicationsHonest, "nMD-LB holds at {1} while one of its terms fails", func(a *argument, s int32) string {
		return a.design.Stations[s].Label()
	})
)

// holder is a latch that holds points.
type holder struct {
	*claimant
	latch circuit.Var
	lie   station.Lie
}

// holders lists them by group.
func (a *argument) holders() [][]holder {
	holders := make([][]holder, len(a.Points))
	for i := range a.routes {
		for _, hold := range a.routes[i].Holds {
			holders[hold.Group] = append(holders[hold.Group], holder{&a.routes[i].claimant, a.of(hold.Latch), hold.Lie})
		}
	}
	for t, path := range a.design.Trolleys {
		for _, lie := range path.Points {
			holders[lie.Group] = append(holders[lie.Group], holder{&a.trolleys[t], a.trolleys[t].isSet, lie})
		}
	}
	return holders
}

// argueHolders proves that every latch which holds points makes their Held true, and that every trolley path which is
// set marks its sections.
func (a *argument) argueHolders() {
	for g, holders := range a.holders() {
		a.begin(expanding(a.owner(aboutHolders, g)))
		for _, h := range holders {
			a.Claim(never(h.latch.Now()).Unless(a.held(h.lie).Now()))
		}
	}
	a.begin(expanding(a.owner(aboutTrolleys, 0)))
	for t, trolley := range a.Trolleys {
		for _, section := range a.SectionsOf(trolley.Path) {
			a.require(trolleyMarked, station.None, int32(section), never(a.trolleys[t].isSet.Now()).Unless(a.now(a.logic.TrolleyOn[section])))
		}
		for _, section := range a.logic.TrolleyTakes[t][len(a.design.Trolleys[t].Sections):] {
			a.Claim(never(a.trolleys[t].isSet.Now()).Unless(a.now(a.logic.TrolleyOn[section])))
		}
		a.Claim(never(a.trolleys[t].isSet.Now()).Unless(a.now(a.logic.AnyTrolley)))
	}
	for _, on := range a.logic.TrolleyOn {
		a.Claim(never(a.now(on)).Unless(a.now(a.logic.AnyTrolley)))
	}
}

func (a *argument) arguePoints() {
	for i, holders := range a.holders() {
		g, vars, starts := station.GroupIndex(i), &a.logic.Points[i], a.Points[i].Starts.Now()
		s := expanding(a.owner(logic.AboutPoints, i), a.owner(aboutHolders, i))
		for _, lie := range bothLies(g) {
			for _, h := range holders {
				if h.lie == lie {
					s.mention(h.commandVars...)
				}
			}
		}
		a.begin(s)
		a.Claim(never(a.held(bothLies(g)[0]).Now(), a.held(bothLies(g)[1]).Now()))
		for _, lie := range bothLies(g) {
			a.Claim(never(a.held(lie).Now()).Unless(a.sent(lie)))
			a.require(startsFree, station.None, int32(g), never(starts, a.held(lie).Before()))
			a.Claim(never(a.sent(lie).Earlier()).Unless(a.sent(lie), starts))
			a.Claim(never(a.home(lie).Before()).Unless(a.home(lie).Now(), starts))
			a.Claim(never(a.home(lie).Now()).Unless(a.sent(lie)))
			a.require(detectedHome, station.None, int32(g), never(a.detected(lie).Now()).Unless(a.home(lie).Now()))
			a.require(detectedHome, station.None, int32(g), never(a.detected(lie).Now(), a.now(vars.Lost)))
			a.Claim(never(a.detected(lie).Now(), a.detected(lie.Opposite()).Now()))
		}
		a.Claim(never(starts, a.now(vars.Immobilised)))
		var sections []station.SectionIndex
		a.PointsHazards(g, func(h railway.Hazard) { sections = append(sections, a.SectionsOf([]station.Step{h.Step})...) })
		slices.Sort(sections)
		for _, section := range slices.Compact(sections) {
			a.Claim(never(starts, a.occupied(section).Now()))
		}
	}
}

// argueLines proves that a line has one direction, and loses it only while it is clear and nobody holds it.
func (a *argument) argueLines() {
	departures := make([][]*route, len(a.logic.Lines))
	for i := range a.routes {
		if block := a.lineOnto(a.routes[i].path); block.Line != station.None {
			departures[block.Line] = append(departures[block.Line], &a.routes[i])
		}
	}
	for l := range a.logic.Lines {
		line := &a.logic.Lines[l]
		a.begin(expanding(a.owner(aboutAsking, l)))
		for _, r := range departures[l] {
			a.Claim(never(a.now(r.IsSet)).Unless(a.now(line.Asked[a.lineOnto(r.path).Heading])))
		}
		for heading, asked := range line.Asked {
			a.Claim(never(a.now(line.Neighbour[heading])).Unless(a.now(asked)))
		}
		a.begin(expanding(a.owner(logic.AboutLine, l)))
		a.require(turnsFreely, station.None, int32(l), never(a.now(line.Direction[0]), a.now(line.Direction[1])))
		for heading, direction := range line.Direction {
			turns := never(a.before(direction), a.now(direction).Not())
			blockers := []logic.Var{line.Occupied, line.Asked[heading], line.Neighbour[heading]}
			for _, section := range a.design.Lines[l].Sections {
				blockers = append(blockers, a.logic.Occupied[section])
			}
			for _, blocker := range blockers {
				a.require(turnsFreely, station.None, int32(l), turns.Unless(a.now(blocker).Not()))
			}
		}
	}
}

func (a *argument) argueCrossings() {
	for x, vars := range a.logic.LevelCrossings {
		a.begin(expanding(a.owner(logic.AboutCrossing, x)))
		a.require(closedIsDown, station.None, int32(x), never(a.now(vars.Closed)).Unless(a.now(vars.Down)))
		a.require(closedIsDown, station.None, int32(x), never(a.now(vars.Closed), a.now(vars.Failed)))
		a.Claim(never(a.before(vars.Down), a.now(vars.Called)).Unless(a.now(vars.Down)))
		for i := range a.routes {
			if r := &a.routes[i]; slices.Contains(a.design.ListedDependencies(r.index).Crossings, station.LevelCrossingIndex(x)) {
				a.Claim(never(a.now(r.Active)).Unless(a.now(vars.Called)))
			}
		}
	}
}

// argueNormality proves that nMD-LB is shown only while its terms hold. It leaves out the two functions that only an
// emergency command can start.
func (a *argument) argueNormality() {
	for s, place := range a.design.Stations {
		vars := &a.logic.Stations[s]
		a.begin(expanding(a.owner(logic.AboutStation, s)))
		for _, regime := range place.Regimes {
			for _, mode := range regime.Modes {
				shown := never(a.now(vars.Normal), a.now(vars.Modes[slices.Index(place.Modes(), mode)].InForce))
				if slices.Contains(regime.Functions, station.FunctionMD) {
					a.require(normalityHonest, station.None, int32(s), shown.Unless(a.now(vars.HandWorking).Not()))
				}
				a.requireKeysInPlace(derive.StationIndex(s), shown)
			}
		}
	}
}

func (a *argument) requireKeysInPlace(s derive.StationIndex, shown circuit.Clause) {
	for k, key := range a.design.Keys {
		if key.Station != s || key.Group == station.None || key.Kind == station.HandKey {
			continue
		}
		inPlace := shown.Unless(a.now(a.logic.Keys[k].Out.State).Not(), a.now(a.logic.Keys[k].PointsExcluded.State))
		if len(key.Zones) == 0 {
			a.require(normalityHonest, station.None, int32(s), inPlace)
		}
		for _, z := range key.Zones {
			a.require(normalityHonest, station.None, int32(s), inPlace.Unless(a.now(a.logic.Zones[z].Stabilised.State)))
		}
	}
}
