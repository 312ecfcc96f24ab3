package rules

import (
	"slices"

	"itinera/interlocking/station"
)

// footprint marks all that a route takes, so that comparing another route with it costs only the length of the other.
type footprint struct {
	*Layout
	route *Route
	steps marks[station.Step]
	// run holds the sections of its path, and needed those of its exit zone too.
	run, needed marks[station.SectionIndex]
	// barred holds, by Lie.Index, the opposites of the lies that it holds.
	barred marks[int]
}

// footprintOf marks a route. The caller releases the footprint.
func (d *Layout) footprintOf(r RouteIndex) *footprint {
	f, ok := d.footprints.Get().(*footprint)
	if !ok {
		sections := len(d.Sections)
		f = &footprint{
			Layout: d, steps: newMarks[station.Step](d.Steps()), barred: newMarks[int](2 * len(d.Groups)),
			run: newMarks[station.SectionIndex](sections), needed: newMarks[station.SectionIndex](sections),
		}
	}
	f.route = &d.Routes[r]
	f.steps.add(f.route.Path...)
	f.run.add(f.route.Sections...)
	f.needed.add(f.route.Sections...)
	f.needed.add(f.route.Exit.Sections...)
	for lie := range f.route.Holds() {
		f.barred.add(lie.Opposite().Index())
	}
	return f
}

func (f *footprint) release() {
	f.steps.clear()
	f.run.clear()
	f.needed.clear()
	f.barred.clear()
	f.footprints.Put(f)
}

// opposes reports whether another route holds any points the other way.
func (f *footprint) opposes(b *Route) bool {
	for lie := range b.Holds() {
		if f.barred.has(lie.Index()) {
			return true
		}
	}
	return false
}

// overlaps reports whether another route shares a section, exit zones included.
func (f *footprint) overlaps(b *Route) bool {
	return f.needed.hasAny(b.Sections) || f.needed.hasAny(b.Exit.Sections)
}

// runsAgainst reports whether another route takes any of the tracks the other way, and whether outside the berth.
func (f *footprint) runsAgainst(b *Route) (anywhere, outsideBerth bool) {
	for _, step := range b.Path {
		if f.steps.has(step.Back()) {
			if anywhere = true; !f.standsIn(f.route, f.SectionOf(step.Track())) {
				return true, true
			}
		}
	}
	return anywhere, false
}

// isFollowedBy is Follows, for a route that may come after.
func (f *footprint) isFollowedBy(b *Route) bool {
	return f.route.onward == b.Path[0] && (!f.route.IsTrain() || !b.IsTrain() || !f.run.hasAny(b.Sections))
}

// includes reports whether b is a shunting route with all its tracks in a, the same way.
func includes(a, b *Route) bool {
	return !b.IsTrain() && !slices.ContainsFunc(b.Path, func(s station.Step) bool { return !slices.Contains(a.Path, s) })
}
