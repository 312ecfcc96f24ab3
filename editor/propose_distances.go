package editor

import (
	"math"
	"slices"

	"itinera/interlocking/station"
)

// The lengths that a first draft assumes for track that has none, unless the siting checks need more.
const (
	approachLength station.Metres = 1200
	entryLength    station.Metres = 250
	berthLength    station.Metres = 600
	// margin keeps a proposed signal off the very limit of its check.
	margin station.Metres = 15
)

// yardstick is the project as it was measured before anything was proposed.
type yardstick struct {
	*station.Graph
	station.SitingParameters
}

func (d *draft) yardstick() yardstick {
	p := d.Project
	p.Tracks = slices.Clone(p.Tracks)
	g, _ := station.NewGraph(p) // A project with errors has lengths too.
	return yardstick{g, g.Parameters.Siting}
}

// measure is 0 unless all the tracks have lengths.
func (y yardstick) measure(tracks []int) (metres station.Metres) {
	for _, t := range tracks {
		if !y.HasLength(station.TrackIndex(t)) {
			return 0
		}
		metres += y.Length(station.TrackIndex(t))
	}
	return metres
}

// clearOf is how far from a junction a signal or a joint stands.
func (y yardstick) clearOf(junction station.NodeID) station.Metres {
	if n, ok := y.FindNode(junction); ok {
		return max(y.Clearance(n), y.Parameters.Clearance) + margin
	}
	return y.Parameters.Clearance + margin
}

// announcement is how far before its home signal a run's distant stands.
func (y yardstick) announcement(r run) station.Metres {
	var top float64
	var steps []station.Step
	for _, t := range r.tracks {
		speed, _ := y.LineSpeed(station.TrackIndex(t))
		step := station.Forward(station.TrackIndex(t))
		top, steps = max(top, speed), append(steps, step, step.Back())
	}
	return station.Metres(50 * math.Ceil(float64(y.Parameters.AnnouncementDistance(top, y.Braking(steps...)))/50))
}

// stake is a node that Propose has put on a run, and how far along that it should stand.
type stake struct {
	node   station.NodeID
	metres station.Metres
}

func (d *draft) siteApproach(y yardstick, r run, inner, home, distant station.NodeID) {
	throat, warning := y.clearOf(r.near), y.announcement(r)
	entry := max(entryLength, y.HomeToPoints)
	if r.metres == 0 {
		throat, warning = max(throat, station.DefaultLength), max(warning, approachLength)
	} else {
		// Short of room, the home signal draws in before the distant does.
		entry = max(y.HomeToPoints, min(entry, r.metres-throat-warning-margin))
		warning = min(warning, r.metres-throat-entry-margin)
	}
	d.stakeOut(r, stake{inner, throat}, stake{home, throat + entry}, stake{distant, throat + entry + warning})
}

func (d *draft) siteBerth(y yardstick, r run, first, last station.NodeID) {
	near, far := y.clearOf(r.near), y.clearOf(r.far)
	length := r.metres - near - far
	if r.metres == 0 {
		near, far, length = max(near, station.DefaultLength), max(far, station.DefaultLength), max(berthLength, y.TrainLength, y.AfterGx)
	}
	stakes := []stake{{first, near}}
	switch {
	case last != r.far:
		stakes = append(stakes, stake{last, near + length})
		if r.metres == 0 {
			stakes = append(stakes, stake{r.far, near + length + far})
		}
	case r.metres == 0:
		stakes = append(stakes, stake{last, near + length})
	}
	d.stakeOut(r, stakes...)
}

// stakeOut gives a run's tracks the lengths that put its stakes where they should be. A measured run keeps its
// whole length, and is left as drawn if it is too short, or if anything on it has a place of its own.
func (d *draft) stakeOut(r run, stakes ...stake) {
	if r.metres > 0 {
		stakes = append(stakes, stake{r.far, r.metres})
	}
	parts, from, next := make([][]int, len(stakes)), r.near, r.leaving(d)
	for i, reached := 0, station.Metres(0); i < len(stakes); i++ {
		if stakes[i].metres <= reached || r.metres > 0 && r.surveyed {
			return
		}
		for reached = stakes[i].metres; from != stakes[i].node || len(parts[i]) == 0; {
			if next < 0 {
				return
			}
			parts[i], from = append(parts[i], next), d.other(next, from)
			if tracks := d.at[from]; len(tracks) == 2 {
				next = tracks[1-slices.Index(tracks, next)]
			} else {
				next = -1
			}
		}
	}
	var reached station.Metres
	for i, tracks := range parts {
		left := stakes[i].metres - reached
		reached = stakes[i].metres
		for j, t := range tracks {
			part := left
			if j < len(tracks)-1 {
				part = station.Metres(math.Floor(float64(left) / float64(len(tracks)-j)))
			}
			if left -= part; r.metres > 0 || d.Tracks[t].Length == nil || d.Tracks[t].Assumed {
				d.Tracks[t].Length, d.Tracks[t].Assumed = &part, d.Tracks[t].Assumed || r.metres == 0 || r.assumed
			}
		}
	}
}

// leaving returns the track by which a run now leaves its junction, or -1.
func (r run) leaving(d *draft) int {
	for _, t := range d.at[r.near] {
		if d.direction(r.near, d.other(t, r.near)).Sub(r.corners[1].Sub(r.corners[0]).Unit()).Len() < coincident {
			return t
		}
	}
	return -1
}

// hasOwnPlace reports whether a node of plain track has a chainage, or carries anything.
func (y yardstick) hasOwnPlace(id station.NodeID) bool {
	n, _ := y.FindNode(id)
	if _, located := y.Location(n); located || n == station.None {
		return true
	}
	return y.LevelCrossingAt(n) != station.None || y.hasDerailer(id) || y.hasSignal(id)
}

func (y yardstick) hasDerailer(id station.NodeID) bool {
	n, known := y.FindNode(id)
	return known && y.Nodes[n].Derailer != station.None
}

func (y yardstick) hasSignal(id station.NodeID) bool {
	n, known := y.FindNode(id)
	bare := station.Spot{Main: station.None, Shunt: station.None, Distant: station.None}
	return known && slices.ContainsFunc(y.Nodes[n].Out, func(out station.Step) bool { return y.Governing(out) != bare })
}
