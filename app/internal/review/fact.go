package review

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
)

// A fact of more than mostEntries shows only its firstEntries. In a main station one can
// have thousands, which nobody reads as a paragraph, and which take seconds to wrap.
const mostEntries, firstEntries = 60, 12

// factView is a fact's text or, if that is long, its start and a button that lists it all.
func factView(host Host, fact review.Line) fyne.CanvasObject {
	const separator = review.Separator
	entries := strings.Split(fact.Text, separator)
	if fact.Short {
		return paragraph(message.Literal(fact.Text), widget.DangerImportance)
	} else if len(entries) <= mostEntries {
		return ui.Paragraph(fact.Text)
	}
	all := widget.NewButton(locale.T("All {1}…", message.Number(len(entries))), func() { listEntries(host, cmp.Or(fact.Label, "Content"), entries) })
	return container.NewBorder(nil, nil, nil, container.NewCenter(all), ui.Paragraph(strings.Join(entries[:firstEntries], separator)+separator+"…"))
}

func listEntries(host Host, title message.Template, entries []string) {
	rows := make([]ui.Row, len(entries))
	for i, entry := range entries {
		rows[i].Text = entry
	}
	list := ui.NewGroupedList(func(int) {})
	list.SetRows(rows)
	ui.Offer(host, title, container.NewGridWrap(fyne.NewSize(420, 0.6*host.Canvas().Size().Height), list.Content), ui.Choice{Label: "Close"})
	host.Canvas().Focus(list.Filter)
}
