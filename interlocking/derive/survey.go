package derive

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// maxPairWork bounds the pairs of routes met over all sections and points.
const maxPairWork = 2_000_000_000

func (d *deriver) indexHolds() {
	d.sectionUsers = make([][]RouteIndex, len(d.Sections))
	d.lieUsers = make([][]RouteIndex, 2*len(d.Groups))
	add := func(users *[]RouteIndex, r RouteIndex) {
		if n := len(*users); n == 0 || (*users)[n-1] != r {
			*users = append(*users, r)
		}
	}
	for i := range d.Routes {
		route := &d.Routes[i]
		for _, sections := range [...][]station.SectionIndex{route.Sections, route.Exit.Sections} {
			for _, s := range sections {
				add(&d.sectionUsers[s], RouteIndex(i))
			}
		}
		for lie := range route.Holds() {
			add(&d.lieUsers[lie.Index()], RouteIndex(i))
		}
	}
	work := 0
	for _, users := range slices.Concat(d.sectionUsers, d.lieUsers) {
		work += len(users) * len(users)
	}
	if work > maxPairWork {
		d.report(station.PastLimit, station.Ref{Kind: station.KindProject},
			message.New("routes meet in sections and points more than {1} times, which is the limit", message.Number(maxPairWork)),
			message.New("put signals between the loops"))
	}
}

// Survey finds the routes that concern a route through the lists kept for each
// section and points, never by comparing all pairs. It is not for concurrent use.
type Survey struct {
	design *Design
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
func (d *Design) NewSurvey() *Survey {
	return &Survey{design: d, opposed: make([]int32, len(d.Routes)), met: make([]int32, len(d.Routes))}
}

// Look fills the survey's lists for a route. They hold until the next look.
func (s *Survey) Look(r RouteIndex) {
	d, route := s.design, &s.design.Routes[r]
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
func (d *Design) Conflicts() [][]RouteIndex {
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
				if d.Relate(r, next) == InibizioneLiberoTransito {
					inhibits[r], inhibits[next] = appendNew(inhibits[r], next), appendNew(inhibits[next], r)
				}
			}
		}
	}
	for _, r := range inOrder {
		survey.Look(r)
		overlapping := slices.DeleteFunc(survey.Others, func(o RouteIndex) bool { return d.heading(&d.Routes[r], &d.Routes[o]) < Inverso })
		for _, other := range slices.Concat(survey.Differentiated, overlapping, inhibits[r]) {
			conflicts[other] = append(conflicts[other], r)
		}
	}
	return conflicts
}
