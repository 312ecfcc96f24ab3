package table

// Content is what a column's cells hold.
type Content uint8

// The kinds of column.
const (
	// Fixed cells follow from the row itself, as its number does.
	Fixed Content = iota
	RouteNames
	SignalNames
	GroupName
	TrainRoutes
	ShuntingRoutes
	Sections
	// Guards are sections that may count for one position of other points only.
	Guards
	Settings
	SpeedLimit
	Aspects
	Rappels
	FreeText
	// TrolleyRivals are train routes, each named with the side of its starter: "02-04s".
	TrolleyRivals
	TrolleyPaths
	Blocks
	LevelCrossings
	Keys
	Zones
	// DegradedCodes are codes, each with what brings it about: "180 (Z01)".
	DegradedCodes
	Functions
	// KeyTerms are keys, each with the zones that release it: "Ch05 o Z01 e Z03".
	KeyTerms
	// Codes are those ahead of each signal of a cell, held as one entry: "75 o 120; 180".
	Codes
	// CodedSections are the sections that carry those codes, held as one entry.
	CodedSections
)

// NamesObject reports whether a cell holds the name of a route, a signal or points. Editing it renames that.
func (c Content) NamesObject() bool { return c == RouteNames || c == SignalNames || c == GroupName }

// TakesOverrides reports whether the entries of a cell can be edited.
func (c Content) TakesOverrides() bool { return c != Fixed && c != CodedSections && !c.NamesObject() }

// IsOneText reports whether all of a cell is one entry, whatever separators it holds.
func (c Content) IsOneText() bool { return c == FreeText || c == Codes || c == CodedSections }

// IsPositional reports whether a cell's entries are values in fixed places,
// which an edit replaces, and not a set, which it adds to and removes from.
func (c Content) IsPositional() bool {
	return c == SpeedLimit || c == Aspects || c == Rappels || c.IsOneText()
}

// HoldsRoutes reports whether a cell lists incompatible routes.
func (c Content) HoldsRoutes() bool { return c == TrainRoutes || c == ShuntingRoutes }
