package checks

import (
	"strconv"

	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// PastLimit words a limit that a project has passed: how many routes it has, where they come from, and the cure.
func PastLimit(t *rules.Territory, err rules.PastLimit) station.Finding {
	finding := station.Finding{Fault: station.PastLimit, Object: station.Ref{Kind: station.KindProject}, Remedy: message.New("suppress the routes that are not needed")}
	switch err.Limit {
	case rules.OnPaths:
		finding.Object, finding.Remedy = signalRef(err.Origin), message.New("put signals between the loops")
		finding.Problem = message.New("the paths from here pass the limit of {1} routes, or of {2} tracks searched",
			message.Number(rules.MaxRoutes), message.Number(rules.MaxSearchSteps))
	case rules.OnPairs:
		finding.Problem = message.New("routes meet in sections and points more than {1} times, which is the limit", message.Number(rules.MaxPairWork))
	case rules.OnChains:
		finding.Problem = message.New("the aspect table needs more than {1} chains of signals, which is the limit", message.Number(rules.MaxChains))
	}
	census, counted := rules.TakeCensus(t)
	switch {
	case !counted:
	case t.Project.Rules.Variants == station.PreferredVariant || census.Paths <= float64(census.Pairs):
		finding.Problem = message.Compose("{1}; the layout joins {2} pairs of origin and end", finding.Problem, message.Literal(message.Number(census.Pairs)))
	default:
		finding.Problem = message.Compose("{1}; the layout has about {2} routes, and most paths lead {3}", finding.Problem, count(census.Paths), crowded(census))
		finding.Remedy = message.Either(
			message.New(`set variants = "preferred" under [rules], which keeps {1} routes: one for each origin and end`, message.Number(census.Pairs)),
			message.New("in the rules, keep only the preferred paths, which leaves {1} routes: one for each origin and end", message.Number(census.Pairs)),
		)
	}
	return finding
}

func crowded(census rules.Census) message.Message {
	var pairs []message.Message
	for _, pair := range census.Crowded {
		pairs = append(pairs, message.Compose("from {1} to {2} ({3})", message.Literal(string(pair.From)), message.Literal(pair.To), count(pair.Paths)))
	}
	return message.Join(", ", pairs...)
}

// count spells a number whole, up to where only its size means anything.
func count(n float64) message.Message {
	if n < 1e15 {
		return message.Literal(message.Number(n))
	}
	return message.Literal(strconv.FormatFloat(n, 'e', 1, 64))
}
