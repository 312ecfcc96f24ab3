package station

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// RemarkStatus is how far a remark has been dealt with. The empty value means Open.
type RemarkStatus string

// The states of a remark.
const (
	Open     RemarkStatus = "open"
	Answered RemarkStatus = "answered"
	Closed   RemarkStatus = "closed"
)

// Choices lists the legal values.
func (RemarkStatus) Choices() []string { return []string{"open", "answered", "closed"} }

// Subject is the kind of object that a remark is pinned to.
type Subject string

// The subjects of remarks.
const (
	OnSignal        Subject = "signal"
	OnPoints        Subject = "points"
	OnSection       Subject = "section"
	OnCrossing      Subject = "crossing"
	OnLine          Subject = "line"
	OnNode          Subject = "node"
	OnLevelCrossing Subject = "level_crossing"
	OnZone          Subject = "zone"
	OnKey           Subject = "key"
	// OnPlan, OnTitleBlock and OnRules take no name.
	OnPlan       Subject = "plan"
	OnTitleBlock Subject = "title"
	OnRules      Subject = "rules"
)

// Choices lists the legal values.
func (Subject) Choices() []string {
	return []string{"signal", "points", "section", "crossing", "line", "node", "level_crossing", "zone", "key", "plan", "title", "rules"}
}

// RemarkSeverity is how much a remark matters. It is empty if nobody has graded it.
type RemarkSeverity string

// The severities, gravest first.
const (
	Blocking RemarkSeverity = "blocking"
	Major    RemarkSeverity = "major"
	Minor    RemarkSeverity = "minor"
)

// Choices lists the legal values.
func (RemarkSeverity) Choices() []string { return []string{"blocking", "major", "minor"} }

// RemarkID tells a remark or a reply from all others, in every copy of a project. It
// never changes, whereas a remark's number is given anew if two copies have both used it.
type RemarkID string

// NewRemarkID makes an id from what is first known of a remark or a reply. Two copies that add the very same agree on it.
func NewRemarkID(facts ...string) RemarkID {
	return RemarkID(fmt.Sprintf("%.6x", sha256.Sum256([]byte(strings.Join(facts, "\x00")))))
}

// Remark is a numbered comment of the register, pinned to an object or to a cell.
type Remark struct {
	Number string `toml:"number,required"`
	// On and Name give the object; Table, Row and Column the cell, as in an override.
	On       Subject        `toml:"on"`
	Name     string         `toml:"name"`
	Table    string         `toml:"table"`
	Row      string         `toml:"row"`
	Column   string         `toml:"column"`
	Text     string         `toml:"text,required"`
	Severity RemarkSeverity `toml:"severity"`
	// Rejection is set on the remark that a rejected mark raised. It is about its cell's whole row.
	Rejection bool   `toml:"rejection,hidden"`
	Author    string `toml:"author"`
	Date      string `toml:"date"`
	Revision  string `toml:"revision"`
	// Reply is an unsigned answer, which stands before Replies. Thread has both.
	Reply   string       `toml:"reply"`
	Replies []Reply      `toml:"replies,hidden"`
	Status  RemarkStatus `toml:"status"`
	// ID may be missing from a file. Identity never is.
	ID    RemarkID    `toml:"id,hidden"`
	Paths []RoutePath `toml:"paths"`
	Kept
}

// Reply is an entry of a remark's thread.
type Reply struct {
	// Text may be empty where the reply only gives the remark another Status or Severity.
	Text   string       `toml:"text"`
	Status RemarkStatus `toml:"status"`
	// Severity is set where the reply grades the remark anew, and Was is the grade that it had.
	Severity RemarkSeverity `toml:"severity"`
	Was      RemarkSeverity `toml:"was"`
	Author   string         `toml:"author"`
	Date     string         `toml:"date"`
	Revision string         `toml:"revision"`
	ID       RemarkID       `toml:"id,hidden"`
	Kept
}

// Identity is the remark's ID or, if it has none, the one that its first edit will give it.
func (r Remark) Identity() RemarkID {
	if r.ID != "" {
		return r.ID
	}
	return NewRemarkID(r.Number, r.Text)
}

// Identity is the reply's ID or, if it has none, one made from what it says.
func (r Reply) Identity() RemarkID {
	if r.ID != "" {
		return r.ID
	}
	return NewRemarkID(r.Author, r.Date, r.Text, string(r.Status))
}

// Stamp says who raised the remark.
func (r Remark) Stamp() Stamp { return Stamp{r.Author, r.Date, r.Revision} }

// Stamp says who replied.
func (r Reply) Stamp() Stamp { return Stamp{r.Author, r.Date, r.Revision} }

// Thread lists all the replies, oldest first.
func (r Remark) Thread() []Reply {
	if r.Reply == "" {
		return r.Replies
	}
	return append([]Reply{{Text: r.Reply}}, r.Replies...)
}

// IsOpen reports whether the remark is yet to be closed. An answer does not close it.
func (r Remark) IsOpen() bool { return r.Status != Closed }

// FindRemark returns the index of the remark of an identity, or -1.
func (p Project) FindRemark(id RemarkID) int {
	return slices.IndexFunc(p.Remarks, func(r Remark) bool { return r.Identity() == id })
}

// NextRemarkNumber follows the highest number in the register.
func (p Project) NextRemarkNumber() string {
	last := 0
	for _, remark := range p.Remarks {
		n, _ := strconv.Atoi(remark.Number) // One that is no number counts as 0.
		last = max(last, n)
	}
	return strconv.Itoa(last + 1)
}

// Cell returns the remark's cell in the form by which overrides find theirs.
func (r Remark) Cell() Override {
	return Override{Table: r.Table, Row: r.Row, Column: r.Column, Paths: r.Paths}
}

// At returns the remark pinned to the cell of an override.
func (r Remark) At(cell Override) Remark {
	r.Table, r.Row, r.Column, r.Paths = cell.Table, cell.Row, cell.Column, cell.Paths
	return r
}
