package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/merge"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
)

// conflictView lists the conflicts, and shows the two versions of one side by side.
type conflictView struct {
	content   fyne.CanvasObject
	conflicts []merge.Conflict
	choices   map[int]merge.Choice
	theirName string
	hasBase   bool
	list      *widget.List
	detail    *fyne.Container
	left      *widget.Label
}

func newConflictView(conflicts []merge.Conflict, choices map[int]merge.Choice, theirName string, hasBase bool) *conflictView {
	v := &conflictView{conflicts: conflicts, choices: choices, theirName: theirName, hasBase: hasBase, detail: container.NewStack(), left: widget.NewLabel("")}
	v.list = widget.NewList(func() int { return len(conflicts) },
		func() fyne.CanvasObject { return container.NewBorder(nil, nil, widget.NewIcon(nil), nil, ui.Line("")) },
		func(i widget.ListItemID, item fyne.CanvasObject) {
			parts, icon := item.(*fyne.Container).Objects, theme.ConfirmIcon()
			if !v.isDecided(conflicts[i]) {
				icon = theme.QuestionIcon()
			}
			parts[0].(*widget.Label).SetText(locale.Say(conflicts[i].Object))
			parts[1].(*widget.Icon).SetResource(icon)
		})
	v.list.OnSelected = v.show
	rest := container.NewHBox(v.left, layout.NewSpacer(),
		ui.Button("Mine for the rest", func() { v.choose(merge.KeepOurs, v.undecided()...) }),
		ui.Button("Theirs for the rest", func() { v.choose(merge.TakeTheirs, v.undecided()...) }))
	v.content = ui.Dock(ui.Dock(v.detail, ui.Left, 280, v.list), ui.Bottom, 0, ui.Inset(4, rest))
	v.advance(0)
	return v
}

func (v *conflictView) isDecided(conflict merge.Conflict) bool {
	return v.choices[conflict.Number] != merge.Undecided
}

func (v *conflictView) undecided() (open []int) {
	for i, conflict := range v.conflicts {
		if !v.isDecided(conflict) {
			open = append(open, i)
		}
	}
	return open
}

func (v *conflictView) choose(choice merge.Choice, conflicts ...int) {
	for _, i := range conflicts {
		v.choices[v.conflicts[i].Number] = choice
	}
	if len(conflicts) > 0 {
		v.advance(conflicts[0])
	}
}

// advance shows the next conflict to choose or, with none left, the one given.
func (v *conflictView) advance(from int) {
	open := v.undecided()
	if next, _ := slices.BinarySearch(open, from); len(open) > 0 {
		from = open[next%len(open)]
	}
	v.left.SetText(locale.T("Still to choose: {1} of {2}", message.Number(len(open)), message.Number(len(v.conflicts))))
	v.list.Select(from)
	v.list.Refresh()
	v.show(from)
}

func (v *conflictView) show(i int) {
	conflict := v.conflicts[i]
	button := func(label message.Template, choice merge.Choice) fyne.CanvasObject {
		b := ui.Button(label, func() { v.choose(choice, i) })
		if v.choices[conflict.Number] == choice {
			b.Importance, b.Icon = widget.HighImportance, theme.ConfirmIcon()
		}
		return b
	}
	column := func(title string, side merge.Side, choose fyne.CanvasObject) fyne.CanvasObject {
		heading := ui.Line(title)
		heading.TextStyle.Bold = true
		text := ui.Paragraph(locale.Say(conflict.Say(side, "\n")))
		return ui.Inset(4, container.NewBorder(container.NewVBox(heading, widget.NewSeparator()), choose, nil, nil, container.NewVScroll(text)))
	}
	title := ui.Paragraph(locale.Say(message.Join(": ", conflict.Object, conflict.What)))
	title.TextStyle.Bold = true
	above := container.NewVBox(title)
	if before := conflict.Say(merge.Base, "; "); v.hasBase && !before.IsZero() {
		above.Add(ui.Line(locale.Say(message.Compose("At the start: {1}", before))))
	}
	if conflict.AllowsBoth {
		above.Add(ui.Inset(4, container.NewHBox(button("Keep both", merge.KeepBoth))))
	}
	sides := container.NewGridWithColumns(2,
		column(locale.T("My copy"), merge.Ours, button("Keep mine", merge.KeepOurs)),
		column(v.theirName, merge.Theirs, button("Take theirs", merge.TakeTheirs)))
	v.detail.Objects = []fyne.CanvasObject{container.NewBorder(above, nil, nil, nil, sides)}
	// Wrapped text knows its height only once it has a width.
	v.detail.Refresh()
	v.detail.Refresh()
}
