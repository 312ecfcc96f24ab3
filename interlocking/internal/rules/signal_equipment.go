package rules

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// The plates of segnalamento plurimo.
const (
	outerPlate = "EST"
	innerPlate = "INT"
)

// EquipmentOf returns what a signal carries: what its aspects and routes need, unless the project says otherwise.
func (d *Signalling) EquipmentOf(s station.SignalIndex) conditions.SignalEquipment {
	return asSpecified(d.Signal(s), d.NeededEquipment(s))
}

// PlainEquipment is EquipmentOf for a drawing that has no routes yet: one light, and what the project specifies.
func (d *Territory) PlainEquipment(s station.SignalIndex) conditions.SignalEquipment {
	return asSpecified(d.Signal(s), d.leastEquipment(s, []Indication{{Aspect: conditions.Yellow}, {Aspect: conditions.Green}}))
}

func (d *Territory) leastEquipment(s station.SignalIndex, asked []Indication) conditions.SignalEquipment {
	signal := d.Signal(s)
	e := conditions.SignalEquipment{Right: signal.Right, SpeedSign: station.NoSpeedSign, CallingOn: station.NoCallingOn}
	if signal.HasColouredLights() {
		e.Lights = conditions.LightsFor(signal.Role, asked)
	}
	if letter := d.LetterOf(s); letter != "" {
		e.Letters = []station.SignalLetter{station.SignalLetter(letter)}
	}
	return e
}

// NeededEquipment is the least that shows all which the tables ask of a signal.
func (d *Signalling) NeededEquipment(s station.SignalIndex) conditions.SignalEquipment {
	asked, role := d.Indications(s), d.Signal(s).Role
	e := d.leastEquipment(s, asked)
	if common := d.CommonStarterOf(s); common != station.None {
		e.CallingOn = d.NeededEquipment(common).CallingOn
	}
	if !d.Signal(s).HasColouredLights() || len(d.routesShownBy(s)) == 0 {
		return e
	}
	var speeds []station.Speed
	for _, shown := range asked {
		if shown.Aspect != conditions.Red {
			speeds = appendNew(speeds, shown.Speed())
		}
	}
	if role == station.Starter && len(speeds) == 1 {
		e.Implied = speeds[0]
	}
	switch {
	case slices.ContainsFunc(speeds, func(speed station.Speed) bool { return speed > station.Speed30 }):
		e.SpeedSign = station.RappelSign
	case e.Implied == station.Speed30:
		e.SpeedSign = station.Triangle30
	}
	lines := d.linesReachedFrom(s)
	if e.CallingOn = station.Avanzamento; role != station.Home && len(lines) > 0 {
		e.CallingOn = station.Avvio
	}
	if len(lines) > 1 {
		numbers := make([]string, len(lines))
		for i := range lines {
			numbers[i] = strconv.Itoa(i + 1)
		}
		e.Indicator = strings.Join(numbers, "-")
	}
	e.Plates = d.platesOf(s)
	return e
}

// routesShownBy lists a signal's routes, or for a common starter those of its berths.
func (d *Signalling) routesShownBy(s station.SignalIndex) (routes []RouteIndex) {
	if !d.HasRole(s, station.Common) {
		return d.byOrigin[s]
	}
	for _, starter := range d.Subsidiaries(s) {
		routes = append(routes, d.byOrigin[starter]...)
	}
	return routes
}

func (d *Signalling) linesReachedFrom(s station.SignalIndex) (lines []LineIndex) {
	for _, r := range d.routesShownBy(s) {
		if route := &d.Routes[r]; route.Ending == OnLine {
			lines = appendNew(lines, d.LineBeyond(route.last()).Line)
		}
	}
	return lines
}

// platesOf tells apart the home signals, or the starters, that stand in a row. The outer one is that nearest the line.
func (d *Signalling) platesOf(s station.SignalIndex) []string {
	role := d.Signal(s).Role
	var before, after bool
	for i := range d.Routes {
		if route := &d.Routes[i]; (route.From == s || route.To == s) && route.Ending == AtSignal && d.HasRole(route.From, role) && d.HasRole(route.To, role) {
			before, after = before || route.To == s, after || route.From == s
		}
	}
	switch {
	case role == station.Intermediate, !before && !after:
		return nil
	case role == station.Home && !before, role == station.Starter && !after:
		return []string{outerPlate}
	default:
		return []string{innerPlate}
	}
}

// asSpecified replaces each piece of equipment that the project names.
func asSpecified(signal *station.Signal, e conditions.SignalEquipment) conditions.SignalEquipment {
	e.Indicator = cmp.Or(signal.Indicator, e.Indicator)
	if e.Indicator == station.Nothing {
		e.Indicator = ""
	}
	e.Letters, e.Plates = listedOr(signal.Letters, e.Letters), listedOr(signal.Plates, e.Plates)
	if !signal.HasColouredLights() {
		return e
	}
	var lights []station.Light
	for _, text := range signal.Lights {
		if light, ok := text.Light(); ok && len(lights) < station.MaxLights {
			lights = append(lights, light)
		}
	}
	if lights != nil {
		e.Lights = lights
	}
	e.SpeedSign, e.CallingOn = cmp.Or(signal.SpeedSign, e.SpeedSign), cmp.Or(signal.CallingOn, e.CallingOn)
	// Without its R on top, a signal is read at 30 unless a triangle says more.
	if fixed, ok := e.SpeedSign.Triangle(); e.Implied != station.Speed30 && (!ok || fixed != e.Implied) {
		e.Implied = station.Unrestricted
	}
	return e
}

func listedOr[Item ~string](listed, needed []Item) []Item {
	if len(listed) == 0 {
		return needed
	}
	var items []Item
	for _, item := range listed {
		if item != station.Nothing && item != "" {
			items = appendNew(items, item)
		}
	}
	return items
}

// Indications lists all that the tables, as edited, ask a signal to show, most restrictive first.
func (d *Signalling) Indications(s station.SignalIndex) (asked []Indication) {
	if d.Signal(s).Role.IsMain() || d.HasRole(s, station.Common) {
		asked = append(asked, conditions.AtStop())
	}
	for _, way := range d.lightedWays(s) {
		for _, shown := range d.indicationsFor(way) {
			asked = appendNew(asked, shown)
		}
	}
	slices.SortFunc(asked, conditions.CompareIndications)
	return asked
}

// lightedWays is Ways for a signal of any role.
func (d *Signalling) lightedWays(s station.SignalIndex) (ways []Way) {
	switch d.Signal(s).Role {
	case station.Shunt, station.Limit:
		return nil
	case station.Common:
		for _, starter := range d.Subsidiaries(s) {
			ways = append(ways, d.Ways(starter)...)
		}
		return ways
	case station.Distant:
		return []Way{d.signalWays[s]}
	default:
		return d.Ways(s)
	}
}

func (d *Signalling) indicationsFor(way Way) (asked []Indication) {
	edited := d.HasAspectEdits(way.Signal)
	for _, outlook := range d.OutlooksAhead(way) {
		showing := Showing{Signal: way.Signal, Route: way.Route}
		showing.Rule, _ = d.Indicate(way, outlook)
		if !edited || way.Target != DrawnSignal {
			asked = appendNew(asked, d.set.Shown(showing))
			continue
		}
		for _, next := range d.casesAhead(way, showing.Rule) {
			if showing.Next = next.Rule; d.HasRole(way.Signal, station.Distant) {
				showing.Route = next.Route
			}
			asked = appendNew(asked, d.set.Shown(showing))
		}
	}
	return asked
}

// Shortfall is an indication that the tables ask for a way, and that its signal's equipment cannot show.
type Shortfall struct {
	// Route is None for a block or distant signal.
	Route RouteIndex
	Asked Indication
}

// Shortfalls lists what a signal cannot show. A main signal never clears for such a way, and a distant shows G instead.
func (d *Signalling) Shortfalls(s station.SignalIndex) (found []Shortfall) {
	if signal := d.Signal(s); len(signal.Lights) == 0 && signal.SpeedSign == "" || !signal.HasColouredLights() {
		return nil
	}
	equipment := d.EquipmentOf(s)
	for _, way := range d.lightedWays(s) {
		for _, asked := range d.indicationsFor(way) {
			if !equipment.CanShow(asked) {
				found = appendNew(found, Shortfall{way.Route, asked})
			}
		}
	}
	return found
}
