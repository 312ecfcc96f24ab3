package station

// The ids of a project's stations and their equipment.
type (
	StationID       string
	LineTrackID     string
	LevelCrossingID string
	ZoneID          string
	KeyID           string
)

// Indices of the objects in their lists of the Project.
type (
	LevelCrossingIndex int32
	ZoneIndex          int32
)

// Station is one of a project's posti di servizio: all the track that can be
// reached from its nodes without entering the open line.
type Station struct {
	ID           StationID    `toml:"id,required"`
	Name         string       `toml:"name"`
	Nodes        []NodeID     `toml:"nodes,required"`
	Trolleys     Scheme       `toml:"trolleys"`
	Installation Installation `toml:"installation"`
	Kept
}

// Equipment is that of every station that does not name its own.
type Equipment struct {
	Trolleys     Scheme       `toml:"trolleys"`
	Installation Installation `toml:"installation"`
	Kept
}

// Scheme is how a station is equipped for trolleys. The empty value means V401.
type Scheme string

// The schemes of Disposizione 40/2002.
const (
	V401 Scheme = "V401"
	V407 Scheme = "V407"
	V350 Scheme = "V350"
)

// Choices lists the legal values.
func (Scheme) Choices() []string { return []string{"V401", "V407", "V350"} }

// Installation is the kind of interlocking. The empty value means ACEI.
type Installation string

// The kinds of installation.
const (
	ACEI Installation = "ACEI"
	ACS  Installation = "ACS"
)

// Choices lists the legal values.
func (Installation) Choices() []string { return []string{"ACEI", "ACS"} }

// LineTrack describes the track of open line that runs from Node to its neighbour Toward.
type LineTrack struct {
	ID     LineTrackID `toml:"id,required"`
	Node   NodeID      `toml:"node,required"`
	Toward NodeID      `toml:"toward,required"`
	Block  BlockKind   `toml:"block"`
	// Twin is the other track of a double line. Toward then gives the legal direction.
	Twin LineTrackID `toml:"twin"`
	// Reversible (banalizzato) lets the block of a double line's track be turned.
	Reversible bool     `toml:"reversible"`
	Rulebook   Rulebook `toml:"rulebook"`
	// NoDispatch bars reactivation by dispatch.
	NoDispatch bool `toml:"no_dispatch"`
	// Branch lines (linee diramate) have no fuori servizio device.
	Branch bool `toml:"branch"`
	Kept
}

// BlockKind is a line's kind of block. The empty value means AutomaticBlock.
type BlockKind string

// The kinds of block. Their posts are PBA and PBI.
const (
	AutomaticBlock   BlockKind = "BA"
	AxleCounterBlock BlockKind = "B.ca"
)

// Choices lists the legal values.
func (BlockKind) Choices() []string { return []string{"BA", "B.ca"} }

// Rulebook is the set of instructions under which a line is worked. The empty value means DELB.
type Rulebook string

// The rulebooks that Disposizione 43/2007 amends.
const (
	DELB Rulebook = "DELB"
	IELB Rulebook = "IELB"
)

// Choices lists the legal values.
func (Rulebook) Choices() []string { return []string{"DELB", "IELB"} }

// LevelCrossing (PL) stands on a node of two tracks. Unless it is automatic, every
// main signal that leads over it protects it.
type LevelCrossing struct {
	ID   LevelCrossingID `toml:"id,required"`
	Node NodeID          `toml:"node,required"`
	// Also lists its nodes on the other tracks that the road crosses.
	Also      []NodeID  `toml:"also"`
	Automatic bool      `toml:"automatic"`
	Chainage  *Chainage `toml:"chainage"`
	Assumed   bool      `toml:"assumed"`
	Kept
}

// Zone is a part of a station that can be excluded from traffic.
type Zone struct {
	ID       ZoneID      `toml:"id,required"`
	Sections []SectionID `toml:"sections,required"`
	// Shunting makes it a zona di manovra.
	Shunting bool `toml:"shunting"`
	// ForTrolleys makes the trolley paths through it need it excluded.
	ForTrolleys bool `toml:"for_trolleys"`
	Kept
}

// Key frees points for working by hand, or lowers the code of some sections.
type Key struct {
	ID     KeyID   `toml:"id,required"`
	Kind   KeyKind `toml:"kind"`
	Points GroupID `toml:"points"`
	// Zones release a points key once all are excluded and stabilised.
	Zones    []ZoneID    `toml:"zones"`
	Sections []SectionID `toml:"sections"`
	// Signal is the block post at which the key is kept.
	Signal SignalID `toml:"signal"`
	Kept
}

// KeyKind is what a key does. The empty value means PointsKey.
type KeyKind string

// The kinds of key.
const (
	// PointsKey is that of points with a machine.
	PointsKey KeyKind = "points"
	// HandKey locks points that have no machine in their normal position.
	HandKey     KeyKind = "hand"
	KeyRL270    KeyKind = "RL270"
	KeyRL       KeyKind = "RL"
	KeyLittleRl KeyKind = "Rl"
	// BerthKey is derived for each berth of a V407 station, and is in no file.
	BerthKey KeyKind = "berth"
)

// Choices lists the legal values.
func (KeyKind) Choices() []string { return []string{"points", "hand", "RL270", "RL", "Rl"} }

// FreesPoints reports whether keys of the kind belong to points.
func (k KeyKind) FreesPoints() bool { return k == "" || k == PointsKey || k == HandKey }

// Regime lists the functions that must be at rest for nMD-LB in some modes of control.
type Regime struct {
	Modes     []Mode     `toml:"modes,required"`
	Functions []Function `toml:"functions"`
	// Station is empty for a regime of every station that has none of its own.
	Station StationID `toml:"station"`
	Kept
}

// Mode is who controls a station.
type Mode string

// The modes of control.
const (
	ModeJ    Mode = "J"
	ModeSPT  Mode = "SPT"
	ModeEDCO Mode = "EDCO"
)

// Choices lists the legal values.
func (Mode) Choices() []string { return []string{"J", "SPT", "EDCO"} }

// Function is something that nMD-LB can ask to be at rest.
type Function string

// The functions: hand working of points, calling-on signals, and emergency release.
const (
	FunctionMD      Function = "MD"
	FunctionCallOn  Function = "bS2°L"
	FunctionRelease Function = "alB"
)

// Choices lists the legal values.
func (Function) Choices() []string { return []string{"MD", "bS2°L", "alB"} }

// Nodes lists the level crossing's nodes, one for each track.
func (c LevelCrossing) Nodes() []NodeID { return append([]NodeID{c.Node}, c.Also...) }
