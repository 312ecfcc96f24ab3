package derive

import (
	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/station"
)

// Territory is a track graph divided into stations and open lines. It can be
// made of a graph with errors, so that the plan can draw what follows from it.
type Territory = rules.Territory

// Station is a station or a junction (posto di servizio). The last one takes all that no entry of `stations`
// reaches; if it is there only for that, it has the project's name and no ID.
type Station = rules.Station

// Line is a stretch of open line with one direction at a time: that beyond a
// `lines` entry, or that between the backs of two home signals.
type Line = rules.Line

// Heading is one of a line's two directions.
type Heading = rules.Heading

// Block is the part of a line that a signal sends a train into.
type Block = rules.Block

// Fittings are what a signal's post carries for trolleys.
type Fittings = rules.Fittings

// Letter is the plate of a block post.
type Letter = rules.Letter

// StationIndex is a station's place in Territory.Stations.
type StationIndex = conditions.StationIndex

// LineIndex is a line's place in Design.Lines.
type LineIndex = conditions.LineIndex

// The letters: P on an automatic block post (PBA), and A on an intermediate one (PBI).
const (
	LetterP = rules.LetterP
	LetterA = rules.LetterA
)

// NewTerritory finds a graph's lines and stations.
func NewTerritory(g *station.Graph) *Territory { return rules.NewTerritory(g) }

// DefaultRegimes are those of a project that lists none.
func DefaultRegimes() []station.Regime { return rules.DefaultRegimes() }
