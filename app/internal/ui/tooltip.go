package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Tooltips is a layer to stack over a window. Unlike a pop-up, it takes no clicks or keys.
type Tooltips struct {
	Layer *fyne.Container
	// Margin is a band at the left that tips keep clear of, since more buttons stand there.
	Margin float32
}

// NewTooltips returns an empty layer.
func NewTooltips() Tooltips { return Tooltips{Layer: container.NewWithoutLayout()} }

// Tip is what a button says of itself under the pointer. Keys and Hint may be empty.
type Tip struct{ Title, Keys, Hint string }

// Button returns an icon whose tip shows on the layer.
func (t Tooltips) Button(icon Icon, tip Tip, tapped func()) *FlatButton {
	b := NewFlatButton(icon, "", tapped)
	b.OnHover = func(over bool) {
		if t.Layer.Objects = nil; over {
			t.Layer.Objects = []fyne.CanvasObject{t.beside(b, tip)}
		}
		t.Layer.Refresh()
	}
	return b
}

func (t Tooltips) beside(b fyne.CanvasObject, tip Tip) fyne.CanvasObject {
	const hintWidth, gap = 300, 4
	title := widget.NewLabelWithStyle(tip.Title, fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
	lines := container.NewVBox(container.NewBorder(nil, nil, title, Caption(tip.Keys)))
	width := lines.MinSize().Width
	if tip.Hint != "" {
		hint := Paragraph(tip.Hint)
		width = max(width, hintWidth)
		hint.Resize(fyne.NewSize(width, 1))
		lines.Objects = append(lines.Objects, hint)
	}
	frame := canvas.NewRectangle(theme.Color(theme.ColorNameOverlayBackground))
	frame.StrokeColor, frame.StrokeWidth, frame.CornerRadius = theme.Color(theme.ColorNameInputBorder), 1, gap
	box, driver, room := container.NewStack(frame, lines), fyne.CurrentApp().Driver(), t.Layer.Size()
	box.Resize(fyne.NewSize(width, lines.MinSize().Height))
	at := driver.AbsolutePositionForObject(b).Subtract(driver.AbsolutePositionForObject(t.Layer))
	y := at.Y + b.Size().Height + gap
	if y+box.Size().Height > room.Height {
		y = at.Y - gap - box.Size().Height
	}
	box.Move(fyne.NewPos(max(t.Margin, min(at.X+b.Size().Width/2, room.Width-width)), y))
	return box
}
