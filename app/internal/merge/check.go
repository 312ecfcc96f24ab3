package merge

import (
	"context"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
)

// Checked is a merged project that has been derived.
type Checked struct {
	// Project has its routes' names spelt as they now are.
	Project station.Project
	// Findings are the errors, and the warnings that neither side had.
	Findings []station.Finding
	// Broken is set if there is an error that neither side had.
	Broken bool
	// Lapsed names the marks that held in a copy, and no longer do.
	Lapsed []message.Message
}

// Check finds what the two sides' changes do only when they come together.
func (m *Merger) Check(ctx context.Context, merged station.Project) Checked {
	derived := derive.OnDemand(ctx, merged)
	checked := Checked{Project: pinned(derived, merged)}
	// Findings are counted by kind, since their texts hold names that the merge may have changed.
	had, has := map[station.Fault]int{}, countFaults(derived)
	said, held := map[string]bool{}, map[string]bool{}
	for _, side := range m.derived[Ours:] {
		for fault, count := range countFaults(side) {
			had[fault] = max(had[fault], count)
		}
		for _, finding := range side.Findings {
			said[findingText(side, finding)] = true
		}
		for _, mark := range marksOf(side.Design) {
			held[mark.Given.Digest] = held[mark.Given.Digest] || !mark.Lapsed
		}
	}
	for _, finding := range derived.Findings {
		isNew := !said[findingText(derived, finding)] && (finding.Fault.IsError() || has[finding.Fault] > had[finding.Fault])
		if isNew && finding.Accepted == "" || finding.Fault.IsError() {
			checked.Findings = append(checked.Findings, finding)
		}
		checked.Broken = checked.Broken || isNew && finding.Fault.IsError()
	}
	for _, mark := range marksOf(derived.Design) {
		if mark.Lapsed && held[mark.Given.Digest] {
			checked.Lapsed = append(checked.Lapsed, message.Compose("mark on {1}", mark.name))
		}
	}
	return checked
}

func countFaults(derived derive.Result) map[station.Fault]int {
	counts := map[station.Fault]int{}
	for _, finding := range derived.Findings {
		counts[finding.Fault]++
	}
	return counts
}

func findingText(derived derive.Result, finding station.Finding) string {
	return join(derived.Graph.Project.Describe(finding.Object).Error(), finding.Problem.Error())
}

type namedMark struct {
	review.Mark
	name message.Message
}

// marksOf lists the marks that a design has been given.
func marksOf(d *derive.Design) (marks []namedMark) {
	if d == nil || len(d.Project.Reviews) == 0 {
		return nil
	}
	reading := review.Read(d)
	for _, mark := range reading.Marks(d.Project.Reviews) {
		if mark.Verdict != "" {
			marks = append(marks, namedMark{mark, reading.Name(mark)})
		}
	}
	return marks
}
