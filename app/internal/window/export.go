package window

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"itinera/app/internal/actions"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/sheets"
)

// fileWriter writes a file, and returns its warnings.
type fileWriter = func(ctx context.Context, path string, progress func(done, total int)) ([]message.Message, error)

// Export asks where a file goes, and writes it without holding the window up.
func (w *Window) Export(title message.Template, proposed string, write func(path string) ([]message.Message, error)) {
	w.ExportLong(title, proposed, func(_ context.Context, path string, _ func(int, int)) ([]message.Message, error) { return write(path) })
}

// ExportLong is Export for a file that takes a while, and can be cancelled.
func (w *Window) ExportLong(title message.Template, proposed string, write fileWriter) {
	ui.ChooseFile(w, ui.FileQuestion{Title: title, Path: proposed, Extensions: []string{filepath.Ext(proposed)}, Saving: true, Chosen: func(path string) {
		w.writeFile(path, write)
	}})
}

func (w *Window) writeFile(path string, write fileWriter) {
	w.Say(message.New("Writing {1}…", path))
	w.busy(func(ctx context.Context, progress func(done, total int)) func() {
		warnings, err := write(ctx, path, progress)
		return func() {
			w.Say(message.Join("; ", append([]message.Message{message.New("Wrote {1}", path)}, warnings...)...))
			w.complain(err)
			ui.Report(w, err)
		}
	})
}

// exporter returns the last derivation, ready to be written. None may be pending.
func (w *Window) exporter(document string) actions.Export {
	names := derive.TableNames()
	return actions.Export{
		Result: w.session.Result(), Document: document, Cache: w.proof.Cache(), Table: cmp.Or(w.tables.chooser.chosen, names[len(names)-1]),
		PlanOn: w.delivery.preview.planOn,
	}
}

func writerOf(e actions.Export) fileWriter {
	return func(ctx context.Context, path string, progress func(done, total int)) ([]message.Message, error) {
		e.Progress = progress
		return e.Write(ctx, path)
	}
}

// exportAs writes the whole project, or one document of its set, under the name that its code gives.
func (w *Window) exportAs(title message.Template, extension, document string) {
	e, p := w.exporter(document), w.session.Project()
	chosen, proposed := sheets.Whole(p), w.Propose(extension)
	if i := slices.IndexFunc(sheets.Documents(p), func(d station.Document) bool { return d.ID == document }); i >= 0 {
		chosen = sheets.Documents(p)[i]
	}
	switch {
	case e.Design == nil && actions.NeedsSoundDesign(proposed):
		ui.Report(w, errUnsound)
		return
	case extension == ".csv":
		proposed = w.Propose("-" + string(e.Table) + extension)
	case chosen.Code != "" || chosen.ID != "" || projects.Issued(p) != nil:
		name := sheets.Source{Result: e.Result}.FileNames(context.Background(), []station.Document{chosen})[0]
		proposed = filepath.Join(filepath.Dir(proposed), name+extension)
	}
	w.ExportLong(title, proposed, writerOf(e))
}

func (w *Window) exportSet() {
	e, v := w.exporter(""), w.delivery.preview
	ui.Prompt(w, ui.Question{
		Title: "Export the document set…", Label: "The folder. Files of the same names in it are replaced:", Text: w.Propose(string(filepath.Separator)),
		Above: []fyne.CanvasObject{labelled("Documents", splitChooser(&v.split)), labelled("Plan", planChooser(&e.PlanOn, func() {}))},
		Answer: func(folder string) error {
			e.Split = v.split
			w.writeFile(filepath.Clean(folder)+string(filepath.Separator), writerOf(e))
			return nil
		},
	})
}
