package derive

import (
	"context"
	"errors"
	"slices"

	"itinera/interlocking/internal/checks"
	"itinera/interlocking/internal/drawing"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/internal/tables"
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

// Design is a sound station with its routes and edited conditions. It does not
// change, and any number of goroutines may read it.
type Design struct {
	*Territory
	// Routes holds train routes, then shunting routes, origins in file order.
	Routes   []Route
	Trolleys []Trolley
	Keys     []Key
	// Feeds holds the ways in which coded sections get their code.
	Feeds []Feed
	// Tables is filled by Derive, and not by OnDemand. AllTables serves both.
	Tables []*table.Table

	book *tables.Book
}

// MaxRoutes is the most routes that a project may have.
const MaxRoutes = rules.MaxRoutes

// OnDemand checks a project and, if it has no errors, derives its routes and
// conditions. Each table is built when it is first asked for.
func OnDemand(ctx context.Context, project station.Project) Result {
	graph, findings := station.NewGraph(project)
	findings = append(findings, drawing.Findings(graph)...)
	if station.HasErrors(findings) {
		return Result{Graph: graph, Findings: project.MarkAccepted(findings)}
	}
	territory := rules.NewTerritory(graph)
	book, err := tables.Open(ctx, territory)
	if limit, passed := errors.AsType[rules.PastLimit](err); passed {
		findings = append(findings, checks.PastLimit(territory, limit))
	}
	if err != nil {
		return Result{Graph: graph, Findings: findings}
	}
	d := &Design{Territory: book.Territory, Routes: book.Routes, Trolleys: book.Trolleys, Keys: book.Keys, Feeds: book.Signalling.Feeds, book: book}
	return Result{Graph: graph, Design: d, Findings: project.MarkAccepted(slices.Concat(findings, book.Findings, d.oneSidedWarnings(), checks.Warnings(book.Signalling)))}
}

// Derive is OnDemand with every table built at once, and listed in Design.Tables.
func Derive(ctx context.Context, project station.Project) Result {
	result := OnDemand(ctx, project)
	if result.Design != nil {
		result.Design.Tables = result.Design.AllTables()
	}
	return result
}
