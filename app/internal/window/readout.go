package window

import (
	"fmt"
	"math"

	"itinera/app/internal/locale"

	"itinera/editor/canvas"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// readout says where the pointer is: on the grid and, where chainages tell, along the line.
func readout(drawn *plan.Plan, p canvas.Pointer) string {
	text := fmt.Sprintf("x %d   y %d", int(math.Round(p.At.X)), int(math.Round(p.At.Y)))
	if location, known := locationAt(drawn, p); known {
		return "km " + locale.Figure(location.String()) + "     " + text
	}
	return text
}

// locationAt is exact on an object with a chainage. Between two it is marked as assumed, since the plan is not to scale.
func locationAt(drawn *plan.Plan, p canvas.Pointer) (station.Location, bool) {
	object := drawn.ObjectAt(p.At, p.Tolerance)
	if object.Kind != station.KindTrack {
		return drawn.Graph.LocationOf(object)
	}
	g, step := drawn.Graph, station.Forward(station.TrackIndex(object.Index))
	part := station.Metres(max(0, min(1, p.At.Along(drawn.Nodes[g.Start(step)], drawn.Nodes[g.End(step)]))))
	ahead, beyond, foundAhead := nextChainage(drawn, step)
	behind, before, foundBehind := nextChainage(drawn, step.Back())
	length := g.Length(step.Track())
	if !foundAhead || !foundBehind || before+length+beyond <= 0 {
		return station.Location{}, false
	}
	share := float64((before + part*length) / (before + length + beyond))
	return station.Location{Chainage: station.Chainage(math.Round(float64(behind) + share*float64(ahead-behind))), Assumed: true}, true
}

// nextChainage follows the straightest track from the end of a step to a node with a chainage.
func nextChainage(drawn *plan.Plan, step station.Step) (chainage station.Chainage, distance station.Metres, found bool) {
	g := drawn.Graph
	for range g.Nodes {
		if location, known := g.Location(g.End(step)); known {
			return location.Chainage, distance, true
		}
		back, straightest, next := drawn.Direction(step.Back()), 0.0, step
		for _, out := range g.Nodes[g.End(step)].Out {
			if bend := drawn.Direction(out).Dot(back); bend < straightest {
				straightest, next = bend, out
			}
		}
		if next == step {
			break
		}
		step, distance = next, distance+g.Length(next.Track())
	}
	return 0, 0, false
}
