package station

// Siting holds the figures that the places of signals are checked against. A nil field takes its default.
type Siting struct {
	// A distant stands DistantSlow before its signal up to SlowSpeed, DistantMedium up to MediumSpeed, and DistantFast above.
	DistantSlow   *Metres  `toml:"distant_slow"`
	DistantMedium *Metres  `toml:"distant_medium"`
	DistantFast   *Metres  `toml:"distant_fast"`
	SlowSpeed     *float64 `toml:"slow_speed"`
	MediumSpeed   *float64 `toml:"medium_speed"`
	// AfterGx is the least distance between the two signals that follow a Gx.
	AfterGx      *Metres `toml:"after_gx"`
	AfterGxCoded *Metres `toml:"after_gx_coded"`
	// HomeToPoints is the least distance from a home signal to the first toe or clearance point.
	HomeToPoints    *Metres `toml:"home_to_points"`
	StarterToBuffer *Metres `toml:"starter_to_buffer"`
	// A signal is seen from SightingSlow below SlowSpeed, and otherwise from SightingFast.
	SightingSlow *Metres `toml:"sighting_slow"`
	SightingFast *Metres `toml:"sighting_fast"`
	// TrainLength is the useful length that a berth needs, unless it is marked short.
	TrainLength *Metres `toml:"train_length"`
	// Tolerance is how far typed lengths may differ from the chainages.
	Tolerance *Metres `toml:"tolerance"`
	Kept
}

// SitingParameters are a project's Siting with the defaults filled in.
type SitingParameters struct {
	DistantSlow, DistantMedium, DistantFast Metres
	SlowSpeed, MediumSpeed                  float64
	AfterGx, AfterGxCoded                   Metres
	HomeToPoints, StarterToBuffer           Metres
	SightingSlow, SightingFast              Metres
	TrainLength, Tolerance                  Metres
}

func (s Siting) parameters() SitingParameters {
	return SitingParameters{
		DistantSlow: Or(s.DistantSlow, 800), DistantMedium: Or(s.DistantMedium, 1000), DistantFast: Or(s.DistantFast, 1200),
		SlowSpeed: Or(s.SlowSpeed, 90), MediumSpeed: Or(s.MediumSpeed, 120),
		AfterGx: Or(s.AfterGx, 600), AfterGxCoded: Or(s.AfterGxCoded, 900),
		HomeToPoints: Or(s.HomeToPoints, 100), StarterToBuffer: Or(s.StarterToBuffer, 50),
		SightingSlow: Or(s.SightingSlow, 150), SightingFast: Or(s.SightingFast, 200),
		TrainLength: Or(s.TrainLength, 0), Tolerance: Or(s.Tolerance, 5),
	}
}

// Distant is how far before its signal a distant stands at a line speed, in km/h.
func (s SitingParameters) Distant(speed float64) Metres {
	switch {
	case speed <= s.SlowSpeed:
		return s.DistantSlow
	case speed <= s.MediumSpeed:
		return s.DistantMedium
	default:
		return s.DistantFast
	}
}

// Sighting is how far off a signal must be seen at a line speed, in km/h.
func (s SitingParameters) Sighting(speed float64) Metres {
	if speed < s.SlowSpeed {
		return s.SightingSlow
	}
	return s.SightingFast
}

// AnnouncementDistance is how far before a signal its announcement stands: what practice asks at
// a line speed or, if that is more, what a train needs that brakes from first sight of it.
func (p Parameters) AnnouncementDistance(speed, braking float64) Metres {
	metresPerSecond := speed / 3.6
	return max(p.Siting.Distant(speed), Metres(metresPerSecond*metresPerSecond/(2*braking))-p.Sighting)
}
