package railml

import (
	"cmp"
	"math"
	"slices"

	"itinera/projects/internal/network"
)

// This file finds where things stand: railML 3 may give metres along an edge, a share of it, or a chainage.

// measure is the chainage, in metres, at a share of an edge's length.
type measure struct {
	system        string
	share, metres float64
}

func (v version3) measureOf(coordinate *element) (m measure, given bool) {
	m.system = coordinate.Get("positioningSystemRef")
	m.metres, given = coordinate.Number("measure")
	m.metres *= cmp.Or(v.units[m.system], 1)
	return m, given
}

// scaleOf lists a netElement's measures, by system and then along it.
func (v version3) scaleOf(e *element) (scale []measure) {
	for c := range e.All("intrinsicCoordinate") {
		for coordinate := range c.All("linearCoordinate") {
			if m, given := v.measureOf(coordinate); given {
				m.share, _ = c.Number("intrinsicCoord")
				scale = append(scale, m)
			}
		}
	}
	slices.SortStableFunc(scale, func(a, b measure) int { return cmp.Or(cmp.Compare(a.system, b.system), cmp.Compare(a.share, b.share)) })
	return scale
}

// spanOf is the length that the first system gives, without its jumps.
func spanOf(scale []measure) (length float64) {
	for i := 1; i < len(scale) && scale[i].system == scale[0].system; i++ {
		if scale[i].share > scale[i-1].share {
			length += math.Abs(scale[i].metres - scale[i-1].metres)
		}
	}
	return length
}

// trackLengths gives the length of each netElement that is a whole track by itself.
func (v version3) trackLengths() map[string]float64 {
	lengths := map[string]float64{}
	for e := range v.root.All("track") {
		parts := slices.Collect(e.All("associatedNetElement"))
		if length, _ := e.First("length").Number("value"); len(parts) == 1 && length > 0 {
			lengths[parts[0].Get("netElementRef")] += length
		}
	}
	return lengths
}

// along returns how far along an edge a location is. The suffix picks the beginning or the end of a linear one.
func (v version3) along(location *element, edge network.End, suffix string) (float64, bool) {
	length, scale := v.Edge(edge).Length, v.scales[edge]
	if at, given := location.Number("pos" + suffix); given {
		return at, true
	}
	if share, given := location.Number("intrinsicCoord" + suffix); given {
		return share * length, true
	}
	m, given := v.measureOf(location.First("linearCoordinate" + suffix))
	for i := 1; given && i < len(scale); i++ {
		a, b := scale[i-1], scale[i]
		if part := (m.metres - a.metres) / (b.metres - a.metres); a.system == m.system && b.system == m.system && part >= 0 && part <= 1 {
			return (a.share + part*(b.share-a.share)) * length, true
		}
	}
	return 0, false
}

// extent returns the part of an edge that an associatedNetElement covers.
func (v version3) extent(part *element, edge network.End) (from, to float64) {
	from, hasBegin := v.along(part, edge, "Begin")
	to, hasEnd := v.along(part, edge, "End")
	if !hasBegin || !hasEnd {
		return 0, v.Edge(edge).Length
	}
	return min(from, to), max(from, to)
}

// place is a spotLocation on an edge.
type place struct {
	edge      network.End
	at        float64
	direction string
}

// locate returns the places where an element stands.
func (v version3) locate(e *element) (places []place) {
	for spot := range e.All("spotLocation") {
		edge, found := v.edges[spot.Get("netElementRef")]
		if !found {
			continue
		}
		at, given := v.along(spot, edge, "")
		if !given {
			v.Warn("guessed to stand at the start of their track: {1}", e.Get("id"))
		}
		places = append(places, place{edge, at, spot.Get("applicationDirection")})
	}
	if len(places) == 0 {
		v.Warn("left out, as they refer to no track: {1}", e.Get("id"))
	}
	return places
}

// endAt returns the end of an edge that an element stands nearest to.
func (v version3) endAt(e *element) (network.End, bool) {
	places := v.locate(e)
	if len(places) == 0 {
		return 0, false
	}
	end, at := places[0].edge, places[0].at
	rest := v.Edge(end).Length - at
	if min(at, rest) > 1 {
		v.Note("repaired: moved on to the end of their track: {1}", e.Get("id"))
	}
	if rest < at {
		end = end.Other()
	}
	return end, true
}
