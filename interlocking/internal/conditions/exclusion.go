package conditions

import "itinera/interlocking/station"

// Relation is the heading under which one route's row lists another.
type Relation uint8

// The relations.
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
	relations
)

func (r Relation) String() string {
	return [...]string{
		"", "", "Ordine libero transito", "Inibizione libero transito", "Ordine di prosecuzione",
		"Inverso", "Opposto", "Compreso", "Continuo", "Divaricante", "Convergente",
	}[r]
}

// IsOrder reports whether the relation only fixes which route is set first.
func (r Relation) IsOrder() bool { return r == OrdineLiberoTransito || r == OrdineDiProsecuzione }

// IsSequence reports whether a relation is that of a train route with one that follows it.
func IsSequence(r Relation) bool { return r.IsOrder() || r == InibizioneLiberoTransito }

// IsOverlap reports whether a relation is that of routes that need the same section.
func IsOverlap(r Relation) bool { return r != Unlisted && r != Differentiated && !IsSequence(r) }

// Traffic tells train routes from shunting routes. Each has its own tables, and its own names.
type Traffic uint8

// The kinds of traffic, and their number.
const (
	Trains Traffic = iota
	Shunting
	Traffics
)

// Exclusion is a route that must not be set when another is commanded.
type Exclusion struct {
	Route RouteIndex
	// Until is the section whose release ends it, or None if only rest does.
	Until station.SectionIndex
	// RouteEnd marks an entry that says "P.f.". It lasts until rest, as one with no bracket does.
	RouteEnd bool
}

// Listing holds exclusions by relation.
type Listing [relations][]Exclusion

// TrolleyRelation is the heading under which a trolley path and a train route list each other.
type TrolleyRelation uint8

// The relations of trolley paths, and their number.
const (
	// Converging routes cross the section just beyond the path's berth.
	Converging TrolleyRelation = iota
	// Against and Along run over a part of a path that passes an intermediate signal.
	Against
	Along
	// Namesake is the route over the very same track.
	Namesake
	TrolleyRelations
)

// Trolleys holds what trolley paths and train routes list of each other.
type Trolleys struct {
	// Rivals goes by path, and Paths by route.
	Rivals [][TrolleyRelations][]Exclusion
	Paths  [][TrolleyRelations][]TrolleyIndex
}
