package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
)

// This file holds the small widgets that several tabs and dialogs use.

func enable(button *widget.Button, on bool) {
	if on {
		button.Enable()
	} else {
		button.Disable()
	}
}

func setVisible(object fyne.CanvasObject, visible bool) {
	if visible {
		object.Show()
	} else {
		object.Hide()
	}
}

// note is a small paragraph.
func note(text string) *widget.Label {
	label := ui.Caption(text)
	label.Wrapping = fyne.TextWrapWord
	return label
}

func labelled(label message.Template, input fyne.CanvasObject) fyne.CanvasObject {
	return container.NewBorder(nil, nil, ui.Wide(labelWidth, ui.Line(locale.T(label))), nil, input)
}

// picker offers a list's objects, keeping its place as they change. It returns the chosen index, or -1.
func picker(chooser *widget.Select, names []string) int {
	at := chooser.SelectedIndex()
	if len(names) > len(chooser.Options) && len(chooser.Options) > 0 {
		at = len(names) - 1
	}
	chooser.SetOptions(names)
	if chooser.SetSelectedIndex(min(max(0, at), len(names)-1)); len(names) == 0 {
		chooser.ClearSelected()
	}
	return chooser.SelectedIndex()
}

// excerpt shows the first of some lines, in a box that scrolls if they are many, and counts the rest.
func excerpt(lines []message.Message, importance widget.Importance) fyne.CanvasObject {
	const mostLines, mostUnscrolled, height = 50, 2, 130
	shown := slices.Clone(lines[:min(len(lines), mostLines)])
	if len(lines) > mostLines {
		shown = append(shown, message.New("… and {1} more", message.Number(len(lines)-mostLines)))
	}
	label := ui.Paragraph(locale.Say(message.Join("\n", shown...)))
	if label.Importance = importance; len(lines) <= mostUnscrolled {
		return label
	}
	box := container.NewVScroll(label)
	box.SetMinSize(fyne.NewSize(0, height))
	return box
}

// mostListed is how many lines of one heading a dialog shows.
const mostListed = 200

// headed puts lines under a heading that counts them. Without lines there is no heading.
func headed(heading message.Template, icon fyne.Resource, lines []message.Message) []ui.ReadingRow {
	if len(lines) == 0 {
		return nil
	}
	rows := []ui.ReadingRow{{Text: locale.T(heading, message.Number(len(lines))), Heading: true}}
	for _, line := range lines[:min(len(lines), mostListed)] {
		rows = append(rows, ui.ReadingRow{Text: locale.Say(line), Icon: icon})
	}
	if len(lines) > mostListed {
		rows = append(rows, ui.ReadingRow{Text: locale.T("… and {1} more", message.Number(len(lines)-mostListed))})
	}
	return rows
}

func reading(rows []ui.ReadingRow) *ui.ReadingList {
	list := ui.NewReadingList(func(int) {})
	list.SetRows(rows, -1)
	return list
}
