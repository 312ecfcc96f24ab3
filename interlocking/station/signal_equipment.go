package station

import (
	"slices"
	"strings"
)

// Colour is what one light of a signal shows, by its letter in the aspects.
type Colour string

// The colours, and the absence of any.
const (
	RedLight    Colour = "R"
	YellowLight Colour = "G"
	GreenLight  Colour = "V"
	Unlit       Colour = "-"
)

// Colours lists the colours, most restrictive first.
func Colours() []Colour { return []Colour{RedLight, YellowLight, GreenLight} }

// MaxLights is the most lights that an aspect uses.
const MaxLights = 3

// Light is one light of a signal.
type Light struct {
	// Normal is what it shows while the signal is at rest, and Others what else it can.
	Normal Colour
	Others []Colour
}

// Takes reports whether the light can show a colour.
func (l Light) Takes(colour Colour) bool {
	return colour == l.Normal || slices.Contains(l.Others, colour)
}

// Text spells the light as a project file does.
func (l Light) Text() LightText {
	text := LightText(l.Normal)
	for _, colour := range l.Others {
		text += " " + LightText(colour)
	}
	return text
}

// LightText is a light as people write it, its normal colour first: "R G V", or "- G V" if it is normally dark.
type LightText string

// Light reads the text, in either case. Its spaces are optional.
func (t LightText) Light() (light Light, ok bool) {
	letters := strings.ToUpper(strings.Join(strings.Fields(string(t)), ""))
	if letters == "" || letters == string(Unlit) {
		return Light{}, false
	}
	light.Normal = Colour(letters[:1])
	for _, colour := range Colours() {
		if colour != light.Normal && strings.Contains(letters, string(colour)) {
			light.Others = append(light.Others, colour)
		}
	}
	known := light.Normal == Unlit || slices.Contains(Colours(), light.Normal)
	return light, known && len(light.Others) == len(letters)-1
}

// SpeedSign is what tells the speed of a restricted route, under a signal's lights.
type SpeedSign string

// The values of Signal.SpeedSign. A rappel is lit for each route; a triangle gives one speed for all.
const (
	NoSpeedSign SpeedSign = Nothing
	RappelSign  SpeedSign = "rappel"
	Triangle30  SpeedSign = "triangle-30"
	Triangle60  SpeedSign = "triangle-60"
)

// Choices lists the legal values.
func (SpeedSign) Choices() []string { return []string{"rappel", "triangle-30", "triangle-60", Nothing} }

// Triangle returns the speed on a triangle, and false for any other sign.
func (s SpeedSign) Triangle() (Speed, bool) {
	speed, ok := map[SpeedSign]Speed{Triangle30: Speed30, Triangle60: Speed60}[s]
	return speed, ok
}

// CallingOn is the auxiliary signal that lets a train pass a main signal at stop.
type CallingOn string

// The values of Signal.CallingOn. Avvio leads onto the line, and avanzamento to a signal of the station.
const (
	NoCallingOn CallingOn = Nothing
	Avanzamento CallingOn = "avanzamento"
	Avvio       CallingOn = "avvio"
)

// Choices lists the legal values.
func (CallingOn) Choices() []string { return []string{"avanzamento", "avvio", Nothing} }

// SignalLetter is a letter on a signal's mast.
type SignalLetter string

// Choices lists the legal values.
func (SignalLetter) Choices() []string { return []string{"A", "D", "P", Nothing} }

// Nothing takes away a piece of a signal's equipment that it would otherwise be given.
const Nothing = "none"

// RestingColour is what the top light of a signal with the role normally shows.
func (r Role) RestingColour() Colour {
	if r == Distant {
		return YellowLight
	}
	return RedLight
}
