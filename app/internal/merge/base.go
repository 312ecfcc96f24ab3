package merge

import (
	"reflect"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects"
)

// CommonIssue returns the last issued revision that both copies hold, and its letter. It is nil if there is none.
func CommonIssue(ours, theirs station.Project) (*station.Project, string) {
	for _, revision := range slices.Backward(ours.Revisions) {
		if !slices.ContainsFunc(theirs.Revisions, func(other station.Revision) bool { return other.ID == revision.ID && other.Frozen == revision.Frozen }) {
			continue
		}
		if base, err := Issue(ours, revision.ID); err == nil {
			return &base, revision.ID
		}
	}
	return nil, ""
}

// Issue returns a project as its file was just after a revision was issued, with the packed revisions that freezing leaves out.
func Issue(p station.Project, letter string) (station.Project, error) {
	issued, err := projects.Thaw(p, letter)
	if err != nil {
		return issued, err
	}
	for i, line := range issued.Revisions {
		own := slices.IndexFunc(p.Revisions, func(other station.Revision) bool { return other.ID == line.ID })
		for _, field := range station.Fields(reflect.TypeOf(line)) {
			if field.Hidden && own >= 0 {
				reflect.ValueOf(&issued.Revisions[i]).Elem().Field(field.Index).Set(reflect.ValueOf(p.Revisions[own]).Field(field.Index))
			}
		}
	}
	return issued, nil
}
