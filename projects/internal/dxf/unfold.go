package dxf

import (
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/projects/plan"
)

// unfolder places the entities of the model space, and those of each block in it.
type unfolder struct {
	*file
	Drawing
	// corners and read measure the work done, so that blocks within blocks cannot make it endless.
	corners, read int
	within        []*block
	// spellings holds each layer's name as its table has it.
	spellings map[string]string
}

// setting is what a block hands down to its entities.
type setting struct {
	Origin
	transformation
}

func (f *file) unfold() (*Drawing, error) {
	u := &unfolder{file: f, spellings: map[string]string{}, Drawing: Drawing{Omitted: map[Omission]int{}, Hidden: map[string]bool{}}}
	for _, layer := range f.layers {
		const frozen = 1
		if layer.flagged(frozen) || layer.number(62, 0) < 0 {
			u.Hidden[f.decode(layer.text(2))] = true
		}
	}
	for _, e := range f.entities {
		if e.number(67, 0) == 1 {
			u.Omitted[Omission{Reason: OnPaper, Name: e.kind}]++
		} else if err := u.place(e, setting{Origin{"0", Loose}, identity()}); err != nil {
			return nil, err
		}
	}
	return &u.Drawing, nil
}

// layerOf gives what lies on layer 0 of a block the layer on which the block is placed.
func (u *unfolder) layerOf(e entity, in setting) string {
	raw := e.text(8)
	if raw == "" || raw == "0" {
		return in.Layer
	}
	if u.spellings[raw] == "" {
		if _, listed := u.layers[u.key(raw)]; !listed {
			u.layers[u.key(raw)] = entity{pairs: []pair{{code: 2, text: raw}}}
		}
		u.spellings[raw] = u.decode(u.layers[u.key(raw)].text(2))
	}
	return u.spellings[raw]
}

func (u *unfolder) spend(e entity, corners int) error {
	const readPerCorner = 100
	u.corners += corners
	for _, p := range e.pairs {
		u.read += 1 + len(p.text)
		if isGeometry(p.code) && (math.IsNaN(p.number) || math.IsInf(p.number, 0)) {
			return outOfRange(e)
		}
	}
	for _, part := range e.parts {
		if err := u.spend(part, 0); err != nil {
			return err
		}
	}
	if len(u.Inserts) > MaxInserts {
		return message.New("with its blocks unfolded the drawing places more than {1} blocks, which is the limit", message.Number(MaxInserts))
	}
	if u.corners > MaxCorners || u.read > readPerCorner*MaxCorners {
		return message.New("with its blocks unfolded the drawing has more than {1} corners, which is the limit", message.Number(MaxCorners))
	}
	return nil
}

func outOfRange(e entity) error {
	return message.New("a {1} on layer {2} has a coordinate that is out of range", excerpt(e.kind), excerpt(e.text(8)))
}

func isFar(p plan.Point) bool { return !(math.Abs(p.X) <= farthest && math.Abs(p.Y) <= farthest) }

func (u *unfolder) place(e entity, in setting) error {
	const invisible = 60
	if err := u.spend(e, 1); err != nil || e.number(invisible, 0) == 1 {
		return err
	}
	origin := Origin{u.layerOf(e, in), in.Insert}
	switch e.kind {
	case "INSERT":
		return u.insert(e, setting{origin, in.transformation})
	case "TEXT", "MTEXT", "ATTRIB":
		value := u.value(e)
		text := Text{origin, value, in.apply(textCentre(e, value)), math.Abs(e.number(40, 0)) * in.y.Len()}
		if isFar(text.Centre) || isFar(plan.Point{X: text.Height}) {
			return outOfRange(e)
		}
		if value != "" {
			u.Texts = append(u.Texts, text)
		}
		return nil
	}
	points, drawn := coarse.course(e)
	if !drawn || len(points) < 2 {
		u.Omitted[Omission{Unsupported, origin.Layer, excerpt(e.kind)}]++
		return nil
	}
	if points = in.applyAll(points); slices.ContainsFunc(points, isFar) {
		return outOfRange(e)
	}
	stroke := Stroke{Origin: origin, Points: points}
	if e.kind != "LINE" {
		stroke.source = &placed{e, in.transformation}
	}
	u.Strokes = append(u.Strokes, stroke)
	return u.spend(entity{}, len(points)-1)
}

func (u *unfolder) insert(e entity, in setting) error {
	b, name := u.blocks[u.key(e.text(2))], u.blockName(e.text(2))
	switch {
	case b == nil || b.external || slices.Contains(u.within, b):
		u.Omitted[Omission{Unresolved, in.Layer, name}]++
		return nil
	case len(u.within) >= MaxNesting:
		return message.New("block {1} lies within more than {2} others, which is the limit", name, message.Number(MaxNesting))
	}
	u.within = append(u.within, b)
	defer func() { u.within = u.within[:len(u.within)-1] }()
	first, along := len(u.Inserts), direction(radians(e.number(50, 0)))
	turned := in.after(planeOf(e)).after(transformation{along, along.Left(), e.point(10)})
	scaled := transformation{x: plan.Point{X: e.number(41, 1)}, y: plan.Point{Y: e.number(42, 1)}}
	columns, rows := max(1, e.number(70, 1)), max(1, e.number(71, 1))
	pitch := plan.Point{X: e.number(44, 0), Y: e.number(45, 0)}
	for i := 0.0; i < columns*rows; i++ {
		cell := plan.Point{X: math.Mod(i, columns) * pitch.X, Y: math.Floor(i/columns) * pitch.Y}
		scaled.origin = cell.Sub(scaled.turn(b.base))
		inner := setting{Origin{in.Layer, len(u.Inserts)}, turned.after(scaled)}
		if isFar(turned.apply(cell)) {
			return outOfRange(e)
		}
		u.Inserts = append(u.Inserts, Insert{Origin: in.Origin, Block: name, At: turned.apply(cell), Along: inner.x.Unit()})
		if err := u.spend(entity{}, 1); err != nil {
			return err
		}
		for _, part := range b.entities {
			if err := u.place(part, inner); err != nil {
				return err
			}
		}
	}
	// Attributes are placed as the insert is, and not as its block's entities are.
	in.Insert = first
	for _, attribute := range e.parts {
		if value := u.value(attribute); value != "" {
			u.Inserts[first].Attributes = append(u.Inserts[first].Attributes, value)
		}
		if err := u.place(attribute, in); err != nil {
			return err
		}
	}
	return nil
}
