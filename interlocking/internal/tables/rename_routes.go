package tables

import (
	"maps"
	"slices"
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// NameColumn is the key of the column that names a row's route.
const NameColumn = "Itinerario"

// renamesRoute reports whether an override edits a route's name cell. With an
// entry to add it renames the route; with none it suppresses it.
func renamesRoute(o station.Override) bool {
	return table.Name(o.Table) == table.Itinerari && strings.EqualFold(o.Column, NameColumn)
}

// renameAndSuppress comes before all else, since every other override finds its routes by their new names.
func (b *Book) renameAndSuppress() {
	suppressed, renamedBy := map[RouteIndex]bool{}, map[RouteIndex]int{}
	for i, o := range b.Project.Overrides {
		if !renamesRoute(o) {
			continue
		}
		r, err := b.Resolve(o.Row, table.RouteNames, o.Paths)
		if err != nil {
			b.refuse(i, err)
			continue
		}
		path := b.Pin(r)
		path.Route = b.RuleName(r)
		b.renamed[i] = path
		switch name := append(slices.Clip(o.Add), "")[0]; {
		case name != "" && !b.readsAsOneName(name):
			b.refuse(i, unreadable(`"{1}" would not read as the name of one route`, name))
		case name != "":
			b.Routes[r].Name, renamedBy[r] = name, i
		case len(o.Remove) > 0:
			suppressed[r] = true
		}
	}
	if len(b.renamed) == 0 {
		return
	}
	b.refuseClashingNames(renamedBy, suppressed)
	var kept []rules.Route
	for r, route := range b.AllRoutes() {
		if suppressed[r] {
			b.Removed = append(b.Removed, *route)
		} else {
			kept = append(kept, *route)
		}
	}
	b.Routes = kept
	b.IndexNames()
}

// IsSuppressed reports whether an override or a suppression has taken away a route of a name.
func (b *Book) IsSuppressed(label string) bool {
	name, onlyShunting := cutPrefix(strings.TrimSpace(label), rules.ShuntingPrefix)
	isNamed := func(route rules.Route) bool {
		return strings.EqualFold(route.Name, name) && (!onlyShunting || !route.IsTrain())
	}
	return slices.ContainsFunc(b.Removed, isNamed) || slices.ContainsFunc(b.Layout.Choices.Dropped, isNamed)
}

// refuseClashingNames gives routes their own names back until no two share one.
func (b *Book) refuseClashingNames(renamedBy map[RouteIndex]int, suppressed map[RouteIndex]bool) {
	for clashed := true; clashed; {
		clashed = false
		sharers := [conditions.Traffics]map[string]int{{}, {}}
		for r, route := range b.AllRoutes() {
			if !suppressed[r] {
				sharers[rules.TrafficOf(route)][route.Name]++
			}
		}
		for r, route := range b.AllRoutes() {
			if sharers[rules.TrafficOf(route)][route.Name] > 1 && route.Name != b.RuleName(r) {
				b.refuse(renamedBy[r], message.New("another route is named {1}", route.Name))
				route.Name, clashed = b.RuleName(r), true
			}
		}
	}
}

// routeNames is the column that names each row's route.
func routeNames() column[RouteIndex] {
	return column[RouteIndex]{
		Column: table.Column{Key: NameColumn, Heading: "Nome/opzione", Content: table.RouteNames},
		print: func(b *Book, _ table.Address, r RouteIndex) table.Cell {
			cell := textCell(b.routeName(r))
			if b.routeName(r) == b.RuleName(r) {
				return cell
			}
			cell.Edit = &table.Edit{Derived: textCell(b.RuleName(r)).Entries}
			for i, o := range b.Project.Overrides {
				if renamesRoute(o) && len(o.Add) > 0 && o.Add[0] == b.routeName(r) {
					cell.Edit.Overrides = append(cell.Edit.Overrides, i)
				}
			}
			return cell
		},
	}
}

// FrozenNames records the name that each route and trolley path has by the rule.
func (b *Book) FrozenNames() []station.RoutePath {
	var renamed []station.RoutePath
	for _, i := range slices.Sorted(maps.Keys(b.renamed)) {
		renamed = append(renamed, b.renamed[i])
	}
	return b.Layout.FrozenNames(renamed)
}

// readsAsOneName is false for what a reader would take for two entries, or for an entry with its bracket.
func (b *Book) readsAsOneName(name string) bool {
	bracket := table.SplitBracket(name).Bracket
	_, isSection := b.FindSection(station.SectionID(bracket))
	return slices.Equal(table.Split(name, table.RouteNames), []string{name}) && !isSection && !isRouteEnd(bracket) && !noteMark.MatchString(bracket)
}
