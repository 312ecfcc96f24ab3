package railway

import (
	"math"

	"itinera/interlocking/station"
)

const kilometresPerHour = 1 / 3.6

// Running is how trains run, in metres and seconds.
type Running struct{ TopSpeed, Braking, Sighting float64 }

// RunningOf takes a project's figures, or what is assumed where it gives none.
func RunningOf(p station.Parameters) Running {
	return Running{p.LineSpeed * kilometresPerHour, p.Braking, float64(p.Sighting)}
}

// AtMost is the same railway with a lower line speed, in km/h.
func (r Running) AtMost(limit float64) Running {
	r.TopSpeed = min(r.TopSpeed, limit*kilometresPerHour)
	return r
}

// Under is the same railway under a path's speed limit, if it has one.
func (r Running) Under(limit station.Speed) Running {
	if limit == station.Unrestricted {
		return r
	}
	return r.AtMost(float64(limit))
}

// BrakingDistance is what a train needs to stop from its top speed.
func (r Running) BrakingDistance() float64 { return r.TopSpeed * r.TopSpeed / (2 * r.Braking) }

// WarningDistance is how far before a signal its driver must have seen the announcement.
func (r Running) WarningDistance() float64 { return max(0, r.BrakingDistance()-r.Sighting) }

// ApproachDistance is how far from a signal a train can be, and yet be unable to stop if it goes to stop. If the
// train cannot stop within sight, that is from wherever its driver last saw the signal announced.
func (r Running) ApproachDistance(announcedAt float64) float64 {
	if r.BrakingDistance() <= r.Sighting {
		return r.BrakingDistance()
	}
	return max(r.BrakingDistance(), announcedAt)
}

// CancelTime is how long after a signal goes to stop such a train may still pass it. The
// longest is taken by the slowest train that cannot stop within sight.
func (r Running) CancelTime(announcedAt float64) float64 {
	if r.BrakingDistance() <= r.Sighting || announcedAt == 0 {
		return r.TopSpeed / r.Braking
	}
	slowest := math.Sqrt(2 * r.Braking * r.Sighting)
	return max(0, announcedAt-r.Sighting)/slowest + slowest/r.Braking
}

// StoppingTime is how long a train takes to run some metres and stop at their end.
func (r Running) StoppingTime(length float64) float64 {
	if length <= r.BrakingDistance() {
		return math.Sqrt(2 * length / r.Braking)
	}
	return (length-r.BrakingDistance())/r.TopSpeed + r.TopSpeed/r.Braking
}
