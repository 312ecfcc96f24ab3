package checks

import (
	"slices"
	"strings"

	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// warnOfEquipment compares what the project gives each signal with what it needs.
func (c *checker) warnOfEquipment() {
	for i, signal := range c.Project.Signals {
		s := station.SignalIndex(i)
		if shortfalls := c.Shortfalls(s); shortfalls != nil {
			c.warnOfShortfalls(s, shortfalls)
		}
		if letter := station.SignalLetter(c.LetterOf(s)); letter != "" && len(signal.Letters) > 0 && !slices.Contains(signal.Letters, letter) {
			c.report(station.UnfitEquipment, signalRef(s), message.New("it lacks the letter {1} that its kind of block needs", string(letter)),
				message.New(`leave "{1}" empty, or add it there`, "letters"))
		}
		c.warnOfCallingOn(s)
		if signal.Role == station.Shunt && (len(signal.Lights) > 0 || signal.SpeedSign != "") {
			c.report(station.UnfitEquipment, signalRef(s), message.New("a shunting signal has no coloured lights and no speed sign"),
				message.New(`leave "{1}" and "{2}" empty`, "lights", "speed_sign"))
		}
	}
}

func (c *checker) warnOfShortfalls(s station.SignalIndex, shortfalls []rules.Shortfall) {
	var asked, routes, lights []string
	for _, shortfall := range shortfalls {
		asked = append(asked, shortfall.Asked.String())
		if shortfall.Route != station.None {
			routes = append(routes, c.Routes[shortfall.Route].Name)
		}
	}
	problem := message.New("its equipment cannot show {1}, so it never clears for {2}", listOnce(asked), listOnce(routes))
	if c.HasRole(s, station.Distant) {
		problem = message.New("its equipment cannot show {1}, so it shows G instead", listOnce(asked))
	} else if routes == nil {
		problem = message.New("its equipment cannot show {1}, so it never clears", listOnce(asked))
	}
	needed := c.NeededEquipment(s)
	for _, light := range needed.Lights {
		lights = append(lights, string(light.Text()))
	}
	c.report(station.UnfitEquipment, signalRef(s), problem,
		message.New(`give it the lights "{1}" and the speed sign "{2}", or leave both empty`, strings.Join(lights, ", "), string(needed.SpeedSign)))
}

func (c *checker) warnOfCallingOn(s station.SignalIndex) {
	given := c.Signal(s).CallingOn
	if given == "" || given == station.NoCallingOn {
		return
	}
	if needed := c.NeededEquipment(s).CallingOn; given != needed {
		c.report(station.UnfitEquipment, signalRef(s), message.New(`its calling-on signal is "{1}", where its routes call for "{2}"`, string(given), string(needed)),
			message.New(`leave "{1}" empty`, "calling_on"))
	}
}

// listOnce names the first few of some names.
func listOnce(names []string) string {
	const most = 8
	slices.SortFunc(names, station.CompareNames)
	if names = slices.Compact(names); len(names) > most {
		names = append(names[:most], "…")
	}
	return strings.Join(names, ", ")
}
