package sheets

import (
	"cmp"
	"context"
	"io"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
	"itinera/projects/diff"
	"itinera/projects/plan"
)

// Source is a project as it is to be printed.
type Source struct {
	// Result has no Design if the project has errors. Then only its plan and Problems are printed.
	derive.Result
	// Draft, in Italian, is why the sheets are marked BOZZA. Errors mark them by themselves.
	Draft    string
	Problems []string
	// Proof, if it is not nil, has its verdict printed on every sheet and its reservations after the tables, in the language of Catalog.
	Proof   *verify.Result
	Catalog message.Catalog
	// Changes, if it is not nil, marks what is new and what is gone; Since names what they are against.
	Changes *diff.Changes
	Since   string
	// Stations keeps the tables to these, unless it is empty.
	Stations []derive.StationIndex
	Progress func(done, total int)
}

func (s Source) draft() string {
	if s.Design == nil {
		return "il progetto contiene errori"
	}
	if len(s.Design.Unreadable()) > 0 {
		return "una modifica alle tabelle non è leggibile"
	}
	return s.Draft
}

// Plan returns the piano schematico, with the changes marked on it.
func (s Source) Plan() *plan.List {
	if s.Changes != nil {
		return s.Changes.Plan()
	}
	return &plan.Draw(s.Graph, plan.Schematic).List
}

// WritePDF prints a design as one document: the cartiglio, the plan and every table.
func WritePDF(w io.Writer, d *derive.Design) ([]message.Message, error) {
	return Print(context.Background(), w, Source{Result: derive.Result{Graph: d.Graph, Design: d}}, Whole(d.Project))
}

// Print prints a document. It returns warnings about what could not be printed as it was
// typed. The same project always gives the same bytes.
func Print(ctx context.Context, w io.Writer, source Source, document station.Document) ([]message.Message, error) {
	return layOut(ctx, source, document, false).finish(w)
}

// Preview lays a document out as Print does, for the screen.
func Preview(ctx context.Context, source Source, document station.Document) ([]*Page, error) {
	doc := layOut(ctx, source, document, true)
	if ctx.Err() == nil {
		doc.footers()
	}
	return doc.preview, ctx.Err()
}

func layOut(ctx context.Context, source Source, chosen station.Document, preview bool) *document {
	project := source.Graph.Project
	project.Title.Sheet, project.Title.Code = cmp.Or(chosen.Title, project.Title.Sheet), cmp.Or(chosen.Code, project.Title.Code)
	paper, tables := cmp.Or(chosen.Paper, project.Sheets.Paper), source.tables(chosen.Tables)
	// A long sheet's width must be known before it is begun, so it is laid out twice.
	passes, done, total := 1, 0, 0
	if paper == station.LongSheet {
		passes++
	}
	for _, t := range tables {
		total += passes * len(t.Rows)
	}
	var doc *document
	var planned []int
	for range passes {
		doc = newDocument(project, paper)
		if doc.ctx, doc.draft, doc.planned = ctx, source.draft(), planned; preview {
			doc.preview = []*Page{}
		}
		doc.cartiglio()
		doc.problems(source.Problems)
		if slices.Contains(chosen.Tables, station.PlanPart) || source.Design == nil {
			doc.plan(source.Plan(), source.Since)
		}
		doc.progress = func(rows int) {
			if done += rows; source.Progress != nil {
				source.Progress(done, total)
			}
		}
		for _, t := range tables {
			doc.setTable(t, true)
		}
		doc.progress, planned = func(int) {}, doc.sheets
		doc.overrides(source, chosen.Tables)
		if source.Proof != nil {
			if doc.verdict = source.Proof.Summary().In(source.Catalog); len(tables) > 0 {
				report{doc, source.Catalog}.reservations(*source.Proof)
			}
		}
	}
	return doc
}

func (doc *document) problems(problems []string) {
	t := proseTable("Perché questo documento è una bozza", "Descrizione")
	for _, problem := range problems {
		addProse(t, problem)
	}
	if len(t.Rows) > 0 {
		doc.table(t)
	}
}

// tables lists the tables of some names as they are printed, station by station.
func (s Source) tables(names []string) (tables []sheet) {
	if s.Design == nil {
		return nil
	}
	for place := range derive.StationIndex(len(s.Design.Stations)) {
		for _, name := range names {
			if s.Design.Table(table.Name(name)) != nil && (len(s.Stations) == 0 || slices.Contains(s.Stations, place)) {
				tables = append(tables, s.annotate(table.Name(name), place))
			}
		}
	}
	return tables
}

// onlyStation returns the one station that is asked for, or None.
func (s Source) onlyStation() derive.StationIndex {
	if len(s.Stations) == 1 {
		return s.Stations[0]
	}
	return station.None
}
