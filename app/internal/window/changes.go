package window

import (
	"slices"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/session"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// changes tells what the last edit did: in short on a card, and in full in the drawer.
// The card lies over the plan, so that the drawing never moves under the pointer.
type changes struct {
	w          *Window
	layer      fyne.CanvasObject
	card       *fyne.Container
	background *fynecanvas.Rectangle
	lines      *fyne.Container
	// reattach and disagreement lead to what needs the designer.
	reattach, disagreement *ui.FlatButton
	details                fyne.CanvasObject
	list                   *ui.GroupedList
	// leads holds what a click on each row of the list does.
	leads []func()
}

var errCorrectFirst = message.New("The design has errors. Correct those first.")

func newChanges(w *Window) *changes {
	c := &changes{w: w, background: fynecanvas.NewRectangle(nil), lines: container.New(layout.NewCustomPaddedVBoxLayout(-theme.InnerPadding() * 1.5))}
	c.background.StrokeWidth, c.background.CornerRadius = 1, theme.InputRadiusSize()
	c.reattach = ui.Link(locale.T("Attach lapsed edits again…"), w.derived(w.reattachFirst))
	c.disagreement = ui.Link(locale.T("Errors and warnings"), func() { w.plan.showInDrawer(w.plan.findings.content) })
	links := container.NewHBox(ui.Link(locale.T("Details"), c.showDetails), c.reattach, c.disagreement)
	dismiss := w.button("close", "Close", "", func() { c.card.Hide() })
	dismiss.Small = true
	c.card = container.NewStack(c.background, ui.Inset(2, container.NewBorder(nil, links, nil, container.NewVBox(dismiss), c.lines)))
	c.card.Hide()
	c.layer = container.New(cornerLayout{}, c.card)
	c.list = ui.NewGroupedList(func(row int) {
		if !w.session.Pending() {
			c.leads[row]()
		}
	})
	c.list.KeepOrder()
	c.details = container.NewBorder(nil, nil, nil, container.NewVBox(w.button("close", "Close", "", func() { w.plan.showInDrawer(nil) })), ui.Inset(2, c.list.Content))
	return c
}

// cornerLayout puts its object at the top left, and asks for no room.
type cornerLayout struct{}

func (cornerLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (cornerLayout) Layout(objects []fyne.CanvasObject, _ fyne.Size) {
	objects[0].Move(fyne.NewSquareOffsetPos(theme.InnerPadding()))
	objects[0].Resize(objects[0].MinSize())
}

func (c *changes) changed(change session.Change) {
	switch change {
	case session.Opened, session.Edited:
		c.card.Hide()
	case session.Derived:
		c.showCard()
		c.fillDetails()
	default:
	}
}

func (c *changes) showCard() {
	s, result := c.w.session.Summary(), c.w.session.Result()
	c.lines.Objects = nil
	say := func(importance widget.Importance, template message.Template, items []message.Message) {
		if len(items) > 0 {
			line := widget.NewLabel(locale.Say(message.Compose(template, inShort(items))))
			line.SizeName, line.Importance = theme.SizeNameCaptionText, importance
			c.lines.Add(line)
		}
	}
	p := result.Graph.Project
	rowOf := func(override int) message.Message { return station.DescribeRow(p.Overrides[override].Row) }
	say(widget.MediumImportance, "Renumbered: {1}", each(s.Renumbered, arrow))
	say(widget.MediumImportance, "Now in another section: {1}", each(s.Moved, func(r editor.Renumbering) message.Message {
		return message.Literal(p.ID(r.Object) + " (" + r.Old + " → " + r.New + ")")
	}))
	say(widget.MediumImportance, "Routes renamed: {1}", each(s.Renamed, arrow))
	say(widget.MediumImportance, "New routes: {1}", each(s.Came, message.Literal))
	say(widget.MediumImportance, "Routes gone: {1}", each(s.Went, message.Literal))
	say(widget.WarningImportance, "Edits that lapsed: {1}", each(s.Lapsed, rowOf))
	say(widget.MediumImportance, "Edits that apply again: {1}", each(s.Revived, rowOf))
	misdrawn := slices.DeleteFunc(slices.Clone(result.Findings), func(f station.Finding) bool {
		return f.Fault != station.OutOfOrder && f.Fault != station.TracksClash || f.Accepted != ""
	})
	say(widget.WarningImportance, "The drawing and the tables disagree at: {1}", each(misdrawn, func(f station.Finding) message.Message { return result.Graph.Describe(f.Object) }))
	c.reattach.Hidden, c.disagreement.Hidden = len(s.Lapsed) == 0, len(misdrawn) == 0
	c.recolour()
	setVisible(c.card, len(c.lines.Objects) > 0)
	c.layer.Refresh()
}

func (c *changes) recolour() {
	c.background.FillColor, c.background.StrokeColor = theme.Color(theme.ColorNameBackground), theme.Color(theme.ColorNameSeparator)
	c.background.Refresh()
}

func each[T any](items []T, word func(T) message.Message) []message.Message {
	words := make([]message.Message, len(items))
	for i, item := range items {
		words[i] = word(item)
	}
	return words
}

func arrow(r editor.Renumbering) message.Message { return message.Literal(r.Old + " → " + r.New) }

// inShort names as many items as fit a line, and counts the rest.
func inShort(items []message.Message) message.Message {
	const room = 56
	shown, used := 0, 0
	for ; shown < len(items); shown++ {
		if used += len([]rune(locale.Say(items[shown]))) + 2; used > room && shown > 0 {
			return message.Compose("{1} and {2} more", message.Join(", ", items[:shown]...), message.Literal(message.Number(len(items)-shown)))
		}
	}
	return message.Join(", ", items...)
}

func (c *changes) fillDetails() {
	s, p := c.w.session.Summary(), c.w.session.Project()
	var rows []ui.Row
	c.leads = nil
	add := func(importance widget.Importance, template message.Template, what message.Message, lead func()) {
		rows, c.leads = append(rows, ui.Row{Text: locale.Say(message.Compose(template, what)), Importance: importance}), append(c.leads, lead)
	}
	show := func(object station.Ref) func() {
		return func() {
			if projects.Has(c.w.session.Project(), object) {
				c.w.ShowObjects([]station.Ref{object})
			}
		}
	}
	for _, i := range s.Lapsed {
		add(widget.WarningImportance, "Lapsed: {1}", p.Describe(station.Ref{Kind: station.KindOverride, Index: i}), func() { c.w.reattach(i) })
	}
	for _, i := range s.Revived {
		override := station.Ref{Kind: station.KindOverride, Index: i}
		add(widget.MediumImportance, "Applies again: {1}", p.Describe(override), show(override))
	}
	for _, r := range s.Renumbered {
		name := p.Describe(r.Object)
		if r.Object.Kind == station.KindPoints {
			// It is the group that has the number.
			name = message.New("points {1}", r.New)
		}
		add(widget.MediumImportance, "Renumbered: {1}", message.Compose("{1}, which was {2}", name, message.Literal(r.Old)), show(r.Object))
	}
	for _, r := range s.Moved {
		add(widget.MediumImportance, "Now in another section: {1}",
			message.Compose("{1}, from {2} to {3}", p.Describe(r.Object), message.Literal(r.Old), message.Literal(r.New)), show(r.Object))
	}
	for _, label := range s.Came {
		add(widget.MediumImportance, "New route: {1}", message.Literal(label), func() { c.w.plan.RevealRoute(label) })
	}
	for _, label := range s.Went {
		add(widget.MediumImportance, "Route gone: {1}", message.Literal(label), func() {})
	}
	for _, r := range s.Renamed {
		add(widget.MediumImportance, "Route renamed: {1}", arrow(r), func() { c.w.plan.RevealRoute(r.New) })
	}
	if rows == nil {
		nothing := message.New("The last change left every number, route and edit as it was.")
		if c.w.session.Current() == nil {
			nothing = errCorrectFirst
		}
		rows, c.leads = []ui.Row{{Text: locale.Say(nothing)}}, []func(){func() {}}
	}
	c.list.SetRows(rows)
}

func (c *changes) showDetails() {
	c.card.Hide()
	c.w.plan.showInDrawer(c.details)
}
