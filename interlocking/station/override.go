package station

// Override is a designer's edit of one cell, applied after every derivation.
type Override struct {
	Table  string   `toml:"table,required"`
	Row    string   `toml:"row,required"`
	Column string   `toml:"column,required"`
	Add    []string `toml:"add"`
	Remove []string `toml:"remove"`
	Reason string   `toml:"reason,required"`
	// Paths pins each route that the override names, so that the edit stays with
	// the path when names shift.
	Paths []RoutePath `toml:"paths"`
	Kept
}

// RoutePath identifies a route by where it runs.
type RoutePath struct {
	// Route is the name under which the route was written down.
	Route string   `toml:"route,required"`
	From  SignalID `toml:"from,required"`
	// To is the signal or the node at which the route ends.
	To string `toml:"to,required"`
	// Via is the lie of each facing points, by id, in path and exit zone.
	Via []Setting `toml:"via"`
	Kept
}

// AspectRow asks the aspect table for the rows of a chain of routes that the
// rule alone does not list.
type AspectRow struct {
	Routes []string    `toml:"routes,required"`
	Paths  []RoutePath `toml:"paths"`
	Kept
}

// Column is a free-text column added to a table. Overrides fill its cells.
type Column struct {
	Table   string `toml:"table,required"`
	Heading string `toml:"heading,required"`
	Kept
}
