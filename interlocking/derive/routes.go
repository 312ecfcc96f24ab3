package derive

import (
	"iter"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/station"
)

// RouteIndex is a route's place in Design.Routes.
type RouteIndex = conditions.RouteIndex

// Relation is the heading under which one route's row lists another.
type Relation = conditions.Relation

// The relations.
const (
	Unlisted                 = conditions.Unlisted
	Differentiated           = conditions.Differentiated
	OrdineLiberoTransito     = conditions.OrdineLiberoTransito
	InibizioneLiberoTransito = conditions.InibizioneLiberoTransito
	OrdineDiProsecuzione     = conditions.OrdineDiProsecuzione
	Inverso                  = conditions.Inverso
	Opposto                  = conditions.Opposto
	Compreso                 = conditions.Compreso
	Continuo                 = conditions.Continuo
	Divaricante              = conditions.Divaricante
	Convergente              = conditions.Convergente
)

// Route is a train route (itinerario) or a shunting route (istradamento), as the layout gives it. The
// edited tables may ask something else of it.
type Route = rules.Route

// Kind is a kind of route.
type Kind = rules.Kind

// Ending is what stops a route.
type Ending = rules.Ending

// Stretch is a run of track with what it takes to travel it.
type Stretch = rules.Stretch

// Survey finds the routes that concern a route through the lists kept for each
// section and points, never by comparing all pairs. It is not for concurrent use.
type Survey = rules.Survey

// The kinds of route.
const (
	Arrival   = rules.Arrival
	Departure = rules.Departure
	Shunting  = rules.Shunting
)

// The ways a route ends.
const (
	AtSignal     = rules.AtSignal
	OnLine       = rules.OnLine
	AtBufferStop = rules.AtBufferStop
)

// ShuntingPrefix tells a shunting route from a train route of the same name.
const ShuntingPrefix = rules.ShuntingPrefix

// AllRoutes visits the routes with their indices.
func (d *Design) AllRoutes() iter.Seq2[RouteIndex, *Route] { return d.book.AllRoutes() }

// RoutesFrom lists the routes that start at a signal.
func (d *Design) RoutesFrom(s station.SignalIndex) []RouteIndex { return d.book.RoutesFrom(s) }

// RoutesOver lists the routes that have a section in their path or exit zone.
func (d *Design) RoutesOver(s station.SectionIndex) []RouteIndex { return d.book.RoutesOver(s) }

// RoutesHolding lists the routes that hold a group of points in a position.
func (d *Design) RoutesHolding(lie station.Lie) []RouteIndex { return d.book.RoutesHolding(lie) }

// CancelDelay is how long a route stays locked after a cancel or an emergency release.
func (d *Design) CancelDelay(r *Route) station.Seconds { return d.book.CancelDelay(r) }

// Passages lists a route's sections as a train meets them, so that one which the
// route leaves and enters again stands twice. It also gives, for each group of
// points on the path, the passage whose release frees it.
func (d *Design) Passages(r *Route) (passages []station.SectionIndex, frees map[station.GroupIndex]int) {
	return d.book.Passages(r)
}

// Relate gives the heading under which a's row lists b.
func (d *Design) Relate(a, b RouteIndex) Relation { return d.book.Relate(a, b) }

// Conflicts lists, for each route, those that can never be set together with it,
// by name. It follows the layout and the rules, whatever the tables were edited to say.
func (d *Design) Conflicts() [][]RouteIndex {
	all := make([][]RouteIndex, len(d.Routes))
	for r, conflicts := range d.EachConflicts() {
		all[r] = append(all[r], conflicts...)
	}
	return all
}

// EachConflicts gives the lists of Conflicts one by one, without keeping them. Each holds until the next.
func (d *Design) EachConflicts() iter.Seq2[RouteIndex, []RouteIndex] { return d.book.EachConflicts() }

// NewSurvey prepares to look at one route after another.
func (d *Design) NewSurvey() *Survey { return d.book.NewSurvey() }

// Fouling lists the sections that come within the clearance point of a route's
// points and crossings, beside its path.
func (d *Design) Fouling(r *Route) []Guard { return d.book.Fouling(r) }

// MustBeClear lists the sections that, by the rules, always hold a route's signal at
// stop: all of its path, exit zone and fouling, but for the last of a shunting route.
func (d *Design) MustBeClear(r *Route) []station.SectionIndex { return d.book.MustBeClear(r) }

// AllowsOccupiedArrival reports whether a route may receive a train on an occupied berth.
func (d *Design) AllowsOccupiedArrival(r *Route) bool { return d.book.AllowsOccupiedArrival(r) }

// LineOnto returns the line that a train route leads onto, with Line None if it leads onto none.
func (d *Design) LineOnto(r RouteIndex) Block { return d.book.LineOnto(r) }

// DependenciesOf applies the rules: the level crossings up to the next signal and in the
// exit zone, the keys of the points that the route holds, and the zones and berths that it enters.
func (d *Design) DependenciesOf(r RouteIndex) Dependencies { return d.book.DependenciesOf(r) }

// EndID is the id of the signal or node where a route ends.
func (d *Design) EndID(r *Route) string { return d.book.EndID(r.To, r.Path) }

// Immobilising returns, by the rule, the sections that contain a group's points,
// those too near a toe, and those that begin short of a clearance point.
func (d *Design) Immobilising(g station.GroupIndex) (containing, nearToe, fouling []Guard) {
	byRule := d.book.Immobilising(g)
	return byRule.Containing, byRule.NearToe, byRule.Fouling
}
