package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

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

// ChooseFile puts a FileQuestion.
func ChooseFile(w fyne.Window, q FileQuestion) {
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
	d := newDialog(w, q.Title, container.NewBorder(where, entry, nil, nil, list))
	submit := func() {
		path := resolve(folder, strings.TrimSpace(entry.Text))
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			enter(path)
			entry.SetText(name)
			return
		}
		d.Hide()
		q.choose(w, path)
	}
	accept := Button("OK", submit)
	accept.Importance = widget.HighImportance
	d.SetButtons([]fyne.CanvasObject{Button("Cancel", d.Hide), accept})
	entry.OnSubmitted, entry.OnEscape = func(string) { submit() }, d.Hide
	entry.SetPlaceHolder(locale.T("File name or path"))
	entry.SetText(name)
	enter(folder)
	d.Resize(fyne.NewSize(dialogWidth, 460))
	d.Show()
	w.Canvas().Focus(entry)
	entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (q FileQuestion) choose(w fyne.Window, path string) {
	if q.Saving && !slices.Contains(q.Extensions, strings.ToLower(filepath.Ext(path))) {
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
