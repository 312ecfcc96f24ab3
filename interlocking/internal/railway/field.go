package railway

import "itinera/interlocking/internal/circuit"

// Field is the boundary between the railway and the interlocking. A variable that an object does not have is 0.
type Field struct {
	Signals   []Signal
	Points    []Points   // by group
	Crossings []Crossing // by level crossing
	Sections  []Section
	Tracks    []Track
	// Admits holds, by line end, what is true while the block lets the neighbour send a train.
	Admits   []circuit.Var
	Trolleys []Trolley
}

// Signal is what a driver can be told by one.
type Signal struct {
	// Proceed is true while it lets a movement pass; Cautious, while it shows R/G/G toward a berth that may be occupied.
	Proceed, Cautious circuit.Var
	// Permissive is true while it may be passed at stop.
	Permissive circuit.Var
	// Cancels are the delays after which a train that was approaching when it went to stop has passed it or stopped.
	Cancels []Timer
	// Exits are the delays after which a train that was running up to it can no longer overrun it.
	Exits []Timer
}

// Timer is a delay that the railway relies on. The proof shows that it runs only when it
// should, and the arithmetic that it is long enough.
type Timer struct{ Running, Due circuit.Var }

// Points is how a group of points lies.
type Points struct {
	// Reverse is where they were last sent, and Starts is true as they begin to move.
	Reverse, Starts circuit.Var
	// Home holds, by position, what is true while the blades are at rest there.
	Home [2]circuit.Var
}

// Crossing is a level crossing's barriers. They are Called from when they begin to close.
type Crossing struct{ Called, Down circuit.Var }

// Section is a stretch of track in which vehicles are detected as one (C.d.B.).
type Section struct {
	Occupied circuit.Var
	// Stopping is the delay after which a train that is wholly in this berth goes on only on sight.
	Stopping Timer
}

// Track is what the interlocking has on a track.
type Track struct {
	// Owner is that of the track's variables.
	Owner circuit.Owner
	// Locked is true while the panel shows it reserved, and so nobody puts a vehicle on it.
	Locked circuit.Var
	// Line numbers the stretch of open line that it is part of, or is None.
	Line int
}

// Trolley is the track that an escort has been given.
type Trolley struct {
	Path []Step
	// Out is true from when the trolley may start until the escort gives the track back.
	Out circuit.Var
}
