package actions

import (
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"itinera/app/internal/locale"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
	"itinera/projects/plan"
	"itinera/projects/railml"
	"itinera/projects/render"
	"itinera/projects/sheets"
)

// Export is a project on its way into files. Its zero choices are the project's own.
type Export struct {
	derive.Result
	// Document is the id of one of the set; without it, a PDF holds everything.
	Document string
	Paper    station.Paper
	PlanOn   sheets.PlanLayout
	// Split gives each station, or each throat, a document set in a folder of its own.
	Split sheets.Split
	// Since is the revision, or the file, against which changes are marked.
	Since   string
	Station string
	// Table is the one that a CSV holds.
	Table table.Name
	// Reprint says that the project is an issue, reopened to be printed again.
	Reprint bool
	// SkipProof leaves out the proof on which the mark BOZZA depends.
	SkipProof bool
	Cache     *verify.Cache
	Progress  func(done, total int)
}

// Extensions lists the kinds of file that can be written.
func Extensions() []string {
	return []string{".pdf", ".xlsx", ".csv", ".svg", ".png", ".dxf", ".railml"}
}

var planWriters = map[string]func(io.Writer, *plan.List) error{".svg": render.SVG, ".png": render.PNG, ".dxf": render.DXF}

// IsFolder reports whether a path names a folder, into which the document set goes.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() || path != "" && os.IsPathSeparator(path[len(path)-1])
}

// NeedsSoundDesign reports whether a file cannot be written at all from a project with errors.
func NeedsSoundDesign(path string) bool {
	return !IsFolder(path) && !strings.EqualFold(filepath.Ext(path), ".pdf")
}

// Write writes the file that a path's extension names, or the document set into a folder. It
// returns warnings about what could not be written as it was.
func (e Export) Write(ctx context.Context, path string) (warnings []message.Message, err error) {
	extension := strings.ToLower(filepath.Ext(path))
	if IsFolder(path) {
		extension = ".pdf"
	} else if extension == "" {
		return nil, At(path, 0, message.New("this names no kind of file (end the name in {1}, or in {2} for a new folder)",
			strings.Join(Extensions(), ", "), string(filepath.Separator)))
	} else if !slices.Contains(Extensions(), extension) {
		return nil, At(path, 0, message.New(`cannot export "{1}" files (end the name in {2})`, filepath.Ext(path), strings.Join(Extensions(), ", ")))
	}
	if e.Split != "" && !IsFolder(path) {
		return nil, At(path, 0, message.New("a set for each station or throat needs a folder (end the name in {1})", string(filepath.Separator)))
	}
	holdsVerdict := extension == ".pdf" || extension == ".xlsx"
	e.SkipProof = e.SkipProof || !holdsVerdict
	documents, err := e.documents(IsFolder(path))
	if err != nil {
		return nil, err
	}
	source, warnings, err := e.Source(ctx)
	if err != nil {
		return nil, err
	}
	var more []message.Message
	if IsFolder(path) {
		more, err = e.writeSets(ctx, source, documents, path)
	} else {
		more, err = writeWarning(path, func(w io.Writer) ([]message.Message, error) {
			return e.writeOne(ctx, w, source, documents[0], extension)
		})
	}
	return append(warnings, more...), err
}

func (e Export) writeOne(ctx context.Context, w io.Writer, source sheets.Source, document station.Document, extension string) ([]message.Message, error) {
	switch extension {
	case ".pdf":
		return sheets.Print(ctx, w, source, document)
	case ".xlsx":
		return sheets.WriteXLSX(ctx, w, source, locale.SheetCatalog())
	case ".railml":
		return railml.Export(w, e.Design)
	case ".csv":
		var place derive.StationIndex = station.None
		if len(source.Stations) > 0 {
			place = source.Stations[0]
		}
		return nil, sheets.WriteCSV(w, e.Design.StationTable(e.Table, place))
	default:
		return nil, planWriters[extension](w, source.TitledDrawing(ctx))
	}
}

// writeSets gives each warning once, however many files it holds for.
func (e Export) writeSets(ctx context.Context, source sheets.Source, documents []station.Document, folder string) (warnings []message.Message, err error) {
	said := map[string]bool{}
	for _, set := range source.Sets(e.Split) {
		more, err := writeSet(ctx, set.Source, documents, filepath.Join(folder, set.Folder))
		for _, warning := range more {
			if text := warning.In(nil); !said[text] {
				said[text], warnings = true, append(warnings, warning)
			}
		}
		if err != nil {
			return warnings, err
		}
	}
	return warnings, nil
}

func writeSet(ctx context.Context, source sheets.Source, documents []station.Document, folder string) (warnings []message.Message, err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, cannotWrite(folder, err)
	}
	for i, name := range source.FileNames(ctx, documents) {
		more, err := writeWarning(filepath.Join(folder, name+".pdf"), func(w io.Writer) ([]message.Message, error) {
			return sheets.Print(ctx, w, source, documents[i])
		})
		warnings = append(warnings, more...)
		if err != nil {
			return warnings, err
		}
	}
	return warnings, nil
}

// documents lists what is to be printed: the one that is named, else the whole set, else one that holds everything.
func (e Export) documents(set bool) ([]station.Document, error) {
	p := e.Graph.Project
	documents, ids := slices.Clone(sheets.Documents(p)), []string{}
	for _, document := range documents {
		ids = append(ids, document.ID)
	}
	if i := slices.Index(ids, e.Document); i >= 0 && e.Document != "" {
		documents = documents[i : i+1]
	} else if e.Document != "" {
		return nil, message.New(`"{1}" is not one of: {2}`, e.Document, strings.Join(ids, ", "))
	} else if !set {
		documents = []station.Document{sheets.Whole(p)}
	}
	for i := range documents {
		documents[i].Paper = cmp.Or(e.Paper, documents[i].Paper)
	}
	return documents, nil
}
