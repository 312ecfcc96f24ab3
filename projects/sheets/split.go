package sheets

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// Split is what each of several document sets is about. The empty value is one set for the project.
type Split string

// The splits.
const (
	ByStation Split = "station"
	ByThroat  Split = "throat"
)

// Choices lists the legal values.
func (Split) Choices() []string { return []string{string(ByStation), string(ByThroat)} }

// Throat is the end of a station that is drawn left or right of the middle of its berths. The empty value is both.
type Throat string

// The throats, as the sheets name them.
const (
	LeftThroat  Throat = "radice sinistra"
	RightThroat Throat = "radice destra"
)

// Set is the source of one document set, with a name for its folder.
type Set struct {
	Source
	Folder string
}

// Sets divides a source. A station with routes at one end only stays whole, and so does a project with errors.
func (s Source) Sets(split Split) (sets []Set) {
	if split == "" || s.Design == nil {
		return []Set{{Source: s}}
	}
	var ends halves
	if split == ByThroat {
		ends = newHalves(s.Design, "")
	}
	for place := range derive.StationIndex(len(s.Design.Stations)) {
		if len(s.Stations) > 0 && !slices.Contains(s.Stations, place) {
			continue
		}
		throats := []Throat{""}
		if split == ByThroat && ends.hasBoth(place) {
			throats = []Throat{LeftThroat, RightThroat}
		}
		for _, throat := range throats {
			set := Set{Source: s, Folder: fileNameOf(strings.ToLower(s.Design.Stations[place].Label() + " " + string(throat)))}
			set.Stations, set.Throat = []derive.StationIndex{place}, throat
			for n, name := 2, set.Folder; slices.ContainsFunc(sets, func(other Set) bool { return other.Folder == set.Folder }); n++ {
				set.Folder = name + "-" + strconv.Itoa(n)
			}
			sets = append(sets, set)
		}
	}
	return sets
}

// scopeName says which part of the project is printed, unless it is all of it.
func (s Source) scopeName() string {
	var names []string
	if s.Design != nil && len(s.Design.Stations) > 1 {
		for _, place := range s.Stations {
			names = append(names, s.Design.Stations[place].Name)
		}
	}
	if s.Throat != "" {
		names = append(names, string(s.Throat))
	}
	return strings.Join(names, ", ")
}

// planArea is the part of the plan that the printed stations' routes and signals take.
func (s Source) planArea(drawn *plan.List) plan.Rect {
	const around = 8
	whole := drawn.Bounds.Grow(1)
	if s.Design == nil || s.scopeName() == "" {
		return whole
	}
	d, ends := s.Design, newHalves(s.Design, s.Throat)
	printed := func(signal station.SignalIndex) bool {
		return len(s.Stations) == 0 || slices.Contains(s.Stations, d.StationOfSignal(signal))
	}
	var points []plan.Point
	for r, route := range d.AllRoutes() {
		if printed(route.From) && ends.holds(derive.Subject{Routes: []derive.RouteIndex{r}}) {
			for _, step := range slices.Concat(route.Path, route.Exit.Path) {
				points = append(points, ends.nodes[d.Start(step)], ends.nodes[d.End(step)])
			}
		}
	}
	for _, shape := range drawn.Shapes {
		signal := station.SignalIndex(shape.Owner.Index)
		if shape.Owner.Kind == station.KindSignal && int(signal) < len(d.Project.Signals) && printed(signal) && ends.has(d.StationOfSignal(signal), shape.Points[0].X) {
			points = append(points, shape.Points[0])
		}
	}
	if len(points) == 0 {
		return whole
	}
	r := plan.Enclose(points...).Grow(around)
	return plan.Rect{Min: plan.Point{X: max(r.Min.X, whole.Min.X), Y: max(r.Min.Y, whole.Min.Y)}, Max: plan.Point{X: min(r.Max.X, whole.Max.X), Y: min(r.Max.Y, whole.Max.Y)}}
}

// halves tells what belongs with one throat of each station.
type halves struct {
	design *derive.Design
	throat Throat
	nodes  []plan.Point
	// middles holds where each station is cut. It is NaN for one without arrivals.
	middles []float64
}

func (s Source) halves() halves {
	if s.Throat == "" {
		return halves{}
	}
	return newHalves(s.Design, s.Throat)
}

func newHalves(d *derive.Design, throat Throat) halves {
	h := halves{design: d, throat: throat, nodes: plan.LayOut(d.Graph).Nodes, middles: make([]float64, len(d.Stations))}
	counts, counted := make([]float64, len(d.Stations)), map[station.SectionIndex]bool{}
	for _, route := range d.AllRoutes() {
		berth, place := route.Berth(), d.StationOfSignal(route.From)
		if route.Kind != derive.Arrival || berth == station.None || place == station.None || counted[berth] {
			continue
		}
		counted[berth] = true
		for _, track := range d.Sections[berth].Tracks {
			step := station.Forward(track)
			h.middles[place] += h.nodes[d.Start(step)].X + h.nodes[d.End(step)].X
			counts[place] += 2
		}
	}
	for place, count := range counts {
		h.middles[place] /= count
	}
	return h
}

// throatAt returns the throat of a station at a place along the drawing, or both if it cannot be told.
func (h halves) throatAt(place derive.StationIndex, x float64) Throat {
	switch {
	case place == station.None || math.IsNaN(h.middles[place]):
		return ""
	case x < h.middles[place]:
		return LeftThroat
	default:
		return RightThroat
	}
}

func (h halves) has(place derive.StationIndex, x float64) bool {
	throat := h.throatAt(place, x)
	return h.throat == "" || throat == "" || throat == h.throat
}

// middleOf returns a route's station, and the point halfway between its ends.
func (h halves) middleOf(r derive.RouteIndex) (derive.StationIndex, float64) {
	d, route := h.design, &h.design.Routes[r]
	return d.StationOfSignal(route.From), (h.nodes[d.Start(route.Path[0])].X + h.nodes[d.End(route.Path[len(route.Path)-1])].X) / 2
}

func (h halves) hasBoth(place derive.StationIndex) bool {
	found := map[Throat]bool{}
	for r := range h.design.AllRoutes() {
		if own, x := h.middleOf(r); own == place {
			found[h.throatAt(place, x)] = true
		}
	}
	return found[LeftThroat] && found[RightThroat]
}

// holds reports whether a row belongs with the throat. One that has no place of its own belongs with both.
func (h halves) holds(subject derive.Subject) bool {
	if h.throat == "" || subject.Throughout {
		return true
	}
	if routes := slices.Concat(subject.Routes, subject.Beside); len(routes) > 0 {
		return slices.ContainsFunc(routes, func(r derive.RouteIndex) bool { return h.has(h.middleOf(r)) })
	}
	return len(subject.Groups) == 0 || slices.ContainsFunc(subject.Groups, func(g station.GroupIndex) bool {
		return slices.ContainsFunc(h.design.Groups[g].Nodes, func(n station.NodeIndex) bool { return h.has(subject.Station, h.nodes[n].X) })
	})
}
