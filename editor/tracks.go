package editor

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// coincident is how near two points must be to count as one.
const coincident = 0.01

// tidy rounds a point to three decimals, so that files stay readable. Adding 0 turns -0 into 0.
func tidy(p plan.Point) plan.Point {
	return plan.Point{X: math.Round(p.X*1000)/1000 + 0, Y: math.Round(p.Y*1000)/1000 + 0}
}

// Course returns the corners of a track from one point to another: straight or
// at 45°, with one bend if it takes both. It leaves at 45° unless told to end so.
func Course(from, to plan.Point, levelFirst bool) []plan.Point {
	span := to.Sub(from)
	rise := min(math.Abs(span.X), math.Abs(span.Y))
	slant := plan.Point{X: math.Copysign(rise, span.X), Y: math.Copysign(rise, span.Y)}
	switch {
	case rise < coincident || slant.Sub(span).Len() < coincident:
		return []plan.Point{from, to}
	case levelFirst:
		return []plan.Point{from, to.Sub(slant), to}
	default:
		return []plan.Point{from, from.Add(slant), to}
	}
}

// LayTrack lays track through some corners. Points and diamonds appear where it
// meets other track.
func LayTrack(p station.Project, corners ...plan.Point) station.Project {
	d := newDraft(p)
	d.lay(corners...)
	return d.finish()
}

// lay returns the tracks that it added.
func (d *draft) lay(corners ...plan.Point) []int { return d.partSections(d.layUnparted(corners...)) }

// layUnparted leaves it to the caller to put joints in the new track.
func (d *draft) layUnparted(corners ...plan.Point) (laid []int) {
	var stops []station.NodeID
	for i, end := range corners[1:] {
		if end.Sub(corners[i]).Len() >= coincident {
			stops = slices.Compact(append(stops, d.stopsAlong(corners[i], end)...))
		}
	}
	for i := 1; i < len(stops); i++ {
		from, to := stops[i-1], stops[i]
		if d.between(from, to) < 0 {
			d.touched[from], d.touched[to] = true, true
			laid = append(laid, d.addTrack(station.Track{From: from, To: to, Auto: true}))
		}
	}
	if len(laid) > 0 {
		d.carryLineEnd(stops[0], stops[len(stops)-1])
		d.carryLineEnd(stops[len(stops)-1], stops[0])
	}
	return laid
}

// carryLineEnd moves a line's end outward when its track is lengthened.
func (d *draft) carryLineEnd(from, to station.NodeID) {
	for i, line := range d.Lines {
		if line.Node == from && len(d.at[from]) == 2 && len(d.at[to]) == 1 {
			d.Lines[i].Node = to
		}
	}
}

// partSections puts a joint in each run of new track that would otherwise make
// two sections one.
func (d *draft) partSections(laid []int) []int {
	var behind station.SectionID
	for _, t := range slices.Clone(laid) {
		track := d.Tracks[t]
		behind = cmp.Or(d.sectionAt(track.From), behind)
		if ahead := d.sectionAt(track.To); behind != "" && ahead != "" && ahead != behind {
			d.node(d.splitAt(t, d.place(track.From).Toward(d.place(track.To), 0.5), 0.5)).Joint = true
			laid = append(laid, len(d.Tracks)-1)
		}
	}
	return laid
}

func (d *draft) sectionAt(id station.NodeID) (section station.SectionID) {
	for _, t := range d.at[id] {
		section = cmp.Or(section, d.Tracks[t].Section)
	}
	return section
}

// stopsAlong lists the nodes that a straight piece meets, making them where it
// ends on or crosses track.
func (d *draft) stopsAlong(from, to plan.Point) []station.NodeID {
	places := []plan.Point{from, to}
	for _, track := range d.Tracks {
		if !isWhole(track) {
			continue
		}
		a, b := d.place(track.From), d.place(track.To)
		meetings := []plan.Point{a, b}
		if across := to.Sub(from).Left(); math.Abs(across.Dot(b.Sub(a))) > coincident {
			meetings = append(meetings, a.Toward(b, min(1, max(0, across.Dot(from.Sub(a))/across.Dot(b.Sub(a))))))
		}
		for _, meeting := range meetings {
			if meeting.DistanceTo(from, to) < coincident {
				places = append(places, meeting)
			}
		}
	}
	slices.SortFunc(places, func(p, q plan.Point) int { return cmp.Compare(p.Along(from, to), q.Along(from, to)) })
	var stops []station.NodeID
	for _, at := range places {
		stops = append(stops, d.nodeAt(at))
	}
	return slices.Compact(stops)
}
