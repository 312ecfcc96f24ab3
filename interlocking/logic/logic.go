package logic

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Var is a variable's place in Logic.Variables. Variable 0 is always false, and
// stands for any that a route or signal does not have.
type Var int32

// Kind is where a variable's value comes from.
type Kind uint8

// The kinds of variable.
const (
	// Level inputs keep their value until the field changes it.
	Level Kind = iota
	// Pulse inputs, commands and timer expiries, are true for one scan.
	Pulse
	Equation
)

// Variable is an input or an equation. All start false.
type Variable struct {
	Kind Kind
	Role Role
	// Subject is the index of the route, section, group, signal or line that the
	// role is about. Detail is a position, heading, section or indication.
	Subject, Detail int32
	Expr            Expr
}

// Timer runs while Running holds, starts over when Restart does, and then pulses Due.
type Timer struct {
	Running, Restart, Due Var
	Length                station.Seconds
}

// Command is a pulse that takes effect only if its guard holds.
type Command struct {
	Pulse Var
	Guard Expr
	// Accepted is true in the scan in which the command takes effect.
	Accepted Var
}

// Passage is a section of a route's path, and the latch that holds it.
type Passage struct {
	Section station.SectionIndex
	Held    Var
}

// Route holds a route's variables.
type Route struct {
	Set, Receive, Cancel, Release, ReleaseRear, CallOn Command

	// IsSet lasts from the command until the route ends; Active, until its exit zone is free too. Locked is true once its
	// points have been detected in position, and Entered once a movement has passed its signal.
	IsSet, Active, Locked, Entered Var
	// These are true while the delay runs of a cancel, of an emergency release, and of that of the rearmost section.
	Cancelling, Releasing, FreeingRear Var
	// OnOccupied is true for an arrival onto a berth that may be occupied. Wanted is true while a command asks for the
	// signal, and Armed keeps that command until the signal falls. Clear is true while the signal is clear for the route.
	// Shown is true once a train may have been let in, by the signal, by calling-on or in writing.
	OnOccupied, Wanted, Armed, Clear, Shown Var
	CallingOn                               Var
	Passages                                []Passage
	// Holds lists the points that the route holds, each with its latch.
	Holds []Hold
	// Free is the part of the guard that says that nothing else stands in its way.
	Free Expr
	// MayPrescribe is true while it is set, and may be given to a train in writing.
	MayPrescribe Expr
	// prescribed is its signal's Prescribed.
	prescribed Var
}

// Hold is points that a latch holds in a position.
type Hold struct {
	derive.HeldPoints
	Latch Var
}

// Points holds a group's variables. Arrays go by position.
type Points struct {
	Throw, Force   [2]Command
	Held, Detected [2]Var
	// Lost and Obstructed are faults in the field. Immobilised is true while an occupied section bars a throw.
	Lost, Obstructed, Immobilised Var
	// Reverse is where they were last sent. Starts is true in the scan in which a throw begins, and Moving for its time.
	Reverse, Starts, Moving Var
	// Stuck is true while an obstruction keeps the blades short of their position.
	Stuck Var
	// FlankWaiver is the emergency key Tcl, which lets the points protect a flank without detection.
	FlankWaiver Waiver
}

// Signal holds a signal's variables.
type Signal struct {
	LampOut, Proceed Var
	// Unlit is true while a block signal or its distant is off, the block not being set its way.
	Unlit Var
	// Letter is true while its P or A lets a train pass it at stop.
	Letter Var
	// Flashing is true while its calling-on is lit over points that lack detection.
	Flashing Var
	// Prescribed is true while a train has it in writing that it may pass at stop.
	Prescribed Var
	Prescribe  Command
	// TrolleyLamp is its front C, its repeater or its telephone lamp.
	TrolleyLamp, LetterCOut Var
	// Shows has one true variable at any time, for main and distant signals.
	Shows []Shown
}

// Shown is true while a signal shows an indication.
type Shown struct {
	Indication derive.Indication
	Var        Var
}

// Line holds a line's variables. Arrays go by heading.
type Line struct {
	Occupied, Failed, NextAtStop, Clear Var
	// Neighbour is the undrawn station's request for the line. Asked is true while that, or a departure, wants the
	// heading. Direction is the heading that the block has.
	Neighbour, Asked, Direction [2]Var
	Turn                        [2]Command
	Service
}

// Logic is a compiled design. It does not change once compiled.
type Logic struct {
	Design    *derive.Design
	Variables []Variable
	Timers    []Timer

	Occupied []Var   // by section
	Berths   []Berth // by section
	// SectionWaivers holds each section's Tb/S.
	SectionWaivers []Waiver
	Routes         []Route
	Points         []Points
	Signals        []Signal
	Lines          []Line

	Trolleys []Trolley
	// TrolleyTakes lists, by path, its sections and then those in which a vehicle would stand foul of it.
	TrolleyTakes [][]station.SectionIndex
	// TrolleyOn holds, by section, what is true while a trolley path that takes it is set; AnyTrolley, while any is.
	TrolleyOn      []Var
	AnyTrolley     Var
	Zones          []Zone
	Keys           []Key
	LevelCrossings []LevelCrossing
	Stations       []Station
	Feeding        []Var  // by Design.Feeds
	Codes          []Code // by section

	order     []Var
	gates     []gate
	operands  []Expr
	citations []Citation
}

// Citation ties part of an equation to the table cell that asks for it.
type Citation struct {
	Cell table.Address
	// Relation is the heading, if the cell lists incompatible routes.
	Relation derive.Relation
}

// Compile wires the interlocking that a design's tables describe. It obeys them
// as edited, and repairs nothing.
func Compile(d *derive.Design) *Logic {
	c := &compiler{Logic: &Logic{Design: d, Variables: make([]Variable, 1)}, shortfalls: map[station.SignalIndex][]derive.Shortfall{}}
	c.reserve()
	c.addFieldInputs()
	c.declareRoutes()
	c.declarePrescriptions()
	c.declareBerths()
	c.findFouling()
	c.declareTrolleys()
	c.declareZonesAndKeys()
	c.declareStations()
	c.addImmobilisation()
	c.addRouteLocking()
	c.addBerths()
	c.addTrolleyLocking()
	c.addPoints()
	c.addZones()
	c.addKeys()
	c.addLines()
	c.addLevelCrossings()
	c.addWaivers()
	c.addSignalControl()
	c.addAspects()
	c.addTrolleyLamps()
	c.addNormality()
	c.addCodes()
	return c.Logic
}

// Order lists the equations in the order in which a scan evaluates them.
func (l *Logic) Order() []Var { return l.order }
