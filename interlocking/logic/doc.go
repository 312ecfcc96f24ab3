// Package logic compiles a design's edited tables into named Boolean equations,
// the way an interlocking is wired. The engine evaluates them, "why?" walks
// them, and a proof reasons over them.
//
// One scan evaluates every equation once, in order. An equation reads the new
// value of earlier variables, and the value that any variable had before the scan.
//
// [Compile] makes a [Logic], whose fields name the variables of each route, group of points and
// signal. A [Machine] holds their values:
//
//	l := logic.Compile(design)
//	m := logic.NewMachine(l)
//	m.Set(l.Routes[r].Set.Pulse, true)
//	for len(m.Scan()) > 0 {
//	}
//	reasons := m.Explain(l.Routes[r].Clear.Now())
//
// The machine has no time. Package engine adds the timers.
package logic
