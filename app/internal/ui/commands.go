package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
)

// Command is a line of the command palette.
type Command struct {
	Group, Name, Keys string
	Do                func()
}

// Matching lists the commands that have all the words of a text, first those whose name begins with it.
func Matching(commands []Command, text string) []Command {
	text = strings.ToLower(text)
	var first, rest []Command
	for _, c := range commands {
		name := strings.ToLower(c.Name)
		lacks := func(word string) bool { return !strings.Contains(name+" "+strings.ToLower(c.Group), word) }
		if strings.HasPrefix(name, text) {
			first = append(first, c)
		} else if !slices.ContainsFunc(strings.Fields(text), lacks) {
			rest = append(rest, c)
		}
	}
	return append(first, rest...)
}

type commandPalette struct {
	popUp   *widget.PopUp
	list    *widget.List
	none    *widget.Label
	listed  []Command
	current int
}

// ShowCommands opens the command palette, which lists what offer returns for the text typed.
func ShowCommands(w fyne.Window, offer func(text string) []Command) {
	const width, height, top = 820, 380, 70
	p, entry := &commandPalette{none: Caption(locale.T("No command or object has that name."))}, NewEntry()
	p.list = widget.NewList(func() int { return len(p.listed) }, func() fyne.CanvasObject {
		return container.NewBorder(nil, nil, Wide(170, Caption("")), Caption(""), Line(""))
	}, p.fill)
	p.list.HideSeparators = true
	p.popUp = widget.NewPopUp(Inset(4, container.NewBorder(entry, nil, nil, nil, p.list, p.none)), w.Canvas())
	entry.SetPlaceHolder(locale.T("Type a command, a tool, a table or an object's name"))
	entry.OnChanged = func(text string) {
		p.listed = offer(strings.TrimSpace(text))
		p.none.Hidden = len(p.listed) > 0
		p.popUp.Content.Refresh()
		p.moveTo(0)
	}
	entry.OnArrow = func(by int) { p.moveTo(p.current + by) }
	entry.OnSubmitted, entry.OnEscape = func(string) { p.run(p.current) }, p.popUp.Hide
	p.list.OnSelected = p.run
	p.popUp.Resize(fyne.NewSize(width, height))
	p.popUp.ShowAtPosition(fyne.NewPos((w.Canvas().Size().Width-width)/2, top))
	// A list with no size yet would scroll past its first line.
	entry.OnChanged("")
	w.Canvas().Focus(entry)
}

func (p *commandPalette) fill(i int, item fyne.CanvasObject) {
	parts, c := item.(*fyne.Container).Objects, p.listed[i]
	name := parts[0].(*widget.Label)
	if name.Importance, name.TextStyle.Bold = widget.MediumImportance, i == p.current; i == p.current {
		name.Importance = widget.HighImportance
	}
	name.Text, parts[1].(*fyne.Container).Objects[0].(*widget.Label).Text, parts[2].(*widget.Label).Text = c.Name, c.Group, c.Keys
	item.Refresh()
}

func (p *commandPalette) moveTo(i int) {
	p.current = max(0, min(i, len(p.listed)-1))
	p.list.ScrollTo(p.current)
	p.list.Refresh()
}

func (p *commandPalette) run(i int) {
	if i < len(p.listed) {
		p.popUp.Hide()
		p.listed[i].Do()
	}
}
