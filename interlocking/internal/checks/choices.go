package checks

import (
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

var lapses = map[rules.Lapse]message.Template{
	rules.PathGone:     "its path is no longer there",
	rules.AllAreRoutes: "every path is a route, since the rules do not keep to the preferred ones",
	rules.Repeated:     "another choice has its place",
	rules.NowPreferred: "its path has become the preferred one",
}

func (c *checker) warnOfLapsedChoices() {
	lapse := func(kind station.Kind, index int, why message.Message) {
		c.report(station.StaleChoice, station.Ref{Kind: kind, Index: index},
			message.Compose("it no longer applies: {1}", why), message.New("correct it or remove it"))
	}
	paths := func(kind station.Kind, choices []rules.Chosen) {
		for i, chosen := range choices {
			if chosen.Lapse != rules.Holds {
				lapse(kind, i, message.New(lapses[chosen.Lapse]))
			}
		}
	}
	paths(station.KindPreferredPath, c.Choices.Preferred)
	paths(station.KindAlternative, c.Choices.Alternatives)
	for i, routes := range c.Choices.Suppressed {
		if len(routes) == 0 {
			lapse(station.KindSuppression, i, message.New("there is no such route"))
		}
	}
}
