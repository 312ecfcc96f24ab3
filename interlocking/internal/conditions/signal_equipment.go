package conditions

import (
	"slices"
	"strings"

	"itinera/interlocking/station"
)

// SignalEquipment is what a main or distant signal carries. A shunting signal has only its side.
type SignalEquipment struct {
	// Lights go from the top.
	Lights []station.Light
	// Right is true on the right of the track, where the target is square and has an arrow.
	Right     bool
	SpeedSign station.SpeedSign
	// Implied is the speed that a starter's place tells, with no R on top. It is unrestricted unless all its routes have that speed.
	Implied   station.Speed
	CallingOn station.CallingOn
	// Indicator is the text of the direction indicator, or empty.
	Indicator string
	Letters   []station.SignalLetter
	Plates    []string
}

// Lamp is the state of one light.
type Lamp struct {
	Colour   station.Colour
	Flashing bool
	// InTurn is true of a flashing light that is lit while the one above it is dark.
	InTurn bool
}

// Lamps lists the lights of an aspect, from the top. What is no aspect of the table has none.
func (a Aspect) Lamps() (lamps []Lamp) {
	lights, inTurn := strings.CutSuffix(string(a), " alt")
	for light := range strings.SplitSeq(lights, "/") {
		colour, flashing := strings.CutSuffix(light, "x")
		if !slices.Contains(station.Colours(), station.Colour(colour)) {
			return nil
		}
		lamps = append(lamps, Lamp{Colour: station.Colour(colour), Flashing: flashing})
	}
	lamps[len(lamps)-1].InTurn = inTurn
	return lamps
}

// Bars is the number of the rappel's bars that are lit.
func (r Rappel) Bars() int { return max(0, slices.Index(Rappels(), r)) }

// LightsFor returns the fewest lights that show some indications.
func LightsFor(role station.Role, indications []Indication) []station.Light {
	lights := []station.Light{{Normal: role.RestingColour()}}
	for _, colour := range station.Colours() {
		for _, shown := range indications {
			for i, lamp := range shown.Aspect.Lamps() {
				if i == len(lights) {
					lights = append(lights, station.Light{Normal: station.Unlit})
				}
				if lamp.Colour == colour && !lights[i].Takes(colour) {
					lights[i].Others = append(lights[i].Others, colour)
				}
			}
		}
	}
	return lights
}

// CanShow reports whether the equipment can give an indication, its speed included.
func (e SignalEquipment) CanShow(shown Indication) bool {
	_, lit := e.lampsFor(shown)
	return lit && e.tellsSpeed(shown)
}

// Lit returns the state of each of Lights. For an indication that the equipment cannot show, they are at rest.
func (e SignalEquipment) Lit(shown Indication) []Lamp {
	lamps := slices.Repeat([]Lamp{{Colour: station.Unlit}}, len(e.Lights))
	if lit, ok := e.lampsFor(shown); ok && e.tellsSpeed(shown) {
		copy(lamps, lit)
	} else if len(lamps) > 0 {
		lamps[0].Colour = e.Lights[0].Normal
	}
	return lamps
}

func (e SignalEquipment) lampsFor(shown Indication) ([]Lamp, bool) {
	lamps := shown.Aspect.Lamps()
	if !e.takes(lamps) && e.Implied != station.Unrestricted && shown.Speed() == e.Implied {
		lamps = lamps[1:]
	}
	return lamps, e.takes(lamps)
}

func (e SignalEquipment) takes(lamps []Lamp) bool {
	for i, lamp := range lamps {
		if i >= len(e.Lights) || !e.Lights[i].Takes(lamp.Colour) {
			return false
		}
	}
	return true
}

// tellsSpeed reports whether a driver reads the speed that is meant. Under an R with no sign, that is 30.
func (e SignalEquipment) tellsSpeed(shown Indication) bool {
	if shown.Speed() == station.Unrestricted || e.SpeedSign == station.RappelSign {
		return true
	}
	if fixed, ok := e.SpeedSign.Triangle(); ok {
		return shown.Speed() == fixed
	}
	return shown.Speed() == station.Speed30
}
