package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// ProgressBar is a thin bar on a grey groove. Fyne's own looks full when it is empty.
type ProgressBar struct {
	widget.BaseWidget
	// Value runs from 0 to 1.
	Value float64
}

// NewProgressBar returns an empty bar.
func NewProgressBar() *ProgressBar {
	b := &ProgressBar{}
	b.ExtendBaseWidget(b)
	return b
}

// SetValue fills a part of the bar.
func (b *ProgressBar) SetValue(value float64) {
	b.Value = value
	b.Refresh()
}

// CreateRenderer is called by Fyne.
func (b *ProgressBar) CreateRenderer() fyne.WidgetRenderer {
	r := &progressRenderer{b, &canvas.Rectangle{CornerRadius: barHeight / 2}, &canvas.Rectangle{CornerRadius: barHeight / 2}}
	r.Refresh()
	return r
}

const barHeight = 6

type progressRenderer struct {
	bar          *ProgressBar
	groove, done *canvas.Rectangle
}

func (r *progressRenderer) MinSize() fyne.Size { return fyne.NewSize(40, 3*barHeight) }

func (r *progressRenderer) Layout(size fyne.Size) {
	corner, width := fyne.NewPos(barHeight, (size.Height-barHeight)/2), max(0, size.Width-2*barHeight)
	r.groove.Move(corner)
	r.groove.Resize(fyne.NewSize(width, barHeight))
	r.done.Move(corner)
	r.done.Resize(fyne.NewSize(width*float32(min(1, r.bar.Value)), barHeight))
}

func (r *progressRenderer) Refresh() {
	r.groove.FillColor, r.done.FillColor = theme.Color(theme.ColorNameSeparator), theme.Color(theme.ColorNamePrimary)
	r.done.Hidden = r.bar.Value <= 0
	r.Layout(r.bar.Size())
	canvas.Refresh(r.bar)
}

func (r *progressRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.groove, r.done}
}

func (r *progressRenderer) Destroy() {}
