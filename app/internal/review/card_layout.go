package review

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// formOverlap is how much of their padding two labels share.
const formOverlap = 8

// closeRows stacks labels, whose own padding is space enough.
func closeRows(objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedVBoxLayout(-formOverlap), objects...)
}

// closeForm is a form of headings and values whose rows stand closer than Fyne's, so that more of a card is in sight.
type closeForm struct{}

func headingsWidth(objects []fyne.CanvasObject) (width float32) {
	for row := range slices.Chunk(objects, 2) {
		width = max(width, row[0].MinSize().Width)
	}
	return width
}

func (closeForm) MinSize(objects []fyne.CanvasObject) fyne.Size {
	size := fyne.NewSize(headingsWidth(objects), formOverlap)
	for row := range slices.Chunk(objects, 2) {
		size.Height += max(row[0].MinSize().Height, row[1].MinSize().Height) - formOverlap
	}
	return size
}

func (closeForm) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	left, y := headingsWidth(objects), float32(0)
	for row := range slices.Chunk(objects, 2) {
		// Wrapped text knows its height only once it has a width.
		for range 2 {
			row[1].Resize(fyne.NewSize(size.Width-left, row[1].MinSize().Height))
		}
		row[0].Resize(row[0].MinSize())
		row[0].Move(fyne.NewPos(0, y))
		row[1].Move(fyne.NewPos(left, y))
		y += max(row[0].Size().Height, row[1].Size().Height) - formOverlap
	}
}
