package station

// DefaultLength is the length of a track with neither a length nor chainages.
const DefaultLength Metres = 100

// DefaultLineSpeed, in km/h, is assumed where a project gives none.
const DefaultLineSpeed = 100.0

// Rules holds the rules' distances and options. A nil field takes its default.
type Rules struct {
	ExitZone *Metres `toml:"exit_zone"`
	// CommonExitZone takes its place for a berth whose starter is common to several.
	CommonExitZone *Metres `toml:"common_exit_zone"`
	Flank          *bool   `toml:"flank"`
	// ExitFlank protects the flank of exit zones too. FlankSpace wants the track between a route and its flank protection clear.
	ExitFlank  bool     `toml:"exit_flank"`
	FlankSpace bool     `toml:"flank_space"`
	Variants   Variants `toml:"variants"`
	// ToeDistance is the least distance between a points' toe and the joint before it.
	ToeDistance *Metres `toml:"toe_distance"`
	// Clearance is the distance from points to their traversa limite.
	Clearance *Metres `toml:"clearance"`
	// ShortStop is the distance under which a stop is announced by G/G.
	ShortStop *Metres `toml:"short_stop"`
	// ShortWarning is the distance under which a warning is announced by Gx.
	ShortWarning *Metres `toml:"short_warning"`
	// LeastGx puts a steady G for a Gx where the two signals that follow are nearer than Siting allows.
	LeastGx bool `toml:"least_gx"`
	// AllDepartures gives every departure its rows in the aspect table.
	AllDepartures bool `toml:"all_departures"`
	// LineSpeed, in km/h, is that of the tracks which give none; Braking, in m/s², the least that any brakes at.
	LineSpeed *float64 `toml:"line_speed"`
	Braking   *float64 `toml:"braking"`
	// Sighting is how far off a driver sees a signal, or what stands on the track.
	Sighting *Metres `toml:"sighting"`
	Kept
}

// NewProject returns an empty project with the rules that new and imported projects start from.
// They are stricter than the defaults, which keep saved projects as they were.
func NewProject(name string) Project {
	return Project{
		Name:   name,
		Rules:  Rules{Variants: PreferredVariant, ExitFlank: true, FlankSpace: true, LeastGx: true},
		Timers: Timers{ExitZone: new(Seconds(90)), CancelDeparture: new(Seconds(180)), Release: new(Seconds(2)), LevelCrossing: new(Seconds(30))},
		Codes:  Codes{OnlyLowering: true},
	}
}

// Timers holds the interlocking's delays. A nil field takes its default.
type Timers struct {
	Points          *Seconds `toml:"points"`
	ExitZone        *Seconds `toml:"exit_zone"`
	SingleSection   *Seconds `toml:"single_section"`
	CancelArrival   *Seconds `toml:"cancel_arrival"`
	CancelDeparture *Seconds `toml:"cancel_departure"`
	CancelShunting  *Seconds `toml:"cancel_shunting"`
	LevelCrossing   *Seconds `toml:"level_crossing"`
	// Release is how long a section must stay clear behind a train before it is released.
	Release *Seconds `toml:"release"`
	Kept
}

// Parameters are a project's Rules and Timers with the defaults filled in.
type Parameters struct {
	ExitZone, CommonExitZone, ToeDistance, Clearance, ShortStop, ShortWarning Metres
	Flank, ExitFlank, FlankSpace, AllDepartures                               bool

	PointsTime, ExitZoneDelay, SingleSectionDelay  Seconds
	CancelArrival, CancelDeparture, CancelShunting Seconds
	LevelCrossingTime, ReleaseDelay                Seconds

	LeastGx bool
	Codes   CodeParameters
	Siting  SitingParameters

	// LineSpeed is the highest anywhere, and Braking that on the level. The Graph has them by track.
	LineSpeed, Braking float64
	Sighting           Metres
}

// topSpeed is the highest line speed anywhere.
func (p Project) topSpeed() float64 {
	top := positiveOr(p.Rules.LineSpeed, DefaultLineSpeed)
	for i := range p.Tracks {
		top = max(top, Or(p.Tracks[i].LineSpeed, 0))
	}
	return top
}

// positiveOr is Or for a figure that must be above zero: one that is not counts as absent.
func positiveOr[T ~float64](field *T, fallback T) T {
	if field == nil || *field <= 0 {
		return fallback
	}
	return *field
}

// Parameters fills in the defaults.
func (p Project) Parameters() Parameters {
	lineSpeed, siting := p.topSpeed(), p.Siting.parameters()
	return Parameters{
		LineSpeed:          lineSpeed,
		Braking:            positiveOr(p.Rules.Braking, 0.7),
		Sighting:           positiveOr(p.Rules.Sighting, siting.Sighting(positiveOr(p.Rules.LineSpeed, DefaultLineSpeed))),
		Siting:             siting,
		ExitZone:           Or(p.Rules.ExitZone, 50),
		CommonExitZone:     Or(p.Rules.CommonExitZone, 100),
		ToeDistance:        Or(p.Rules.ToeDistance, 15),
		Clearance:          Or(p.Rules.Clearance, 35),
		ShortStop:          Or(p.Rules.ShortStop, 600),
		ShortWarning:       Or(p.Rules.ShortWarning, 1200),
		Flank:              Or(p.Rules.Flank, true),
		ExitFlank:          p.Rules.ExitFlank,
		FlankSpace:         p.Rules.FlankSpace,
		ReleaseDelay:       Or(p.Timers.Release, 0),
		LeastGx:            p.Rules.LeastGx,
		AllDepartures:      p.Rules.AllDepartures,
		PointsTime:         Or(p.Timers.Points, 4),
		ExitZoneDelay:      Or(p.Timers.ExitZone, 60),
		SingleSectionDelay: Or(p.Timers.SingleSection, 30),
		CancelArrival:      Or(p.Timers.CancelArrival, 300),
		CancelDeparture:    Or(p.Timers.CancelDeparture, 60),
		CancelShunting:     Or(p.Timers.CancelShunting, 30),
		LevelCrossingTime:  Or(p.Timers.LevelCrossing, 8),
		Codes:              p.Codes.parameters(),
	}
}
