package rules

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// Relate gives the heading under which a's row lists b.
func (d *Layout) Relate(a, b RouteIndex) Relation {
	own := d.footprintOf(a)
	defer own.release()
	return own.relate(&d.Routes[b])
}

func (f *footprint) relate(b *Route) Relation {
	if f.opposes(b) {
		return conditions.Differentiated
	}
	return f.heading(b)
}

// heading classifies a route that points do not differentiate.
func (f *footprint) heading(b *Route) Relation {
	a := f.route
	trains := a.IsTrain() && b.IsTrain()
	switch {
	case a == b:
		return conditions.Unlisted
	case trains && f.isFollowedBy(b):
		return f.sequence(a, b)
	case trains && Follows(a, b), !f.overlaps(b):
		return conditions.Unlisted
	}
	switch against, outsideBerth := f.runsAgainst(b); {
	case outsideBerth:
		return conditions.Inverso
	case against:
		return conditions.Opposto
	case includes(a, b) || includes(b, a):
		return conditions.Compreso
	case !trains && (Follows(a, b) || Follows(b, a)):
		return conditions.Continuo
	case a.Path[0] == b.Path[0]:
		return conditions.Divaricante
	default:
		return conditions.Convergente
	}
}

// sequence classifies a train route b that follows a.
func (d *Layout) sequence(a, b *Route) Relation {
	end := d.Signal(a.To)
	switch {
	case end.Role != station.Starter:
		return conditions.OrdineDiProsecuzione
	case station.Or(end.Through, a.Speed == station.Unrestricted && b.Speed == station.Unrestricted):
		return conditions.OrdineLiberoTransito
	default:
		return conditions.InibizioneLiberoTransito
	}
}

// Follows reports whether b starts where a ends, going on in the same direction.
// A train route that loops back over another is an ordinary overlap.
func Follows(b, a *Route) bool {
	loopsBack := func(s station.SectionIndex) bool { return a.IsTrain() && b.IsTrain() && slices.Contains(b.Sections, s) }
	return a.onward == b.Path[0] && !slices.ContainsFunc(a.Sections, loopsBack)
}

// standsIn reports whether a section is where a route's movement comes to a stand: the berth of a train route, or the
// last section of a shunting route.
func (d *Layout) standsIn(r *Route, s station.SectionIndex) bool {
	if r.IsTrain() {
		return s != station.None && s == r.berth
	}
	return s != station.None && s == d.lastSection(r)
}

// SharedSections lists the sections that both routes need, exit zones included.
func SharedSections(a, b *Route) []station.SectionIndex {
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

// OpposedPoints lists a's points that b holds the other way.
func OpposedPoints(a, b *Route) []station.Lie {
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

// sequencesOf lists the train routes that follow a route.
func (d *Layout) sequencesOf(r RouteIndex) (listing conditions.Listing) {
	if route := &d.Routes[r]; !route.IsTrain() || route.onward == station.None {
		return listing
	}
	own := d.footprintOf(r)
	defer own.release()
	for _, next := range d.sortedByName(slices.Clone(d.byOrigin[d.Routes[r].To])) {
		if relation := own.relate(&d.Routes[next]); conditions.IsSequence(relation) {
			listing[relation] = append(listing[relation], conditions.Exclusion{Route: next, Until: station.None})
		}
	}
	return listing
}

// overlapsOf lists the routes that overlap a route, and that points do not keep from it.
func (d *Layout) overlapsOf(r RouteIndex) (listings [conditions.Traffics]conditions.Listing) {
	own := d.footprintOf(r)
	defer own.release()
	for _, other := range d.sortedByName(d.undifferentiated(r)) {
		a, b := &d.Routes[r], &d.Routes[other]
		if relation := own.heading(b); conditions.IsOverlap(relation) {
			listed := &listings[TrafficOf(b)][relation]
			*listed = append(*listed, d.exclusion(a, other, relation))
		}
	}
	return listings
}

// exclusion says when a's incompatibility with another route ends. If either is a shunting route, it lasts until the
// other is at rest. Between converging train routes it ends with the other route (P.f.), and otherwise with the
// release of the other's endingSection.
func (d *Layout) exclusion(a *Route, other RouteIndex, relation Relation) conditions.Exclusion {
	b, entry := &d.Routes[other], conditions.Exclusion{Route: other, Until: station.None}
	switch {
	case !a.IsTrain() || !b.IsTrain():
	case relation == conditions.Convergente || len(b.Sections) == 0:
		entry.RouteEnd = true
	default:
		entry.Until = d.endingSection(b)
	}
	return entry
}

// endingSection is the section before a route's berth, or its last section if it has no berth or no other.
func (g *Ground) endingSection(r *Route) station.SectionIndex {
	last := g.lastSection(r)
	if r.Ending == OnLine {
		return last
	}
	for _, step := range slices.Backward(r.Path) {
		if s := g.SectionOf(step.Track()); s != station.None && s != last {
			return s
		}
	}
	return last
}
