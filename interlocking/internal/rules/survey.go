package rules

import (
	"slices"

	"itinera/interlocking/station"
)

// Survey finds the routes that concern a route through the sets kept for each section
// and points, never by comparing all pairs. It is not for concurrent use.
type Survey struct {
	layout          *Layout
	opposed, shared *routeMarks
	// sharing counts the first of Others: those that share a section.
	sharing int

	// Differentiated lists the routes that hold points the other way.
	Differentiated []RouteIndex
	// Overlapping lists those among them that also share a section.
	Overlapping []RouteIndex
	// Others lists the routes that are not differentiated, and overlap or follow.
	Others []RouteIndex
}

// NewSurvey prepares to look at one route after another.
func (d *Layout) NewSurvey() *Survey {
	return &Survey{layout: d, opposed: newRouteMarks(len(d.Routes)), shared: newRouteMarks(len(d.Routes))}
}

// Look fills the survey's lists for a route. They hold until the next look.
func (s *Survey) Look(r RouteIndex) {
	d, route, sets := s.layout, &s.layout.Routes[r], s.layout.users()
	s.opposed.clear()
	s.shared.clear()
	for lie := range route.Holds() {
		s.opposed.addAll(sets.byLie[lie.Opposite().Index()])
	}
	for _, section := range slices.Concat(route.Sections, route.Exit.Sections) {
		s.shared.addAll(sets.bySection[section])
	}
	s.Differentiated, s.Overlapping, s.Others = slices.AppendSeq(s.Differentiated[:0], s.opposed.all()), s.Overlapping[:0], s.Others[:0]
	for other := range s.shared.all() {
		switch {
		case other == r:
		case s.opposed.has(other):
			s.Overlapping = append(s.Overlapping, other)
		default:
			s.Others = append(s.Others, other)
		}
	}
	if s.sharing = len(s.Others); route.IsTrain() && route.onward != station.None {
		for _, next := range d.byOrigin[route.To] {
			if next != r && !s.opposed.has(next) && !s.shared.has(next) {
				s.Others = append(s.Others, next)
			}
		}
	}
}
