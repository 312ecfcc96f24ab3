package rules

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// Survey finds the routes that concern a route through the lists kept for each
// section and points, never by comparing all pairs. It is not for concurrent use.
type Survey struct {
	layout *Layout
	number int32
	// opposed and met hold, by route, the number of the last look that marked it.
	opposed, met []int32

	// Differentiated lists the routes that hold points the other way.
	Differentiated []RouteIndex
	// Overlapping lists those among them that also share a section.
	Overlapping []RouteIndex
	// Others lists the routes that are not differentiated, and overlap or follow.
	Others []RouteIndex
}

// NewSurvey prepares to look at one route after another.
func (d *Layout) NewSurvey() *Survey {
	return &Survey{layout: d, opposed: make([]int32, len(d.Routes)), met: make([]int32, len(d.Routes))}
}

// Look fills the survey's lists for a route. They hold until the next look.
func (s *Survey) Look(r RouteIndex) {
	d, route := s.layout, &s.layout.Routes[r]
	s.number++
	s.Differentiated, s.Overlapping, s.Others = s.Differentiated[:0], s.Overlapping[:0], s.Others[:0]
	for lie := range route.Holds() {
		for _, other := range d.lieUsers[lie.Opposite().Index()] {
			if s.opposed[other] != s.number {
				s.opposed[other] = s.number
				s.Differentiated = append(s.Differentiated, other)
			}
		}
	}
	s.met[r] = s.number
	for _, sections := range [...][]station.SectionIndex{route.Sections, route.Exit.Sections} {
		for _, section := range sections {
			s.meet(d.sectionUsers[section], true)
		}
	}
	if route.IsTrain() && route.onward != station.None {
		s.meet(d.byOrigin[route.To], false)
	}
}

func (s *Survey) meet(routes []RouteIndex, overlapping bool) {
	for _, other := range routes {
		if s.met[other] == s.number {
			continue
		}
		s.met[other] = s.number
		if s.opposed[other] != s.number {
			s.Others = append(s.Others, other)
		} else if overlapping {
			s.Overlapping = append(s.Overlapping, other)
		}
	}
}

// Conflicts lists, for each route, those that can never be set together with it,
// by name. It follows the layout and the rules, whatever the tables were edited to say.
func (d *Layout) Conflicts() [][]RouteIndex {
	conflicts := make([][]RouteIndex, len(d.Routes))
	survey := d.NewSurvey()
	inOrder := make([]RouteIndex, len(d.Routes))
	for i := range inOrder {
		inOrder[i] = RouteIndex(i)
	}
	slices.SortFunc(inOrder, func(a, b RouteIndex) int { return station.CompareNames(d.Routes[a].Label, d.Routes[b].Label) })
	// Inibizione stands in the arrival's row only, and binds both ways.
	inhibits := make([][]RouteIndex, len(d.Routes))
	for _, r := range inOrder {
		if route := &d.Routes[r]; route.IsTrain() && route.onward != station.None {
			for _, next := range d.byOrigin[route.To] {
				if d.Relate(r, next) == conditions.InibizioneLiberoTransito {
					inhibits[r], inhibits[next] = appendNew(inhibits[r], next), appendNew(inhibits[next], r)
				}
			}
		}
	}
	for _, r := range inOrder {
		survey.Look(r)
		overlapping := slices.DeleteFunc(survey.Others, func(o RouteIndex) bool {
			return !conditions.IsOverlap(d.heading(&d.Routes[r], &d.Routes[o]))
		})
		for _, other := range slices.Concat(survey.Differentiated, overlapping, inhibits[r]) {
			conflicts[other] = append(conflicts[other], r)
		}
	}
	return conflicts
}
