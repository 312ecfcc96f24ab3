package station

// Verdict is a reviewer's judgement of a route.
type Verdict string

// The verdicts.
const (
	Accepted Verdict = "accepted"
	Rejected Verdict = "rejected"
)

// Choices lists the legal values.
func (Verdict) Choices() []string { return []string{"accepted", "rejected"} }

// Review is a reviewer's mark on a route.
type Review struct {
	Route   string  `toml:"route,required"`
	Verdict Verdict `toml:"verdict,required"`
	Comment string  `toml:"comment"`
	// Digest sums up what the route depended on when it was marked.
	Digest string      `toml:"digest"`
	Paths  []RoutePath `toml:"paths"`
	Kept
}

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
	OnSignal   Subject = "signal"
	OnPoints   Subject = "points"
	OnSection  Subject = "section"
	OnCrossing Subject = "crossing"
	OnLine     Subject = "line"
	OnNode     Subject = "node"
)

// Choices lists the legal values.
func (Subject) Choices() []string {
	return []string{"signal", "points", "section", "crossing", "line", "node"}
}

// Remark is a numbered comment of the register, pinned to an object or to a cell.
type Remark struct {
	Number string `toml:"number,required"`
	// On and Name give the object; Table, Row and Column the cell, as in an override.
	On     Subject      `toml:"on"`
	Name   string       `toml:"name"`
	Table  string       `toml:"table"`
	Row    string       `toml:"row"`
	Column string       `toml:"column"`
	Text   string       `toml:"text,required"`
	Reply  string       `toml:"reply"`
	Status RemarkStatus `toml:"status"`
	Paths  []RoutePath  `toml:"paths"`
	Kept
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

// Acceptance is the designer's reason for living with a warning, or with a reservation of the proof.
type Acceptance struct {
	// Kind and Object are as `check --json` and `verify --json` spell them.
	Kind   string `toml:"kind,required"`
	Object string `toml:"object"`
	Reason string `toml:"reason,required"`
	Kept
}
