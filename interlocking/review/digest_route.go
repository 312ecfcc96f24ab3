package review

import (
	"fmt"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Digest sums up all that a route depends on: its conditions as edited, what it
// excludes, its aspects and its timers. Positions on the drawing are not in it,
// and nor are the names of signals, points, routes and its own sections, so that
// renumbering lapses no mark. For more routes than one, use a Reading.
func Digest(d *derive.Design, r derive.RouteIndex) string { return Read(d).conditionsDigest(r) }

func (r *Reading) conditionsDigest(route derive.RouteIndex) string {
	f := &fingerprint{Design: r.Design, route: &r.Design.Routes[route], rows: r.index().rows[RouteItem(route)]}
	f.addConditions(route)
	f.addDependencies(route)
	f.addRivals(route, r.rivals())
	f.addAspects(route)
	return sum(f.facts)
}

// fingerprint gathers the facts of a route. Saved marks depend on their exact spelling.
type fingerprint struct {
	*derive.Design
	route *derive.Route
	rows  []row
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
	for _, at := range f.rows {
		t := f.Table(at.Table)
		for column, cell := range t.Rows[at.Row].Cells {
			degrading := t.Name == table.DegradoCodici
			if cell.Edit != nil && (degrading || t.Columns[column].Content == table.TrolleyPaths) || degrading && column > 1 {
				f.add(fmt.Sprintln(t.Name, column, cell.String()))
			}
		}
	}
}

// rivals holds what the digests of all routes need of one another.
type rivals struct {
	// origins names each route without its name, and apart is its fact as a differentiated one.
	origins, apart []string
	listedBy       [][]listing
}

// listing is an entry in the row of another route.
type listing struct {
	by       derive.RouteIndex
	until    station.SectionIndex
	relation derive.Relation
}

func newRivals(d *derive.Design) *rivals {
	x := &rivals{listedBy: make([][]listing, len(d.Routes))}
	for r, route := range d.AllRoutes() {
		origin := fmt.Sprint(route.Kind, d.Signal(route.From).Node, len(route.Sections))
		x.origins, x.apart = append(x.origins, origin), append(x.apart, fmt.Sprintln("differentiated", origin))
		for _, entry := range d.Exclusions(r) {
			x.listedBy[entry.Route] = append(x.listedBy[entry.Route], listing{r, entry.Until, entry.Relation})
		}
	}
	return x
}

func (f *fingerprint) addRivals(r derive.RouteIndex, x *rivals) {
	for _, entry := range f.Exclusions(r) {
		f.add(fmt.Sprintln("excludes", int(entry.Relation), x.origins[entry.Route], slices.Index(f.Routes[entry.Route].Sections, entry.Until)))
	}
	survey := f.NewSurvey()
	survey.Look(r)
	for _, other := range survey.Differentiated {
		f.add(x.apart[other])
	}
	slices.Sort(survey.Others)
	for _, entry := range x.listedBy[r] {
		if _, concerns := slices.BinarySearch(survey.Others, entry.by); concerns {
			f.add(fmt.Sprintln("listed by", int(entry.relation), x.origins[entry.by], f.section(entry.until)))
		}
	}
}

func (f *fingerprint) addAspects(r derive.RouteIndex) {
	if !f.route.IsTrain() {
		return
	}
	way := f.RouteWay(r)
	f.add(fmt.Sprintln("way", way.Target, way.Block.Line != station.None, len(way.Block.Sections), f.AllowsOccupiedArrival(f.route)))
	var chains [][]derive.Showing
	for _, at := range f.rows {
		if at.Table == table.Aspetti {
			chains = append(chains, f.AspectChain(at.Row))
		}
	}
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
