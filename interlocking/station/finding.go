package station

import (
	"slices"

	"itinera/interlocking/message"
)

// Fault is a kind of thing that can be wrong with a design.
type Fault string

// The errors: faults that stop derivation.
const (
	MissingField     Fault = "missing-field"
	MistypedField    Fault = "mistyped-field"
	RepeatedID       Fault = "repeated-id"
	UnknownReference Fault = "unknown-reference"
	BadTrack         Fault = "bad-track"
	BareJunction     Fault = "bare-junction"
	WrongNode        Fault = "wrong-node"
	BadLegs          Fault = "bad-legs"
	LegsAcrossJoint  Fault = "legs-across-joint"
	SignalOnJunction Fault = "signal-on-junction"
	PastLimit        Fault = "past-limit"
)

// The warnings: all else that a designer should know.
const (
	UnknownKey      Fault = "unknown-key"
	UnusedNode      Fault = "unused-node"
	SignalOffJoint  Fault = "signal-off-joint"
	DoubledSignal   Fault = "doubled-signal"
	UnfitEquipment  Fault = "unfit-equipment"
	IdleSignal      Fault = "idle-signal"
	UndetectedTrack Fault = "undetected-track"
	RepeatedSection Fault = "repeated-section"
	UnlockedPoints  Fault = "unlocked-points"
	OpenFlank       Fault = "open-flank"
	ShortExitZone   Fault = "short-exit-zone"
	StaleOverride   Fault = "stale-override"
	StaleChoice     Fault = "stale-choice"
	// UnreadableOverride keeps the proof from passing, and the sheets a draft.
	UnreadableOverride Fault = "unreadable-override"
	MisplacedObject    Fault = "misplaced-object"
	InvertedCrossover  Fault = "inverted-crossover"
	BadTitle           Fault = "bad-title"
	BadNumbering       Fault = "bad-numbering"
	AmbiguousFigure    Fault = "ambiguous-figure"
	UnfitName          Fault = "unfit-name"
	// OneSided is an incompatibility that an override gives to one route's row, and that the other's lacks.
	OneSided Fault = "one-sided"
)

// The warnings about distances.
const (
	AssumedLength    Fault = "assumed-length"
	ChainageConflict Fault = "chainage-conflict"
	NearDistant      Fault = "near-distant"
	NoDistant        Fault = "no-distant"
	ShortSighting    Fault = "short-sighting"
	NearPoints       Fault = "near-points"
	ShortGx          Fault = "short-gx"
	ShortBerth       Fault = "short-berth"
	InsideClearance  Fault = "inside-clearance"
	NearBuffer       Fault = "near-buffer"
)

// The warnings about a drawing that says one thing, and a graph another.
const (
	OutOfOrder  Fault = "out-of-order"
	TracksClash Fault = "tracks-clash"
)

// IsError reports whether the fault stops derivation.
func (f Fault) IsError() bool {
	switch f {
	case MissingField, MistypedField, RepeatedID, UnknownReference, BadTrack,
		BareJunction, WrongNode, BadLegs, LegsAcrossJoint, SignalOnJunction, PastLimit:
		return true
	default:
		return false
	}
}

// Finding is one error or warning.
type Finding struct {
	Fault  Fault
	Object Ref
	// Key is the field at fault, if one is.
	Key     string
	Problem message.Message
	Remedy  message.Message
	// Accepted is the designer's reason for living with a warning, if the project gives one.
	Accepted string
}

// HasErrors reports whether any finding stops derivation.
func HasErrors(findings []Finding) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Fault.IsError() })
}
