package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Tooltips is a layer to stack over a view. Unlike a pop-up, it takes no clicks or keys.
type Tooltips struct {
	Layer *fyne.Container
}

// NewTooltips returns an empty layer.
func NewTooltips() Tooltips { return Tooltips{container.NewWithoutLayout()} }

// TipButton is a button that explains itself under the pointer.
type TipButton struct {
	widget.Button
	tip   string
	layer *fyne.Container
}

// Button returns a button whose tooltip shows on the layer.
func (t Tooltips) Button(label, tip string, tapped func()) *TipButton {
	b := &TipButton{tip: tip, layer: t.Layer}
	b.Text, b.OnTapped = label, func() {
		b.MouseOut()
		tapped()
	}
	b.ExtendBaseWidget(b)
	return b
}

// MouseIn shows the tooltip under the button.
func (b *TipButton) MouseIn(e *desktop.MouseEvent) {
	const widest = 420
	b.Button.MouseIn(e)
	text, frame := widget.NewLabel(b.tip), canvas.NewRectangle(theme.Color(theme.ColorNameOverlayBackground))
	frame.StrokeColor, frame.StrokeWidth = theme.Color(theme.ColorNameDisabled), 1
	width := min(text.MinSize().Width, widest)
	text.Wrapping = fyne.TextWrapWord
	text.Resize(fyne.NewSize(width, 1))
	box, driver := container.NewStack(frame, text), fyne.CurrentApp().Driver()
	box.Resize(fyne.NewSize(width, text.MinSize().Height))
	at := driver.AbsolutePositionForObject(b).Subtract(driver.AbsolutePositionForObject(b.layer))
	box.Move(fyne.NewPos(max(min(at.X, b.layer.Size().Width-width), 0), at.Y+b.Size().Height+theme.Padding()))
	b.layer.Objects = []fyne.CanvasObject{box}
	b.layer.Refresh()
}

// MouseOut hides the tooltip.
func (b *TipButton) MouseOut() {
	b.Button.MouseOut()
	b.layer.RemoveAll()
	b.layer.Refresh()
}
