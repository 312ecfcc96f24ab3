package window

import (
	"slices"
	"strings"
	"unicode/utf8"

	"itinera/projects/sheets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// codeBoxes edits a document code in its eight parts, and says which have the wrong length.
type codeBoxes struct {
	content fyne.CanvasObject
	entries []*ui.Entry
	problem *widget.Label
}

func newCodeBoxes(changed func(code string)) *codeBoxes {
	const perRow = 4
	b, boxes := &codeBoxes{problem: ui.Paragraph("")}, container.NewGridWithColumns(perRow)
	b.problem.Importance = widget.WarningImportance
	for _, part := range station.CodeParts() {
		entry, caption := ui.NewEntry(), widget.NewLabel(part.Caption)
		caption.SizeName, caption.Truncation = "helperText", fyne.TextTruncateEllipsis
		entry.SetPlaceHolder(strings.Repeat("·", part.Length))
		entry.OnChanged = func(string) { b.check() }
		entry.OnLeft = func() { changed(station.JoinCode(b.parts())) }
		entry.OnSubmitted = func(string) { entry.OnLeft() }
		b.entries = append(b.entries, entry)
		boxes.Add(container.NewVBox(caption, entry))
	}
	b.content = container.NewVBox(boxes, b.problem)
	return b
}

func (b *codeBoxes) parts() (parts []string) {
	for _, entry := range b.entries {
		parts = append(parts, strings.TrimSpace(entry.Text))
	}
	return parts
}

func (b *codeBoxes) set(code string) {
	for i, text := range station.SplitCode(code) {
		b.entries[i].Fill(text)
	}
	b.check()
}

func (b *codeBoxes) check() {
	var wrong []string
	for i, text := range b.parts() {
		if part := station.CodeParts()[i]; text != "" && utf8.RuneCountInString(text) != part.Length {
			wrong = append(wrong, locale.T("{1} should have {2} {2|character|characters}.", part.Caption, message.Number(part.Length)))
		}
	}
	b.problem.Hidden = wrong == nil
	b.problem.SetText(strings.Join(wrong, " "))
}

// checklist picks some of a document's parts by their titles, and keeps their order.
type checklist struct {
	content *fyne.Container
	checks  map[string]*widget.Check
	chosen  []string
}

func partName(name string) string {
	if name == sheets.Parts()[0] {
		return locale.T("Plan")
	}
	return station.TableInWords(name)
}

func newChecklist(names []string, changed func(chosen []string)) *checklist {
	l := &checklist{content: container.New(layout.NewCustomPaddedVBoxLayout(0)), checks: map[string]*widget.Check{}}
	for _, name := range names {
		check := widget.NewCheck(partName(name), func(on bool) {
			if on != slices.Contains(l.chosen, name) {
				chosen := slices.DeleteFunc(slices.Clone(l.chosen), func(other string) bool { return other == name })
				if on {
					chosen = append(chosen, name)
				}
				changed(chosen)
			}
		})
		l.checks[name] = check
		l.content.Add(check)
	}
	return l
}

func (l *checklist) set(chosen []string) {
	l.chosen = chosen
	for name, check := range l.checks {
		check.SetChecked(slices.Contains(chosen, name))
	}
}
