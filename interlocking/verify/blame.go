package verify

import (
	"context"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// blame lists the overrides behind a breach: those without which its script runs differently. Trying one costs a
// derivation, so only a few are tried, beginning with those in the rows of the given routes.
func (j *judge) blame(ctx context.Context, script string, routes []derive.RouteIndex) (overrides []int) {
	const mostSuspects = 12
	var suspects, others []int
	for i, o := range j.Project.Overrides {
		at, err := j.design.Locate(o)
		if err != nil || j.design.Table(at.Table).Columns[at.Column].Content == table.FreeText {
			continue
		}
		if slices.ContainsFunc(j.design.RowRoutes(at.Table, at.Row), func(r derive.RouteIndex) bool { return slices.Contains(routes, r) }) {
			suspects = append(suspects, i)
		} else {
			others = append(others, i)
		}
	}
	if suspects = append(suspects, others...); len(suspects) == 0 {
		return nil
	}
	outcomes := outcomesOf(j.logic, script)
	for _, i := range suspects[:min(len(suspects), mostSuspects)] {
		if l := j.without(ctx, i); l != nil && !slices.Equal(outcomesOf(l, script), outcomes) {
			overrides = append(overrides, i)
		}
	}
	slices.Sort(overrides)
	return overrides
}

func (j *judge) without(ctx context.Context, override int) *logic.Logic {
	if _, known := j.unedited[override]; !known {
		project := j.Project
		project.Overrides = slices.Delete(slices.Clone(project.Overrides), override, override+1)
		if d := derive.OnDemand(ctx, project).Design; d != nil {
			j.unedited[override] = logic.Compile(d)
		}
	}
	return j.unedited[override]
}

// outcomesOf reports, for each line of a script, whether it was accepted or its expectation met.
func outcomesOf(l *logic.Logic, script string) (outcomes []bool) {
	commands, _ := scenario.Parse(l.Design, script) // One that cannot be read has no outcomes.
	run := scenario.NewRun(l)
	for _, command := range commands {
		outcome := run.Do(command)
		outcomes = append(outcomes, outcome.Refused == nil && outcome.Failed.IsZero())
	}
	return outcomes
}

// Blame names the edits behind a breach, each with its reason.
func (b Breach) Blame(p station.Project) message.Message {
	if len(b.Overrides) == 0 {
		return message.New("No edited cell is to blame: look at the layout.")
	}
	var edits []message.Message
	for _, i := range b.Overrides {
		edits = append(edits, message.Compose("{1} ({2})", p.Describe(station.Ref{Kind: station.KindOverride, Index: i}), message.Literal(p.Overrides[i].Reason)))
	}
	return message.Compose("To blame: {1}", message.Join("; ", edits...))
}
