package rules

import "itinera/interlocking/station"

// Paths double with each loop in a row, and chains of aspects with each signal, so the work has limits.
const (
	// MaxRoutes is the most routes that a project may have.
	MaxRoutes = 100_000
	// MaxSearchSteps bounds the tracks visited plus the tracks of all routes found.
	MaxSearchSteps = 30_000_000
	// MaxPairWork bounds the pairs of routes met over all sections and points.
	MaxPairWork = 2_000_000_000
	// MaxChains bounds the rows of the aspect table.
	MaxChains = 400_000
)

// Limit is one of the limits.
type Limit string

// The limits.
const (
	OnPaths  Limit = "paths"
	OnPairs  Limit = "pairs of routes"
	OnChains Limit = "chains of signals"
)

// PastLimit is the error of a project that is too large.
type PastLimit struct {
	Limit Limit
	// Origin is the signal whose paths passed OnPaths.
	Origin station.SignalIndex
}

func (e PastLimit) Error() string { return "too many " + string(e.Limit) }
