package derive

import (
	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Aspect is a signal's lights: R red, G yellow, V green, x flashing, from top to bottom.
type Aspect = conditions.Aspect

// Rappel is the indicator that repeats a route's speed under its signal.
type Rappel = conditions.Rappel

// Indication is all that a signal shows.
type Indication = conditions.Indication

// Showing is one case of the rule: the unit that an edited aspect cell replaces.
type Showing = conditions.Showing

// The aspects of an unrestricted route, most restrictive first. A restricted one
// puts "R/" on top.
const (
	Red            = conditions.Red
	DoubleYellow   = conditions.DoubleYellow
	Yellow         = conditions.Yellow
	Expect30       = conditions.Expect30
	Expect60       = conditions.Expect60
	Expect100      = conditions.Expect100
	FlashingYellow = conditions.FlashingYellow
	Green          = conditions.Green
)

// What a signal shows that is no aspect of the table.
const (
	Dark         = conditions.Dark
	ShuntStop    = conditions.ShuntStop
	ShuntProceed = conditions.ShuntProceed
)

// The rappel's indications. It is dark for 30, and on an unrestricted route.
const (
	RappelDark = conditions.RappelDark
	Rappel60   = conditions.Rappel60
	Rappel100  = conditions.Rappel100
	Rappel130  = conditions.Rappel130
)

// Outlook is a main signal's state, as far as it bears on the signal before it.
type Outlook = rules.Outlook

// Way is what decides a signal's aspect for one route, or for the one way on
// that a block or distant signal has.
type Way = rules.Way

// Target is what a signal announces.
type Target = rules.Target

// Feed is one way in which a coded section gets a code: under a route, or on a line set one way.
type Feed = rules.Feed

// The outlooks, most restrictive first.
const (
	Stop     = rules.Stop
	Clear30  = rules.Clear30
	Clear60  = rules.Clear60
	Clear100 = rules.Clear100
	Warning  = rules.Warning
	Free     = rules.Free
	// TightWarning is a Warning with too little room for a Gx. It ranks just after Stop.
	TightWarning = rules.TightWarning
)

// The things that a signal can announce.
const (
	Nothing       = rules.Nothing
	FixedStop     = rules.FixedStop
	DrawnSignal   = rules.DrawnSignal
	UndrawnSignal = rules.UndrawnSignal
)

// OutlookDepth is how many signals ahead can bear on a signal's outlook, where no way is too short to follow a Gx.
const OutlookDepth = rules.OutlookDepth

// OutlookReach is how many signals ahead can bear on a signal's outlook in this design.
func (d *Design) OutlookReach() int { return d.book.Signalling.Reach }

// LegalAspects lists what a signal of a role can show, most restrictive first.
func LegalAspects(role station.Role) []Aspect { return conditions.LegalAspects(role) }

// AtStop is a main signal at R.
func AtStop() Indication { return conditions.AtStop() }

// Unseen is what a target that is not on the drawing stands for while it is clear.
func Unseen() Indication { return conditions.Unseen() }

// Indicate is the rule for aspects. It gives what a clear signal shows for a way
// when its target is in a state, and the outlook that this gives the signal before.
func (d *Design) Indicate(way Way, next Outlook) (Indication, Outlook) {
	return d.book.Signalling.Indicate(way, next)
}

// RouteWay returns a train route's way, at the speed of the edited tables.
func (d *Design) RouteWay(r RouteIndex) Way { return d.book.Signalling.RouteWay(r) }

// SignalWay returns the way of a block or distant signal.
func (d *Design) SignalWay(s station.SignalIndex) Way { return d.book.Signalling.SignalWay(s) }

// Ways lists the ways in which a main signal can be clear.
func (d *Design) Ways(s station.SignalIndex) []Way { return d.book.Signalling.Ways(s) }

// OutlooksAhead lists the states that a way's target can be in, most restrictive first.
func (d *Design) OutlooksAhead(way Way) []Outlook { return d.book.Signalling.OutlooksAhead(way) }

// BlockWaysFrom lists a route's way, then those of the block signals that follow it up to the next station.
func (d *Design) BlockWaysFrom(r RouteIndex) []Way { return d.book.Signalling.BlockWaysFrom(r) }

// IsPermanentlyPermissive reports whether a signal is a PBA that protects nothing but its block.
func (d *Design) IsPermanentlyPermissive(s station.SignalIndex) bool {
	return d.book.Signalling.IsPermanentlyPermissive(s)
}

// IsAlwaysLit reports whether a signal is lit whichever way the block is set. Block
// signals are, if they protect a singular point or announce a home signal; a distant
// goes with the signal that it announces.
func (d *Design) IsAlwaysLit(s station.SignalIndex) bool { return d.book.Signalling.IsAlwaysLit(s) }

// HasAspectEdits reports whether any override changes what a signal shows.
func (d *Design) HasAspectEdits(signal station.SignalIndex) bool {
	return d.book.Signalling.HasAspectEdits(signal)
}

// CodeByRule gives the code on a way's sections while its target shows an indication.
func (d *Design) CodeByRule(way Way, next Indication) station.Code {
	return d.book.Signalling.CodeByRule(way, next)
}

// Code is CodeByRule with the edits of the aspect table applied.
func (d *Design) Code(way Way, next Indication) station.Code {
	return d.book.Signalling.Code(way, next)
}

// Shown returns what a signal shows in a case, once the edits are applied.
func (d *Design) Shown(s Showing) Indication { return d.book.Conditions.Shown(s) }

// ShownWith is Shown with the aspect, or the rappel, replaced by the text of a cell.
func (d *Design) ShownWith(s Showing, content table.Content, text string) Indication {
	shown := d.Shown(s)
	if content == table.Aspects {
		shown.Aspect = Aspect(text)
	} else {
		shown.Rappel = Rappel(text)
	}
	return shown
}
