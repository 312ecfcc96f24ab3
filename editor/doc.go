// Package editor changes projects. Each edit takes a project and returns a new
// one, so undo is a stack of them. It knows nothing of windows.
//
// An edit never changes the project that it is given, so undo only has to keep the old one.
// To move from a typed cell to the next project:
//
//	change, err := editor.ChangeCell(design, address, "02-03 (22)")
//	// change.Warnings says what protection it takes away.
//	project := change.Apply("the reason", true)
//
// Edits of the drawing work on a draft. As one ends, it works out junctions and sections again, and
// numbers what is new. [AssemblyOf] recognises a crossover, a slip or a loop as one selection, and
// [Summarise] tells what an edit did to numbers, routes and overrides.
//
// A name that changes is changed in every field of its type.
package editor
