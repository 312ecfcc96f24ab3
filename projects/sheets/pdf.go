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
	"itinera/projects/revision"
)

// Source is a project as it is to be printed.
type Source struct {
	// Result has no Design if the project has errors. Then only its plan and Problems are printed.
	derive.Result
	// Standing is how the design stands to its last issue. If it is nil, that is worked out for each document.
	Standing *revision.Standing
	// Draft, in Italian, is why the sheets are marked BOZZA. Errors, and a change since the last issue, mark them by themselves.
	Draft    string
	Problems []string
	// Proof, if it is not nil, has its verdict printed on every sheet and its reservations after the tables, in the language of Catalog.
	Proof   *verify.Result
	Catalog message.Catalog
	// Changes, if it is not nil, marks what is new and what is gone; Since names what they are against.
	Changes *diff.Changes
	Since   string
	// Stations keeps the tables and the plan to these, unless it is empty.
	Stations []derive.StationIndex
	// Throat keeps the tables and the plan to one throat of those stations.
	Throat Throat
	// PlanOn says what the plan is printed on.
	PlanOn   PlanLayout
	Progress func(done, total int)
}

// Plan returns the piano schematico, with the changes marked on it.
func (s Source) Plan() *plan.List {
	if s.Changes != nil {
		return s.Changes.Plan()
	}
	return &plan.DrawWith(s.Graph, plan.Schematic, plan.OutfitsOf(s.Design)).List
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
		doc.complete()
	}
	return doc.preview, ctx.Err()
}

func layOut(ctx context.Context, source Source, chosen station.Document, preview bool) *document {
	source = source.WithStanding(ctx)
	project, chosen := source.Standing.Project, source.titled(chosen)
	project.Title.Sheet, project.Title.Code = cmp.Or(chosen.Title, project.Title.Sheet), cmp.Or(chosen.Code, project.Title.Code)
	if scope := source.scopeName(); scope != "" {
		project.Title.Sheet = cmp.Or(project.Title.Sheet, defaultSheetTitle) + " - " + scope
	}
	paper, tables := cmp.Or(chosen.Paper, project.Sheets.Paper), source.tables(source.withChoices(chosen.Tables))
	// A long sheet's width must be known before it is begun, so it is laid out twice.
	passes, done, total := 1, 0, 0
	if paper == station.LongSheet {
		passes++
	}
	for _, t := range tables {
		total += passes * len(t.Rows)
	}
	var doc *document
	var planned []leaf
	for range passes {
		doc = newDocument(project, paper)
		doc.stamp(*source.Standing)
		if doc.ctx, doc.draft, doc.planned = ctx, source.draft(), planned; preview {
			doc.preview = []*Page{}
		}
		if source.Proof != nil {
			doc.verdict = source.Proof.Summary().In(source.Catalog)
		} else if source.Design != nil {
			doc.verdict = "Sicurezza non verificata"
		}
		progress := func(rows int) {
			if done += rows; source.Progress != nil {
				source.Progress(done, total)
			}
		}
		doc.cartiglio()
		doc.printParts(doc.parts(source, chosen, tables, progress))
		planned = doc.sheets
	}
	return doc
}

// parts lists all that follows the contents page.
func (doc *document) parts(source Source, chosen station.Document, tables []sheet, progress func(rows int)) (parts []*part) {
	prose := func(t *table.Table, set func(*table.Table)) {
		if len(t.Rows) > 0 {
			parts = append(parts, &part{title: t.Title, print: func() { set(t) }})
		}
	}
	prose(problemTable(source.problems()), doc.table)
	if slices.Contains(chosen.Tables, station.PlanPart) || source.Design == nil {
		parts = append(parts, doc.planParts(source)...)
	}
	for _, t := range tables {
		parts = append(parts, &part{title: t.Title, rows: t.span(), station: t.station, print: func() {
			doc.progress = progress
			doc.setTable(t, true)
			doc.progress = func(int) {}
		}})
	}
	if source.Design == nil {
		return parts
	}
	prose(overrideTable(source.Design, chosen.Tables), doc.table)
	if source.Proof != nil && len(tables) > 0 {
		for _, t := range (report{doc, source.Catalog}).reservations(*source.Proof) {
			prose(t, doc.flowingTable)
		}
	}
	return append(parts, doc.routeIndexParts(source.Design, tables)...)
}

func problemTable(problems []string) *table.Table {
	t := proseTable("Perché questo documento è una bozza", "Descrizione")
	for _, problem := range problems {
		addProse(t, problem)
	}
	return t
}

// withChoices adds the designer's route choices beside the routes, if there are any and the project's own set has no place for them.
func (s Source) withChoices(names []string) []string {
	holdsThem := func(d station.Document) bool { return slices.Contains(d.Tables, string(table.ScelteItinerari)) }
	if s.Design == nil || !slices.Contains(names, string(table.Itinerari)) || len(s.Design.Table(table.ScelteItinerari).Rows) == 0 ||
		holdsThem(station.Document{Tables: names}) || slices.ContainsFunc(Documents(s.Design.Project), holdsThem) {
		return names
	}
	return append(slices.Clip(names), string(table.ScelteItinerari))
}

// tables lists the tables of some names as they are printed, station by station.
func (s Source) tables(names []string) (tables []sheet) {
	if s.Design == nil {
		return nil
	}
	throats := s.throats()
	for place := range derive.StationIndex(len(s.Design.Stations)) {
		for _, name := range names {
			if s.Design.Table(table.Name(name)) != nil && (len(s.Stations) == 0 || slices.Contains(s.Stations, place)) {
				tables = append(tables, s.annotateRows(table.Name(name), place, throats.holds))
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
