package conditions

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/station"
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

// Restricted puts the R of a restricted route on top of an aspect.
func Restricted(a Aspect) Aspect { return restrictedLight + a }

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
	Rappel130  Rappel = "130(≡)"
)

// Rappels lists the rappel's indications, by the number of bars that are lit.
func Rappels() []Rappel { return []Rappel{RappelDark, Rappel60, Rappel100, Rappel130} }

// Word is how a scenario names the indication: "dark", or its speed.
func (r Rappel) Word() string {
	if speed, _, lit := strings.Cut(string(r), "("); lit {
		return speed
	}
	return string(Dark)
}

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
	case i.Rappel == Rappel130:
		return station.Speed130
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

// CompareIndications orders indications, most restrictive first.
func CompareIndications(a, b Indication) int {
	return cmp.Or(slices.Index(aspectOrder, a.Aspect)-slices.Index(aspectOrder, b.Aspect), a.Rappel.Bars()-b.Rappel.Bars())
}

var aspectOrder = LegalAspects(station.Home)

// Showing is one case of the rule: the unit that an edited aspect cell replaces.
type Showing struct {
	Signal station.SignalIndex
	// Route is the signal's own or, for a distant, that of the signal announced.
	Route RouteIndex
	// Rule and Next are what the rule gives for this signal and for the next.
	// Next is zero where the table does not go on to the next signal.
	Rule, Next Indication
}

// Unseen is what a target that is not on the drawing stands for while it is clear.
func Unseen() Indication { return Indication{Green, RappelDark} }

// Shown returns what a signal shows in a case, once the edits are applied.
func (s *Set) Shown(showing Showing) Indication {
	edit, shown := s.Aspects[s.EditedCase(showing)], showing.Rule
	return Indication{cmp.Or(edit.Aspect, shown.Aspect), cmp.Or(edit.Rappel, shown.Rappel)}
}

// EditedCase returns the case under which a showing's edit stands, if it has one. A row
// that does not go on to the next signal speaks for all that the next signal may show.
func (s *Set) EditedCase(showing Showing) Showing {
	if _, own := s.Aspects[showing]; !own {
		showing.Next = Indication{}
	}
	return showing
}
