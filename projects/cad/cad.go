// Package cad makes a project of a CAD drawing: the lines of some layers become
// track, blocks become signals and joints, and texts name what they stand beside.
//
// Read a DXF, choose among its Layers and give meanings to its Blocks, then Import.
package cad

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/projects/internal/dxf"
	"itinera/projects/plan"
)

// Drawing is a DXF that has been read.
type Drawing struct{ source *dxf.Drawing }

// Is reports whether a file begins as a DXF or a DWG does.
func Is(data []byte) bool { return dxf.Is(data) }

// Read reads a DXF. Errors are messages.
func Read(data []byte) (*Drawing, error) {
	source, err := dxf.Read(data)
	if err != nil {
		return nil, err
	}
	if len(source.Strokes) == 0 {
		return nil, message.New("the drawing has no lines in its model space")
	}
	return &Drawing{source}, nil
}

// Options say how a drawing is to be understood. The case of names does not count.
type Options struct {
	// Layers hold the track.
	Layers []string
	// Blocks gives meanings to blocks, on whatever layer they are.
	Blocks map[string]Meaning
	// Scale is the metres in a unit of the drawing, or 0 for a schematic.
	Scale float64
}

// Tally is a layer with the number of its lines, or a block with the number of its uses.
type Tally struct {
	Name  string
	Count int
}

func (t Tally) String() string { return t.Name + " (" + message.Number(t.Count) + ")" }

func tallies(counts map[string]int) (all []Tally) {
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		all = append(all, Tally{name, counts[name]})
	}
	return all
}

func listed(all []Tally) string {
	parts := make([]string, len(all))
	for i, t := range all {
		parts[i] = t.String()
	}
	return cmp.Or(strings.Join(parts, ", "), "—")
}

// Layers lists the layers that have lines, hidden ones too.
func (d *Drawing) Layers() []Tally {
	counts := map[string]int{}
	for _, s := range d.source.Strokes {
		counts[s.Layer]++
	}
	return tallies(counts)
}

// Blocks lists the blocks that are placed in the drawing.
func (d *Drawing) Blocks() []Tally {
	counts := map[string]int{}
	for _, insert := range d.source.Inserts {
		counts[insert.Block]++
	}
	return tallies(counts)
}

var trackLayerName = regexp.MustCompile(`(?i)binar|track|rail|gleis|armamento`)

// LikelyLayers lists the visible layers whose names speak of track, or else the only one that there is.
func (d *Drawing) LikelyLayers() (names []string) {
	layers := d.Layers()
	for _, layer := range layers {
		if len(layers) == 1 || trackLayerName.MatchString(layer.Name) && !d.source.Hidden[layer.Name] {
			names = append(names, layer.Name)
		}
	}
	return names
}

// settled returns the options with every name spelled as the drawing has it.
func (d *Drawing) settled(o Options) (Options, error) {
	layers, blocks := d.Layers(), d.Blocks()
	spelled := func(name string, among []Tally) (all []string) {
		for _, t := range among {
			if strings.EqualFold(t.Name, strings.TrimSpace(name)) {
				all = append(all, t.Name)
			}
		}
		return all
	}
	settled := Options{Blocks: map[string]Meaning{}, Scale: o.Scale}
	const largestScale = 1e6
	switch {
	case len(o.Layers) == 0:
		return o, message.Either(message.New("name the layers that hold the track with --layer; those with lines are {1}", listed(layers)),
			message.New("Choose the layers that hold the track."))
	case !(o.Scale >= 0 && o.Scale <= largestScale):
		return o, ErrScale
	}
	for _, name := range o.Layers {
		found := spelled(name, layers)
		if found == nil {
			return o, message.New("no layer \"{1}\" has lines; those that do are {2}", name, listed(layers))
		}
		settled.Layers = append(settled.Layers, found...)
	}
	for _, name := range slices.Sorted(maps.Keys(o.Blocks)) {
		found := spelled(name, blocks)
		if found == nil {
			return o, message.New("no block \"{1}\" is placed in the drawing; those that are: {2}", name, listed(blocks))
		}
		if !slices.Contains(Meanings(), o.Blocks[name]) {
			return o, message.New("a block cannot be \"{1}\": choose among {2}", string(o.Blocks[name]), MeaningList())
		}
		for _, block := range found {
			settled.Blocks[block] = o.Blocks[name]
		}
	}
	return settled, nil
}

// ErrScale refuses a scale that is no positive number.
var ErrScale = message.New("the scale is the number of metres in a unit of the drawing, such as 1 or 0.001")

// Bounds holds all the lines that the drawing shows.
func (d *Drawing) Bounds() plan.Rect {
	var corners []plan.Point
	for _, s := range d.source.Strokes {
		if !d.source.Hidden[s.Layer] {
			box := plan.Enclose(s.Points...)
			corners = append(corners, box.Min, box.Max)
		}
	}
	return plan.Enclose(corners...)
}

// Placement is where a drawing lies on the grid.
type Placement struct {
	TopLeft plan.Point
	Width   float64
}

// Placement proposes the place at which the drawing's parallel tracks fall on the grid's rows.
func (d *Drawing) Placement() Placement {
	likely := d.LikelyLayers()
	var lines [][]plan.Point
	for _, s := range d.source.Strokes {
		if slices.Contains(likely, s.Layer) || likely == nil && !d.source.Hidden[s.Layer] {
			lines = append(lines, s.Points)
		}
	}
	f, bounds := frameOf(lines), d.Bounds()
	return Placement{plan.Point{X: bounds.Min.X, Y: bounds.Max.Y}.Sub(f.origin).Times(1 / f.unit), max(1, bounds.Size().X/f.unit)}
}

// onGrid returns the function that takes the drawing's points to a placement, and its scale.
func (d *Drawing) onGrid(at Placement) (func(plan.Point) plan.Point, float64) {
	bounds := d.Bounds()
	scale := at.Width / max(bounds.Size().X, bounds.Size().Y/100, 1e-9)
	return func(p plan.Point) plan.Point {
		return at.TopLeft.Add(p.Sub(plan.Point{X: bounds.Min.X, Y: bounds.Max.Y}).Times(scale))
	}, scale
}

// Picture returns what the drawing shows, in faint ink.
func (d *Drawing) Picture(at Placement) *plan.List {
	const hairline, tallestText, wideCurve = 0.06, 8, 5 * spacing
	place, scale := d.onGrid(at)
	list, spare := &plan.List{}, dxf.MaxCorners
	for _, s := range d.source.Strokes {
		if d.source.Hidden[s.Layer] {
			continue
		}
		line := mapped(s.Points, place)
		if spare > 0 && plan.Enclose(line...).Size().Len() > wideCurve {
			fine := s.Fine()
			line, spare = chords(mapped(fine, place), hairline/2), spare-len(fine)
		}
		list.Add(plan.Line(plan.InkFaint, hairline, line...))
	}
	for _, t := range d.source.Texts {
		if !d.source.Hidden[t.Layer] {
			list.Add(plan.Label(plan.InkFaint, place(t.Centre), min(tallestText, t.Height*scale/(2*plan.Baseline)), t.Value))
		}
	}
	return list
}

func mapped(points []plan.Point, by func(plan.Point) plan.Point) []plan.Point {
	moved := make([]plan.Point, len(points))
	for i, p := range points {
		moved[i] = by(p)
	}
	return moved
}
