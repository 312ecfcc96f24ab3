// Package projects reads and writes project files, and holds the examples.
//
// [Read] takes a file as people save it, and keeps what it does not understand, so that [Write] loses nothing:
//
//	file, err := projects.Read(data)
//	result := derive.OnDemand(ctx, file.Project)
//	data = projects.Write(file.Project)
//
// [Example] gives the embedded stations. The packages below this one draw, print, compare and import projects.
package projects
