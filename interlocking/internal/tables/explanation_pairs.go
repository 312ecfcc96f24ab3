package tables

import (
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
)

// WhyPair says how, by the rules, a route's row stands toward another: under which heading it
// lists that, or what keeps the two apart.
func (b *Book) WhyPair(own, other RouteIndex) Explanation {
	x, y := &b.Routes[own], &b.Routes[other]
	shared, opposed := rules.SharedSections(x, y), rules.OpposedPoints(x, y)
	why := Explanation{Routes: []RouteIndex{own, other}, Sections: shared}
	var settings []string
	for _, lie := range opposed {
		why.Groups, settings = append(why.Groups, lie.Group), append(settings, b.setting(lie))
	}
	var template message.Template
	detail := b.sectionNames(shared)
	switch relation := b.Relate(own, other); {
	case relation == conditions.Differentiated:
		template, detail = "Points keep them apart, so no table lists the pair: {1} holds {3}, and {2} holds the opposite.", strings.Join(settings, ", ")
	case own == other:
		template = "{1} and {2} are the same route."
	case relation == conditions.Unlisted && x.IsTrain() && y.IsTrain() && rules.Follows(x, y):
		template = "{1} follows {2}, so the pair stands in the row of {2}."
	case relation == conditions.Unlisted:
		template = "{1} and {2} share no section and hold no points in opposite positions: they can be set together."
	case conditions.IsSequence(relation), conditions.IsOverlap(relation):
		template = whyListed[relation]
	}
	why.Text = message.New(template, x.Label, y.Label, detail)
	return why
}

var whyListed = map[conditions.Relation]message.Template{
	conditions.OrdineLiberoTransito:     "{2} follows {1} at a starter, and running through is allowed: {1} must be set first.",
	conditions.InibizioneLiberoTransito: "{2} follows {1} at a starter, and running through is not allowed: they exclude each other.",
	conditions.OrdineDiProsecuzione:     "{2} follows {1} at a signal that is not a starter: {1} must be set first.",
	conditions.Inverso:                  "{2} runs against {1} outside its berth. They share {3}.",
	conditions.Opposto:                  "{2} meets {1} head-on inside its berth. They share {3}.",
	conditions.Compreso:                 "Of {1} and {2}, the shunting route lies wholly within the other, in the same direction. They share {3}.",
	conditions.Continuo:                 "Of {1} and {2}, one goes on from where the other ends. They share {3}.",
	conditions.Divaricante:              "{1} and {2} leave by the same track, and no points tell them apart. They share {3}.",
	conditions.Convergente:              "{1} and {2} converge, and no points tell them apart. They share {3}.",
}
