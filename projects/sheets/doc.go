// Package sheets turns a design's tables and plan into the files that get delivered.
//
// A [Source] is a project with all that is printed beside it, such as its proof and its changes.
// [Documents] lists its document set, and [Print] writes one of them as a PDF:
//
//	source := sheets.Source{Result: derive.OnDemand(ctx, project)}
//	warnings, err := sheets.Print(ctx, w, source, sheets.Documents(project)[0])
//
// [Preview] lays the same pages out for the screen. [WriteXLSX] and [WriteCSV] write the tables alone.
//
// Inside, a document is a list of parts, which are printed in order: the plan, each table, the indexes.
// A leaf is a sheet of paper, and a long one has several panels. Whatever cites a sheet's number
// is put off with document.later, and drawn once all the sheets are there.
package sheets
