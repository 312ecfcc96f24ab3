package projects

import (
	"itinera/interlocking/station"
)

// LastIssue returns the last revision that a project has issued, or "", and whether its design
// has changed since. Marks and comments are no change. An issue that cannot be read counts as one.
func LastIssue(p station.Project) (id string, changed bool) {
	issued := Issued(p)
	if len(issued) == 0 {
		return "", false
	}
	id = issued[len(issued)-1]
	then, err := Thaw(p, id)
	if then.Logos == nil {
		p.Logos = nil // Older issues did not keep them.
	}
	return id, err != nil || Freeze(then.WithoutReview()) != Freeze(p.WithoutReview())
}
