package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// ReadingRow is a row of a ReadingList.
type ReadingRow struct {
	Icon fyne.Resource
	Text string
	// Note stands at the right, and is never wrapped.
	Note string
	// Caption stands under the text, smaller.
	Caption string
	Indent  int
	// A Heading is bold, and has a space above.
	Heading bool
}

// ReadingList is a list whose rows wrap, so that each is read whole. It makes all its rows, and is for a few hundred at most.
type ReadingList struct {
	widget.BaseWidget
	picked  func(row int)
	rows    []*readingRow
	current int
	column  *fyne.Container
	scroll  *container.Scroll
	height  float32
}

// NewReadingList returns an empty list.
func NewReadingList(picked func(row int)) *ReadingList {
	l := &ReadingList{picked: picked, current: -1}
	l.column = container.New(readingLayout{l})
	l.scroll = container.NewVScroll(l.column)
	l.ExtendBaseWidget(l)
	return l
}

// CreateRenderer is called by Fyne.
func (l *ReadingList) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(l.scroll) }

// Resize is called by Fyne. The rows are wrapped first, since the scrolling depends on their height.
func (l *ReadingList) Resize(size fyne.Size) {
	if size.Width != l.Size().Width {
		l.arrange(size.Width)
	}
	l.BaseWidget.Resize(size)
}

// SetRows replaces the rows, and marks one as current, or none if there is no such row.
func (l *ReadingList) SetRows(rows []ReadingRow, current int) {
	l.rows, l.column.Objects = l.rows[:min(len(l.rows), len(rows))], nil
	for i, row := range rows {
		if i == len(l.rows) {
			l.rows = append(l.rows, newReadingRow(l, i))
		}
		l.rows[i].set(row)
		l.column.Objects = append(l.column.Objects, l.rows[i])
	}
	l.SetCurrent(current)
	l.arrange(l.Size().Width)
	l.scroll.Refresh()
}

// SetCurrent marks one row, or none if there is no such row.
func (l *ReadingList) SetCurrent(current int) {
	was := l.current
	l.current = current
	for _, i := range []int{was, current} {
		if i >= 0 && i < len(l.rows) {
			l.rows[i].Refresh()
		}
	}
}

// Reveal scrolls a row into sight.
func (l *ReadingList) Reveal(row int) {
	if row >= 0 && row < len(l.rows) && l.Size().Height > 0 {
		top := l.rows[row].Position().Y
		l.scroll.ScrollToOffset(fyne.NewPos(0, min(top, max(l.scroll.Offset.Y, top+l.rows[row].Size().Height-l.Size().Height))))
	}
}

func (l *ReadingList) arrange(width float32) {
	if l.height = 0; width <= 0 {
		return
	}
	for i, row := range l.rows {
		if row.shown.Heading && i > 0 {
			l.height += 2 * theme.Padding()
		}
		row.Move(fyne.NewPos(0, l.height))
		row.Resize(fyne.NewSize(width, row.arrange(width)))
		l.height += row.Size().Height
	}
}

// readingLayout only tells the height: arrange has placed the rows.
type readingLayout struct{ list *ReadingList }

func (l readingLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(160, l.list.height)
}

func (readingLayout) Layout([]fyne.CanvasObject, fyne.Size) {}

type readingRow struct {
	widget.BaseWidget
	list                *ReadingList
	index               int
	shown               ReadingRow
	plate               *canvas.Rectangle
	icon                *widget.Icon
	text, note, caption *widget.Label
}

func newReadingRow(l *ReadingList, index int) *readingRow {
	r := &readingRow{list: l, index: index, plate: canvas.NewRectangle(color.Transparent), icon: widget.NewIcon(nil), text: Paragraph(""), note: widget.NewLabel("")}
	r.caption = Paragraph("")
	r.note.SizeName, r.caption.SizeName, r.caption.Importance = theme.SizeNameCaptionText, theme.SizeNameCaptionText, widget.HighImportance
	r.ExtendBaseWidget(r)
	return r
}

func (r *readingRow) set(row ReadingRow) {
	r.shown, r.icon.Resource, r.text.Text, r.text.TextStyle.Bold, r.note.Text = row, row.Icon, row.Text, row.Heading, row.Note
	r.caption.Text, r.caption.Hidden = row.Caption, row.Caption == ""
}

// arrange places the row's parts for a width, and returns its height.
func (r *readingRow) arrange(width float32) float32 {
	// A label keeps the least size of its old text until it is refreshed.
	r.note.Refresh()
	pad, icon := theme.InnerPadding(), theme.IconInlineSize()
	// A label's own padding is more than a list needs.
	trim, left, note := pad/2, float32(r.shown.Indent)*icon, r.note.MinSize()
	r.icon.Resize(fyne.NewSquareSize(icon))
	if r.icon.Move(fyne.NewPos(left+pad, pad-trim)); r.shown.Icon != nil {
		left += icon + pad
	}
	r.note.Resize(note)
	r.note.Move(fyne.NewPos(width-note.Width-pad/2, 2-trim))
	y := -trim
	for _, label := range []*widget.Label{r.text, r.caption} {
		if label.Visible() {
			label.Move(fyne.NewPos(left, y))
			label.Resize(fyne.NewSize(width-left-note.Width+pad, label.Size().Height))
			label.Refresh()
			label.Resize(fyne.NewSize(label.Size().Width, label.MinSize().Height))
			y += label.Size().Height - 2*pad
		}
	}
	return y + 2*pad - trim
}

func (r *readingRow) CreateRenderer() fyne.WidgetRenderer {
	r.paint()
	return widget.NewSimpleRenderer(container.NewStack(r.plate, container.NewWithoutLayout(r.icon, r.text, r.note, r.caption)))
}

func (r *readingRow) paint() {
	if r.plate.FillColor = color.Transparent; r.index == r.list.current {
		r.plate.FillColor = theme.Color(theme.ColorNameSelection)
	}
}

func (r *readingRow) Refresh() {
	r.paint()
	r.BaseWidget.Refresh()
}

func (r *readingRow) Tapped(*fyne.PointEvent) { r.list.picked(r.index) }
