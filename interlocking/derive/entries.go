package derive

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// ParseEntry reads an entry as a designer typed it, checks that what it names
// exists, and spells it as the tables do. paths pins the routes that it may name.
func (d *Design) ParseEntry(text string, content table.Content, paths []station.RoutePath) (table.Entry, error) {
	text = strings.TrimSpace(text)
	switch content {
	case table.TrainRoutes, table.ShuntingRoutes, table.TrolleyRivals:
		return d.parseExclusion(text, content, paths)
	case table.TrolleyPaths:
		t, err := d.ResolveTrolley(text, paths)
		if err != nil {
			return table.Entry{}, err
		}
		return table.Entry{Name: d.Trolleys[t].Name}, nil
	case table.Blocks:
		if l, ok := d.FindLine(text); ok {
			return table.Entry{Name: d.Lines[l].Names[0]}, nil
		}
		return table.Entry{}, message.New(`there is no line "{1}"`, text)
	case table.DegradedCodes:
		return parseDegraded(text)
	case table.KeyTerms:
		term, err := d.parseKeyTerm(text)
		if err != nil {
			return table.Entry{}, err
		}
		return d.keyTermEntry(term), nil
	case table.Sections:
		_, err := d.section(text)
		return table.Entry{Name: text}, err
	case table.Guards:
		guard, err := d.parseGuard(table.SplitBracket(text))
		if s, whole := d.FindSection(station.SectionID(text)); whole {
			guard, err = Guard{s, always}, nil
		}
		if err != nil {
			return table.Entry{}, err
		}
		return d.guardEntry(guard), nil
	case table.Settings:
		lie, err := d.lie(text)
		if err != nil {
			return table.Entry{}, err
		}
		return table.Entry{Name: d.settings[lie.Index()]}, nil
	case table.SpeedLimit, table.Aspects, table.Rappels, table.LevelCrossings, table.Keys, table.Zones, table.Functions:
		return parseChoice(text, d.Choices(content))
	default:
		return table.Entry{Name: text}, nil
	}
}

func (d *Design) parseExclusion(text string, content table.Content, paths []station.RoutePath) (table.Entry, error) {
	entry := table.Entry{Name: text}
	r, err := d.Resolve(text, content, paths)
	if err != nil {
		entry = table.SplitBracket(text)
		if r, err = d.Resolve(entry.Name, content, paths); err != nil {
			return table.Entry{}, err
		}
	}
	route := &d.Routes[r]
	entry.Name = route.Name
	if content == table.TrolleyRivals {
		entry.Name = d.rivalNames[r]
	}
	if strings.EqualFold(strings.ReplaceAll(entry.Bracket, ".", ""), "pf") {
		entry.Bracket = RouteEnd
	} else if s, _ := d.FindSection(station.SectionID(entry.Bracket)); entry.Bracket != "" && !route.needs(s) {
		return entry, message.New(`route {1} has no section "{2}"`, route.Name, entry.Bracket)
	}
	return entry, nil
}

func (d *Design) section(id string) (station.SectionIndex, error) {
	s, ok := d.FindSection(station.SectionID(id))
	if !ok {
		return s, message.New(`there is no section "{1}"`, id)
	}
	return s, nil
}

func (d *Design) lie(text string) (station.Lie, error) {
	lie, ok := d.FindLie(station.Setting(text))
	if !ok {
		return lie, message.New(`"{1}" is no position of any points`, text)
	}
	return lie, nil
}

func (d *Design) parseGuard(entry table.Entry) (guard Guard, err error) {
	guard.When = always
	if guard.Section, err = d.section(entry.Name); err == nil && entry.Bracket != "" {
		guard.When, err = d.lie(entry.Bracket)
	}
	return guard, err
}

func parseChoice(text string, choices []string) (table.Entry, error) {
	if slices.Contains(choices, text) {
		return table.Entry{Name: text}, nil
	}
	i := slices.IndexFunc(choices, func(choice string) bool {
		return strings.EqualFold(choice, text) || strings.HasPrefix(choice, text+"(")
	})
	if i < 0 {
		return table.Entry{}, message.New(`"{1}" is not one of: {2}`, text, strings.Join(choices, ", "))
	}
	return table.Entry{Name: choices[i]}, nil
}

func namesOf[T any, Name ~string](objects []T, name func(T) Name) []string {
	names := make([]string, len(objects))
	for i, object := range objects {
		names[i] = string(name(object))
	}
	return names
}

// Choices lists the entries that a column can hold, for completion.
func (d *Design) Choices(content table.Content) []string {
	var choices []string
	switch content {
	case table.TrainRoutes, table.ShuntingRoutes:
		for i := range d.Routes {
			if route := &d.Routes[i]; route.IsTrain() == (content == table.TrainRoutes) {
				choices = append(choices, route.Name)
			}
		}
	case table.Sections, table.Guards:
		for _, section := range d.Sections {
			choices = append(choices, string(section.ID))
		}
	case table.Settings:
		choices = slices.Clone(d.settings)
	case table.TrolleyRivals:
		choices = slices.DeleteFunc(slices.Clone(d.rivalNames), func(name string) bool { return name == "" })
	case table.TrolleyPaths:
		choices = namesOf(d.Trolleys, func(t Trolley) string { return t.Name })
	case table.Blocks:
		choices = namesOf(d.Lines, func(l Line) string { return l.Names[0] })
	case table.LevelCrossings:
		choices = namesOf(d.Project.LevelCrossings, func(c station.LevelCrossing) station.LevelCrossingID { return c.ID })
	case table.Keys, table.KeyTerms:
		choices = namesOf(d.Keys, func(k Key) station.KeyID { return k.ID })
	case table.Zones:
		choices = namesOf(d.Project.Zones, func(z station.Zone) station.ZoneID { return z.ID })
	case table.Functions:
		return station.Function("").Choices()
	case table.DegradedCodes:
		return station.Code("").Choices()
	case table.Aspects:
		for _, aspect := range LegalAspects(station.Home) {
			choices = append(choices, string(aspect))
		}
		return choices
	case table.SpeedLimit:
		return []string{"30", "60", "100"}
	case table.Rappels:
		return []string{string(RappelDark), string(Rappel60), string(Rappel100)}
	default:
	}
	slices.SortFunc(choices, station.CompareNames)
	return choices
}
