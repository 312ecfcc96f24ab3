package scenario

import (
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// arguments holds what a command's operands named.
type arguments struct {
	// route is None where a trolley path was named in its place.
	route derive.RouteIndex
	// suppressed is the name of a route that the designer has taken away. A command for it is refused.
	suppressed string
	trolley    derive.TrolleyIndex
	zone       station.ZoneIndex
	key        derive.KeyIndex
	crossing   station.LevelCrossingIndex
	station    derive.StationIndex
	section    station.SectionIndex
	lie        station.Lie
	signal     station.SignalIndex
	line       derive.LineIndex
	seconds    station.Seconds
	// name is a train's; entries, nodes and numbers are filled in the order of the operands.
	name    string
	entries [2]station.LineIndex
	nodes   [2]station.NodeIndex
	numbers [3]float64
	// word is the choice that was made, spelt as the operand lists it.
	word string
}

// operand reads one argument of a verb, which may be several words long.
type operand struct {
	name string
	read func(d *derive.Design, text string, into *arguments) error
}

var (
	route = operand{"ROUTE", func(d *derive.Design, text string, into *arguments) (err error) {
		text = withEnglishPrefix(text)
		if into.route, err = findRoute(d, text); err != nil && d.IsSuppressed(text) {
			into.suppressed = text
			return nil
		}
		return err
	}}
	section = operand{"SECTION", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.section, text, `there is no section "{1}"`, len(d.Sections), d.FindSection,
			func(i int) station.SectionID { return d.Sections[i].ID })
	}}
	points = operand{"POINTS", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.lie.Group, text, `there are no points "{1}"`, len(d.Groups), d.FindGroup,
			func(i int) station.GroupID { return d.Groups[i].ID })
	}}
	signal = operand{"SIGNAL", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.signal, text, `there is no signal "{1}"`, len(d.Project.Signals), d.FindSignal,
			func(i int) station.SignalID { return d.Project.Signals[i].ID })
	}}
	line = operand{"LINE", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.line, text, `there is no line "{1}"`, len(d.Lines), d.FindLine,
			func(i int) string { return d.Lines[i].Names[0] })
	}}
	position = operand{"N|R", func(_ *derive.Design, text string, into *arguments) error {
		var ok bool
		if into.lie.Position, ok = station.ParsePosition(text); !ok {
			return notOneOf(text, []string{"N", "R"})
		}
		return nil
	}}
	seconds = operand{"SECONDS", func(_ *derive.Design, text string, into *arguments) error {
		n, err := quantity(strings.TrimSpace(strings.TrimSuffix(text, "s")))
		into.seconds = station.Seconds(n)
		return err
	}}
	aspect = operand{"ASPECT", func(d *derive.Design, text string, into *arguments) error {
		var legal []string
		for _, a := range append(derive.LegalAspects(station.Home), derive.Dark, derive.ShuntStop, derive.ShuntProceed) {
			legal = append(legal, string(a))
		}
		return oneOf(legal...).read(d, text, into)
	}}
)

const largestQuantity = 1_000_000

func quantity(text string) (float64, error) {
	n, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if inRange := n >= 0 && n <= largestQuantity; err != nil || !inRange {
		return 0, message.New(`"{1}" is not a number from 0 to {2}`, text, message.Number(largestQuantity))
	}
	return n, nil
}

func oneOf(choices ...string) operand {
	return operand{strings.Join(choices, "|"), func(_ *derive.Design, text string, into *arguments) error {
		i := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, toEnglish(text)) })
		if i < 0 {
			return notOneOf(text, choices)
		}
		into.word = choices[i]
		return nil
	}}
}

func notOneOf(text string, choices []string) error {
	return message.New(`"{1}" is not one of: {2}`, text, strings.Join(choices, ", "))
}

func findRoute(d *derive.Design, text string) (derive.RouteIndex, error) {
	r, err := d.FindRoute(text)
	if err == nil {
		return r, nil
	}
	labels := make([]string, len(d.Routes))
	for i := range d.Routes {
		labels[i] = d.Routes[i].Label
	}
	if only := onlyMatch(labels, text); only >= 0 {
		return derive.RouteIndex(only), nil
	}
	return r, withSuggestion(message.From(err), text, labels)
}

// lookUp finds a name as typed or, if that is not ambiguous, in another letter case.
func lookUp[ID ~string, Index ~int32](
	into *Index, text string, missing message.Template, count int, find func(ID) (Index, bool), name func(int) ID,
) error {
	var ok bool
	if *into, ok = find(ID(text)); ok {
		return nil
	}
	names := make([]string, count)
	for i := range names {
		names[i] = string(name(i))
	}
	if *into = Index(onlyMatch(names, text)); *into >= 0 {
		return nil
	}
	return withSuggestion(message.New(missing, text), text, names)
}

func onlyMatch(names []string, text string) int {
	matches := func(name string) bool { return strings.EqualFold(name, text) }
	i := slices.IndexFunc(names, matches)
	if slices.ContainsFunc(names[i+1:], matches) {
		return -1
	}
	return i
}

func withSuggestion(problem message.Message, typed string, known []string) error {
	if hint := message.Suggest(typed, known, message.Message{}); !hint.IsZero() {
		return message.Compose("{1} ({2})", problem, hint)
	}
	return problem
}

var (
	trolley = operand{"PATH", func(d *derive.Design, text string, into *arguments) (err error) {
		into.trolley, err = findTrolley(d, withEnglishPrefix(text))
		return err
	}}
	// routeOrTrolley takes a bare name for a route if there is one, or was until it was suppressed.
	routeOrTrolley = operand{"ROUTE", func(d *derive.Design, text string, into *arguments) (err error) {
		if err = route.read(d, text, into); err == nil {
			return nil
		}
		text = withEnglishPrefix(text)
		t, missing := findTrolley(d, text)
		if missing == nil || strings.HasPrefix(strings.ToLower(text), derive.TrolleyPrefix) {
			into.route, into.trolley, err = station.None, t, missing
		}
		return err
	}}
	zone = operand{"ZONE", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.zone, text, `there is no zone "{1}"`, len(d.Project.Zones), d.FindZone, func(i int) station.ZoneID { return d.Project.Zones[i].ID })
	}}
	key = operand{"KEY", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.key, text, `there is no key "{1}"`, len(d.Keys), d.FindKey, func(i int) station.KeyID { return d.Keys[i].ID })
	}}
	crossing = operand{"CROSSING", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.crossing, text, `there is no level crossing "{1}"`, len(d.Project.LevelCrossings), d.FindLevelCrossing,
			func(i int) station.LevelCrossingID { return d.Project.LevelCrossings[i].ID })
	}}
	place = operand{"STATION", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.station, text, `there is no station "{1}"`, len(d.Stations), d.FindStation, func(i int) string { return d.Stations[i].Label() })
	}}
	wording = operand{"TEXT", trainName.read}
)

func findTrolley(d *derive.Design, text string) (derive.TrolleyIndex, error) {
	t, err := d.ResolveTrolley(text, nil)
	if err == nil {
		return t, nil
	}
	var names []string
	for _, path := range d.Trolleys {
		names = append(names, path.Name)
	}
	bare := text[strings.LastIndexByte(text, ' ')+1:]
	if only := onlyMatch(names, bare); only >= 0 && strings.EqualFold(strings.TrimSuffix(text, bare), derive.TrolleyPrefix) || only >= 0 && bare == text {
		return derive.TrolleyIndex(only), nil
	}
	return t, withSuggestion(message.From(err), bare, names)
}
