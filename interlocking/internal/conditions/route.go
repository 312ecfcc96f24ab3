package conditions

import "itinera/interlocking/station"

// Part is the part of a route that a condition belongs to.
type Part uint8

// The parts of a route.
const (
	PathPart Part = iota
	ExitPart
	FlankPart
	ExitFlankPart
)

// Parts is the number of parts.
const Parts = 4

// Guard is a section that must be clear, perhaps only while other points lie one way.
type Guard struct {
	Section station.SectionIndex
	// When has the Group None if the section always counts.
	When station.Lie
}

// Always is a section that counts however the points lie.
func Always(s station.SectionIndex) Guard { return Guard{s, station.Lie{Group: station.None}} }

// Route is what must hold for a route's signal to clear.
type Route struct {
	Points [Parts][]station.Lie
	// Sections must be clear. Those of the FlankPart begin short of a clearance point of the path.
	Sections [FlankPart + 1][]Guard
	// FlankSpace must be clear too. It lies between the route and what protects its flanks.
	FlankSpace []station.SectionIndex
	Dependencies
}

// Dependencies are what a route needs beyond its points and sections.
type Dependencies struct {
	// Line is None unless the route needs the block of a line.
	Line      LineIndex
	Crossings []station.LevelCrossingIndex
	Keys      []KeyIndex
	Zones     []station.ZoneIndex
}

// Immobilisation lists the sections that keep a group of points from moving.
type Immobilisation struct {
	Containing []Guard
	// NearToe begin too near a toe; Fouling, short of a clearance point.
	NearToe, Fouling []Guard
}

// KeyTerm holds while a key is in place, or while it has zones and all are excluded and stabilised.
type KeyTerm struct {
	Key   KeyIndex
	Zones []station.ZoneIndex
}

// Regime is what nMD-LB asks of a station in some modes of control.
type Regime struct {
	Station   StationIndex
	Modes     []station.Mode
	Functions []station.Function
	Terms     []KeyTerm
}

// Unconditional makes guards of sections that always count.
func Unconditional(sections []station.SectionIndex) []Guard {
	guards := make([]Guard, len(sections))
	for i, s := range sections {
		guards[i] = Always(s)
	}
	return guards
}
