// Package ui holds the dialogs and small widgets that the window's views share.
package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/interlocking/message"
)

// Choice is a button of a dialog. Do may be nil.
type Choice struct {
	Label message.Template
	Do    func()
}

// Cancel is the choice that does nothing.
func Cancel() Choice { return Choice{Label: "Cancel"} }

// backsOut reports whether the choice is one that Escape may make, since it changes nothing.
func (c Choice) backsOut() bool {
	return c.Label == "Cancel" || c.Label == "Close" || c.Label == "Later"
}

// Paragraph is a label that wraps.
func Paragraph(text string) *widget.Label {
	label := widget.NewLabel(text)
	label.Wrapping = fyne.TextWrapWord
	return label
}

// Button is a button with translated text.
func Button(label message.Template, tapped func()) *widget.Button {
	return widget.NewButton(locale.T(label), tapped)
}

// Ask shows a text with a button for each choice. The last is the one proposed.
func Ask(w fyne.Window, title message.Template, text string, choices ...Choice) {
	Offer(w, title, Paragraph(text), choices...)
}

// Offer is Ask with any content.
func Offer(w fyne.Window, title message.Template, content fyne.CanvasObject, choices ...Choice) (hide func()) {
	d := newDialog(w, title, content)
	var buttons []*widget.Button
	for i, choice := range choices {
		button := Button(choice.Label, func() {
			if d.hide(); choice.Do != nil {
				choice.Do()
			}
		})
		if i == len(choices)-1 && choice.Do != nil {
			button.Importance = widget.HighImportance
		}
		if choice.backsOut() {
			d.escape = button.OnTapped
		}
		buttons = append(buttons, button)
	}
	d.setButtons(buttons...)
	d.show()
	return d.hide
}

// Report shows an error, if there is one.
func Report(w fyne.Window, err error) {
	if err != nil {
		Ask(w, "That did not work", locale.Error(err), Choice{Label: "Close"})
	}
}

// Question asks for a line of text.
type Question struct {
	Title, Label message.Template
	Text         string
	// Above is shown over the entry.
	Above []fyne.CanvasObject
	// Answer takes the text, which is never empty. On an error the question is put again.
	Answer func(text string) error
	// Closed, if set, is called as the dialog goes.
	Closed func()
}

// Prompt puts a question. Enter answers it, and Escape cancels.
func Prompt(w fyne.Window, q Question) {
	entry, problem := NewEntry(), Paragraph("")
	problem.Importance = widget.DangerImportance
	problem.Hide()
	content := container.NewVBox(q.Above...)
	content.Objects = append(content.Objects, Paragraph(locale.T(q.Label)), entry, problem)
	d := newDialog(w, q.Title, content)
	if q.Closed != nil {
		d.closed = q.Closed
	}
	submit := func() {
		var err error = message.New("This cannot be left empty.")
		if text := strings.TrimSpace(entry.Text); text != "" {
			d.hide()
			err = q.Answer(text)
		}
		if err != nil {
			problem.SetText(locale.Error(err))
			problem.Show()
			d.show()
			w.Canvas().Focus(entry)
		}
	}
	accept := Button("OK", submit)
	accept.Importance = widget.HighImportance
	d.setButtons(Button("Cancel", d.hide), accept)
	entry.OnSubmitted, entry.OnEscape, d.escape = func(string) { submit() }, d.hide, d.hide
	entry.SetText(q.Text)
	entry.OnChanged = func(string) { problem.Hide() }
	d.show()
	w.Canvas().Focus(entry)
	entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}
