package station

// KindLabel is the kind of a MovedLabel.
const KindLabel Kind = "labels"

// MovedLabel is a label of the plan that the designer has dragged. It has no bearing on the tables.
type MovedLabel struct {
	Of LabelKind `toml:"of,required"`
	// Name is the id of the object that the label belongs to.
	Name string `toml:"name,required"`
	// Offset leads from the object to the middle of the label, in grid units.
	Offset Point `toml:"offset,required"`
	Kept
}

// LabelKind tells the labels of the plan apart: a signal and a section each have several.
type LabelKind string

// The kinds of label.
const (
	SignalLabel        LabelKind = "signal"
	ScudettoLabel      LabelKind = "scudetto"
	PlatesLabel        LabelKind = "plates"
	TrolleyLampsLabel  LabelKind = "trolley-lamps"
	PointsLabel        LabelKind = "points"
	SectionLabel       LabelKind = "section"
	BerthLengthLabel   LabelKind = "berth-length"
	LineLabel          LabelKind = "line"
	LineTrackLabel     LabelKind = "line-track"
	LevelCrossingLabel LabelKind = "level-crossing"
	ZoneLabel          LabelKind = "zone"
	KeyLabel           LabelKind = "key"
	StationLabel       LabelKind = "station"
)

// Choices lists the legal values.
func (LabelKind) Choices() []string {
	return []string{
		"signal", "scudetto", "plates", "trolley-lamps", "points", "section", "berth-length",
		"line", "line-track", "level-crossing", "zone", "key", "station",
	}
}
