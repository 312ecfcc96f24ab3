package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"itinera/projects/render"
)

// Entry is an entry that also tells of Escape, and of being left.
type Entry struct {
	widget.Entry
	OnEscape, OnLeft func()
	// OnArrow, if set, takes Up and Down as -1 and 1.
	OnArrow func(by int)

	focused bool
	// filled is the value last given to Fill.
	filled string
}

// NewEntry returns an empty entry of one line.
func NewEntry() *Entry {
	e := &Entry{}
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	return e
}

// TypedKey is called by Fyne.
func (e *Entry) TypedKey(key *fyne.KeyEvent) {
	switch {
	case key.Name == fyne.KeyEscape && e.OnEscape != nil:
		e.OnEscape()
	case key.Name == fyne.KeyUp && e.OnArrow != nil:
		e.OnArrow(-1)
	case key.Name == fyne.KeyDown && e.OnArrow != nil:
		e.OnArrow(1)
	default:
		e.Entry.TypedKey(key)
	}
}

// Fill shows a value of the project. One that has not changed leaves alone what is being typed over it.
func (e *Entry) Fill(value string) {
	if value != e.Text && (!e.focused || value != e.filled) {
		e.SetText(value)
	}
	e.filled = value
}

// CommitTyping has the entry with the keyboard, if any, hand in its text as if it were left.
func CommitTyping(w fyne.Window) {
	if e, ok := w.Canvas().Focused().(*Entry); ok && e.OnLeft != nil {
		e.OnLeft()
	}
}

// FocusGained is called by Fyne.
func (e *Entry) FocusGained() {
	e.focused = true
	e.Entry.FocusGained()
}

// FocusLost is called by Fyne.
func (e *Entry) FocusLost() {
	e.focused = false
	if e.Entry.FocusLost(); e.OnLeft != nil {
		e.OnLeft()
	}
}

// Line is a label of one line that is cut short, not widened, by a long text.
func Line(text string) *widget.Label {
	label := widget.NewLabel(text)
	label.Truncation = fyne.TextTruncateEllipsis
	return label
}

// Caption is a small grey label.
func Caption(text string) *widget.Label {
	return &widget.Label{Text: text, Importance: widget.LowImportance, SizeName: theme.SizeNameCaptionText}
}

// Article shows Markdown, with room around it and between its paragraphs, which Fyne sets solid.
func Article(markdown string) fyne.CanvasObject {
	const margin, overlap = 8, -4
	paragraphs := container.New(layout.NewCustomPaddedVBoxLayout(overlap))
	for paragraph := range strings.SplitSeq(markdown, "\n\n") {
		text := widget.NewRichTextFromMarkdown(paragraph)
		text.Wrapping = fyne.TextWrapWord
		paragraphs.Add(text)
	}
	return container.NewVScroll(Inset(margin, paragraphs))
}

// Wide gives an object a fixed width.
func Wide(width float32, object fyne.CanvasObject) fyne.CanvasObject {
	return container.NewGridWrap(fyne.NewSize(width, object.MinSize().Height), object)
}

// NewList returns a list of lines. Picking one calls picked, and leaves it free to be picked again.
func NewList(length func() int, fill func(i int, line *widget.Label), picked func(i int)) *widget.List {
	list := widget.NewList(length, func() fyne.CanvasObject { return Line("") },
		func(i widget.ListItemID, item fyne.CanvasObject) {
			if i < length() {
				fill(i, item.(*widget.Label))
			}
		})
	list.OnSelected = func(i widget.ListItemID) {
		list.UnselectAll()
		picked(i)
	}
	return list
}

// Palette returns the plan's colours for the theme in use.
func Palette() render.Palette {
	const half = 0x8000
	if r, _, _, _ := theme.Color(theme.ColorNameBackground).RGBA(); r < half {
		return render.Dark()
	}
	return render.Light()
}
