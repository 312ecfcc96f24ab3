package rules

import (
	"slices"

	"itinera/interlocking/internal/conditions"
)

// The words that the rules share with the conditions that they give.
type (
	RouteIndex   = conditions.RouteIndex
	TrolleyIndex = conditions.TrolleyIndex
	KeyIndex     = conditions.KeyIndex
	LineIndex    = conditions.LineIndex
	StationIndex = conditions.StationIndex
	Relation     = conditions.Relation
	Guard        = conditions.Guard
	Indication   = conditions.Indication
	Showing      = conditions.Showing
)

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
