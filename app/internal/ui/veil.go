package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/projects/plan"
)

// Veil lies over a view that is behind the project. It dims the view, says why, and takes its clicks.
type Veil struct {
	widget.BaseWidget
	shade, plate *canvas.Rectangle
}

// NewVeil returns a veil that is lifted.
func NewVeil() *Veil {
	v := &Veil{shade: canvas.NewRectangle(color.Transparent), plate: canvas.NewRectangle(color.Transparent)}
	v.ExtendBaseWidget(v)
	v.Hide()
	return v
}

// Over returns a view with the veil on top.
func (v *Veil) Over(view fyne.CanvasObject) fyne.CanvasObject { return container.NewStack(view, v) }

// Lower lowers the veil, or lifts it.
func (v *Veil) Lower(down bool) {
	if !down {
		v.Hide()
		return
	}
	paper := Palette()[plan.InkPaper]
	v.shade.FillColor, v.plate.FillColor = color.NRGBA{R: paper.R, G: paper.G, B: paper.B, A: 0x90}, paper
	v.Show()
}

// CreateRenderer is called by Fyne.
func (v *Veil) CreateRenderer() fyne.WidgetRenderer {
	notice := widget.NewLabelWithStyle(locale.T("Updating…"), fyne.TextAlignCenter, fyne.TextStyle{Bold: true})
	return widget.NewSimpleRenderer(container.NewStack(v.shade, container.NewCenter(container.NewStack(v.plate, notice))))
}

// Tapped is called by Fyne.
func (v *Veil) Tapped(*fyne.PointEvent) {}

// TappedSecondary is called by Fyne.
func (v *Veil) TappedSecondary(*fyne.PointEvent) {}
