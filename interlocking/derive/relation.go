package derive

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Relation is the heading under which one route's row lists another.
type Relation uint8

// The relations, in the order in which the rule tries them.
const (
	// Unlisted routes do not overlap, or the row's route follows the other.
	Unlisted Relation = iota
	// Differentiated routes hold points in opposite positions, and stand in no table.
	Differentiated
	OrdineLiberoTransito
	InibizioneLiberoTransito
	OrdineDiProsecuzione
	Inverso
	Opposto
	Compreso
	Continuo
	Divaricante
	Convergente
)

// IsOrder reports whether the relation only fixes which route is set first.
func (r Relation) IsOrder() bool { return r == OrdineLiberoTransito || r == OrdineDiProsecuzione }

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

// Relate gives the heading under which a's row lists b.
func (d *Design) Relate(a, b RouteIndex) Relation {
	if len(opposedPoints(&d.Routes[a], &d.Routes[b])) > 0 {
		return Differentiated
	}
	return d.heading(&d.Routes[a], &d.Routes[b])
}

// heading classifies a pair that points do not differentiate.
func (d *Design) heading(a, b *Route) Relation {
	trains := a.IsTrain() && b.IsTrain()
	switch {
	case a == b:
		return Unlisted
	case trains && follows(b, a):
		return d.sequence(a, b)
	case trains && follows(a, b), len(sharedSections(a, b)) == 0:
		return Unlisted
	}
	switch against := d.runsAgainst(a, b); {
	case slices.ContainsFunc(against, func(s station.SectionIndex) bool { return !d.standsIn(a, s) }):
		return Inverso
	case len(against) > 0:
		return Opposto
	case includes(a, b) || includes(b, a):
		return Compreso
	case !trains && (follows(a, b) || follows(b, a)):
		return Continuo
	case a.Path[0] == b.Path[0]:
		return Divaricante
	default:
		return Convergente
	}
}

// sequence classifies a train route b that follows a.
func (d *Design) sequence(a, b *Route) Relation {
	end := d.Signal(a.To)
	switch {
	case end.Role != station.Starter:
		return OrdineDiProsecuzione
	case station.Or(end.Through, a.Speed == station.Unrestricted && b.Speed == station.Unrestricted):
		return OrdineLiberoTransito
	default:
		return InibizioneLiberoTransito
	}
}

// follows reports whether b starts where a ends, going on in the same direction.
// A train route that loops back over another is an ordinary overlap.
func follows(b, a *Route) bool {
	loopsBack := func(s station.SectionIndex) bool { return a.IsTrain() && b.IsTrain() && slices.Contains(b.Sections, s) }
	return a.onward == b.Path[0] && !slices.ContainsFunc(a.Sections, loopsBack)
}

// includes reports whether b is a shunting route with all its tracks in a, the same way.
func includes(a, b *Route) bool {
	return !b.IsTrain() && !slices.ContainsFunc(b.Path, func(s station.Step) bool { return !slices.Contains(a.Path, s) })
}

// standsIn reports whether a section is a route's berth, or stands for it.
func (d *Design) standsIn(r *Route, s station.SectionIndex) bool {
	if r.IsTrain() {
		return s != station.None && s == r.berth
	}
	return s != station.None && s == d.lastSection(r)
}

// runsAgainst lists the sections, None included, in which b takes a's tracks the other way.
func (d *Design) runsAgainst(a, b *Route) []station.SectionIndex {
	var sections []station.SectionIndex
	for _, step := range a.Path {
		if slices.Contains(b.Path, step.Back()) {
			sections = appendNew(sections, d.SectionOf(step.Track()))
		}
	}
	return sections
}

// sharedSections lists the sections that both routes need, exit zones included.
func sharedSections(a, b *Route) []station.SectionIndex {
	var shared []station.SectionIndex
	for _, sections := range [...][]station.SectionIndex{a.Sections, a.Exit.Sections} {
		for _, s := range sections {
			if b.Needs(s) {
				shared = appendNew(shared, s)
			}
		}
	}
	return shared
}

// opposedPoints lists a's points that b holds the other way.
func opposedPoints(a, b *Route) []station.Lie {
	var opposed []station.Lie
	for mine := range a.Holds() {
		for theirs := range b.Holds() {
			if theirs == mine.Opposite() {
				opposed = appendNew(opposed, mine)
			}
		}
	}
	return opposed
}

// Shared returns what two routes contend for: sections, and a's points that b holds the other way.
func (d *Design) Shared(a, b RouteIndex) ([]station.SectionIndex, []station.Lie) {
	return sharedSections(&d.Routes[a], &d.Routes[b]), opposedPoints(&d.Routes[a], &d.Routes[b])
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
