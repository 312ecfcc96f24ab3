package conditions

import "itinera/interlocking/station"

// CodeCase is the unit that an edited code replaces.
type CodeCase struct {
	// Route is None on the line.
	Route  RouteIndex
	Target station.SignalIndex
	// Next is what the target shows, edits and all.
	Next Indication
}

// Degrader lowers a code for as long as its cause lasts.
type Degrader struct {
	Cause station.DegradeCause
	Code  station.Code
	// Subject indexes the zone, the line, the signal at which the trolley paths end, or the key.
	Subject int32
}
