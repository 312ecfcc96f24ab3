package ui

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/layout"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/filechooser"
	"itinera/app/internal/locale"
	"itinera/interlocking/message"
)

// FileQuestion asks for a file. Fyne's own dialog would empty the file before it
// could be replaced safely, and takes no typed path.
type FileQuestion struct {
	Title message.Template
	// Path is the file proposed, or just a folder, ending in a separator.
	Path string
	// Extensions are those listed. The first is added to a new name that has none.
	Extensions []string
	Saving     bool
	Chosen     func(path string)
}

// onDesktop is a window that may use the desktop's own dialogs.
type onDesktop interface {
	Runner
	UsesSystemChooser() bool
}

// ChooseFile puts a FileQuestion in the system's dialog or, where there is none, in the window's own.
func ChooseFile(w fyne.Window, q FileQuestion) {
	host, ok := w.(onDesktop)
	if !ok || !host.UsesSystemChooser() {
		chooseInWindow(w, q)
		return
	}
	folder, name := filepath.Split(q.Path)
	folder, _ = filepath.Abs(folder) // It stays as it is if there is no working folder.
	request := filechooser.Request{Title: locale.T(q.Title), Folder: folder, Name: name, Extensions: q.Extensions, Saving: q.Saving}
	// The window waits behind a dialog, or an edit made meanwhile could be lost to the file that is opened.
	var cancel context.CancelFunc
	hide := Offer(w, q.Title, Paragraph(locale.T("Choose the file in the system's dialog.")), Choice{Label: "Cancel", Do: func() { cancel() }})
	cancel = Start(host, nil, func(context.Context, func(done, total int)) func() {
		path, err := filechooser.Choose(request)
		return func() {
			switch hide(); {
			case err != nil:
				chooseInWindow(w, q)
			case path == "":
			case q.fits(path):
				q.Chosen(path)
			default:
				q.choose(w, path)
			}
		}
	})
}

func (q FileQuestion) fits(path string) bool {
	return slices.Contains(q.Extensions, strings.ToLower(filepath.Ext(path)))
}

func chooseInWindow(w fyne.Window, q FileQuestion) {
	folder, name := filepath.Split(q.Path)
	entry, where := NewEntry(), Line("")
	var names []string
	var list *widget.List
	enter := func(path string) {
		folder, _ = filepath.Abs(path) // It stays as typed if there is no working folder.
		names = listFolder(folder, q.Extensions)
		where.SetText(folder)
		list.ScrollToTop()
		list.Refresh()
	}
	list = NewList(func() int { return len(names) }, func(i int, line *widget.Label) { line.SetText(names[i]) }, func(i int) {
		if os.IsPathSeparator(names[i][len(names[i])-1]) {
			enter(filepath.Join(folder, names[i]))
		} else {
			entry.SetText(names[i])
		}
		w.Canvas().Focus(entry)
	})
	const listHeight = 320
	d := newDialog(w, q.Title, container.NewBorder(where, entry, nil, nil, Dock(layout.NewSpacer(), Top, listHeight, list)))
	submit := func() {
		path := resolve(folder, strings.TrimSpace(entry.Text))
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			enter(path)
			entry.SetText(name)
			return
		}
		d.hide()
		q.choose(w, path)
	}
	accept := Button("OK", submit)
	accept.Importance = widget.HighImportance
	d.setButtons(Button("Cancel", d.hide), accept)
	entry.OnSubmitted, entry.OnEscape = func(string) { submit() }, d.hide
	entry.SetPlaceHolder(locale.T("File name or path"))
	entry.SetText(name)
	d.show()
	enter(folder)
	w.Canvas().Focus(entry)
	entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (q FileQuestion) choose(w fyne.Window, path string) {
	if q.Saving && !q.fits(path) {
		path += q.Extensions[0]
	}
	if _, err := os.Stat(path); err != nil || !q.Saving {
		q.Chosen(path)
		return
	}
	Ask(w, "Replace the file?", locale.T("{1} exists already.", path), Cancel(), Choice{"Replace", func() { q.Chosen(path) }})
}

func resolve(folder, typed string) string {
	if rest, ok := strings.CutPrefix(typed, "~"); ok && (rest == "" || os.IsPathSeparator(rest[0])) {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(typed) {
		return typed
	}
	return filepath.Join(folder, typed)
}

// listFolder lists the folders, each ending in a separator, then the files that fit.
func listFolder(folder string, extensions []string) []string {
	folders, files := []string{".." + string(filepath.Separator)}, []string{}
	entries, _ := os.ReadDir(folder) // One that cannot be read shows as empty.
	for _, entry := range entries {
		switch info, err := os.Stat(filepath.Join(folder, entry.Name())); {
		case err != nil || strings.HasPrefix(entry.Name(), "."):
		case info.IsDir():
			folders = append(folders, entry.Name()+string(filepath.Separator))
		case slices.Contains(extensions, strings.ToLower(filepath.Ext(entry.Name()))):
			files = append(files, entry.Name())
		}
	}
	return append(folders, files...)
}
