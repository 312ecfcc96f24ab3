package editor

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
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
			_, auto := identity(&d.Project, station.Ref{Kind: kind, Index: i})
			*auto = false
		}
	}
}

// AddNote returns the project with a printed note on a cell or, for a row of -1, on its whole table.
func AddNote(d *derive.Design, at table.Address, text string) station.Project {
	p, note := d.Pinned(), station.Note{Table: string(at.Table), Text: text}
	if at.Row >= 0 {
		note = note.At(pinnedCell(d, at))
	}
	p.Notes = append(p.Notes, note)
	return p
}

// WithLogo returns the project with a party's logo replaced or, for one without a picture, removed.
func WithLogo(p station.Project, logo station.Logo) station.Project {
	p.Logos = slices.DeleteFunc(slices.Clone(p.Logos), func(old station.Logo) bool { return old.Party == logo.Party })
	if logo.Image != "" {
		p.Logos = append(p.Logos, logo)
	}
	return p
}

// TitleTemplate returns what an office keeps from one project to the next: the title block, its logos and the paper.
func TitleTemplate(p station.Project) station.Project {
	return station.Project{Name: "Cartiglio", Title: p.Title, Logos: p.Logos, Sheets: station.Sheets{Paper: p.Sheets.Paper}}
}

// ApplyTemplate takes the title block of another project. The project keeps its own revision letter.
func ApplyTemplate(template station.Project) Edit {
	return func(p station.Project) (station.Project, error) {
		if template.Title == (station.Title{}) && len(template.Logos) == 0 {
			return p, message.New("this file has no title block")
		}
		letter := revision.LetterOf(p.Title.Code)
		if p.Title, p.Logos, p.Sheets.Paper = template.Title, template.Logos, template.Sheets.Paper; letter != "" {
			p.Title.Code = revision.WithLetter(p.Title.Code, letter)
		}
		return p, nil
	}
}
