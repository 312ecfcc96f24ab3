package scenario

import (
	"slices"
	"strings"
)

// IsInstructors reports whether the command is none that an operator could give: it makes
// or mends a fault, moves a vehicle, or acts for the undrawn station.
func (c Command) IsInstructors() bool {
	first, _, _ := strings.Cut(c.verb.words, " ")
	return slices.Contains([]string{"fail", "repair", "occupy", "clear", "neighbour"}, first) ||
		slices.ContainsFunc(trainVerbs, func(v verb) bool { return v.words == c.verb.words })
}

// Fault is one that the instructor has put in, and the text of the command that mends it.
type Fault struct {
	Command Command
	Repair  string
}

// Faults lists those that are not yet mended, oldest first.
func (r *Run) Faults() []Fault { return slices.Clone(r.faults) }

// noteFault updates the list of faults after a command that was accepted.
func (r *Run) noteFault(c Command) {
	first, kind, _ := strings.Cut(c.verb.words, " ")
	if first != "fail" && first != "repair" {
		return
	}
	r.faults = slices.DeleteFunc(r.faults, func(f Fault) bool { return f.Command.verb.words == "fail "+kind && f.Command.args == c.args })
	if first == "fail" {
		r.faults = append(r.faults, Fault{c, "repair" + strings.TrimPrefix(c.Text, "fail")})
	}
}
