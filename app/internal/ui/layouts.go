package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"
)

// Side is an edge of a view.
type Side uint8

// The sides.
const (
	Top Side = iota
	Bottom
	Left
	Right
)

// Dock puts a panel along one side of a view, with a hairline between them. A thickness of 0 is the panel's least.
// Once the panel is hidden and the dock refreshed, the view has all the room.
func Dock(view fyne.CanvasObject, side Side, thickness float32, panel fyne.CanvasObject) *fyne.Container {
	return container.New(dock{side, thickness}, view, widget.NewSeparator(), panel)
}

// dock works as if its panel were at the top or the bottom, and turns the sizes for the other sides.
type dock struct {
	side      Side
	thickness float32
}

func (d dock) turned(size fyne.Size) fyne.Size {
	if d.side == Left || d.side == Right {
		return fyne.NewSize(size.Height, size.Width)
	}
	return size
}

// taken is the room of the panel and of its line.
func (d dock) taken(panel fyne.CanvasObject) (thickness, line float32) {
	switch {
	case !panel.Visible():
		return 0, 0
	case d.thickness > 0:
		return d.thickness, 1
	default:
		return d.turned(panel.MinSize()).Height, 1
	}
}

func (d dock) MinSize(objects []fyne.CanvasObject) fyne.Size {
	thickness, line := d.taken(objects[2])
	return d.turned(d.turned(objects[0].MinSize()).AddWidthHeight(0, thickness+line))
}

func (d dock) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	size = d.turned(size)
	thickness, line := d.taken(objects[2])
	heights, order, offset := []float32{size.Height - thickness - line, line, thickness}, []int{0, 1, 2}, float32(0)
	if d.side == Top || d.side == Left {
		slices.Reverse(order)
	}
	for _, i := range order {
		corner := d.turned(fyne.NewSize(0, offset))
		objects[i].Move(fyne.NewPos(corner.Width, corner.Height))
		if objects[i].Visible() {
			objects[i].Resize(d.turned(fyne.NewSize(size.Width, heights[i])))
		}
		offset += heights[i]
	}
}

// Flow lays objects out in lines of at most a width.
func Flow(width float32, objects ...fyne.CanvasObject) *fyne.Container {
	lines, left := container.New(layout.NewCustomPaddedVBoxLayout(0)), float32(0)
	var line *fyne.Container
	for _, object := range objects {
		if line == nil || object.MinSize().Width > left {
			line, left = container.New(layout.NewCustomPaddedHBoxLayout(0)), width
			lines.Add(line)
		}
		line.Add(object)
		left -= object.MinSize().Width
	}
	return lines
}

// Inset gives an object a margin.
func Inset(margin float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(margin, margin, margin, margin), object)
}

// widthWatcher fills its room with one object, and tells when that gets wider or narrower.
type widthWatcher struct{ changed func() }

func (widthWatcher) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

func (w widthWatcher) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	before := objects[0].Size().Width
	if objects[0].Resize(size); before != size.Width {
		w.changed()
	}
}
