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
	c.warnOfInvertedCrossovers()
	c.warnOfSiting()
	c.warnOfAssumedLengths()
	c.warnOfMisplacedDerailers()
	c.warnOfEquipment()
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
