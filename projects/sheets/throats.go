package sheets

import (
	"cmp"
	"slices"
	"strconv"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// throats tells what belongs with one throat of each station.
type throats struct {
	design *derive.Design
	chosen Throat
	nodes  []plan.Point
	// cuts holds, for each station, where along the drawing one throat ends and the next
	// begins: in the middle of each group of berths, and halfway between two groups.
	cuts [][]float64
	// used lists, for each station, the throats that have routes.
	used [][]Throat
}

func (s Source) throats() throats {
	if s.Throat == 0 {
		return throats{}
	}
	return newThroats(s.Design, s.Throat)
}

func newThroats(d *derive.Design, chosen Throat) throats {
	t := throats{design: d, chosen: chosen, nodes: plan.LayOut(d.Graph).Nodes}
	berths, seen := make([][]plan.Rect, len(d.Stations)), map[station.SectionIndex]bool{}
	for _, route := range d.AllRoutes() {
		berth, place := route.Berth(), d.StationOfSignal(route.From)
		if route.Kind != derive.Arrival || berth == station.None || place == station.None || seen[berth] {
			continue
		}
		var ends []plan.Point
		for _, track := range d.Sections[berth].Tracks {
			ends = append(ends, t.nodes[d.Start(station.Forward(track))], t.nodes[d.End(station.Forward(track))])
		}
		seen[berth], berths[place] = true, append(berths[place], plan.Enclose(ends...))
	}
	for _, own := range berths {
		t.cuts = append(t.cuts, cutsAmong(own))
	}
	t.used = make([][]Throat, len(d.Stations))
	for r := range d.AllRoutes() {
		if place, x := t.middleOf(r); place != station.None && !slices.Contains(t.used[place], t.at(place, x)) {
			t.used[place] = append(t.used[place], t.at(place, x))
		}
	}
	return t
}

func cutsAmong(berths []plan.Rect) (cuts []float64) {
	slices.SortFunc(berths, func(a, b plan.Rect) int { return cmp.Compare(a.Min.X, b.Min.X) })
	var groups []plan.Rect
	for _, berth := range berths {
		if last := len(groups) - 1; last >= 0 && berth.Min.X <= groups[last].Max.X {
			groups[last] = groups[last].Union(berth)
		} else {
			groups = append(groups, berth)
		}
	}
	for i, group := range groups {
		if i > 0 {
			cuts = append(cuts, (groups[i-1].Max.X+group.Min.X)/2)
		}
		cuts = append(cuts, group.Centre().X)
	}
	return cuts
}

func (t throats) name(place derive.StationIndex, throat Throat) string {
	switch {
	case throat == 0:
		return ""
	case len(t.cuts[place]) != 1:
		return "radice " + strconv.Itoa(int(throat))
	case throat == 1:
		return "radice sinistra"
	default:
		return "radice destra"
	}
}

// at returns a station's throat at a place along the drawing.
func (t throats) at(place derive.StationIndex, x float64) Throat {
	if place == station.None {
		return 0
	}
	before, _ := slices.BinarySearch(t.cuts[place], x)
	return Throat(before + 1)
}

func (t throats) has(place derive.StationIndex, x float64) bool {
	return t.chosen == 0 || place == station.None || t.at(place, x) == t.chosen
}

// middleOf returns a route's station, and the point halfway between its ends. A
// departure counts as just beyond its signal, since the line may be drawn to any length.
func (t throats) middleOf(r derive.RouteIndex) (derive.StationIndex, float64) {
	d, route := t.design, &t.design.Routes[r]
	last := route.Path[len(route.Path)-1]
	if route.Kind == derive.Departure {
		last = route.Path[0]
	}
	return d.StationOfSignal(route.From), (t.nodes[d.Start(route.Path[0])].X + t.nodes[d.End(last)].X) / 2
}

// holds reports whether a row belongs with the chosen throat. One that has no place of its own belongs with all.
func (t throats) holds(subject derive.Subject) bool {
	if t.chosen == 0 || subject.Throughout {
		return true
	}
	if routes := slices.Concat(subject.Routes, subject.Beside); len(routes) > 0 {
		return slices.ContainsFunc(routes, func(r derive.RouteIndex) bool { return t.has(t.middleOf(r)) })
	}
	return len(subject.Groups) == 0 || slices.ContainsFunc(subject.Groups, func(g station.GroupIndex) bool {
		return slices.ContainsFunc(t.design.Groups[g].Nodes, func(n station.NodeIndex) bool {
			place, x := subject.Station, t.nodes[n].X
			// Points in a throat that has no routes, and so no set, must still be printed.
			return t.has(place, x) || place != station.None && !slices.Contains(t.used[place], t.at(place, x))
		})
	})
}
