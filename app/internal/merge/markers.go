package merge

import (
	"bytes"
	"slices"
	"strings"

	"itinera/projects"
)

// Marked returns the text of a merge that has undecided conflicts, with both versions of their
// lines between git's markers. No command reads it as a project until those are dealt with.
func (m *Merger) Marked(choices Choices) []byte {
	linesWith := func(rest Choice) []string {
		choices.Rest = rest
		return slices.Collect(strings.Lines(string(projects.Write(m.Merge(choices).Project))))
	}
	ours, theirs := linesWith(KeepOurs), linesWith(TakeTheirs)
	var text bytes.Buffer
	nextOurs, nextTheirs, marked := 0, 0, false
	mark := func(untilOurs, untilTheirs int) {
		text.WriteString("<<<<<<< ours\n" + strings.Join(ours[nextOurs:untilOurs], "") + "=======\n" + strings.Join(theirs[nextTheirs:untilTheirs], "") + ">>>>>>> theirs\n")
		marked = true
	}
	for _, line := range orderOn(Ours, mergeSets(trio[[]string]{nil, ours, theirs})) {
		if line[Theirs] < nextTheirs {
			continue
		}
		if line[Ours] > nextOurs || line[Theirs] > nextTheirs {
			mark(line[Ours], line[Theirs])
		}
		text.WriteString(ours[line[Ours]])
		nextOurs, nextTheirs = line[Ours]+1, line[Theirs]+1
	}
	if nextOurs < len(ours) || nextTheirs < len(theirs) || !marked {
		mark(len(ours), len(theirs))
	}
	return text.Bytes()
}
