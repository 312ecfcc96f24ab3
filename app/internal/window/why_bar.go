package window

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
	"itinera/projects/plan"
)

// whyBar says why the entry under the cursor is there, and lights it on the plan.
type whyBar struct {
	t                        *tablesTab
	content                  fyne.CanvasObject
	text                     *widget.Label
	entries                  *widget.Select
	whyNot, revert, suppress *widget.Button
}

func newWhyBar(t *tablesTab) *whyBar {
	b := &whyBar{t: t, text: ui.Paragraph(""), entries: widget.NewSelect(nil, nil)}
	b.entries.PlaceHolder = table.Empty
	b.whyNot, b.suppress = ui.Button("Why not…", b.askWhyNot), ui.Button("Suppress route…", t.suppressRoute)
	b.revert = ui.Button("Revert", t.revert)
	text := container.NewVScroll(b.text)
	text.SetMinSize(fyne.NewSize(0, 52))
	b.content = container.NewBorder(container.NewHBox(widget.NewLabel(locale.T("Why is this here?")), ui.Wide(150, b.entries), layout.NewSpacer(), b.whyNot, b.revert, b.suppress), nil, nil, nil, text)
	return b
}

// offer enables what can be done with the selection.
func (b *whyBar) offer() { enable(b.revert, len(b.t.editedCells()) > 0) }

// routes lists the routes of the cursor's row, or of its cell in the matrix.
func (b *whyBar) routes() []derive.RouteIndex {
	switch at, ok := b.t.grid.Cursor(); {
	case !ok:
		return nil
	case b.t.table == nil:
		return b.t.matrixPair(at)
	default:
		return b.t.design.RowRoutes(b.t.table.Name, b.t.rows[at.Row])
	}
}

func (b *whyBar) explain() {
	d, routes := b.t.design, b.routes()
	at, inTable := b.t.address()
	enable(b.whyNot, len(routes) > 0)
	enable(b.suppress, len(routes) > 0)
	b.offer()
	b.entries.OnChanged, b.entries.Options = nil, nil
	b.entries.ClearSelected()
	switch {
	case b.t.table == nil && len(routes) == 2:
		b.show(d.WhyPair(routes[0], routes[1]))
	case b.t.table == nil && d != nil:
		b.show(derive.Explanation{Routes: routes, Text: message.New(matrixLegend)})
	case !inTable:
		b.show(derive.Explanation{Routes: routes})
	case len(d.Cell(at).Entries) == 0:
		b.showCell(at, derive.Explanation{Routes: routes})
	default:
		for _, entry := range d.Cell(at).Entries {
			b.entries.Options = append(b.entries.Options, entry.String())
		}
		b.entries.OnChanged = func(string) { b.showCell(at, d.Why(at, b.entries.SelectedIndex())) }
		b.entries.SetSelectedIndex(0)
	}
}

// showCell adds what was edited in the cell, unless the entry's own reason is that, and its comments.
func (b *whyBar) showCell(at table.Address, why derive.Explanation) {
	if cell := b.t.design.Cell(at); cell.Edit != nil {
		if edited := b.t.design.WhyEdited(cell); why.Text.IsZero() {
			why.Text = edited
		} else if why.Text.Template != edited.Template {
			why.Text = message.Join(" ", why.Text, edited)
		}
	}
	for _, remark := range b.t.marks.comments[at] {
		why.Text = message.Join(" ", why.Text, message.New("Comment {1}: {2}", remark.Number, remark.Text))
	}
	b.show(why)
}

func (b *whyBar) show(why derive.Explanation) {
	b.text.SetText(strings.TrimSpace(locale.Say(why.Text)))
	s := b.t.w.session
	if b.t.design != s.Design() {
		// Its routes are counted in another design.
		return
	}
	s.Light(why)
	if shapes := s.Highlights(); len(why.Routes)+len(why.Groups) > 0 && len(shapes) > 0 {
		b.t.view.Reveal(plan.BoundsOf(shapes))
	}
}

func (b *whyBar) askWhyNot() {
	d, own := b.t.design, b.routes()[0]
	ui.Prompt(b.t.w, ui.Question{Title: "Why not…", Label: "The other route:", Closed: b.t.grid.Focus, Answer: func(name string) error {
		other, err := d.FindRoute(name)
		if err == nil {
			b.show(d.WhyPair(own, other))
		}
		return err
	}})
}
