package plan

import (
	"iter"
	"slices"

	"itinera/interlocking/station"
)

// LabelID names a label as the project's `labels` do. A label with no kind cannot be dragged.
type LabelID struct {
	Of   station.LabelKind
	Name string
}

// PlacedLabel is a label that has found room.
type PlacedLabel struct {
	LabelID
	Owner station.Ref
	// Anchor is the point of its object from which a dragged label's offset counts.
	Anchor Point
	Box    Rect
}

// LabelAt returns the label under a point, if there is one that can be dragged.
func (p *Plan) LabelAt(at Point) (PlacedLabel, bool) {
	for _, l := range p.Labels {
		if l.Of != "" && l.Box.Contains(at) {
			return l, true
		}
	}
	return PlacedLabel{}, false
}

// label is something to be written wherever there is room near its object.
type label struct {
	id     LabelID
	owner  station.Ref
	anchor Point
	size   Point
	// onTrack holds the places where it may interrupt a track. They are tried before the spots.
	onTrack []seat
	spots   []spot
	// moreSpots, if set, come after those. Most labels take one of their first, so these are made only as needed.
	moreSpots iter.Seq[spot]
	// An optional label is left out if none of those is free.
	optional bool
	// An unseen label only keeps room for an overlay, and has no leader.
	unseen bool
	draw   func(box Rect) []Shape
}

// seat is a point on a level stretch of a track.
type seat struct {
	track station.TrackIndex
	at    Point
}

// showing gives a label its shapes. Wherever they were drawn, they are moved to the middle of its box.
func (l label) showing(shapes ...Shape) label {
	bounds := BoundsOf(shapes)
	l.size, l.draw = bounds.Size(), func(box Rect) []Shape { return Shifted(shapes, box.Centre().Sub(bounds.Centre())) }
	return l
}

// want queues a label, which placeLabels will find room for.
func (p *Plan) want(l label) {
	if p.shows(l.owner) {
		p.wanted = append(withRoom(p.wanted, 1), l)
	}
}

// placeLabels places the labels in the order in which they were asked for, but those that were dragged first.
func (p *Plan) placeLabels() {
	const farthest = 1000
	offsets := map[LabelID]Point{}
	for _, moved := range p.Graph.Project.Labels {
		if offset := Point(moved.Offset); p.look == Schematic && moved.Of != "" && offset.Len() < farthest {
			offsets[LabelID{moved.Of, moved.Name}] = offset
		}
	}
	rest := slices.DeleteFunc(p.wanted, func(l label) bool {
		offset, dragged := offsets[l.id]
		if dragged {
			p.placeDragged(l, l.anchor.Add(offset))
		}
		return dragged
	})
	for _, l := range rest {
		p.place(l)
	}
	p.wanted = nil
}

// place puts a label on its track, or else in the first free spot, or else wherever there is room, on a leader.
func (p *Plan) place(l label) {
	if p.seat(l, l.onTrack) {
		return
	}
	if box, found := p.room.firstFree(l.size, l.spots, l.moreSpots); found {
		p.settle(l, box)
	} else if !l.optional {
		p.settleAfar(l, p.room.search(l.anchor, l.size))
	}
}

func (r *room) firstFree(size Point, spots []spot, more iter.Seq[spot]) (Rect, bool) {
	if i := slices.IndexFunc(spots, func(s spot) bool { return r.isFree(s.box(size)) }); i >= 0 {
		return spots[i].box(size), true
	}
	if more != nil {
		for s := range more {
			if r.isFree(s.box(size)) {
				return s.box(size), true
			}
		}
	}
	return Rect{}, false
}

// placeDragged puts a label where it was dropped or, if something is in the way, as near there as it fits.
func (p *Plan) placeDragged(l label, centre Point) {
	var seats []seat
	for _, s := range l.onTrack {
		at := Point{centre.X, s.at.Y}
		if at.Sub(centre).Len() < l.size.Y/2 && slices.Contains(p.TracksAt(at, Thin), ref(station.KindTrack, s.track)) {
			seats = append(seats, seat{s.track, at})
		}
	}
	if p.seat(l, seats) {
		return
	}
	for box := range nearby(centre, Point{}) {
		for _, box := range []Rect{boxAbout(centre, l.size), boxAbout(box.Min, l.size)} {
			if p.room.isFree(box) {
				p.settleAfar(l, box)
				return
			}
		}
	}
	p.place(l)
}

// seat puts a label on the first of some seats that is free, and breaks the track there. It reports whether one was.
func (p *Plan) seat(l label, seats []seat) bool {
	for _, s := range seats {
		if box := boxAbout(s.at, l.size); p.room.isFreeOn(ref(station.KindTrack, s.track), box) {
			p.gaps[s.track] = append(p.gaps[s.track], box.Grow(Thin/2))
			p.settle(l, box)
			return true
		}
	}
	return false
}

// settle draws a label in a box, and keeps later ones out of it.
func (p *Plan) settle(l label, box Rect) {
	p.room.take(box)
	p.paint(l.owner, l.draw(box)...)
	p.Labels = append(p.Labels, PlacedLabel{l.id, l.owner, l.anchor, box})
}

// settleAfar ties a label to its object with a leader, unless the two are side by side.
func (p *Plan) settleAfar(l label, box Rect) {
	const near, clear = 1.1, 0.45
	end := box.nearest(l.anchor)
	if way := end.Sub(l.anchor); way.Len() > near && !l.unseen {
		p.add(l.owner, p.room.leader(l.anchor.Add(way.Unit().Times(clear)), end, Stroke)...)
	}
	p.settle(l, box)
}

// leader is a fine line that is broken wherever it passes a label or a signal.
func (r *room) leader(from, to Point, form Form) (shapes []Shape) {
	var gaps []Rect
	for i := range r.taken.touching(Enclose(from, to).Grow(breathing)) {
		if r.taken.Shapes[i].Ink == InkPaper {
			gaps = append(gaps, r.taken.boxes[i].Grow(breathing))
		}
	}
	for _, piece := range interrupted([]Point{from, to}, gaps) {
		shapes = append(shapes, Shape{Form: form, Ink: InkFaint, Size: hairline, Points: piece})
	}
	return shapes
}
