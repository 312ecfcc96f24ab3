package sheets

import (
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

// Throat counts a station's throats as they are drawn, from 1 at the left. The zero value is all of them.
type Throat int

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
	throats := newThroats(s.Design, 0)
	for place := range derive.StationIndex(len(s.Design.Stations)) {
		if len(s.Stations) > 0 && !slices.Contains(s.Stations, place) {
			continue
		}
		inUse := slices.Sorted(slices.Values(throats.used[place]))
		if split != ByThroat || len(inUse) < 2 {
			inUse = []Throat{0}
		}
		for _, throat := range inUse {
			set := Set{Source: s, Folder: fileNameOf(strings.ToLower(s.Design.Stations[place].Label() + " " + throats.name(place, throat)))}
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
	if s.Design != nil && s.Throat != 0 {
		names = append(names, s.throats().name(max(0, s.onlyStation()), s.Throat))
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
	d, throats := s.Design, newThroats(s.Design, s.Throat)
	printed := func(signal station.SignalIndex) bool {
		return len(s.Stations) == 0 || slices.Contains(s.Stations, d.StationOfSignal(signal))
	}
	var points []plan.Point
	for r, route := range d.AllRoutes() {
		if printed(route.From) && throats.holds(derive.Subject{Routes: []derive.RouteIndex{r}}) {
			for _, step := range slices.Concat(route.Path, route.Exit.Path) {
				points = append(points, throats.nodes[d.Start(step)], throats.nodes[d.End(step)])
			}
		}
	}
	for _, shape := range drawn.Shapes {
		signal := station.SignalIndex(shape.Owner.Index)
		isSignal := shape.Owner.Kind == station.KindSignal && int(signal) < len(d.Project.Signals)
		if isSignal && printed(signal) && throats.has(d.StationOfSignal(signal), shape.Points[0].X) {
			points = append(points, shape.Points[0])
		}
	}
	if len(points) == 0 {
		return whole
	}
	r := plan.Enclose(points...).Grow(around)
	if slices.ContainsFunc(drawn.Shapes, func(shape plan.Shape) bool { return shape.Upright }) {
		r.Max.Y = whole.Max.Y // The chainage band is at the top.
	}
	return plan.Rect{
		Min: plan.Point{X: max(r.Min.X, whole.Min.X), Y: max(r.Min.Y, whole.Min.Y)},
		Max: plan.Point{X: min(r.Max.X, whole.Max.X), Y: min(r.Max.Y, whole.Max.Y)},
	}
}
