package render

import (
	"image"
	"image/png"
	"io"
	"math"

	"itinera/projects/plan"
)

// PNG writes a display list as a picture. A very large plan is drawn smaller, so that other programs can open it.
func PNG(w io.Writer, list *plan.List) error {
	const pixelsPerUnit, longestSide, mostPixels = 20, 32_000, 60e6
	bounds := list.Bounds.Grow(2)
	extent := bounds.Size()
	scale := min(pixelsPerUnit, longestSide/max(extent.X, extent.Y), math.Sqrt(mostPixels/(extent.X*extent.Y)))
	size := image.Pt(max(1, int(extent.X*scale)), max(1, int(extent.Y*scale)))
	painter := Painter{Palette: Light()}
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, painter.Picture(list.Shapes, Centred(bounds.Centre(), scale, size), size))
}
