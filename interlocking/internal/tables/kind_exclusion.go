package tables

import (
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// RouteEnd is the bracket of an incompatibility that ends with the route's end.
const RouteEnd = "P.f."

// Exclusions are routes, each perhaps with what ends the incompatibility: "02-03 (22)".
var (
	trainRoutes    = exclusionKind(table.TrainRoutes, conditions.Trains, (*Book).routeName)
	shuntingRoutes = exclusionKind(table.ShuntingRoutes, conditions.Shunting, (*Book).routeName)
	trolleyRivals  = exclusionKind(table.TrolleyRivals, conditions.Trains, (*Book).sidedName)
)

func exclusionKind(content table.Content, among conditions.Traffic, name func(*Book, RouteIndex) string) *entryKind[conditions.Exclusion] {
	return &entryKind[conditions.Exclusion]{
		content: content,
		parse: func(b *Book, text string, paths []station.RoutePath) (conditions.Exclusion, error) {
			return b.parseExclusion(text, content, paths)
		},
		format: func(b *Book, exclusion conditions.Exclusion) table.Entry {
			entry := table.Entry{Name: name(b, exclusion.Route)}
			if exclusion.RouteEnd {
				entry.Bracket = RouteEnd
			} else if exclusion.Until != station.None {
				entry.Bracket = string(b.Sections[exclusion.Until].ID)
			}
			return entry
		},
		complete: func(b *Book) (names []string) {
			for r, route := range b.AllRoutes() {
				if rules.TrafficOf(route) == among {
					names = append(names, name(b, r))
				}
			}
			return inNameOrder(names)
		},
		rename: func(rename Renamer, text string) string { return renameParts(rename, text, unchanged, sections.rename) },
		pin:    func(pins *pinner, text string) string { return pins.entry(text, content) },
	}
}

// splitRoute finds the route of an entry, whose name may itself end in a bracket.
func (b *Book) splitRoute(text string, among table.Content, paths []station.RoutePath) (r RouteIndex, bracket string, err error) {
	if r, err = b.Resolve(text, among, paths); err == nil {
		return r, "", nil
	}
	entry := table.SplitBracket(text)
	r, err = b.Resolve(entry.Name, among, paths)
	return r, entry.Bracket, err
}

func (b *Book) parseExclusion(text string, among table.Content, paths []station.RoutePath) (conditions.Exclusion, error) {
	r, bracket, err := b.splitRoute(text, among, paths)
	exclusion := conditions.Exclusion{Route: r, Until: station.None, RouteEnd: isRouteEnd(bracket)}
	if err != nil || bracket == "" || exclusion.RouteEnd {
		return exclusion, err
	}
	s, found := b.FindSection(station.SectionID(bracket))
	if !found || !b.Needs(r, s) {
		return exclusion, message.New(`route {1} has no section "{2}"`, b.routeName(r), bracket)
	}
	exclusion.Until = s
	return exclusion, nil
}

func isRouteEnd(bracket string) bool {
	return strings.EqualFold(strings.ReplaceAll(bracket, ".", ""), "pf")
}
