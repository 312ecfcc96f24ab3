package render

import (
	"hash/maphash"
	"image"
	"image/draw"
	"math"

	"itinera/projects/plan"
)

const (
	tileSize = 128
	// tileRim is painted above and left of a tile, and thrown away: the rasteriser
	// smears what lies just outside a picture onto its first row and column.
	tileRim = 2
	// spareTiles is how many tiles are kept beyond those in view.
	spareTiles = 600
)

// Scene is a still plan with a changing overlay on top.
type Scene struct {
	Palette  Palette
	Backdrop Backdrop
	Still    *plan.List
	Overlay  []plan.Shape
}

// Tiles paints frames of a scene from a cache of tiles, so that a frame costs
// only what has come into view or changed. It is not for concurrent use.
type Tiles struct {
	painter  Painter
	backdrop Backdrop
	scale    float64
	tiles    map[image.Point]*tile
	frame    *image.RGBA
	offset   image.Point
	seed     maphash.Seed
}

type tile struct {
	// still has the backdrop and the plan, and lit has the overlay on top of them.
	still, lit *image.RGBA
	// list is the display list that the tile was last checked against.
	list *plan.List
	// The sums are hashes of the shapes in each picture, which is painted again only when its sum changes.
	stillSum, litSum uint64
}

// Frame returns the scene as a view shows it. The picture holds until the next frame.
func (t *Tiles) Frame(scene Scene, view View, size image.Point) *image.RGBA {
	moved := view.Offset != t.offset
	if t.tiles == nil || view.Scale != t.scale || scene.Palette != t.painter.Palette || scene.Backdrop != t.backdrop {
		t.tiles, t.seed, moved = map[image.Point]*tile{}, maphash.MakeSeed(), true
		t.scale, t.painter.Palette, t.backdrop = view.Scale, scene.Palette, scene.Backdrop
	}
	if t.frame == nil || t.frame.Rect.Size() != size {
		t.frame, moved = image.NewRGBA(image.Rectangle{Max: size}), true
	}
	t.offset = view.Offset
	inView := image.Rectangle{Min: tileOf(view.Offset), Max: tileOf(view.Offset.Add(size)).Add(image.Pt(1, 1))}
	overlay := t.distribute(scene.Overlay, inView)
	for y := inView.Min.Y; y < inView.Max.Y; y++ {
		for x := inView.Min.X; x < inView.Max.X; x++ {
			at := image.Pt(x, y)
			if picture, changed := t.update(at, scene.Still, overlay[at]); changed || moved {
				place := image.Rect(0, 0, tileSize, tileSize).Add(at.Mul(tileSize).Sub(view.Offset))
				draw.Draw(t.frame, place, picture, image.Pt(tileRim, tileRim), draw.Src)
			}
		}
	}
	if len(t.tiles) > inView.Dx()*inView.Dy()+spareTiles {
		for at := range t.tiles {
			if !at.In(inView) {
				delete(t.tiles, at)
			}
		}
	}
	return t.frame
}

func tileOf(pixel image.Point) image.Point {
	return image.Pt(int(math.Floor(float64(pixel.X)/tileSize)), int(math.Floor(float64(pixel.Y)/tileSize)))
}

func (t *Tiles) viewOf(at image.Point) View {
	return View{t.scale, at.Mul(tileSize).Sub(image.Pt(tileRim, tileRim))}
}

// bleed is how far paint may fall outside a shape's bounds, in grid units.
func (t *Tiles) bleed() float64 { return 0.3 + 2/t.scale }

func (t *Tiles) areaOf(at image.Point) plan.Rect {
	return t.viewOf(at).covers(image.Pt(tileSize+tileRim, tileSize+tileRim)).Grow(t.bleed())
}

// distribute lists the shapes of an overlay under each tile that they touch.
func (t *Tiles) distribute(shapes []plan.Shape, inView image.Rectangle) map[image.Point][]plan.Shape {
	byTile := map[image.Point][]plan.Shape{}
	for _, shape := range shapes {
		bounds := shape.Bounds().Grow(t.bleed())
		low := tileOf(image.Pt(int(bounds.Min.X*t.scale), int(-bounds.Max.Y*t.scale)))
		high := tileOf(image.Pt(int(bounds.Max.X*t.scale), int(-bounds.Min.Y*t.scale)))
		span := image.Rectangle{Min: low, Max: high.Add(image.Pt(1, 1))}.Intersect(inView)
		for y := span.Min.Y; y < span.Max.Y; y++ {
			for x := span.Min.X; x < span.Max.X; x++ {
				if at := image.Pt(x, y); shape.Touches(t.areaOf(at)) {
					byTile[at] = append(byTile[at], shape)
				}
			}
		}
	}
	return byTile
}

// update repaints the layers of a tile whose shapes have changed.
func (t *Tiles) update(at image.Point, still *plan.List, overlay []plan.Shape) (picture *image.RGBA, changed bool) {
	cached, known := t.tiles[at]
	if !known {
		cached = &tile{still: image.NewRGBA(image.Rect(0, 0, tileSize+tileRim, tileSize+tileRim))}
		t.tiles[at] = cached
	}
	if cached.list != still {
		shapes := still.Within(t.areaOf(at))
		if sum := t.sum(shapes); !known || sum != cached.stillSum {
			t.paintBackdrop(cached.still, t.viewOf(at))
			t.painter.Paint(cached.still, shapes, t.viewOf(at))
			cached.stillSum, changed = sum, true
		}
		cached.list = still
	}
	sum := t.sum(overlay)
	changed, cached.litSum = changed || sum != cached.litSum, sum
	if len(overlay) == 0 {
		return cached.still, changed
	}
	if cached.lit == nil {
		cached.lit = image.NewRGBA(cached.still.Rect)
	}
	if changed {
		copy(cached.lit.Pix, cached.still.Pix)
		t.painter.Paint(cached.lit, overlay, t.viewOf(at))
	}
	return cached.lit, changed
}

func (t *Tiles) sum(shapes []plan.Shape) uint64 {
	var h maphash.Hash
	h.SetSeed(t.seed)
	for _, shape := range shapes {
		maphash.WriteComparable(&h, [3]uint64{uint64(shape.Form), uint64(shape.Ink), math.Float64bits(shape.Size)})
		maphash.WriteComparable(&h, shape.Text)
		for _, p := range shape.Points {
			maphash.WriteComparable(&h, p)
		}
	}
	return h.Sum64()
}
