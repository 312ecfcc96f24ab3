package editor

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

func joins(pair station.Adjacency, a, b station.SectionID) bool {
	return pair.Section == a && pair.Beside == b || pair.Section == b && pair.Beside == a
}

// ProposeAdjacent lists, for each coded section, those that the plan shows next to it, and
// whether a platform or a wide gap parts them. It replaces its own earlier entries, and no others.
func ProposeAdjacent(p station.Project) (station.Project, error) {
	if len(p.Codes.Sections) == 0 {
		return p, message.New("no section is coded, so adjacent tracks do not matter")
	}
	d := newDraft(p)
	pairs := slices.DeleteFunc(slices.Clone(p.Adjacent), func(a station.Adjacency) bool { return a.Auto })
	for t, track := range d.Tracks {
		if !isWhole(track) || !slices.Contains(p.Codes.Sections, track.Section) {
			continue
		}
		for _, seen := range d.sightsFrom(t) {
			i := slices.IndexFunc(pairs, func(a station.Adjacency) bool { return joins(a, seen.Section, seen.Beside) })
			if i < 0 {
				pairs = append(pairs, seen)
			} else if pairs[i].Auto {
				// Tracks are apart only if they are so all along.
				pairs[i].Apart = pairs[i].Apart && seen.Apart
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b station.Adjacency) int {
		return cmp.Or(station.CompareNames(a.Section, b.Section), station.CompareNames(a.Beside, b.Beside))
	})
	p.Adjacent = pairs
	return p, nil
}

// sightsFrom looks up and down from a few places on a track, to the first track each way.
func (d *draft) sightsFrom(t int) (seen []station.Adjacency) {
	own, wide := d.Tracks[t].Section, d.Parameters().Codes.WideGap
	for _, fraction := range []float64{0.15, 0.35, 0.5, 0.65, 0.85} {
		from := d.place(d.Tracks[t].From).Toward(d.place(d.Tracks[t].To), fraction)
		for _, side := range []float64{1, -1} {
			other, to := d.firstTrackAcross(t, from, side)
			if other < 0 || d.Tracks[other].Section == own || d.Tracks[other].Section == "" {
				continue
			}
			parted := slices.ContainsFunc(d.Marks, func(m station.Mark) bool {
				return m.Kind == station.Platform && plan.PlatformOf(m).Overlaps(plan.Enclose(from, to))
			})
			seen = append(seen, station.Adjacency{Section: own, Beside: d.Tracks[other].Section, Apart: parted || to.Sub(from).Len() >= wide, Auto: true})
		}
	}
	return seen
}

func (d *draft) firstTrackAcross(own int, from plan.Point, side float64) (track int, at plan.Point) {
	track, least := -1, math.Inf(1)
	for t, candidate := range d.Tracks {
		a, b := d.place(candidate.From), d.place(candidate.To)
		if t == own || !isWhole(candidate) || (a.X-from.X)*(b.X-from.X) > 0 || a.X == b.X {
			continue
		}
		hit := a.Toward(b, (from.X-a.X)/(b.X-a.X))
		if distance := (hit.Y - from.Y) * side; distance > coincident && distance < least {
			track, at, least = t, hit, distance
		}
	}
	return track, at
}
