package derive

import (
	"slices"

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
			if b.needs(s) {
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
