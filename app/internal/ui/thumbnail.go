package ui

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// Thumbnail is a small picture of a project's track.
type Thumbnail struct {
	widget.BaseWidget
	// OnTapped may be nil.
	OnTapped func()

	raster *canvas.Raster
	tracks []plan.Shape
}

// NewThumbnail returns a blank picture of at least a size.
func NewThumbnail(width, height float32) *Thumbnail {
	t := &Thumbnail{}
	t.raster = canvas.NewRaster(t.paint)
	t.raster.SetMinSize(fyne.NewSize(width, height))
	t.ExtendBaseWidget(t)
	return t
}

// SetProject chooses what is shown.
func (t *Thumbnail) SetProject(p station.Project) {
	g, _ := station.NewGraph(p) // A project with errors is laid out too.
	bare := plan.Plan{Graph: g, Layout: plan.LayOut(g)}
	t.tracks = nil
	for track := range p.Tracks {
		t.tracks = append(t.tracks, plan.Line(plan.InkTrack, 0, bare.Course(station.Forward(station.TrackIndex(track)))...))
	}
	t.raster.Refresh()
}

// paint makes a long, flat layout taller, so that its tracks can be told apart.
func (t *Thumbnail) paint(width, height int) image.Image {
	const mostStretch, margin = 5, 0.86
	size, bounds := image.Pt(max(1, width), max(1, height)), plan.BoundsOf(t.tracks).Grow(1)
	roomX, roomY := margin*float64(size.X)/bounds.Size().X, margin*float64(size.Y)/bounds.Size().Y
	across, up := min(roomX, roomY), min(roomY, max(roomX, min(mostStretch*roomX, 2)))
	lineWidth := 1.2 * float64(size.X) / float64(max(1, t.Size().Width))
	var shapes []plan.Shape
	for _, track := range t.tracks {
		line := plan.Line(track.Ink, lineWidth)
		for _, p := range track.Points {
			p = p.Sub(bounds.Centre())
			line.Points = append(line.Points, plan.Point{X: p.X * across, Y: p.Y * up})
		}
		shapes = append(shapes, line)
	}
	painter := render.Painter{Palette: Palette()}
	return painter.Picture(shapes, render.Centred(plan.Point{}, 1, size), size)
}

// CreateRenderer is called by Fyne.
func (t *Thumbnail) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(t.raster) }

// Tapped is called by Fyne.
func (t *Thumbnail) Tapped(*fyne.PointEvent) {
	if t.OnTapped != nil {
		t.OnTapped()
	}
}

// Cursor is called by Fyne.
func (t *Thumbnail) Cursor() desktop.Cursor {
	if t.OnTapped != nil {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}
