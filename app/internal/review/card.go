package review

import (
	"slices"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/projects/lapse"
)

// folio is a design under review, with all that is worked out once for it. It outlasts marks and comments.
type folio struct {
	*review.Reading
	lapses   *lapse.Explainer
	baseline func() station.Baseline
	revision func() string
}

func newFolio(d *derive.Design) *folio {
	reading := review.Read(d)
	return &folio{
		Reading: reading, lapses: lapse.NewExplainer(reading),
		baseline: sync.OnceValue(func() station.Baseline { return lapse.Baseline(d) }),
		revision: sync.OnceValue(func() string { return editor.RevisionOf(d.Project) }),
	}
}

// card is what a reviewer reads of one item.
type card struct {
	item  review.Item
	lines []review.Line
	// changes are those since a lapsed mark. If there are none to show, unexplained says why.
	changes     []review.Change
	unexplained error
}

// newCard is slow at first on a large station. It also readies all that a verdict needs.
func (f *folio) newCard(mark review.Mark, baselines []station.Baseline) *card {
	c := &card{item: mark.Item, lines: lapse.Card(f.Reading, mark.Item)}
	if mark.Lapsed {
		c.changes, c.unexplained = f.lapses.Explain(mark, baselines)
	}
	f.Digest(mark.Item)
	f.baseline()
	f.revision()
	return c
}

func paragraph(text message.Message, importance widget.Importance) *widget.Label {
	label := ui.Paragraph(locale.Say(text))
	label.Importance = importance
	return label
}

func boldLabel(text string) *widget.Label {
	return widget.NewLabelWithStyle(text, fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
}

// view shows what changed since a lapsed mark, then the open comments, then the card's lines.
func (c *card) view(host Host, remarks []station.Remark) (objects []fyne.CanvasObject) {
	if c.unexplained != nil {
		objects = append(objects, paragraph(message.From(c.unexplained), widget.WarningImportance))
	}
	if len(c.changes) > 0 {
		objects = append(objects, changesView(c.changes), widget.NewSeparator())
	}
	for _, remark := range remarks {
		if remark.IsOpen() || review.IsUnconfirmed(remark) {
			heading := message.Compose("Comment {1}: {2}", message.Literal(remark.Number), review.State(remark))
			objects = append(objects, closeRows(append([]fyne.CanvasObject{boldLabel(locale.Say(heading))}, threadView(remark)...)...), widget.NewSeparator())
		}
	}
	return append(objects, linesView(host, c.lines))
}

func changesView(changes []review.Change) fyne.CanvasObject {
	// A new layout may have thousands, and Compare is the place for those.
	const most = 40
	rows := []fyne.CanvasObject{boldLabel(locale.T("Changed")), container.NewGridWithColumns(2, boldLabel(locale.T("As it was marked")), boldLabel(locale.T("As it is now")))}
	// The plan's changes give old and new in one line.
	if !slices.ContainsFunc(changes, func(c review.Change) bool { return !c.Old.IsZero() }) {
		rows[1] = widget.NewLabel("")
	}
	for _, change := range changes[:min(most, len(changes))] {
		var both fyne.CanvasObject = paragraph(change.New, widget.WarningImportance)
		if !change.Old.IsZero() {
			both = container.NewGridWithColumns(2, paragraph(change.Old, widget.MediumImportance), both)
		}
		rows = append(rows, widget.NewLabel(locale.Say(change.Heading)), both)
	}
	if len(changes) > most {
		rows = append(rows, widget.NewLabel(""), widget.NewLabel(locale.T("and {1} more", message.Number(len(changes)-most))))
	}
	return container.New(closeForm{}, rows...)
}

func linesView(host Host, lines []review.Line) fyne.CanvasObject {
	var rows []fyne.CanvasObject
	for i, line := range lines {
		if !line.Words.IsZero() {
			line.Text = locale.Say(line.Words)
		}
		heading, value := widget.NewLabel(locale.Say(line.Heading())), []fyne.CanvasObject{factView(host, line)}
		if i > 0 && lines[i-1].Label == line.Label && lines[i-1].Of == line.Of {
			heading.Text = ""
		}
		for _, edit := range line.Edits {
			heading.Importance, heading.TextStyle.Bold = widget.WarningImportance, true
			value = append(value, paragraph(edit, widget.WarningImportance))
		}
		rows = append(rows, heading, closeRows(value...))
	}
	return container.New(closeForm{}, rows...)
}

func (c *card) isLapsed() bool { return c.changes != nil || c.unexplained != nil }
