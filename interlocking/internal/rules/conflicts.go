package rules

import (
	"iter"
	"slices"

	"itinera/interlocking/internal/conditions"
)

// EachConflicts gives each route in turn with those that can never be set together with it, by name.
// A list holds until the next. They follow the layout and the rules, whatever the tables were edited to say.
func (d *Layout) EachConflicts() iter.Seq2[RouteIndex, []RouteIndex] {
	return func(yield func(RouteIndex, []RouteIndex) bool) {
		byLabel, ranks := d.orderBy(func(r *Route) string { return r.Label })
		survey, inhibited, ranked := d.NewSurvey(), d.inhibitions(), newRouteMarks(len(d.Routes))
		var conflicts []RouteIndex
		for r, route := range d.AllRoutes() {
			survey.Look(r)
			overlapping := slices.DeleteFunc(survey.Others[:survey.sharing], func(other RouteIndex) bool { return inSequence(route, &d.Routes[other]) })
			// Marking the ranks sorts them, in time that follows their number.
			for _, others := range [...][]RouteIndex{survey.Differentiated, overlapping, inhibited[r]} {
				for _, other := range others {
					ranked.add(ranks[other])
				}
			}
			conflicts = conflicts[:0]
			for rank := range ranked.all() {
				conflicts = append(conflicts, byLabel[rank])
			}
			if ranked.clear(); !yield(r, conflicts) {
				return
			}
		}
	}
}

// inSequence reports whether one of two train routes goes on from the other.
func inSequence(a, b *Route) bool {
	return a.IsTrain() && b.IsTrain() && (Follows(a, b) || Follows(b, a))
}

// inhibitions lists Inibizione for both routes. It stands in the arrival's row only, and binds both ways.
func (d *Layout) inhibitions() [][]RouteIndex {
	inhibited := make([][]RouteIndex, len(d.Routes))
	for r := range d.AllRoutes() {
		for _, next := range d.sequencesOf(r)[conditions.InibizioneLiberoTransito] {
			inhibited[r], inhibited[next.Route] = append(inhibited[r], next.Route), append(inhibited[next.Route], r)
		}
	}
	return inhibited
}
