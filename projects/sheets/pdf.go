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
)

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
		doc.ctx, doc.draft, doc.planned = ctx, source.draft(), planned
		if preview {
			doc.preview = []*Page{}
		}
		if source.Proof != nil {
			doc.verdict = source.Proof.Summary().In(source.Catalog)
		} else if source.Design != nil {
			doc.verdict = "Sicurezza non verificata"
		}
		progress := func(rows int) {
			done += rows
			if source.Progress != nil {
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
