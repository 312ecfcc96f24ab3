// Package actions is what a user can do with a project, with no window and no
// terminal in it: commands and menus both call these.
//
// [Open] reads a file and derives it. The result is then exported, proved or changed:
//
//	opened, err := actions.Open(ctx, "station.toml")
//	warnings, err := actions.Export{Result: opened.Result}.Write(ctx, "station.pdf")
//	err = opened.Update(changed)
//
// Errors and warnings are messages, in no language yet, and reports are lists of [Line].
// Every file is written through [WriteFile], [WriteProject] or [UpdateProject], so that none is lost.
package actions
