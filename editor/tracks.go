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

// tidy rounds away the dust of arithmetic, so that files stay readable.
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

// nodeAt returns the node at a point, making one if need be.
func (d *draft) nodeAt(at plan.Point) station.NodeID {
	if id, ok := d.nearestNode(at, coincident, func(station.NodeID) bool { return true }); ok {
		return id
	}
	if t, ok := d.nearestTrack(at, coincident); ok {
		return d.split(t, at)
	}
	return d.addNode(at)
}

func (d *draft) nearestNode(at plan.Point, reach float64, fits func(station.NodeID) bool) (nearest station.NodeID, found bool) {
	for _, node := range d.Nodes {
		if node.At == nil {
			continue
		}
		if distance := plan.Point(*node.At).Sub(at).Len(); distance <= reach && fits(node.ID) {
			nearest, found, reach = node.ID, true, distance
		}
	}
	return nearest, found
}

func (d *draft) nearestTrack(at plan.Point, reach float64) (nearest int, found bool) {
	for i, t := range d.Tracks {
		if distance := at.DistanceTo(d.place(t.From), d.place(t.To)); isWhole(t) && distance <= reach {
			nearest, found, reach = i, true, distance
		}
	}
	return nearest, found
}

// split puts a node at a point of a track.
func (d *draft) split(t int, at plan.Point) station.NodeID {
	return d.splitAt(t, at, at.Along(d.place(d.Tracks[t].From), d.place(d.Tracks[t].To)))
}

// splitAt shares a track's length out at a fraction. The second part is the last of Tracks.
func (d *draft) splitAt(t int, at plan.Point, fraction float64) station.NodeID {
	whole, middle := d.Tracks[t], d.addNode(at)
	first, second := whole, whole
	first.To, second.From, second.Kept = middle, middle, station.Kept{}
	from, to := d.node(whole.From).Chainage, d.node(whole.To).Chainage
	switch {
	case whole.Length == nil && d.hasChainages():
		// The chainages on either side still measure both parts.
	case whole.Length == nil && from != nil && to != nil:
		d.node(middle).Chainage = new(station.Chainage(math.Round(float64(*from) + float64(*to-*from)*fraction)))
		d.node(middle).Assumed, d.node(middle).Extra = true, &station.Extra{InMetres: true}
	case whole.Length != nil || !whole.Auto:
		length := station.Or(whole.Length, station.DefaultLength)
		first.Length = new(min(length, station.Metres(math.Round(float64(length)*fraction))))
		second.Length = new(length - *first.Length)
		first.Assumed = whole.Assumed || whole.Length == nil
		second.Assumed = first.Assumed
	}
	d.Tracks[t], d.at[middle] = first, []int{t}
	d.at[whole.To] = slices.DeleteFunc(d.at[whole.To], func(i int) bool { return i == t })
	d.addTrack(second)
	d.repoint(whole.From, whole.To, middle)
	d.repoint(whole.To, whole.From, middle)
	return middle
}
