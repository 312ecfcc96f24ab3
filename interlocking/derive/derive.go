// Package derive applies the railway rules: it turns a track graph into routes
// and tables of conditions, and lays the designer's overrides on top.
package derive

import (
	"context"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Result is all that follows from a project.
type Result struct {
	// Graph is there even if the project has errors.
	Graph *station.Graph
	// Design is nil if it has, or if the work was cancelled.
	Design   *Design
	Findings []station.Finding
}

// Design is a sound station with its routes and edited tables. It does not
// change, and any number of goroutines may read it.
type Design struct {
	*Territory
	// Routes holds train routes, then shunting routes, origins in file order.
	Routes   []Route
	Trolleys []Trolley
	Keys     []Key
	// Feeds holds the ways in which coded sections get their code.
	Feeds  []Feed
	Tables []*table.Table

	byOrigin     [][]RouteIndex // by signal
	byName       map[routeKey]RouteIndex
	sectionUsers [][]RouteIndex              // by section: path or exit zone
	lieUsers     [][]RouteIndex              // by Lie.Index: path, exit zone or flank
	signalWays   map[station.SignalIndex]Way // block and distant signals
	outlooks     [][]Outlook                 // by signal
	rowRoutes    map[table.Name][]RouteIndex
	aspectRows   []aspectRow
	aspectEdits  map[Showing]aspectEdit
	settings     []string // by Lie.Index

	trolleyByName map[string]TrolleyIndex
	trolleyUsers  [][]TrolleyIndex // by section
	trolleyRows   []TrolleyIndex
	rivalNames    []string // by route: as the carrelli table spells it
	rivalByName   func() map[string]RouteIndex
	normalityRows []normalityRow
	codeEdits     map[codeCase]codeEdit

	staleOverrides []int
	// renamedPaths holds, by override, the route that it renamed or suppressed.
	renamedPaths map[int]station.RoutePath
}

// deriver is the state that is needed only while a Design is being made.
type deriver struct {
	*Design
	findings []station.Finding
	reported map[reportKey]bool
}

type reportKey struct {
	fault  station.Fault
	object station.Ref
}

// Derive checks a project and, if it has no errors, derives its routes and tables.
func Derive(ctx context.Context, project station.Project) Result {
	graph, findings := station.NewGraph(project)
	if station.HasErrors(findings) {
		return Result{Graph: graph, Findings: findings}
	}
	d := &deriver{Design: &Design{Territory: NewTerritory(graph)}, findings: findings, reported: map[reportKey]bool{}}
	for _, stage := range []func(){
		d.findRoutes, d.nameRoutes, d.indexRoutes, d.protectFlanks, d.indexHolds, d.findTrolleys, d.findKeys,
		d.buildConditionTables, d.buildSignallingTables, d.warnOfLayout, d.warnOfLines, d.warnOfSheets,
	} {
		stage()
		if ctx.Err() != nil || station.HasErrors(d.findings) {
			return Result{Graph: graph, Findings: d.findings}
		}
	}
	return Result{Graph: graph, Design: d.Design, Findings: d.findings}
}

// warnOnce reports a fault of an object unless another route already showed it.
func (d *deriver) warnOnce(fault station.Fault, object station.Ref, problem, remedy message.Message) {
	if key := (reportKey{fault, object}); !d.reported[key] {
		d.reported[key] = true
		d.report(fault, object, problem, remedy)
	}
}

func (d *deriver) report(fault station.Fault, object station.Ref, problem, remedy message.Message) {
	d.findings = append(d.findings, station.Finding{Fault: fault, Object: object, Problem: problem, Remedy: remedy})
}

// Table returns a table by name, or nil.
func (d *Design) Table(name table.Name) *table.Table {
	if i := slices.IndexFunc(d.Tables, func(t *table.Table) bool { return t.Name == name }); i >= 0 {
		return d.Tables[i]
	}
	return nil
}

// Cell returns the cell at an address.
func (d *Design) Cell(at table.Address) *table.Cell {
	return &d.Table(at.Table).Rows[at.Row].Cells[at.Column]
}

// RowRoutes lists the routes that a row is about.
func (d *Design) RowRoutes(name table.Name, row int) []RouteIndex {
	if name == table.Aspetti {
		return d.aspectRows[row].routes()
	}
	if routes := d.rowRoutes[name]; row < len(routes) {
		return routes[row : row+1]
	}
	return nil
}

func signalRef(s station.SignalIndex) station.Ref {
	return station.Ref{Kind: station.KindSignal, Index: int(s)}
}

func junctionRef(v station.Vertex) station.Ref {
	if v.Crossing != station.None {
		return station.Ref{Kind: station.KindCrossing, Index: int(v.Crossing)}
	}
	return station.Ref{Kind: station.KindPoints, Index: int(v.Points)}
}

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
