package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// event does something in the search, and returns the command that does the
// same in a scenario, or "" if it cannot happen now.
type event func(s *search, in *state) string

func command(c logic.Command, text string) event {
	return func(s *search, _ *state) string {
		if c.Pulse == 0 || !s.machine.Holds(c.Guard) {
			return ""
		}
		s.set(c.Pulse, true)
		return text
	}
}

func toggle(level logic.Var, on, off string) event {
	return func(s *search, _ *state) string {
		if s.set(level, !s.machine.Value(level)); s.machine.Value(level) {
			return on
		}
		return off
	}
}

// wait lets the running timers of up to a length expire.
func wait(length station.Seconds) event {
	return func(s *search, _ *state) string {
		text := ""
		for _, timer := range s.Timers {
			if timer.Length <= length && s.machine.Value(timer.Running) {
				s.set(timer.Due, true)
				text = "wait " + message.Number(length)
			}
		}
		return text
	}
}

// advance moves a train over a route, one joint of its head or tail at a time.
func (m *model) advance(r derive.RouteIndex) event {
	passages, _ := m.Design.Passages(&m.Design.Routes[r])
	return func(s *search, in *state) string {
		p, verb := (in.moved+1)/2, "occupy "
		if in.moved > 0 && in.moved%2 == 0 {
			p, verb = p-1, "clear "
		}
		if p >= len(passages) {
			return ""
		}
		in.moved++
		s.set(m.Occupied[passages[p]], verb == "occupy ")
		return verb + scenario.Quote(m.Design.Sections[passages[p]].ID)
	}
}

// subjects lists, for each noun, the objects that some clauses speak of.
func (m *model) subjects(clauses []clause) map[logic.Noun][]int32 {
	found := map[logic.Noun][]int32{}
	for _, e := range slices.Concat(clauses...) {
		if o := m.owners[e.Var()]; e.Var() != 0 && !slices.Contains(found[o.Noun], o.Subject) {
			found[o.Noun] = append(found[o.Noun], o.Subject)
		}
	}
	return found
}

// eventsFor picks the events that can bear on a fact.
func (m *model) eventsFor(f fact, clauses []clause) []event {
	const mostRoutes = 8
	d, about := m.Design, m.subjects(clauses)
	routes, lines := about[logic.AboutRoute], about[logic.AboutLine]
	for _, s := range about[logic.AboutSignal] {
		ways, _ := m.waysOf(station.SignalIndex(s))
		for _, way := range ways {
			routes, lines = append(routes, int32(way.Route)), append(lines, int32(way.Block.Line))
			if way.Target == derive.DrawnSignal && len(about[logic.AboutSignal]) <= 2 {
				for _, r := range d.RoutesFrom(way.Next) {
					routes, lines = append(routes, int32(r)), append(lines, int32(m.routes[r].way.Block.Line))
				}
			}
		}
	}
	for i := 0; f.kind == startsFree && i < len(m.holders[f.a]); i++ {
		routes = append(routes, m.holders[f.a][i].route)
	}
	events := append([]event{wait(d.Parameters.PointsTime)}, m.equipmentEvents(f, about)...)
	if f.kind == codeAllowed {
		return append(events, m.feedEvents(d.Feeds[f.a].Way)...)
	}
	routes = distinct(routes)
	for _, r := range routes[:min(len(routes), mostRoutes)] {
		name := scenario.Quote(d.Routes[r].Label)
		events = append(events, command(m.Routes[r].Set, "set "+name), command(m.Routes[r].Receive, "receive "+name))
		if len(routes) <= 2 {
			events = append(events, command(m.Routes[r].Cancel, "cancel "+name), wait(d.CancelDelay(&d.Routes[r])))
		}
	}
	if f.property() == TrainProtected || f.kind == exclusive {
		events = append(events, m.advance(derive.RouteIndex(f.a)))
	}
	if f.kind == offTrolleys {
		// It speaks of sections, but not of what is on them.
		delete(about, logic.AboutSection)
	}
	return append(events, m.fieldEvents(about, distinct(lines))...)
}

// feedEvents start a feed, and clear the two signals ahead of it.
func (m *model) feedEvents(way derive.Way) (events []event) {
	d := m.Design
	set := func(r derive.RouteIndex) {
		events = append(events, command(m.Routes[r].Set, "set "+scenario.Quote(d.Routes[r].Label)))
	}
	if way.Route != station.None {
		set(way.Route)
	} else if line := &m.Lines[way.Block.Line]; line.Turn[way.Block.Heading].Pulse != 0 {
		name := scenario.Quote(d.Lines[way.Block.Line].Names[0])
		events = append(events, func(s *search, in *state) string {
			// The verb turns the block away from the direction that it has, and to heading 0 from none.
			to := line.Turn[0]
			if s.machine.Value(line.Direction[0]) {
				to = line.Turn[1]
			}
			return command(to, "reverse "+name)(s, in)
		})
	}
	if way.Target != derive.DrawnSignal {
		return events
	}
	for _, r := range d.RoutesFrom(way.Next) {
		set(r)
		if next := &d.Routes[r]; next.Ending == derive.AtSignal && next.Speed == station.Unrestricted {
			for _, beyond := range d.RoutesFrom(next.To) {
				set(beyond)
			}
		}
	}
	return events
}

func (m *model) equipmentEvents(f fact, about map[logic.Noun][]int32) (events []event) {
	const mostTrolleys = 4
	d, trolleys, stations := m.Design, about[logic.AboutTrolley], about[logic.AboutStation]
	for i := 0; f.kind == offTrolleys && i < len(about[logic.AboutSection]); i++ {
		trolleys = append(trolleys, int32(d.TrolleysOver(station.SectionIndex(about[logic.AboutSection][i]))[0]))
	}
	zones, lines := about[logic.AboutZone], about[logic.AboutLine]
	for _, t := range distinct(trolleys)[:min(len(distinct(trolleys)), mostTrolleys)] {
		events = append(events, command(m.Trolleys[t].Set, "set trolley "+scenario.Quote(d.Trolleys[t].Name)))
		excluded, _ := d.TrolleyZones(derive.TrolleyIndex(t))
		for _, z := range excluded {
			zones = append(zones, int32(z))
		}
		for _, l := range d.Trolleys[t].Lines {
			lines = append(lines, int32(l))
		}
	}
	for _, k := range about[logic.AboutKey] {
		events, stations = append(events, command(m.Keys[k].Out.On, "take key "+scenario.Quote(d.Keys[k].ID))), append(stations, int32(d.Keys[k].Station))
	}
	for _, z := range distinct(zones) {
		events = append(events, command(m.Zones[z].Excluded.On, "exclude zone "+scenario.Quote(d.Project.Zones[z].ID)))
	}
	for _, s := range distinct(stations) {
		name := scenario.Quote(d.Stations[s].Label())
		events = append(events, toggle(m.Stations[s].HandWorking, "md "+name+" on", "md "+name+" off"))
		for i, mode := range d.Stations[s].Modes() {
			events = append(events, command(m.Stations[s].Modes[i].Choose, "regime "+name+" "+string(mode)))
		}
	}
	for _, l := range distinct(lines) {
		if name, line := scenario.Quote(d.Lines[l].Names[0]), &m.Lines[l]; f.property() >= WorksProtected {
			events = append(events, command(line.TakeOut, "out-of-service "+name), command(line.Stabilise, "stabilise line "+name), command(line.Inhibited.On, "inhibit "+name))
		}
	}
	if len(m.LevelCrossings) > 0 {
		events = append(events, wait(d.Parameters.LevelCrossingTime))
	}
	return events
}

func distinct(indices []int32) (kept []int32) {
	for _, i := range indices {
		if i != station.None && !slices.Contains(kept, i) {
			kept = append(kept, i)
		}
	}
	return kept
}

func (m *model) fieldEvents(about map[logic.Noun][]int32, lines []int32) (events []event) {
	d := m.Design
	for _, g := range about[logic.AboutPoints] {
		name, points := scenario.Quote(d.Groups[g].ID), &m.Points[g]
		events = append(events, command(points.Throw[station.Normal], "throw "+name+" N"), command(points.Throw[station.Reverse], "throw "+name+" R"),
			toggle(points.Lost, "fail points "+name, "repair points "+name))
	}
	for _, s := range about[logic.AboutSection] {
		name := scenario.Quote(d.Sections[s].ID)
		events = append(events, toggle(m.Occupied[s], "occupy "+name, "clear "+name))
	}
	for _, l := range lines {
		name, line := scenario.Quote(d.Lines[l].Names[0]), &m.Lines[l]
		events = append(events, toggle(line.NextAtStop, "neighbour "+name+" stop", "neighbour "+name+" clear"))
		if !slices.Contains(about[logic.AboutLine], l) {
			continue
		}
		events = append(events, toggle(line.Occupied, "occupy line "+name, "clear line "+name), toggle(line.Failed, "fail block "+name, "repair block "+name))
		if neighbour := max(line.Neighbour[0], line.Neighbour[1]); neighbour != 0 {
			events = append(events, toggle(neighbour, "neighbour "+name+" request", "neighbour "+name+" release"))
		}
	}
	return events
}

// expectations spells the state of the signals, points and sections that some clauses speak of.
func (m *model) expectations(e *engine.Engine, clauses []clause) (lines []string) {
	const most = 6
	d, about := m.Design, m.subjects(clauses)
	signals := about[logic.AboutSignal]
	for _, r := range about[logic.AboutRoute] {
		signals = append(signals, int32(d.Routes[r].From))
	}
	for _, s := range distinct(signals) {
		lines = append(lines, "expect signal "+scenario.Quote(d.Project.Signals[s].ID)+" "+string(e.Signal(station.SignalIndex(s)).Aspect)+"\n")
	}
	for _, g := range about[logic.AboutPoints] {
		lines = append(lines, "expect points "+scenario.Quote(d.Groups[g].ID)+" "+string(e.Points(station.GroupIndex(g)))+"\n")
	}
	for _, s := range about[logic.AboutSection] {
		if e.Occupied(station.SectionIndex(s)) {
			lines = append(lines, "expect section "+scenario.Quote(d.Sections[s].ID)+" occupied\n")
		}
	}
	return lines[:min(len(lines), most)]
}
