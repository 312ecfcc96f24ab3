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

// length is an edge's, in metres.
type length struct {
	metres  float64
	assumed bool
}

// trackLengths gives the length of each netElement that is a whole track by itself, or several in a row.
// Only a physical length is a measurement: an operational one is what trains may use.
func (v version3) trackLengths() map[string]length {
	lengths := map[string]length{}
	for e := range v.root.All("track") {
		parts, stated := slices.Collect(e.All("associatedNetElement")), slices.Collect(e.All("length"))
		if len(parts) != 1 || len(stated) == 0 {
			continue
		}
		best := stated[max(slices.IndexFunc(stated, func(l *element) bool { return l.Get("type") == "physical" }), 0)]
		metres, _ := best.Number("value")
		ref, own := parts[0].Get("netElementRef"), length{max(metres, 0), cmp.Or(best.Get("type"), "physical") != "physical"}
		if known := lengths[ref]; cmp.Or(parts[0].Get("posBegin"), parts[0].Get("intrinsicCoordBegin")) != "" {
			lengths[ref] = length{known.metres + own.metres, known.assumed || own.assumed}
		} else if own.metres > known.metres {
			lengths[ref] = own
		}
	}
	return lengths
}

// furthestSpots gives, for each netElement, the most metres along it at which something stands.
func (v version3) furthestSpots() map[string]float64 {
	furthest := map[string]float64{}
	for spot := range v.root.All("spotLocation") {
		at, _ := spot.Number("pos")
		furthest[spot.Get("netElementRef")] = max(furthest[spot.Get("netElementRef")], at)
	}
	return furthest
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
	located := e
	if e.First("spotLocation") == nil {
		located = cmp.Or(v.signals[e.Get("belongsToParent")], e)
	}
	for spot := range located.All("spotLocation") {
		edge, found := v.edges[spot.Get("netElementRef")]
		if !found {
			continue
		}
		at, given := v.along(spot, edge, "")
		if !given {
			v.Edge(edge).Assumed = true
			v.Warn("guessed to stand at the start of their track: {1}", e.Get("id"))
		}
		places = append(places, place{edge, at, spot.Get("applicationDirection")})
	}
	if len(places) == 0 && e.Name == "levelCrossingIS" {
		places = v.middles(e)
	}
	if len(places) == 0 {
		v.Warn("left out, as they refer to no track: {1}", e.Get("id"))
	}
	return places
}

// middles returns the middle of each stretch that an element covers.
func (v version3) middles(e *element) (places []place) {
	for part := range e.All("associatedNetElement") {
		if edge, found := v.edges[part.Get("netElementRef")]; found {
			from, to := v.extent(part, edge)
			places = append(places, place{edge: edge, at: (from + to) / 2})
		}
	}
	return places
}

// nearestEnd returns the nearer end of a place's edge, and whether the place is at it.
func (v version3) nearestEnd(p place) (end network.End, isThere bool) {
	const slack = 1
	if rest := v.Edge(p.edge).Length - p.at; rest < p.at {
		return p.edge.Other(), rest <= slack
	}
	return p.edge, p.at <= slack
}

// endAt returns the end of an edge that an element stands nearest to.
func (v version3) endAt(e *element) (network.End, bool) {
	places := v.locate(e)
	if len(places) == 0 {
		return 0, false
	}
	end, isThere := v.nearestEnd(places[0])
	if !isThere {
		v.Warn("repaired: moved on to the end of their track: {1}", e.Get("id"))
	}
	return end, true
}
