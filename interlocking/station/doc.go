// Package station describes a station as its designer drew it, checks the
// description, and indexes it as a track graph.
//
// A [Project] is what the file holds, and may have mistakes in it. [NewGraph] lists those, and indexes the rest:
//
//	graph, findings := station.NewGraph(project)
//	if station.HasErrors(findings) { … }
//
// A movement is a run of [Step] values, each a track taken one way. To walk on from a signal:
//
//	step := graph.SignalStep(signal)
//	for _, turn := range graph.Turns(step) {
//		// turn.Lie is how the points must lie, and turn.Onto is the next step.
//	}
//
// A project names its objects by id, such as [SectionID]. A graph names them by index, such as
// [SectionIndex], with [None] for no object.
package station
