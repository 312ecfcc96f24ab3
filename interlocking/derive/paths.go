package derive

import (
	"iter"

	"itinera/interlocking/internal/rules"
	"itinera/interlocking/station"
)

// This file is for choosing routes: which origins reach which ends, and by what paths.

// Pair is an origin and an end, between which there may be many paths.
type Pair = rules.Pair

// PairState is a pair with its routes and what the designer chose for it.
type PairState = rules.PairState

// Path is one way of joining a pair, whether or not it is a route.
type Path = rules.Path

// Chosen is a path that the project records, as it runs in today's layout.
type Chosen = rules.Chosen

// Lapse says why a choice of a path has no effect.
type Lapse = rules.Lapse

// The reasons, and ChoiceHolds for none.
const (
	ChoiceHolds        = rules.Holds
	ChoicePathGone     = rules.PathGone
	ChoiceAllAreRoutes = rules.AllAreRoutes
	ChoiceRepeated     = rules.Repeated
	ChoiceNowPreferred = rules.NowPreferred
)

// Pairs lists every origin and end that a path joins, the suppressed ones too.
// Those of train routes come first, and origins are in file order.
func (d *Design) Pairs() []PairState { return d.book.Pairs() }

// PairOf returns the pair that a route joins.
func (d *Design) PairOf(r RouteIndex) Pair { return d.book.PairOf(&d.Routes[r]) }

// PairIDs names a pair's origin and end as the project file does.
func (d *Design) PairIDs(pair Pair) (from station.SignalID, to string) { return d.book.PairIDs(pair) }

// Paths visits the paths of a pair, the rule's preferred one first. There may be millions,
// and each is found only when it is asked for.
func (d *Design) Paths(pair Pair) iter.Seq[Path] { return d.book.Paths(pair) }

// PathThrough returns the first of those paths that runs over some groups of points, each in a given position.
func (d *Design) PathThrough(pair Pair, lies ...station.Lie) (Path, bool) {
	return d.book.BestPath(pair, lies)
}

// PathOf returns a route's path, without its exit zone.
func (d *Design) PathOf(r RouteIndex) Path { return d.book.NewPath(d.PairOf(r), d.Routes[r].Path) }

// RouteAlong finds the first route that takes a path.
func (d *Design) RouteAlong(path Path) (RouteIndex, bool) { return d.book.RouteAlong(path) }

// IsAlternative reports whether the designer added a route beside the preferred path of its pair.
func (d *Design) IsAlternative(r RouteIndex) bool { return rules.IsAlternative(&d.Routes[r]) }

// ChosenPaths says where each of the project's PreferredPaths and Alternatives runs.
func (d *Design) ChosenPaths() (preferred, alternatives []Chosen) {
	return d.book.Layout.Choices.Preferred, d.book.Layout.Choices.Alternatives
}

// PinPath records a path as the variant of its pair with a number. The preferred path has number 1.
func (d *Design) PinPath(path Path, number int) station.RoutePath {
	return d.book.PinPath(path, number)
}

// NextVariant returns the lowest number that a new alternative of a pair can take.
func (d *Design) NextVariant(path Path) int { return d.book.NextVariant(path) }

// VariantNumber reads the number of a path from a route's name. It is 1 for a name with no suffix.
func VariantNumber(name string) int { return rules.VariantNumber(name) }
