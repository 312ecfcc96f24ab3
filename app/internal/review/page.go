package review

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// page shows a check as a reviewer reads it: the verdict, a list under headings, and beside it the place and the detail of what is picked.
type page struct {
	*runner
	content        fyne.CanvasObject
	view           *canvas.View
	viewport       *ui.Viewport
	icon           *widget.Icon
	title, meaning *widget.Label
	filter         *ui.Entry
	list           *ui.ReadingList
	text, buttons  *fyne.Container
	scroll         *container.Scroll

	// whileEmpty stands in the list until there is a result.
	whileEmpty message.Template
	outline    outline
	rows       []outlineRow
	current    *item
}

func newPage(host Host, whileEmpty message.Template, interrupted func(why message.Message), commands ...fyne.CanvasObject) *page {
	p := &page{
		runner: newRunner(host, interrupted), view: canvas.NewView(), icon: widget.NewIcon(nil), title: ui.Line(""), meaning: ui.Paragraph(""),
		filter: ui.NewEntry(), text: container.NewVBox(), buttons: container.NewHBox(),
		whileEmpty: whileEmpty, outline: outline{root: &item{}, toggled: map[string]bool{}, extra: map[string]int{}},
	}
	p.viewport, p.list, p.scroll = ui.NewViewport(p.view), ui.NewReadingList(p.tapped), container.NewVScroll(p.text)
	p.title.TextStyle.Bold, p.title.SizeName = true, theme.SizeNameSubHeadingText
	p.filter.SetPlaceHolder(locale.T("Filter the list"))
	p.filter.OnEscape = func() { p.filter.SetText("") }
	p.filter.OnChanged = func(text string) {
		p.outline.words = strings.Fields(strings.ToLower(text))
		p.relist()
	}
	verdict := container.NewBorder(nil, p.meaning, container.NewGridWrap(fyne.NewSquareSize(30), p.icon), container.NewHBox(commands...), p.title)
	beside := container.NewVSplit(p.viewport.Content, ui.Inset(6, container.NewBorder(p.buttons, nil, nil, nil, p.scroll)))
	beside.Offset = 0.42
	body := container.NewHSplit(container.NewBorder(ui.Inset(4, p.filter), nil, nil, nil, p.list), beside)
	p.content = container.NewBorder(container.NewVBox(ui.Inset(6, verdict), p.running, widget.NewSeparator()), nil, nil, nil, body)
	return p
}

// show replaces the verdict and the sections. Those with no items are left out.
func (p *page) show(verdict sign, title, meaning message.Message, sections ...*item) {
	if verdict == noSign {
		verdict = unknown
	}
	p.icon.SetResource(verdict.icon())
	p.title.SetText(sentence(title))
	p.meaning.SetText(locale.Say(meaning))
	p.outline.root.under = slices.DeleteFunc(sections, func(s *item) bool { return len(s.under) == 0 })
	p.pick(nil)
}

func (p *page) relist() {
	p.rows = p.outline.rows(p.outline.root, 0)
	rows := make([]ui.ReadingRow, len(p.rows))
	for i, row := range p.rows {
		rows[i] = ui.ReadingRow{Icon: row.sign.icon(), Text: row.text, Note: row.note, Indent: row.depth, Heading: row.depth == 0}
		switch {
		case row.more > 0:
			rows[i] = ui.ReadingRow{Icon: theme.MoreHorizontalIcon(), Text: locale.T("Show more ({1} left)", message.Number(row.more)), Indent: row.depth}
		case row.under != nil && p.outline.isOpen(row.item):
			rows[i].Icon = theme.MenuDropDownIcon()
		case row.under != nil:
			rows[i].Icon = theme.MenuExpandIcon()
		}
	}
	if len(rows) == 0 {
		rows = []ui.ReadingRow{{Text: locale.T(p.whileEmpty)}}
		if len(p.outline.root.under) > 0 {
			rows[0].Text = locale.T("No line has those words, or is of that station.")
		}
	}
	p.list.SetRows(rows, p.currentRow())
}

func (p *page) currentRow() int {
	return slices.IndexFunc(p.rows, func(row outlineRow) bool { return row.item == p.current && row.more == 0 })
}

func (p *page) tapped(i int) {
	if i >= len(p.rows) {
		return
	}
	switch row := p.rows[i]; {
	case row.more > 0:
		p.outline.extra[row.key] += itemsAtOnce
		p.relist()
	case row.under != nil:
		p.outline.toggled[row.key] = !p.outline.toggled[row.key]
		fallthrough
	default:
		p.pick(row.item)
	}
}

// pick shows an item's place and its detail. With nil it shows the whole plan.
func (p *page) pick(it *item) {
	p.current = it
	p.relist()
	var d detail
	var shapes []plan.Shape
	if s := p.host.Session(); it != nil && s.Current() != nil {
		shapes = s.Plan().MarkPlace(it.place)
		for _, r := range it.routes {
			shapes = append(shapes, s.Plan().LightRoute(&s.Current().Routes[r])...)
		}
		if it.detail != nil {
			d = it.detail()
		}
	}
	if d.parts == nil && len(p.outline.root.under) > 0 {
		d.add("", message.New("Pick a line to see its place on the plan, and what can be done about it."))
	}
	p.showShapes(shapes)
	p.showDetail(d)
}

func (p *page) showDetail(d detail) {
	p.text.Objects, p.buttons.Objects = nil, nil
	for _, part := range d.parts {
		if !part.heading.IsZero() {
			p.text.Objects = append(p.text.Objects, widget.NewLabelWithStyle(locale.Say(part.heading), fyne.TextAlignLeading, fyne.TextStyle{Bold: true}))
		}
		var text fyne.CanvasObject = ui.Paragraph(sentence(part.text))
		if part.follow != nil {
			text = container.NewBorder(nil, nil, nil, container.NewCenter(ui.Inset(6, ui.Button("Go to", part.follow))), text)
		}
		p.text.Objects = append(p.text.Objects, text)
	}
	for _, choice := range d.buttons {
		p.buttons.Objects = append(p.buttons.Objects, ui.Button(choice.Label, choice.Do))
	}
	// Wrapped text knows its height only once it has a width.
	for range 2 {
		p.text.Refresh()
	}
	p.buttons.Refresh()
	p.scroll.ScrollToTop()
	p.scroll.Refresh()
}

// showShapes looks at shapes laid over the plan or, if there are none, at the whole.
func (p *page) showShapes(shapes []plan.Shape) bool {
	p.view.SetScene(render.Scene{Palette: ui.Palette(), Still: &p.host.Session().Plan().List, Overlay: shapes})
	p.viewport.Fit()
	return p.viewport.Reveal(shapes)
}

// pickFirst picks the first wanted item, and reports whether there is one.
func (p *page) pickFirst(wanted func(*item) bool) bool {
	found := p.outline.unfoldTo(p.outline.root, wanted)
	if found != nil {
		p.pick(found)
		p.list.Reveal(p.currentRow())
	}
	return found != nil
}

func (p *page) showStation(name string) {
	p.outline.station = ui.StationName(p.host.Session().Plan().Territory, name)
	p.relist()
}

func (p *page) reveal(object station.Ref) bool {
	p.pickFirst(func(it *item) bool { return slices.Contains(it.place, object) })
	return p.showShapes(p.host.Session().Plan().MarkPlace([]station.Ref{object}))
}

func (p *page) revealRoute(name string) bool {
	s := p.host.Session()
	d := s.Current()
	if d == nil {
		return false
	}
	r, err := d.FindRoute(name)
	return err == nil && (p.pickFirst(func(it *item) bool { return slices.Contains(it.routes, r) }) || p.showShapes(s.Plan().LightRoute(&d.Routes[r])))
}
