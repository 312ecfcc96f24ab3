package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/interlocking/message"
)

// GroupedList lists rows under their stations, which fold, with a filter above.
// Its methods know a row by its place among those given, whatever is in sight.
type GroupedList struct {
	Content fyne.CanvasObject
	Filter  *Entry
	// List is the lines in sight, headings among them.
	List *widget.List

	outline outline
	current int
	bar     *fyne.Container
	// count tells of rows left out, so that a short list is not taken for the whole.
	count  *widget.Label
	picked func(row int)
}

// NewGroupedList returns an empty list. Buttons, if any, stand beside its filter.
func NewGroupedList(picked func(row int), buttons ...fyne.CanvasObject) *GroupedList {
	l := &GroupedList{Filter: NewEntry(), count: widget.NewLabel(""), outline: outline{folded: map[string]bool{}}, current: noRow, picked: picked}
	l.List = NewList(func() int { return len(l.outline.lines) }, l.fill, l.tapped)
	l.Filter.SetPlaceHolder(locale.T("Filter the list"))
	l.Filter.OnChanged = func(text string) {
		l.outline.setFilter(text)
		clear(l.outline.folded)
		l.rearrange()
		l.List.ScrollToTop()
	}
	l.Filter.OnEscape = func() { l.Filter.SetText("") }
	l.Filter.OnSubmitted = func(string) {
		if len(l.outline.passing) > 0 {
			picked(l.outline.passing[0])
		}
	}
	l.count.Hide()
	l.bar = container.NewBorder(nil, nil, nil, container.NewHBox(append([]fyne.CanvasObject{l.count}, buttons...)...), l.Filter)
	l.Content = container.NewBorder(l.bar, nil, nil, nil, l.List)
	return l
}

// Wrap has long rows go on over several lines. All are then as high as the longest.
func (l *GroupedList) Wrap() {
	l.List.CreateItem = func() fyne.CanvasObject {
		longest := Paragraph("")
		for _, row := range l.outline.rows {
			if len(row.Text) > len(longest.Text) && l.List.Size().Width > 0 {
				longest.Text = row.Text
			}
		}
		// Fyne takes the rows' height from a new item. The margin is for a shorter text in wider letters.
		longest.Resize(fyne.NewSize(0.92*l.List.Size().Width, 1))
		return longest
	}
	l.Content = container.NewBorder(l.bar, nil, nil, nil, container.New(widthWatcher{l.List.Refresh}, l.List))
}

// KeepOrder is for rows whose order has a meaning: they are filtered, but not grouped.
func (l *GroupedList) KeepOrder() { l.outline.inOrder = true }

// SetRows replaces the rows, and keeps the filter, the station and the folds.
func (l *GroupedList) SetRows(rows []Row) {
	l.outline.setRows(rows)
	l.rearrange()
}

// ShowStation leaves out the rows of other stations than that of a name. With no name it shows all.
func (l *GroupedList) ShowStation(name string) {
	if name != l.outline.station {
		l.outline.station = name
		delete(l.outline.folded, name)
		l.rearrange()
		l.List.ScrollToTop()
	}
}

// Passing lists the rows that the station and the filter let through, in the order shown. It holds until the list changes.
func (l *GroupedList) Passing() []int { return l.outline.passing }

// SetCurrent puts one row in bold, or none if there is no such row.
func (l *GroupedList) SetCurrent(row int) {
	l.current = row
	l.List.Refresh()
}

// Reveal scrolls to a row, and gives up the filter, the station or the fold that hides it.
func (l *GroupedList) Reveal(row int) {
	o := &l.outline
	if row < 0 || row >= len(o.rows) {
		return
	}
	line := func() int { return slices.IndexFunc(o.lines, func(line outlineLine) bool { return line.row == row }) }
	if line() < 0 {
		if own := o.rows[row].Station; own != "" && own != o.station {
			o.station = ""
		}
		if !o.passes(row) {
			l.Filter.SetText("")
		}
		delete(o.folded, o.rows[row].Station)
		l.rearrange()
	}
	l.List.ScrollTo(line())
}

func (l *GroupedList) rearrange() {
	l.outline.arrange()
	count := ""
	if shown, all := len(l.outline.passing), len(l.outline.rows); shown < all {
		count = locale.T("{1} of {2}", message.Number(shown), message.Number(all))
	}
	if count != l.count.Text {
		l.count.Text, l.count.Hidden = count, count == ""
		l.bar.Refresh()
	}
	l.List.Refresh()
}

func (l *GroupedList) fill(i int, label *widget.Label) {
	line := l.outline.lines[i]
	if line.row == noRow {
		mark := "– "
		if l.outline.folded[line.station] {
			mark = "+ "
		}
		label.Importance, label.TextStyle.Bold = widget.HighImportance, true
		label.SetText(mark + line.station + " (" + message.Number(line.count) + ")")
		return
	}
	row := l.outline.rows[line.row]
	label.Importance, label.TextStyle.Bold = row.Importance, row.Bold || line.row == l.current
	label.SetText(row.Text)
}

func (l *GroupedList) tapped(i int) {
	if line := l.outline.lines[i]; line.row != noRow {
		l.picked(line.row)
	} else {
		l.outline.folded[line.station] = !l.outline.folded[line.station]
		l.rearrange()
	}
}
