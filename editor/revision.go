package editor

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/revision"
)

// WithRevision returns the project with one more line in its revision block, and its Ref.
func WithRevision(p station.Project) (station.Project, station.Ref) {
	p.Revisions = append(slices.Clone(p.Revisions), station.Revision{ID: revision.NextLetter(p)})
	return p, station.Ref{Kind: station.KindRevision, Index: len(p.Revisions) - 1}
}

// PendingRevision returns the letter that Issue would give: that of the last line of the revision block if it is not issued yet, else the next.
func PendingRevision(p station.Project) string { return revision.Pending(p) }

// Issue freezes a design inside its own project, as the pending revision. From then on no
// automatic number and no variant's suffix shifts. What the revision's line already says is kept.
func Issue(d *derive.Design, description, date string) station.Project {
	draft := ownCopy(d.Pinned())
	draft.fixNumbers()
	p := revision.AdvanceDesign(draft.Project, d)
	p.RouteNames = d.FrozenNames()
	line := &p.Revisions[len(p.Revisions)-1]
	if line.DraftedOn == "" {
		line.DraftedOn = date
	}
	if description != "" {
		line.Description = description
	}
	line.Frozen, line.Digest = projects.Freeze(p), revision.Digest(d)
	return p
}

// fixNumbers makes every automatic name a typed one.
func (d *draft) fixNumbers() {
	for i, track := range d.Tracks {
		d.Tracks[i].Auto = track.Auto && track.Section == ""
	}
	for kind := range namespaceOf {
		for i := range projects.Count(d.Project, kind) {
			*d.autoOf(station.Ref{Kind: kind, Index: i}) = false
		}
	}
}
