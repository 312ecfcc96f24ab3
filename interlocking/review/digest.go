package review

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Digest sums up all that a route depends on: its conditions as edited, what it
// excludes, its aspects and its timers. Positions on the drawing are not in it,
// and nor are the names of signals, points, routes and its own sections, so that
// renumbering lapses no mark.
func Digest(d *derive.Design, r derive.RouteIndex) string {
	f := &fingerprint{Design: d, route: &d.Routes[r]}
	f.addConditions(r)
	f.addDependencies(r)
	f.addRivals(r)
	f.addAspects(r)
	slices.Sort(f.facts)
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(f.facts, ""))))
}

type fingerprint struct {
	*derive.Design
	route *derive.Route
	facts []string
}

func (f *fingerprint) add(fact string) { f.facts = append(f.facts, fact) }

// section names one of the route's own by its place in the route.
func (f *fingerprint) section(s station.SectionIndex) string {
	if i := slices.Index(slices.Concat(f.route.Sections, f.route.Exit.Sections), s); i >= 0 || s == station.None {
		return fmt.Sprint("#", i)
	}
	return string(f.Sections[s].ID)
}

// lie names points by the nodes that they stand on.
func (f *fingerprint) lie(lie station.Lie) string {
	if lie.Group == station.None {
		return ""
	}
	var nodes []station.NodeID
	for _, n := range f.Groups[lie.Group].Nodes {
		nodes = append(nodes, f.Nodes[n].ID)
	}
	return fmt.Sprint(slices.Sorted(slices.Values(nodes)), lie.Position)
}

func (f *fingerprint) addConditions(r derive.RouteIndex) {
	p, route := f.Parameters, f.route
	passages, frees := f.Passages(route)
	f.add(fmt.Sprintln(route.Kind, route.Ending, len(passages), p.PointsTime, f.CancelDelay(route), f.Signal(route.From).Approach))
	if len(route.Exit.Path) > 0 {
		f.add(fmt.Sprintln("exit delay", p.ExitZoneDelay))
	}
	if len(passages) == 1 {
		f.add(fmt.Sprintln("end delay", p.SingleSectionDelay))
	}
	for _, held := range f.PointsToHold(r) {
		f.add(fmt.Sprintln("holds", held.Part, f.lie(held.Lie), frees[held.Group]))
		for _, guard := range f.Immobilisers(held.Group) {
			f.add(fmt.Sprintln("immobilised", f.lie(held.Lie), slices.Contains(route.Sections, guard.Section), f.lie(guard.When)))
		}
	}
	for _, clear := range f.SectionsToClear(r) {
		f.add(fmt.Sprintln("clear", clear.Part, f.section(clear.Section), f.lie(clear.When)))
	}
}

// addDependencies adds nothing for a route that has only what its track implies, so that such a route keeps its digest.
func (f *fingerprint) addDependencies(r derive.RouteIndex) {
	for _, content := range []table.Content{table.LevelCrossings, table.Keys, table.Zones} {
		if cell := f.Cell(f.DependencyCell(r, content)); len(cell.Entries) > 0 {
			f.add(fmt.Sprintln("needs", content, cell.String()))
		}
	}
	if f.ListedDependencies(r).Line != f.LineOnto(r).Line {
		f.add("no block\n")
	}
	for _, t := range f.AllTables() {
		for column := range t.Columns {
			content := t.Columns[column].Content
			if content != table.TrolleyPaths && t.Name != table.DegradoCodici {
				continue
			}
			for row := range t.Rows {
				cell := t.Rows[row].Cells[column]
				if slices.Contains(f.RowRoutes(t.Name, row), r) && (cell.Edit != nil || t.Name == table.DegradoCodici && column > 1) {
					f.add(fmt.Sprintln(t.Name, column, cell.String()))
				}
			}
		}
	}
}

func (f *fingerprint) addRivals(r derive.RouteIndex) {
	origin := func(other derive.RouteIndex) string {
		return fmt.Sprint(f.Routes[other].Kind, f.Signal(f.Routes[other].From).Node, len(f.Routes[other].Sections))
	}
	for _, entry := range f.Exclusions(r) {
		f.add(fmt.Sprintln("excludes", int(entry.Relation), origin(entry.Route), slices.Index(f.Routes[entry.Route].Sections, entry.Until)))
	}
	survey := f.NewSurvey()
	survey.Look(r)
	for _, other := range survey.Differentiated {
		f.add(fmt.Sprintln("differentiated", origin(other)))
	}
	for _, other := range survey.Others {
		for _, entry := range f.Exclusions(other) {
			if entry.Route == r {
				f.add(fmt.Sprintln("listed by", int(entry.Relation), origin(other), f.section(entry.Until)))
			}
		}
	}
}

func (f *fingerprint) addAspects(r derive.RouteIndex) {
	if !f.route.IsTrain() {
		return
	}
	way := f.RouteWay(r)
	f.add(fmt.Sprintln("way", way.Target, way.Block.Line != station.None, len(way.Block.Sections), f.AllowsOccupiedArrival(f.route)))
	chains := f.AspectChainsOf(r)
	for _, next := range f.OutlooksAhead(way) {
		if shown, _ := f.Indicate(way, next); chains == nil {
			f.add(fmt.Sprintln("rule", next, shown))
		}
	}
	for _, chain := range chains {
		var shown []derive.Indication
		for _, link := range chain {
			shown = append(shown, f.Shown(link))
		}
		f.add(fmt.Sprintln("chain", shown))
	}
}
