package derive

import (
	"slices"
	"strings"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Aspect is a signal's lights: R red, G yellow, V green, x flashing, from top to bottom.
type Aspect string

// The aspects of an unrestricted route, most restrictive first. A restricted one
// puts "R/" on top.
const (
	Red             Aspect = "R"
	DoubleYellow    Aspect = "G/G"
	Yellow          Aspect = "G"
	Expect30        Aspect = "G/V"
	Expect60        Aspect = "Gx/Vx"
	Expect100       Aspect = "Gx/Vx alt"
	FlashingYellow  Aspect = "Gx"
	Green           Aspect = "V"
	restrictedLight Aspect = "R/"
)

// What a signal shows that is no aspect of the table.
const (
	Dark         Aspect = "dark"
	ShuntStop    Aspect = "stop"
	ShuntProceed Aspect = "proceed"
)

var announcements = []Aspect{DoubleYellow, Yellow, Expect30, Expect60, Expect100, FlashingYellow, Green}

// LegalAspects lists what a signal of a role can show, most restrictive first.
func LegalAspects(role station.Role) []Aspect {
	if role == station.Distant {
		return slices.Clone(announcements[1:])
	}
	legal := []Aspect{Red}
	for _, aspect := range announcements {
		legal = append(legal, restrictedLight+aspect)
	}
	return append(legal, announcements...)
}

// Rappel is the indicator that repeats a route's speed under its signal.
type Rappel string

// The rappel's indications. It is dark for 30, and on an unrestricted route.
const (
	RappelDark Rappel = "-"
	Rappel60   Rappel = "60(-)"
	Rappel100  Rappel = "100(=)"
)

// Indication is all that a signal shows.
type Indication struct {
	Aspect Aspect
	Rappel Rappel
}

// AtStop is a main signal at R.
func AtStop() Indication { return Indication{Red, RappelDark} }

func (i Indication) String() string {
	if i.Rappel == RappelDark {
		return string(i.Aspect)
	}
	return string(i.Aspect) + " " + string(i.Rappel)
}

// Speed is the limit that the indication sets from the signal on.
func (i Indication) Speed() station.Speed {
	switch {
	case !strings.HasPrefix(string(i.Aspect), string(restrictedLight)):
		return station.Unrestricted
	case i.Rappel == Rappel100:
		return station.Speed100
	case i.Rappel == Rappel60:
		return station.Speed60
	default:
		return station.Speed30
	}
}

// Announcement is what the indication says of the next signal: the aspect without its R on top.
func (i Indication) Announcement() Aspect {
	return Aspect(strings.TrimPrefix(string(i.Aspect), string(restrictedLight)))
}

// Exceeds reports whether the indication allows more than another, in speed or in what it announces.
func (i Indication) Exceeds(other Indication) bool {
	if i.Aspect == Red || other.Aspect == Red {
		return i.Aspect != Red
	}
	return i.Speed().Lower(other.Speed()) != i.Speed() ||
		slices.Index(announcements, i.Announcement()) > slices.Index(announcements, other.Announcement())
}

// Outlook is a main signal's state, as far as it bears on the signal before it.
type Outlook uint8

// The outlooks, most restrictive first.
const (
	Stop Outlook = iota
	Clear30
	Clear60
	Clear100
	// Warning is clear and unrestricted, but announcing a stop or a speed close beyond.
	Warning
	Free
)

// Indicate is the rule for aspects. It gives what a clear signal shows for a way
// when its target is in a state, and the outlook that this gives the signal before.
func (d *Design) Indicate(way Way, next Outlook) (Indication, Outlook) {
	if way.Cautious {
		return Indication{restrictedLight + DoubleYellow, RappelDark}, Clear30
	}
	aspect := [...]Aspect{Yellow, Expect30, Expect60, Expect100, FlashingYellow, Green}[next]
	if next == Stop && way.Distance < d.Parameters.ShortStop && !d.HasRole(way.Signal, station.Distant) {
		aspect = DoubleYellow
	}
	switch {
	case way.Speed == station.Speed30:
		return Indication{restrictedLight + aspect, RappelDark}, Clear30
	case way.Speed == station.Speed60, way.Speed == station.Speed100 && next == Stop:
		return Indication{restrictedLight + aspect, Rappel60}, Clear60
	case way.Speed == station.Speed100:
		return Indication{restrictedLight + aspect, Rappel100}, Clear100
	case next < Warning && way.Distance < d.Parameters.ShortWarning:
		return Indication{aspect, RappelDark}, Warning
	default:
		return Indication{aspect, RappelDark}, Free
	}
}

// Showing is one case of the rule: the unit that an edited aspect cell replaces.
type Showing struct {
	Signal station.SignalIndex
	// Route is the signal's own or, for a distant, that of the signal announced.
	Route RouteIndex
	// Rule and Next are what the rule gives for this signal and for the next.
	// Next is zero where the table does not go on to the next signal.
	Rule, Next Indication
}

// aspectEdit holds the parts of an indication that overrides replaced, and which did.
type aspectEdit struct {
	Indication
	aspectBy, rappelBy int
}

// Shown returns what a signal shows in a case, once the edits are applied.
func (d *Design) Shown(s Showing) Indication {
	edit := d.editOf(s)
	shown := s.Rule
	if edit.Aspect != "" {
		shown.Aspect = edit.Aspect
	}
	if edit.Rappel != "" {
		shown.Rappel = edit.Rappel
	}
	return shown
}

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

func (d *Design) editOf(s Showing) aspectEdit {
	edit, ok := d.aspectEdits[s]
	if !ok {
		s.Next = Indication{}
		edit = d.aspectEdits[s]
	}
	return edit
}

// HasAspectEdits reports whether any override changes what a signal shows.
func (d *Design) HasAspectEdits(signal station.SignalIndex) bool {
	for showing := range d.aspectEdits {
		if showing.Signal == signal {
			return true
		}
	}
	return false
}
