package rules

import (
	"cmp"
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// TrolleySurvey finds, by the rules, the train routes that concern a trolley path. It is not for concurrent use.
type TrolleySurvey struct {
	layout *Layout
	// These mark what the path being looked at takes. Lies go by Lie.Index.
	lies     marks[int]
	sections marks[station.SectionIndex]
	steps    marks[station.Step]
	// rank holds each route's place among all by name.
	rank []RouteIndex

	// Convergent routes cross the section beyond the path's berth, to or from another.
	Convergent                     []RouteIndex
	inverse, coincident, namesakes []RouteIndex
}

// NewTrolleySurvey prepares to look at one path after another.
func (d *Layout) NewTrolleySurvey() *TrolleySurvey {
	s := &TrolleySurvey{
		layout: d, lies: newMarks[int](2 * len(d.Groups)), sections: newMarks[station.SectionIndex](len(d.Sections)),
		steps: newMarks[station.Step](d.Steps()),
	}
	_, s.rank = d.orderBy(d.SidedName)
	return s
}

func (s *TrolleySurvey) opposes(lies []station.Lie) bool {
	return slices.ContainsFunc(lies, func(lie station.Lie) bool { return s.lies.has(lie.Opposite().Index()) })
}

// Look fills the survey's lists for a path. They hold until the next look.
func (s *TrolleySurvey) Look(t TrolleyIndex) {
	d, path := s.layout, &s.layout.Trolleys[t]
	s.lies.clear()
	s.sections.clear()
	s.steps.clear()
	s.Convergent, s.inverse, s.coincident, s.namesakes = s.Convergent[:0], s.inverse[:0], s.coincident[:0], s.namesakes[:0]
	for _, lie := range path.Points {
		s.lies.add(lie.Index())
	}
	s.sections.add(path.Sections...)
	excluded, _ := d.TrolleyZones(t)
	for _, beyond := range path.beyond {
		for _, r := range d.sectionUsers[beyond] {
			route := &d.Routes[r]
			if !s.converges(route, path, beyond) || d.entersAny(route, excluded) {
				continue
			}
			if len(path.beyond) == 1 || !slices.Contains(s.Convergent, r) {
				s.Convergent = append(s.Convergent, r)
			}
		}
	}
	for _, r := range d.byOrigin[path.From] {
		if route := &d.Routes[r]; route.To == path.To && slices.Equal(route.Path, path.Path) {
			s.namesakes = append(s.namesakes, r)
		}
	}
	s.lookAlong(path)
	for _, routes := range [...][]RouteIndex{s.Convergent, s.inverse, s.coincident} {
		slices.SortFunc(routes, func(a, b RouteIndex) int { return cmp.Compare(s.rank[a], s.rank[b]) })
	}
}

func (s *TrolleySurvey) converges(r *Route, path *Trolley, beyond station.SectionIndex) bool {
	if !r.IsTrain() || !slices.Contains(r.Sections, beyond) || s.sections.hasAny(r.Sections) || s.opposes(r.Points) {
		return false
	}
	behind := s.layout.Turns(r.Path[0].Back())
	return len(behind) == 0 || s.layout.SectionOf(behind[0].Onto.Track()) != path.Berth
}

func (d *Layout) entersAny(r *Route, zones []station.ZoneIndex) bool {
	return len(zones) > 0 && slices.ContainsFunc(d.zonesOf(r.Sections), func(z station.ZoneIndex) bool { return slices.Contains(zones, z) })
}

// lookAlong finds, where a path passes an intermediate signal, the routes over a part of it.
func (s *TrolleySurvey) lookAlong(path *Trolley) {
	d := s.layout
	if !slices.ContainsFunc(path.Lamps, func(lamp station.SignalIndex) bool { return d.HasRole(lamp, station.Intermediate) }) {
		return
	}
	s.steps.add(path.Path...)
	for _, section := range path.Sections {
		for _, r := range d.sectionUsers[section] {
			route := &d.Routes[r]
			switch {
			case !route.IsTrain() || s.opposes(route.Points) || slices.Contains(s.namesakes, r):
			case slices.ContainsFunc(route.Path, func(step station.Step) bool { return s.steps.has(step.Back()) }):
				s.inverse = appendNew(s.inverse, r)
			case s.steps.hasAny(route.Path):
				s.coincident = appendNew(s.coincident, r)
			}
		}
	}
}

func (d *Layout) trolleyConditions() *conditions.Trolleys {
	all := &conditions.Trolleys{
		Rivals: make([][conditions.TrolleyRelations][]conditions.Exclusion, len(d.Trolleys)),
		Paths:  make([][conditions.TrolleyRelations][]TrolleyIndex, len(d.Routes)),
	}
	// Paths are taken by name, so that each route lists them in order.
	paths, _ := d.TrolleysInRowOrder()
	sortByName(paths, func(t TrolleyIndex) string { return d.Trolleys[t].Name })
	survey := d.NewTrolleySurvey()
	for _, t := range paths {
		survey.Look(t)
		rivals := func(relation conditions.TrolleyRelation, routes []RouteIndex) {
			for _, r := range routes {
				all.Rivals[t][relation] = append(all.Rivals[t][relation], conditions.Exclusion{Route: r, Until: station.None})
			}
		}
		listedBy := func(relation conditions.TrolleyRelation, routes []RouteIndex) {
			for _, r := range routes {
				all.Paths[r][relation] = append(all.Paths[r][relation], t)
			}
		}
		rivals(conditions.Converging, survey.Convergent)
		rivals(conditions.Against, survey.inverse)
		rivals(conditions.Along, survey.coincident)
		listedBy(conditions.Against, survey.inverse)
		listedBy(conditions.Namesake, survey.namesakes)
		// A route leaves out the paths from which the points that it holds already keep it.
		listedBy(conditions.Converging, slices.DeleteFunc(survey.Convergent, func(r RouteIndex) bool {
			return survey.opposes(d.Routes[r].Exit.Points) || survey.opposes(d.Routes[r].Flank) || survey.opposes(d.Routes[r].ExitFlank)
		}))
	}
	return all
}
