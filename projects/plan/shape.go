package plan

import (
	"slices"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"itinera/assets"
	"itinera/interlocking/station"
)

// Form is a kind of shape.
type Form uint8

// The forms.
const (
	// Stroke is a line of width Size through its points.
	Stroke Form = iota
	// Dashes is a dashed Stroke.
	Dashes
	// Fill is a filled polygon.
	Fill
	// Disc and Ring are circles of radius Size about their one point.
	Disc
	Ring
	// Text is centred on its one point, in a font Size high.
	Text
)

// Ink is what a shape is drawn for. Each medium has its own colour for it.
type Ink uint8

// The inks. Those from InkSelected to InkLampOff are for overlays only.
const (
	InkPaper Ink = iota
	InkTrack
	InkSymbol
	InkLabel
	InkFaint
	InkPlatform
	InkSelected
	InkRoute
	InkExit
	InkFlank
	InkOther
	InkAlarm
	InkLocked
	InkLampRed
	InkLampYellow
	InkLampGreen
	InkLampWhite
	InkLampOff
	// InkZone runs beside a zone's track, in the still layer.
	InkZone
	// InkAdded and InkRemoved mark new and removed work; InkStruck lies behind removed text.
	InkAdded
	InkRemoved
	InkStruck
	Inks
)

// Thin is the width of rings and other fine lines, in grid units.
const Thin = 0.1

// Shape is an item of the display list.
type Shape struct {
	Form   Form
	Ink    Ink
	Size   float64
	Points []Point
	Text   string
	// Owner is the object that a click on the shape means.
	Owner station.Ref
	// Symbol is the entry of the legend that explains the shape, if any does.
	Symbol Symbol
	// Upright text reads from the bottom up.
	Upright bool
}

// Shifted returns copies of shapes, moved by a displacement.
func Shifted(shapes []Shape, by Point) []Shape {
	moved := slices.Clone(shapes)
	for i := range moved {
		moved[i].Points = slices.Clone(moved[i].Points)
		for j, p := range moved[i].Points {
			moved[i].Points[j] = p.Add(by)
		}
	}
	return moved
}

// Line makes a stroke.
func Line(ink Ink, width float64, points ...Point) Shape {
	return Shape{Form: Stroke, Ink: ink, Size: width, Points: points}
}

// Outline makes a stroke round a polygon.
func Outline(ink Ink, width float64, corners ...Point) Shape {
	return Line(ink, width, append(corners[:len(corners):len(corners)], corners[0])...)
}

// Circle makes a Disc or a Ring.
func Circle(form Form, ink Ink, centre Point, radius float64) Shape {
	return Shape{Form: form, Ink: ink, Size: radius, Points: []Point{centre}}
}

// Polygon makes a fill.
func Polygon(ink Ink, corners ...Point) Shape { return Shape{Form: Fill, Ink: ink, Points: corners} }

// Label makes a text.
func Label(ink Ink, centre Point, size float64, text string) Shape {
	return Shape{Form: Text, Ink: ink, Size: size, Points: []Point{centre}, Text: text}
}

// Bounds is a rectangle that holds all of the shape.
func (s Shape) Bounds() Rect {
	switch s.Form {
	case Text:
		size := textSize(s.Size, s.Text)
		if s.Upright {
			size = Point{size.Y, size.X}
		}
		return boxAbout(s.Points[0], size)
	case Disc, Ring:
		return Enclose(s.Points...).Grow(s.Size + Thin/2)
	default:
		return Enclose(s.Points...).Grow(s.Size / 2)
	}
}

// Touches reports whether the shape reaches into a rectangle.
func (s Shape) Touches(r Rect) bool {
	if s.Form != Stroke && s.Form != Dashes {
		return s.Bounds().Overlaps(r)
	}
	r = r.Grow(s.Size / 2)
	for i, end := range s.Points[1:] {
		if _, _, inside := r.Clip(s.Points[i], end); inside {
			return true
		}
	}
	return false
}

// Baseline is how far below a text's centre its baseline lies, as a part of its size.
const Baseline = 0.36

func textSize(size float64, text string) Point { return Point{TextWidth(text) * size, size} }

func boxAbout(centre, size Point) Rect {
	half := size.Times(0.5)
	return Rect{centre.Sub(half), centre.Add(half)}
}

var advanceOf = sync.OnceValue(func() func(rune) float64 {
	face, err := sfnt.Parse(assets.Font(false))
	if err != nil {
		panic(err) // The font is built in.
	}
	measure := func(r rune) float64 {
		const em = 1024
		// A character that the font lacks is drawn as glyph 0, and measured so.
		glyph, _ := face.GlyphIndex(nil, r)
		advance, _ := face.GlyphAdvance(nil, glyph, fixed.I(em), font.HintingNone)
		return float64(advance) / float64(fixed.I(em))
	}
	var common [256]float64
	for r := range common {
		common[r] = measure(rune(r))
	}
	return func(r rune) float64 {
		if int(r) < len(common) {
			return common[r]
		}
		return measure(r)
	}
})

// TextWidth is a text's width in the plan's font, for a size of 1.
func TextWidth(text string) float64 {
	width, advance := 0.0, advanceOf()
	for _, r := range text {
		width += advance(r)
	}
	return width
}
