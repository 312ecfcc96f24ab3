package station

import (
	"fmt"
	"slices"
)

// Stamp says who wrote a mark, a comment or a reply, when, and of which revision. Any part may be unknown.
type Stamp struct {
	Author string
	// Date reads 2026-03-31.
	Date     string
	Revision string
}

// Verdict is a reviewer's judgement of something printed.
type Verdict string

// The verdicts.
const (
	Accepted Verdict = "accepted"
	Rejected Verdict = "rejected"
)

// Choices lists the legal values.
func (Verdict) Choices() []string { return []string{"accepted", "rejected"} }

// Part is something printed that is no row of a table.
type Part string

// The parts.
const (
	ThePlan       Part = "plan"
	TheTitleBlock Part = "title"
	// TheRules are the figures that the tables and the proof rest on, and what the designer has accepted to live with.
	TheRules Part = "rules"
)

// Choices lists the legal values.
func (Part) Choices() []string { return []string{"plan", "title", "rules"} }

// Review is a reviewer's mark on a Route, on a Row of a Table, or on a Part. A project has at most one for each.
type Review struct {
	Route    string  `toml:"route"`
	Table    string  `toml:"table"`
	Row      string  `toml:"row"`
	Part     Part    `toml:"part"`
	Verdict  Verdict `toml:"verdict"`
	Comment  string  `toml:"comment"`
	Author   string  `toml:"author"`
	Date     string  `toml:"date"`
	Revision string  `toml:"revision"`
	// Draft is a comment that was typed for the next verdict. A mark may have nothing else.
	Draft string `toml:"draft,hidden"`
	// Remark is the comment that a rejection raised in the register.
	Remark RemarkID `toml:"raised,hidden"`
	// Digest sums up what was marked, and Baseline is the design in which it was read.
	Digest   string      `toml:"digest"`
	Baseline BaselineID  `toml:"baseline,hidden"`
	Paths    []RoutePath `toml:"paths"`
	Kept
}

// Stamp says who gave the mark.
func (r Review) Stamp() Stamp { return Stamp{r.Author, r.Date, r.Revision} }

// Stamped returns the mark as given by someone.
func (r Review) Stamped(by Stamp) Review {
	r.Author, r.Date, r.Revision = by.Author, by.Date, by.Revision
	return r
}

// Identity is the same for two marks on the same thing. A route is told by its path, since its name may shift.
func (r Review) Identity() string {
	if r.Route == "" {
		return fmt.Sprintf("%s %s %s", r.Part, r.Table, r.Row)
	}
	if i := slices.IndexFunc(r.Paths, func(path RoutePath) bool { return path.Route == r.Route }); i >= 0 {
		return fmt.Sprint("path ", r.Paths[i].From, " ", r.Paths[i].To, " ", r.Paths[i].Via)
	}
	return "route " + r.Route
}

// Cell returns the marked row in the form by which overrides find theirs.
func (r Review) Cell() Override { return Override{Table: r.Table, Row: r.Row, Paths: r.Paths} }

// At returns the mark on the row of an override.
func (r Review) At(cell Override) Review {
	r.Table, r.Row, r.Paths = cell.Table, cell.Row, cell.Paths
	return r
}

// BaselineID is a digest of a baseline's design, so that two copies of a project agree on it.
type BaselineID string

// Baseline is the design as a reviewer read it. All the marks given to that design
// share it, and one that lapses is compared with it.
type Baseline struct {
	ID BaselineID `toml:"id,required"`
	// Frozen is the project, packed as in a Revision.
	Frozen string `toml:"frozen,required,hidden"`
	Kept
}

// WithoutReview returns the design alone, without the marks and comments that are about it.
func (p Project) WithoutReview() Project {
	p.Reviews, p.Remarks, p.Baselines = nil, nil, nil
	return p
}
