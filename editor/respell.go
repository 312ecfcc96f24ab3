package editor

import (
	"reflect"

	"itinera/interlocking/station"
)

// Respell changes names of one type of id, such as station.SignalID, on their objects and in all that refers to them.
// They change all at once, so two may be swapped. Nothing is checked, and nothing renumbered.
func Respell(p station.Project, id reflect.Type, names map[string]string) station.Project {
	space, isName := namespaceOfType[id]
	if !isName || len(names) == 0 {
		return p
	}
	var r renaming
	r[space] = names
	return respelt(r.apply, p)
}
