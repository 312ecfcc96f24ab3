package projecttest

import (
	"math"
	"testing"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// ExpectSchematic fails unless every track is level or at 45°, and none crosses or touches another.
func ExpectSchematic(tb testing.TB, g *station.Graph) {
	tb.Helper()
	layout := plan.LayOut(g)
	if crossings, overlaps := layout.Clashes(g); crossings+overlaps > 0 {
		tb.Errorf("%s has %d crossings and %d overlaps", g.Project.Name, crossings, overlaps)
	}
	for track := range station.TrackIndex(len(g.Project.Tracks)) {
		step := station.Forward(track)
		if span := layout.Nodes[g.End(step)].Sub(layout.Nodes[g.Start(step)]); span.Y != 0 && math.Abs(span.X) != math.Abs(span.Y) {
			tb.Errorf("%s: the track from %s spans %v", g.Project.Name, g.Project.Tracks[track].From, span)
		}
	}
}
