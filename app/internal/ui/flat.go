package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// FlatButton is an icon, a word or both, with no frame until it is active or under the pointer.
// It never takes the keyboard, so the keys of the view in sight go on working.
type FlatButton struct {
	widget.BaseWidget
	Icon Icon
	Text string
	// Colour is that of plain text if it is empty.
	Colour fyne.ThemeColorName
	// Small is for the status bar and the inspector.
	Small, Active, Disabled bool
	OnTapped                func()
	// OnHover, if set, is told as the pointer comes and goes.
	OnHover func(over bool)

	hovered bool
}

// NewFlatButton returns a button. Its icon or its text may be empty.
func NewFlatButton(icon Icon, text string, tapped func()) *FlatButton {
	b := &FlatButton{Icon: icon, Text: text, OnTapped: tapped}
	b.ExtendBaseWidget(b)
	return b
}

// Link is a small button that leads somewhere.
func Link(text string, tapped func()) *FlatButton {
	b := NewFlatButton("", text, tapped)
	b.Small, b.Colour = true, theme.ColorNameHyperlink
	return b
}

// SetActive marks the button as the one in use, or not.
func (b *FlatButton) SetActive(active bool) {
	if b.Active != active {
		b.Active = active
		b.Refresh()
	}
}

// SetDisabled greys the button, or not.
func (b *FlatButton) SetDisabled(disabled bool) {
	if b.Disabled != disabled {
		b.Disabled = disabled
		b.Refresh()
	}
}

// Tapped is called by Fyne.
func (b *FlatButton) Tapped(*fyne.PointEvent) {
	if b.MouseOut(); !b.Disabled {
		b.OnTapped()
	}
}

// MouseIn is called by Fyne.
func (b *FlatButton) MouseIn(*desktop.MouseEvent) { b.hover(true) }

// MouseMoved is called by Fyne.
func (b *FlatButton) MouseMoved(*desktop.MouseEvent) {}

// MouseOut is called by Fyne.
func (b *FlatButton) MouseOut() { b.hover(false) }

func (b *FlatButton) hover(over bool) {
	b.hovered = over
	if b.Refresh(); b.OnHover != nil {
		b.OnHover(over)
	}
}

// CreateRenderer is called by Fyne.
func (b *FlatButton) CreateRenderer() fyne.WidgetRenderer {
	r := &flatRenderer{b: b, plate: canvas.NewRectangle(color.Transparent), icon: &canvas.Image{}, text: &canvas.Text{}}
	r.plate.CornerRadius = theme.Size(theme.SizeNameInputRadius)
	// An icon that is sized after it is set would be read twice.
	_, side, _ := r.measures()
	r.icon.Resize(fyne.NewSquareSize(side))
	r.Refresh()
	return r
}

type flatRenderer struct {
	b     *FlatButton
	plate *canvas.Rectangle
	icon  *canvas.Image
	text  *canvas.Text
}

// measures returns the button's height, the side of its icon, and the margin of its text.
func (r *flatRenderer) measures() (height, icon, margin float32) {
	if r.b.Small {
		return 22, 16, 5
	}
	return 28, 22, 8
}

func (r *flatRenderer) MinSize() fyne.Size {
	height, _, margin := r.measures()
	switch {
	case r.b.Text == "":
		return fyne.NewSquareSize(height)
	case r.b.Icon == "":
		return fyne.NewSize(r.text.MinSize().Width+2*margin, height)
	default:
		return fyne.NewSize(height+r.text.MinSize().Width+margin, height)
	}
}

func (r *flatRenderer) Layout(size fyne.Size) {
	height, icon, left := r.measures()
	if r.b.Icon != "" {
		left = height
	}
	r.plate.Resize(size)
	r.icon.Resize(fyne.NewSquareSize(icon))
	r.icon.Move(fyne.NewPos((height-icon)/2, (size.Height-icon)/2))
	r.text.Resize(r.text.MinSize())
	r.text.Move(fyne.NewPos(left, (size.Height-r.text.MinSize().Height)/2))
}

func (r *flatRenderer) Refresh() {
	b, ink := r.b, theme.ColorNameForeground
	if b.Colour != "" {
		ink = b.Colour
	}
	switch r.plate.FillColor = color.Transparent; {
	case b.Disabled:
		ink = theme.ColorNameInputBorder
	case b.Active && b.Colour == "":
		r.plate.FillColor, ink = theme.Color(theme.ColorNameSelection), theme.ColorNamePrimary
	case b.Active || b.hovered:
		r.plate.FillColor = theme.Color(theme.ColorNameButton)
	}
	if r.icon.Hidden = b.Icon == ""; !r.icon.Hidden {
		if icon := b.Icon.In(theme.Color(ink)); r.icon.Resource == nil || icon.Name() != r.icon.Resource.Name() {
			r.icon.Resource = icon
			r.icon.Refresh()
		}
	}
	if r.text.Text, r.text.Color, r.text.TextSize = b.Text, theme.Color(ink), theme.TextSize(); b.Small {
		r.text.TextSize = theme.CaptionTextSize()
	}
	r.Layout(b.Size())
	r.plate.Refresh()
	r.text.Refresh()
}

func (r *flatRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.plate, r.icon, r.text}
}

func (r *flatRenderer) Destroy() {}
