package rules

import (
	"iter"
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// Kind is a kind of route.
type Kind string

// The kinds of route.
const (
	Arrival   Kind = "arrival"
	Departure Kind = "departure"
	Shunting  Kind = "shunting"
)

// Ending is what stops a route.
type Ending uint8

// The ways a route ends.
const (
	// AtSignal is a facing signal other than a block signal.
	AtSignal Ending = iota
	// OnLine is the back of a home signal, a block signal or a line end.
	OnLine
	AtBufferStop
)

// Stretch is a run of track with what it takes to travel it.
type Stretch struct {
	Path []station.Step
	// Sections are in running order, each once.
	Sections []station.SectionIndex
	Points   []station.Lie
	Length   station.Metres
}

// Route is an itinerario or an istradamento, as the layout gives it. What the
// edited tables ask of it is its Conditions.
type Route struct {
	Name string
	// Label is the name, with "shunting " before it if a train route has it too.
	Label string
	Kind  Kind
	From  station.SignalIndex
	// To is the signal that the route ends at or behind, or is named after; None
	// for a train route to a buffer stop or a line end.
	To     station.SignalIndex
	Ending Ending
	Stretch
	Exit Stretch
	// Flank protects the path, and ExitFlank the exit zone.
	Flank, ExitFlank []station.Lie
	// FlankSpace lists the sections between the route and what protects its flanks.
	FlankSpace []station.SectionIndex
	Speed      station.Speed

	// ruleName is the name before any override.
	ruleName string
	endPlace string
	// variant is 1 for a preferred path, and an alternative's number. It is 0 where every path is a route.
	variant int
	// option is the place of its exit zone among those of its path.
	option int
	// berth is None if the route ends on the line, or has no section.
	berth station.SectionIndex
	// onward is the step beyond the facing signal at the end, or None.
	onward station.Step
}

// IsTrain reports whether the route is for trains.
func (r *Route) IsTrain() bool { return r.Kind != Shunting }

// Berth returns the last section of a route that does not end on the line, or None.
func (r *Route) Berth() station.SectionIndex { return r.berth }

// Holds visits the points of path, exit zone and flanks.
func (r *Route) Holds() iter.Seq[station.Lie] {
	return func(yield func(station.Lie) bool) {
		for _, lies := range [...][]station.Lie{r.Points, r.Exit.Points, r.Flank, r.ExitFlank} {
			for _, lie := range lies {
				if !yield(lie) {
					return
				}
			}
		}
	}
}

// needs reports whether a section is in the route's path or exit zone.
func (r *Route) needs(s station.SectionIndex) bool {
	return slices.Contains(r.Sections, s) || slices.Contains(r.Exit.Sections, s)
}

func (r *Route) last() station.Step { return r.Path[len(r.Path)-1] }

// TrafficOf tells a train route from a shunting route.
func TrafficOf(r *Route) conditions.Traffic {
	if r.IsTrain() {
		return conditions.Trains
	}
	return conditions.Shunting
}
