package conditions

import "itinera/interlocking/station"

// Places in the lists of a layout.
type (
	// RouteIndex is a route's place among the routes.
	RouteIndex int32
	// TrolleyIndex is a path's place among the trolley paths.
	TrolleyIndex int32
	// KeyIndex is a key's place among the keys.
	KeyIndex int32
	// LineIndex is a line's place among the lines.
	LineIndex int32
	// StationIndex is a station's place among the stations.
	StationIndex int32
)

// Set is all the conditions of a project.
type Set struct {
	Routes OnDemand[RouteIndex, Route]
	// Speeds goes by route. Every aspect depends on them, so they are not made on demand.
	Speeds []station.Speed
	// Sequences holds the train routes that follow a route; Overlaps, all others that it lists.
	Sequences OnDemand[RouteIndex, Listing]
	Overlaps  OnDemand[RouteIndex, [Traffics]Listing]
	Points    OnDemand[station.GroupIndex, Immobilisation]
	Trolleys  func() *Trolleys
	Regimes   []Regime
	// Degraders holds what lowers the codes of a train route.
	Degraders OnDemand[RouteIndex, [station.DegradeCauses][]Degrader]
	// Aspects and Codes hold only the cases in which an edit replaces the rule.
	Aspects map[Showing]Indication
	Codes   map[CodeCase]station.Code
}

// Listed returns the entries under one heading of a route's incompatibilities.
func (s *Set) Listed(r RouteIndex, among Traffic, relation Relation) *[]Exclusion {
	if IsSequence(relation) {
		return &s.Sequences.At(r)[relation]
	}
	return &s.Overlaps.At(r)[among][relation]
}
