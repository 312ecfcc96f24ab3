// Package derive turns a project into routes and tables of conditions, with the
// designer's overrides laid on top.
//
// Start with [OnDemand], which checks the project and applies the railway rules:
//
//	result := derive.OnDemand(ctx, project)
//	if result.Design == nil {
//		// result.Findings says what is wrong.
//	}
//	d := result.Design
//
// A [Design] then answers three kinds of question.
//
// What the layout gives, whatever was edited: [Design.AllRoutes], [Design.Relate], [Design.Conflicts].
//
// What the tables ask, as typed values, each with the cell that prints it: [Design.PointsToHold],
// [Design.SectionsToClear], [Design.Exclusions], [Design.Shown]. Package logic compiles from these.
//
// How that reads on paper, and why: [Design.Table], [Design.Why]. [Design.ParseEntry] and
// [Design.CheckCell] try an edit before it becomes an override.
//
// The work is done by the internal packages rules, conditions and tables. This one only names it.
package derive
