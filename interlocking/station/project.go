package station

// Project is everything that a project file holds. It is a value: an edit makes
// a new Project and never writes through the slices or pointers of an old one.
//
// The `toml` tags are the file's keys, in the order in which they are saved.
type Project struct {
	Name           string          `toml:"name,required"`
	Nodes          []Node          `toml:"nodes"`
	Tracks         []Track         `toml:"tracks"`
	Points         []Points        `toml:"points"`
	Crossings      []Crossing      `toml:"crossings"`
	Derailers      []Derailer      `toml:"derailers"`
	Signals        []Signal        `toml:"signals"`
	Lines          []Line          `toml:"lines"`
	Berths         []Berth         `toml:"berths"`
	Stations       []Station       `toml:"stations"`
	LineTracks     []LineTrack     `toml:"line_tracks"`
	LevelCrossings []LevelCrossing `toml:"level_crossings"`
	Zones          []Zone          `toml:"zones"`
	Keys           []Key           `toml:"keys"`
	Regimes        []Regime        `toml:"regimes"`
	Adjacent       []Adjacency     `toml:"adjacent"`
	Marks          []Mark          `toml:"marks"`
	Labels         []MovedLabel    `toml:"labels"`
	// PreferredPaths replace the rule's choice between their ends, and Alternatives are routes beside it.
	PreferredPaths []RoutePath   `toml:"preferred_paths"`
	Alternatives   []RoutePath   `toml:"alternatives"`
	Suppressed     []Suppression `toml:"suppressed"`
	Overrides      []Override    `toml:"overrides"`
	AspectRows     []AspectRow   `toml:"aspect_rows"`
	Columns        []Column      `toml:"columns"`
	Reviews        []Review      `toml:"reviews"`
	Remarks        []Remark      `toml:"comments"`
	Acceptances    []Acceptance  `toml:"accepted"`
	Notes          []Note        `toml:"notes"`
	Documents      []Document    `toml:"documents"`
	Logos          []Logo        `toml:"logos"`
	// RouteNames keeps the variants' suffixes as they were issued.
	RouteNames []RoutePath `toml:"route_names"`
	Revisions  []Revision  `toml:"revisions"`
	Baselines  []Baseline  `toml:"baselines"`
	Rules      Rules       `toml:"rules"`
	Timers     Timers      `toml:"timers"`
	Siting     Siting      `toml:"siting"`
	Equipment  Equipment   `toml:"equipment"`
	Codes      Codes       `toml:"codes"`
	Drawing    Drawing     `toml:"drawing"`
	Sheets     Sheets      `toml:"sheets"`
	Title      Title       `toml:"title"`
	Kept
}

// Node places a node of the track graph on the drawing.
type Node struct {
	ID NodeID `toml:"id,required"`
	At *Point `toml:"at"`
	// Chainage (progressiva) gives a length to tracks that have none typed. An object on the node may carry it instead.
	Chainage *Chainage `toml:"chainage"`
	// Assumed marks the chainage as not measured. On a track, it marks the length.
	Assumed bool `toml:"assumed"`
	// Joint keeps a joint that does not yet part two sections, as the first in a loop.
	Joint bool `toml:"joint"`
	Kept
}

// Track joins two nodes, in no particular direction.
type Track struct {
	From NodeID `toml:"from,required"`
	To   NodeID `toml:"to,required"`
	// Section is empty where trains are not detected.
	Section SectionID `toml:"section"`
	Length  *Metres   `toml:"length"`
	Assumed bool      `toml:"assumed"`
	// LineSpeed, in km/h, replaces the project's here.
	LineSpeed *float64 `toml:"line_speed"`
	// Gradient, in ‰, is positive where the track rises with the chainage.
	Gradient *float64 `toml:"gradient"`
	// Shunting bars train routes.
	Shunting bool `toml:"shunting"`
	// Auto lets the editor choose the section. On other objects, it lets it choose the id.
	Auto bool `toml:"auto"`
	Kept
}

// Points (deviatoio) stand on a node of three tracks.
type Points struct {
	ID          PointsID   `toml:"id,required"`
	Group       GroupID    `toml:"group"`
	Node        NodeID     `toml:"node,required"`
	Toe         NodeID     `toml:"toe,required"`
	Normal      NodeID     `toml:"normal,required"`
	Reverse     NodeID     `toml:"reverse,required"`
	Speed       *Speed     `toml:"speed"`
	NormalSpeed *Speed     `toml:"normal_speed"`
	Protects    Protection `toml:"protects"`
	// Clearance is the distance to the traversa limite, if not the station's.
	Clearance *Metres   `toml:"clearance"`
	Chainage  *Chainage `toml:"chainage"`
	Assumed   bool      `toml:"assumed"`
	Auto      bool      `toml:"auto"`
	Kept
}

// GroupID names the group with which the points move.
func (p Points) GroupID() GroupID { return groupOr(p.Group, p.ID) }

// Crossing is a diamond: two paths over a node of four tracks.
type Crossing struct {
	ID        CrossingID `toml:"id,required"`
	Node      NodeID     `toml:"node,required"`
	Paths     [][]NodeID `toml:"paths,required"`
	Clearance *Metres    `toml:"clearance"`
	Chainage  *Chainage  `toml:"chainage"`
	Assumed   bool       `toml:"assumed"`
	Auto      bool       `toml:"auto"`
	Kept
}

// Derailer (scarpa fermacarri) stands on a node of two tracks. It is worked like
// points: N is on the rail, R lets movements pass.
type Derailer struct {
	ID       PointsID  `toml:"id,required"`
	Group    GroupID   `toml:"group"`
	Node     NodeID    `toml:"node,required"`
	Chainage *Chainage `toml:"chainage"`
	Assumed  bool      `toml:"assumed"`
	Auto     bool      `toml:"auto"`
	Kept
}

// GroupID names the group with which the derailer moves.
func (d Derailer) GroupID() GroupID { return groupOr(d.Group, d.ID) }

func groupOr(group GroupID, id PointsID) GroupID {
	if group == "" {
		return GroupID(id)
	}
	return group
}

// Signal governs movements from Node to its neighbour Toward.
type Signal struct {
	ID       SignalID  `toml:"id,required"`
	Role     Role      `toml:"role,required"`
	Place    string    `toml:"place"`
	Node     NodeID    `toml:"node,required"`
	Toward   NodeID    `toml:"toward,required"`
	Chainage *Chainage `toml:"chainage"`
	Assumed  bool      `toml:"assumed"`
	// VisibleFrom is how far off the signal was found to be seen.
	VisibleFrom *Metres `toml:"visible_from"`
	// Through allows or bars libero transito past a starter.
	Through  *bool   `toml:"through"`
	ExitZone *Metres `toml:"exit_zone"`
	// ExitOptions are further lies of the facing points in the exit zone. Each
	// gives a variant of the routes that end here.
	ExitOptions [][]Setting `toml:"exit_options"`
	// Approach sections, when clear, let a cancelled route go at once.
	Approach []SectionID `toml:"approach"`
	// Common names the common starter that a berth's starter is subsidiary to. This one is then a low signal, which flashes while that is clear for its berth.
	Common SignalID `toml:"common"`
	// Unsignalled makes a starter only the place where arrivals end, on a berth that has none.
	Unsignalled bool `toml:"unsignalled"`
	// Right puts the signal on the right of its track, with a square backplate.
	Right bool `toml:"right"`
	// Indicator is the text of its direction indicator, if it has one.
	Indicator string `toml:"indicator"`
	// These replace the equipment that follows from the signal's aspects and routes. Lights go from the top.
	Lights    []LightText    `toml:"lights"`
	SpeedSign SpeedSign      `toml:"speed_sign"`
	CallingOn CallingOn      `toml:"calling_on"`
	Letters   []SignalLetter `toml:"letters"`
	Plates    []string       `toml:"plates"`
	// Singular says that a block signal also protects a singular point of the line, such as a siding.
	Singular bool `toml:"singular"`
	Auto     bool `toml:"auto"`
	Kept
}

// PlaceName is the number that route names use.
func (s Signal) PlaceName() string {
	if s.Place == "" {
		return string(s.ID)
	}
	return s.Place
}

// Line marks an end node where the open line goes on.
type Line struct {
	ID   LineID `toml:"id,required"`
	Node NodeID `toml:"node,required"`
	// NextSignal is the distance from the home signal outward to the next main signal.
	NextSignal *Metres `toml:"next_signal"`
	Auto       bool    `toml:"auto"`
	Kept
}

// Berth says what is special about arrivals that end in a section.
type Berth struct {
	Section SectionID `toml:"section,required"`
	Short   bool      `toml:"short"`
	DeadEnd bool      `toml:"dead_end"`
	// OccupiedArrival allows receiving a train on a binario ingombro.
	OccupiedArrival bool `toml:"occupied_arrival"`
	Kept
}

// Mark is something drawn on the plan that has no bearing on the tables.
type Mark struct {
	Kind MarkKind `toml:"kind,required"`
	At   Point    `toml:"at,required"`
	// To is the opposite corner of a platform or a building.
	To   *Point `toml:"to"`
	Text string `toml:"text"`
	Kept
}

// Drawing holds the choices that affect only the plan's look.
type Drawing struct {
	ShowChainages bool `toml:"show_chainages"`
	ShowClearance bool `toml:"show_clearance"`
	// These switch layers of the piano schematico off.
	HideZones        bool `toml:"hide_zones"`
	HideTrolleyLamps bool `toml:"hide_trolley_lamps"`
	HideKeys         bool `toml:"hide_keys"`
	HideChainages    bool `toml:"hide_chainages"`
	// Underlay is a scanned plan's path, relative to the project file.
	Underlay string `toml:"underlay"`
	// UnderlayAt is the scan's top left corner, UnderlayWidth its width in grid units.
	UnderlayAt    *Point   `toml:"underlay_at"`
	UnderlayWidth *float64 `toml:"underlay_width"`
	Kept
}
