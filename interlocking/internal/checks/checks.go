// Package checks words what a designer should know of a layout that the rules could derive:
// an open flank, a short exit zone, a misplaced object. [Warnings] lists all of it, and
// [PastLimit] words the error of a layout that is too large.
package checks

import (
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

type checker struct {
	*rules.Signalling
	findings []station.Finding
	reported map[reportKey]bool
}

type reportKey struct {
	fault  station.Fault
	object station.Ref
}

// Warnings lists what is doubtful in a layout.
func Warnings(layout *rules.Signalling) []station.Finding {
	c := &checker{Signalling: layout, reported: map[reportKey]bool{}}
	c.warnOfLapsedChoices()
	c.warnOfOpenFlanks()
	c.warnOfLayout()
	c.warnOfLines()
	return c.findings
}

// warnOnce reports a fault of an object unless another route already showed it.
func (c *checker) warnOnce(fault station.Fault, object station.Ref, problem, remedy message.Message) {
	if key := (reportKey{fault, object}); !c.reported[key] {
		c.reported[key] = true
		c.report(fault, object, problem, remedy)
	}
}

func (c *checker) report(fault station.Fault, object station.Ref, problem, remedy message.Message) {
	c.findings = append(c.findings, station.Finding{Fault: fault, Object: object, Problem: problem, Remedy: remedy})
}

func signalRef(s station.SignalIndex) station.Ref {
	return station.Ref{Kind: station.KindSignal, Index: int(s)}
}

// PastLimit words a limit that a project has passed.
func PastLimit(err rules.PastLimit) station.Finding {
	finding := station.Finding{Fault: station.PastLimit, Object: station.Ref{Kind: station.KindProject}, Remedy: message.New("put signals between the loops")}
	switch err.Limit {
	case rules.OnPaths:
		finding.Object = signalRef(err.Origin)
		finding.Problem = message.New("the paths from here pass the limit of {1} routes, or of {2} tracks searched",
			message.Number(rules.MaxRoutes), message.Number(rules.MaxSearchSteps))
	case rules.OnPairs:
		finding.Problem = message.New("routes meet in sections and points more than {1} times, which is the limit", message.Number(rules.MaxPairWork))
	case rules.OnChains:
		finding.Problem = message.New("the aspect table needs more than {1} chains of signals, which is the limit", message.Number(rules.MaxChains))
		finding.Remedy = message.New("suppress the routes that are not needed")
	}
	return finding
}
