package station

import "strings"

// The ids of a project. Each is unique among the objects of its kind.
type (
	NodeID     string
	SectionID  string
	PointsID   string
	GroupID    string
	CrossingID string
	SignalID   string
	LineID     string
)

// Metres is a distance along the track. It is never negative.
type Metres float64

// Chainage is a place along the line, in metres from its origin.
type Chainage float64

// Seconds is a timer's length. It is never negative.
type Seconds float64

// Point is a place on the drawing's grid, y upward.
type Point struct{ X, Y float64 }

// Speed is a limit in km/h.
type Speed int

// The speeds that points allow and signals announce.
const (
	Unrestricted Speed = 0
	Speed30      Speed = 30
	Speed60      Speed = 60
	Speed100     Speed = 100
	Speed130     Speed = 130
)

// Choices lists the legal values.
func (Speed) Choices() []string { return []string{"30", "60", "100", "130", "0"} }

// Lower returns the more restrictive of two limits.
func (s Speed) Lower(other Speed) Speed {
	if s == Unrestricted || other != Unrestricted && other < s {
		return other
	}
	return s
}

// Position is the way points lie: Normal, usually straight on, or Reverse.
type Position uint8

// The two positions of points.
const (
	Normal Position = iota
	Reverse
)

func (p Position) String() string { return "NR"[p : p+1] }

// Opposite returns the other position.
func (p Position) Opposite() Position { return 1 - p }

// ParsePosition reads N or R, in either case.
func ParsePosition(text string) (Position, bool) {
	if strings.EqualFold(text, "R") {
		return Reverse, true
	}
	return Normal, strings.EqualFold(text, "N")
}

// Setting is a points' name and position as people write them: "03 R".
type Setting string

// NewSetting writes a name and a position.
func NewSetting[Name ~string](name Name, position Position) Setting {
	return Setting(string(name) + " " + position.String())
}

// Split separates the name from the position. The space between them is optional.
func (s Setting) Split() (name string, position Position, ok bool) {
	text := strings.TrimSpace(string(s))
	if len(text) < 2 {
		return "", Normal, false
	}
	position, ok = ParsePosition(text[len(text)-1:])
	return strings.TrimSpace(text[:len(text)-1]), position, ok
}

// Role is what a signal is for.
type Role string

// The roles of signals.
const (
	Distant      Role = "distant"
	Home         Role = "home"
	Starter      Role = "starter"
	Intermediate Role = "intermediate"
	Block        Role = "block"
	Shunt        Role = "shunt"
	// Common is a starter that several berths share. It shows the aspect of whichever of their own starters is clear.
	Common Role = "common"
	// Limit is the post that no shunting movement passes (picchetto limite di manovra).
	Limit Role = "limit"
)

// Choices lists the legal values.
func (Role) Choices() []string {
	return []string{"distant", "home", "starter", "intermediate", "block", "shunt", "common", "limit"}
}

// IsMain reports whether the signal can stop a train.
func (r Role) IsMain() bool { return r == Block || r.StartsTrainRoutes() }

// StandsAtJoint reports whether a signal of the role belongs where two sections meet.
func (r Role) StandsAtJoint() bool { return r.IsMain() || r == Shunt }

// StartsTrainRoutes reports whether train routes begin at the signal.
func (r Role) StartsTrainRoutes() bool { return r == Home || r == Starter || r == Intermediate }

// Protection is the position in which points give flank protection.
type Protection string

// The values of Points.Protects. The empty value means ProtectsNormal.
const (
	ProtectsNormal  Protection = "N"
	ProtectsReverse Protection = "R"
	ProtectsBoth    Protection = "both"
	ProtectsNone    Protection = "none"
)

// Choices lists the legal values.
func (Protection) Choices() []string { return []string{"N", "R", "both", "none"} }

// In reports whether the points may be locked in a position to protect a flank.
func (p Protection) In(position Position) bool {
	if position == Normal {
		return p == "" || p == ProtectsNormal || p == ProtectsBoth
	}
	return p == ProtectsReverse || p == ProtectsBoth
}

// MarkKind is what a Mark shows.
type MarkKind string

// The kinds of Mark.
const (
	Text          MarkKind = "text"
	Platform      MarkKind = "platform"
	ShuntingLimit MarkKind = "shunting-limit"
	// Building is the fabbricato viaggiatori, unless its text names another.
	Building MarkKind = "building"
)

// Choices lists the legal values.
func (MarkKind) Choices() []string { return []string{"text", "platform", "shunting-limit", "building"} }

// Or returns an optional field's value, or its default.
func Or[T any](field *T, fallback T) T {
	if field == nil {
		return fallback
	}
	return *field
}
