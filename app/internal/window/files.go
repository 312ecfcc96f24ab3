package window

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/session"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
)

// afterSaving goes on once the open work is saved, or given up.
func (w *Window) afterSaving(proceed func()) {
	if ui.CommitTyping(w); !w.session.Modified() {
		proceed()
		return
	}
	ui.Ask(w, "Save the changes?", locale.T("{1} has changes that are not saved.", w.session.Project().Name),
		ui.Cancel(), ui.Choice{Label: "Discard", Do: proceed}, ui.Choice{Label: "Save", Do: func() { w.save(proceed) }})
}

func (w *Window) quit() { w.afterSaving(w.close) }

func (w *Window) close() {
	w.session.DropAutosave()
	w.stopViews()
	w.Close()
}

// Propose returns a file name with an extension, beside the project or the file last used.
func (w *Window) Propose(extension string) string {
	if path := w.session.Path(); path != "" {
		return strings.TrimSuffix(path, filepath.Ext(path)) + extension
	}
	name := strings.Join(strings.FieldsFunc(strings.ToLower(w.session.Project().Name), func(r rune) bool { return strings.ContainsRune(` /\:*?"<>|`, r) }), "-")
	return w.Folder() + cmp.Or(name, "station") + extension
}

// Folder returns the folder of the project or of the file last used, ending in a separator.
func (w *Window) Folder() string {
	folder, _ := filepath.Split(cmp.Or(append([]string{w.session.Path()}, w.recentFiles()...)...))
	return folder
}

func (w *Window) chooseAndOpen() {
	w.afterSaving(func() {
		ui.ChooseFile(w, ui.FileQuestion{Title: "Open…", Path: w.Folder(), Extensions: append(actions.SourceExtensions(), ".toml"), Chosen: w.open})
	})
}

func (w *Window) open(path string) {
	if actions.IsSource(path) {
		w.importFile(path)
	} else {
		ui.Report(w, w.session.Open(path))
	}
}

func (w *Window) dropped(_ fyne.Position, files []fyne.URI) {
	switch {
	case len(files) == 0:
	case slices.Contains(pictureExtensions, strings.ToLower(files[0].Extension())):
		w.useUnderlay(files[0].Path())
	default:
		w.afterSaving(func() { w.open(files[0].Path()) })
	}
}

func (w *Window) save(then func()) {
	ui.CommitTyping(w)
	path := w.session.Path()
	if path == "" {
		w.saveAs(then)
		return
	}
	if err := w.session.Save(); !errors.Is(err, session.ErrChangedOnDisk) {
		w.saved(err, then)
		return
	}
	ui.Ask(w, "The file has changed", locale.T("{1} was changed by something else since it was opened here.", path), ui.Cancel(),
		ui.Choice{Label: "Replace", Do: func() { w.saved(w.session.SaveAs(path), then) }},
		ui.Choice{Label: "Save as…", Do: func() { w.saveAs(then) }})
}

func (w *Window) saveAs(then func()) {
	ui.CommitTyping(w)
	ui.ChooseFile(w, ui.FileQuestion{Title: "Save as…", Path: w.Propose(".toml"), Extensions: []string{".toml"}, Saving: true, Chosen: func(path string) {
		w.saved(w.session.SaveAs(path), then)
	}})
}

func (w *Window) saved(err error, then func()) {
	if ui.Report(w, err); err == nil {
		w.Say(message.Join("; ", append([]message.Message{message.New("Wrote {1}", w.session.Path())}, w.session.SaveNotices()...)...))
		then()
	}
}

var errUnsound = message.New("The design has errors. Mend them first: the Plan tab lists them.")

// offerRecovery offers back the work of a session that ended without saving.
func (w *Window) offerRecovery() {
	abandoned := w.session.Abandoned()
	if len(abandoned) == 0 {
		return
	}
	save := abandoned[0]
	ui.Ask(w, "Recover unsaved work?", locale.T("Itinera stopped with unsaved changes to {1}, last kept on {2}.", cmp.Or(save.Path, save.Name), locale.Time(save.Time)),
		ui.Choice{Label: "Later"},
		ui.Choice{Label: "Discard", Do: func() {
			save.Discard()
			w.offerRecovery()
		}},
		ui.Choice{Label: "Recover", Do: func() { ui.Report(w, w.session.Recover(save)) }})
}
