package window

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/ui"
	"itinera/editor/grid"
)

// This file reads what is on the screen from the widgets, as they are laid out.

type box struct{ left, top, right, bottom float32 }

func boxAt(corner fyne.Position, size fyne.Size) box {
	return box{corner.X, corner.Y, corner.X + size.Width, corner.Y + size.Height}
}

func (b box) centre() fyne.Position { return fyne.NewPos((b.left+b.right)/2, (b.top+b.bottom)/2) }

func (b box) cut(by box) box {
	return box{max(b.left, by.left), max(b.top, by.top), min(b.right, by.right), min(b.bottom, by.bottom)}
}

func (b box) shrunk(x, y float32) box { return box{b.left + x, b.top + y, b.right - x, b.bottom - y} }

func (b box) isEmpty() bool { return b.right <= b.left || b.bottom <= b.top }

// frame is where the texts of a widget can be.
type frame struct {
	// shown is the part of the window that is not cut off, and reached what scrolling can bring into it.
	shown, reached box
	// whole is the text of the widget, where that may shorten it.
	whole string
	// list is the one that the widget is a row of, if any.
	list *widget.List
}

// shownText is a line of text as it is painted.
type shownText struct {
	frame
	words string
	box   box
}

func (t shownText) inSight() bool { return !t.box.cut(t.shown).isEmpty() }

// sight is all that can be read in the dialog on top, or else in the window.
type sight struct {
	texts []shownText
	// hidden holds what is painted as a picture or is a click away: the cells of grids, the rows of lists, and the options of choosers.
	hidden []string
	// excused is the status line, which gives way to the counts beside it.
	excused fyne.CanvasObject
}

func (u *user) look() sight {
	s, window, root := sight{excused: u.status}, boxAt(fyne.Position{}, u.Canvas().Size()), u.Canvas().Overlays().Top()
	if root == nil {
		root = u.Content()
	}
	// The desktop's driver lays a widget out again when its least size changes, or when it was out of sight for so long
	// that its renderer was dropped. The tests' driver does not.
	for range 2 {
		layOutAgain(root)
	}
	s.read(root, fyne.Position{}, frame{shown: window, reached: window})
	return s
}

// capture paints the window, with what lies behind a dialog.
func (u *user) capture() image.Image {
	layOutAgain(u.Content())
	u.look()
	return u.Canvas().Capture()
}

func partsOf(object fyne.CanvasObject) []fyne.CanvasObject {
	switch object := object.(type) {
	case *fyne.Container:
		return object.Objects
	case fyne.Widget:
		return test.WidgetRenderer(object).Objects()
	default:
		return nil
	}
}

// allOf lists an object and its parts, hidden or not. Fyne's test.LaidOutObjects would give each widget
// a second renderer, after which a list no longer paints its changes.
func allOf(object fyne.CanvasObject) []fyne.CanvasObject {
	layOut(object)
	all := []fyne.CanvasObject{object}
	for _, part := range partsOf(object) {
		all = append(all, allOf(part)...)
	}
	return all
}

func layOutAgain(object fyne.CanvasObject) {
	if !object.Visible() {
		return
	}
	layOut(object)
	for _, part := range partsOf(object) {
		layOutAgain(part)
	}
}

func layOut(object fyne.CanvasObject) {
	switch object := object.(type) {
	case *fyne.Container:
		if object.Layout != nil {
			object.Layout.Layout(object.Objects, object.Size())
		}
	case fyne.Widget:
		test.WidgetRenderer(object).Layout(object.Size())
	}
}

func (s *sight) read(object fyne.CanvasObject, origin fyne.Position, f frame) {
	const far = 1e6
	if !object.Visible() {
		return
	}
	corner := origin.Add(object.Position())
	own := boxAt(corner, object.Size())
	switch object := object.(type) {
	case *fynecanvas.Text:
		s.readText(object, own, f)
	case *grid.Grid:
		s.readGrid(object.Model())
	case *widget.List:
		s.readList(object)
		f.list = object
	case *widget.Select:
		s.hidden, f.whole = append(s.hidden, object.Options...), object.Selected
		if f.whole == "" {
			f.whole = object.PlaceHolder
		}
	case *widget.Label:
		if f.reached = f.reached.cut(own); object != s.excused {
			f.whole = object.Text
		}
	case *widget.Button, *ui.FlatButton, *widget.Check:
		f.reached = f.reached.cut(own)
	case *ui.Entry:
		if object.Text != "" {
			// What is typed can be scrolled through. A hint cannot.
			s.hidden = append(s.hidden, object.Text)
			return
		}
		f.reached = f.reached.cut(own)
	case *widget.PopUp:
		f.reached = f.reached.cut(boxAt(corner.Add(object.Content.Position()), object.Content.Size()))
	case *container.Scroll:
		f.shown, f.reached = f.shown.cut(own), f.reached.cut(own)
		if object.Direction == container.ScrollBoth || object.Direction == container.ScrollVerticalOnly {
			f.reached.top, f.reached.bottom = -far, far
		}
	}
	for _, part := range partsOf(object) {
		s.read(part, corner, f)
	}
}

func (s *sight) readText(text *fynecanvas.Text, room box, f frame) {
	if strings.TrimSpace(text.Text) == "" {
		return
	}
	size := fyne.MeasureText(strings.TrimRight(text.Text, " "), text.TextSize, text.TextStyle)
	spare := fyne.NewSize(room.right-room.left, room.bottom-room.top).Subtract(size)
	corner := fyne.NewPos(room.left+spare.Width*float32(text.Alignment)/2, room.top+max(0, spare.Height/2))
	s.texts = append(s.texts, shownText{f, text.Text, boxAt(corner, size)})
}

func (s *sight) readGrid(model grid.Model) {
	for column := range model.Columns {
		s.hidden = append(s.hidden, model.Columns[column].Heading)
		for row := range model.Rows {
			s.hidden = append(s.hidden, model.Cell(row, column).Text)
		}
	}
}

// readList reads the rows that are scrolled out of sight too.
func (s *sight) readList(list *widget.List) {
	row := list.CreateItem()
	for i := range list.Length() {
		list.UpdateItem(i, row)
		for _, part := range append([]fyne.CanvasObject{row}, partsOf(row)...) {
			if label, ok := part.(*widget.Label); ok {
				s.hidden = append(s.hidden, label.Text)
			}
		}
	}
}

// words lists every text.
func (s sight) words() []string {
	words := append([]string{}, s.hidden...)
	for _, text := range s.texts {
		words = append(words, text.words, text.whole)
	}
	return words
}

// misfits says which texts are shortened, reach out of their widget, dialog or window, or lie on another.
func (s sight) misfits() (faults []string) {
	// A line's box has room over and under its letters.
	const slack, leading = 1, 4
	for i, text := range s.texts {
		letters := text.box.shrunk(slack, leading)
		if strings.HasSuffix(text.words, "…") && text.whole != "" && !strings.Contains(text.whole, text.words) && !s.hasReadingPane(text.list) {
			faults = append(faults, fmt.Sprintf("%q is shortened to %q", text.whole, text.words))
		} else if letters.cut(text.reached) != letters {
			faults = append(faults, fmt.Sprintf("%q at %v reaches out of %v", text.words, text.box, text.reached))
		}
		for _, other := range s.texts[:i] {
			if !letters.cut(text.shown).cut(other.box.shrunk(slack, leading)).cut(other.shown).isEmpty() {
				faults = append(faults, fmt.Sprintf("%q lies on %q", text.words, other.words))
			}
		}
	}
	return faults
}

// hasReadingPane reports whether the picked row of a list is shown again outside it, where any row can then be read whole.
func (s sight) hasReadingPane(list *widget.List) bool {
	return list != nil && slices.ContainsFunc(s.texts, func(row shownText) bool {
		return row.list == list && row.whole != "" && slices.ContainsFunc(s.texts, func(t shownText) bool { return t.list == nil && t.whole == row.whole })
	})
}
