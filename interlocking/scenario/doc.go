// Package scenario is the language in which an interlocking is worked: one
// command a line. Scripts, tests and the panel all speak it.
//
// [Parse] checks a script against a design, and a [Run] carries it out:
//
//	commands, err := scenario.Parse(design, "set 01-04\nwait 10\nexpect signal S01 R/G")
//	run := scenario.NewRun(logic.Compile(design))
//	for _, command := range commands {
//		outcome := run.Do(command)
//	}
//
// A [Journal] is a run that keeps its commands and a log, and can be wound back. [Verbs] lists the language.
package scenario
