// Package network is the railway as other formats describe it: stretches of track, the links
// between their ends, and what stands along them. Build makes a project of it.
package network

import (
	"itinera/interlocking/station"
)

// Network is what a reader found in a file.
type Network struct {
	Name  string
	Edges []Edge
	Links []Link
	// Sections are those that the file names.
	Sections []Section
	// Routes are the file's own, to compare with the derived ones.
	Routes []Route
	// Couplings pairs the ids of points and derailers that move together.
	Couplings [][2]string
	// AllCouplings says that the file lists every coupling, so that no crossover is grouped by a guess.
	AllCouplings bool
	// Rules holds keys of the project's [rules].
	Rules []Value
	// FromProject marks a file that was exported from a project. It keeps that one's rules, and takes no stricter ones.
	FromProject bool
	Report
}

// Object is how a file identifies something.
type Object struct {
	ID, Name string
	// Order is its place in the file. That of signals decides the suffixes of routes.
	Order int
	// Values are keys of the project file for which the format has no place of its own.
	Values []Value
}

// Value is a key of the project file, with its value as the inspector spells it.
type Value struct{ Key, Text string }

// Edge is a stretch of plain track.
type Edge struct {
	Length   float64
	Shunting bool
	// Closed track is drawn, but no route runs over it.
	Closed bool
	// Assumed marks a length that the file does not give.
	Assumed bool
	Speeds  []LineSpeed
	// Section, if it is not nil, settles the edge's section. Empty means undetected.
	Section *station.SectionID
	Tips    [2]Tip
	Spots   []Spot
}

// LineSpeed is the most, in km/h, that some trains run at over a part of an edge.
type LineSpeed struct{ From, To, Speed float64 }

// End is an edge's beginning or its finish.
type End int

// Begin returns the beginning of an edge.
func Begin(edge int) End { return End(2 * edge) }

// Other is the edge's other end.
func (e End) Other() End { return e ^ 1 }

// Tip describes an end.
type Tip struct {
	Object
	Closure  Closure
	Position *station.Point
	// Turn orders the legs of a junction: the greater, the further left on leaving it.
	Turn float64
	// Doubtful marks a Turn whose sign the format's writers disagree on.
	Doubtful bool
	// NoEntry and NoExit bar the routes that would enter or leave the edge here.
	NoEntry, NoExit bool
}

// Closure is what stands at an end that leads nowhere.
type Closure int

// The closures.
const (
	Unknown Closure = iota
	BufferStop
	OpenEnd
)

// Link says that two ends meet.
type Link struct {
	A, B End
	// Barred ends meet, but no train passes between them. They lie on one side of their junction.
	Barred, Diverges bool
	// Normal marks the leg for which the file says that the points rest. Otherwise it is the straight one.
	Normal bool
	// Speed is in km/h, or 0 if unknown.
	Speed float64
	// Object names the points or the crossing.
	Object
}

// Kind is a kind of spot.
type Kind int

// The kinds of spot. An EndMarker is a board at which the file's routes end, before a buffer stop.
const (
	Joint Kind = iota
	Signal
	Derailer
	LevelCrossing
	EndMarker
)

// Spot is something that stands along an edge. Level crossings with one id are one road over several tracks.
type Spot struct {
	Object
	Kind     Kind
	At       float64
	Position *station.Point
	// Role is empty for a main signal whose function is unknown.
	Role     station.Role
	Backward bool
	// toward is the leg of its node that it faces, once it has a node.
	toward int
}

// Section is a track circuit, known by the ids of the joints and ends that bound it.
type Section struct {
	Name   string
	Limits []string
}

// Route is known by the ids of its two signals.
type Route struct {
	Name, Entry, Exit string
	// Via holds the legs of points that it takes.
	Via []End
	// Rank orders the paths between two signals, from 0. It is nil if the file gives none.
	Rank *float64
	// Shunting marks a route that the file has for shunting only.
	Shunting bool
}

// Add adds an edge, and returns its beginning.
func (n *Network) Add(edge Edge) End {
	n.Edges = append(n.Edges, edge)
	return Begin(len(n.Edges) - 1)
}

// Edge returns the edge that an end belongs to.
func (n *Network) Edge(e End) *Edge { return &n.Edges[e/2] }

// Tip returns the description of an end.
func (n *Network) Tip(e End) *Tip { return &n.Edge(e).Tips[e%2] }

// Label names an object in the report.
func (o Object) Label() string {
	switch {
	case o.Name == "" && o.ID == "":
		return "?"
	case o.Name == "" || o.Name == o.ID:
		return o.ID
	case o.ID == "":
		return o.Name
	}
	return o.Name + " (" + o.ID + ")"
}
