package cad

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"itinera/interlocking/message"
	"itinera/projects"
	"itinera/projects/internal/dxf"
	"itinera/projects/internal/network"
	"itinera/projects/plan"
)

// tracer follows the track through a drawing.
type tracer struct {
	source *dxf.Drawing
	Options
	frame
	web
	labels index[*label]
	// figures holds the bounds of the small shapes on other layers.
	figures index[plan.Rect]
	// mended holds the gaps that were closed, and left the lines and places that were not understood.
	mended  []plan.Point
	left    [][]plan.Point
	network network.Network
	tips    map[*rail][2]network.End
}

// Traced is a drawing's track, found but not yet made a project.
type Traced struct{ t *tracer }

// Import makes a project of the drawing.
func (d *Drawing) Import(ctx context.Context, o Options, name string) (projects.Imported, error) {
	traced, err := d.Trace(ctx, o)
	if err != nil {
		return projects.Imported{}, err
	}
	return traced.Import(ctx, name)
}

// Trace finds the track, and what stands along it.
func (d *Drawing) Trace(ctx context.Context, o Options) (Traced, error) {
	o, err := d.settled(o)
	if err != nil {
		return Traced{}, err
	}
	t := &tracer{source: d.source, Options: o, web: web{cells: map[[2]int][]*vertex{}}}
	if err := t.layLines(); err != nil {
		return Traced{}, err
	}
	t.gatherLabels()
	t.gatherFigures()
	for _, mend := range []func(){t.bridgeGaps, t.extendEnds, t.trimTicks} {
		if err := t.weave(ctx); err != nil {
			return Traced{}, err
		}
		mend()
	}
	t.straighten()
	t.square()
	t.placeSymbols()
	t.readNames()
	t.describe()
	t.checkScale()
	t.noteTheRest()
	return Traced{t}, nil
}

// Import makes the project. It may be called once.
func (traced Traced) Import(ctx context.Context, name string) (projects.Imported, error) {
	t := traced.t
	t.network.Name = name
	// On a plan the names tell which points move together.
	t.network.AllCouplings = true
	imported, err := t.network.Build(ctx)
	if err != nil {
		return imported, err
	}
	if t.Scale == 0 {
		for i := range imported.Project.Tracks {
			imported.Project.Tracks[i].Assumed = true
		}
		imported.Add(projects.Topic{Weight: projects.Grave, Cause: "all lengths are assumed, as the drawing was not said to be to scale"})
	}
	paired := groupByName(&imported.Project)
	for _, topic := range []projects.Topic{paired, unpairedCrossovers(imported.Project)} {
		if len(topic.Subjects) > 0 {
			imported.Add(topic)
		}
	}
	return imported, nil
}

// checkScale catches millimetres taken for metres, and a schematic taken for a survey.
func (t *tracer) checkScale() {
	const closest, furthest = 3, 15
	if metres := t.gap * t.Scale; metres > 0 && (metres < closest || metres > furthest) {
		t.network.Warn("check the scale: by it, parallel tracks are {1} m apart", strconv.FormatFloat(metres, 'g', 4, 64))
	}
}

// isHidden reports whether a layer is frozen or off, and was not asked for.
func (t *tracer) isHidden(layer string) bool {
	return t.source.Hidden[layer] && !slices.Contains(t.Layers, layer)
}

// isShown reports whether neither something's own layer is hidden nor that of a block around it.
func (t *tracer) isShown(o dxf.Origin) bool {
	return !t.isHidden(o.Layer) && (o.Insert == dxf.Loose || t.isShown(t.source.Inserts[o.Insert].Origin))
}

func (t *tracer) layLines() error {
	var lines, outlines [][]plan.Point
	corners, pieces := 0, 0
	for _, s := range t.source.Strokes {
		switch last := len(s.Points) - 1; {
		case !slices.Contains(t.Layers, s.Layer) || t.owner(s.Insert) != dxf.Loose || !t.isShown(s.Origin):
		case s.Points[0].Sub(s.Points[last]).Len() <= 1e-6*s.Points[0].Sub(s.Points[last/2]).Len():
			outlines = append(outlines, s.Points)
		default:
			line := s.Fine()
			if lines, corners = append(lines, line), corners+len(line); corners > dxf.MaxCorners {
				return errTooMuchTrack
			}
		}
	}
	t.frame = frameOf(lines)
	for _, line := range lines {
		line = chords(mapped(line, t.toGrid), touching/2)
		if pieces += len(line) - 1; pieces > MaxSegments {
			return errTooMuchTrack
		}
		from := t.vertexAt(line[0])
		for _, p := range line[1:] {
			to := t.vertexAt(p)
			t.join(from, to)
			from = to
		}
	}
	for _, outline := range outlines {
		t.leave("left out, as they are closed figures: lines at {1}", mapped(outline, t.toGrid)...)
	}
	return nil
}

func (t *tracer) gatherLabels() {
	for _, text := range t.source.Texts {
		// The name of a block that has a meaning is read from the block.
		if t.isShown(text.Origin) && t.owner(text.Insert) == dxf.Loose {
			l := &label{text: text.Value, layer: text.Layer, at: t.toGrid(text.Centre), height: text.Height / t.unit}
			t.labels.add(l, l.at, l.at)
		}
	}
}

func (t *tracer) gatherFigures() {
	for _, s := range t.source.Strokes {
		if box := plan.Enclose(mapped(s.Points, t.toGrid)...); box.Size().Len() < spacing && t.isShown(s.Origin) && !slices.Contains(t.Layers, s.Layer) {
			t.figures.add(box, box.Min, box.Max)
		}
	}
}

// where gives a place in the drawing's own coordinates, to about a tenth of the track spacing.
func (t *tracer) where(p plan.Point) string {
	at, decimals := t.toDrawing(p), max(0, int(math.Ceil(-math.Log10(t.unit))))
	figure := func(v float64) string {
		return strconv.FormatFloat(whole(v*math.Pow10(decimals))/math.Pow10(decimals), 'f', decimals, 64)
	}
	return fmt.Sprintf("[%s / %s]", figure(at.X), figure(at.Y))
}

// leave reports a line or a place that was not understood.
func (t *tracer) leave(cause message.Template, points ...plan.Point) {
	t.left = append(t.left, points)
	t.network.Warn(cause, t.where(points[0]))
}

// locator returns a function that lets the report show a place by the stretch of track nearest to it, if any is near.
func (t *tracer) locator() func(plan.Point) {
	rails, stretches := t.railIndex(), t.stretches()
	return func(at plan.Point) {
		r, _ := closest(rails.near(3*spacing, at), func(r *rail) float64 { return r.distance(at) })
		if s, found := stretches[r]; found {
			t.network.Locate(t.where(at), t.end(s.first, s.from))
		}
	}
}

// noteTheRest reports all of the drawing that gave nothing to the project.
func (t *tracer) noteTheRest() {
	note := func(report func(message.Template, string), cause message.Template, counts map[string]int) {
		for _, tally := range tallies(counts) {
			report(cause, tally.String())
		}
	}
	locate := t.locator()
	for _, at := range t.mended {
		t.network.Warn("repaired: closed gaps in the track at {1}", t.where(at))
		locate(at)
	}
	for _, points := range t.left {
		locate(points[0])
	}
	layers, hidden, blocks, texts := map[string]int{}, map[string]int{}, map[string]int{}, map[string]int{}
	for _, s := range t.source.Strokes {
		if !t.isShown(s.Origin) {
			hidden[s.Layer]++
		} else if !slices.Contains(t.Layers, s.Layer) && t.owner(s.Insert) == dxf.Loose {
			layers[s.Layer]++
		}
	}
	for _, text := range t.source.Texts {
		if !t.isShown(text.Origin) {
			hidden[text.Layer]++
		}
	}
	for i, insert := range t.source.Inserts {
		if t.owner(i) == dxf.Loose && t.isShown(insert.Origin) {
			blocks[insert.Block]++
		}
	}
	for _, l := range t.labels.items {
		switch {
		case l.used:
		case speedOrRoad.MatchString(l.text):
			t.network.Warn("left out, as speeds and level crossings are not read from a drawing: texts {1}", t.object(l.text, l.at).Label())
			locate(l.at)
		default:
			texts[l.layer]++
		}
	}
	omitted := map[dxf.Reason]map[string]int{dxf.Unsupported: {}, dxf.OnPaper: {}, dxf.Unresolved: {}}
	for o, count := range t.source.Omitted {
		omitted[o.Reason][o.Name] += count
	}
	note(t.network.Warn, "given no meaning, so that only their lines on the chosen layers count: blocks {1}", blocks)
	note(t.network.Warn, "left out, as they are undefined, lie in another file or hold themselves: blocks {1}", omitted[dxf.Unresolved])
	note(t.network.Mention, "left out, as they were not chosen: the lines of layers {1}", layers)
	note(t.network.Mention, "left out, as they are frozen or switched off: layers {1}", hidden)
	note(t.network.Mention, "left out, as they name nothing: texts on layers {1}", texts)
	note(t.network.Mention, "left out, as they are not lines, texts or blocks: {1}", omitted[dxf.Unsupported])
	note(t.network.Mention, "left out, as they are in paper space: {1}", omitted[dxf.OnPaper])
}
