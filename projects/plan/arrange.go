package plan

import (
	"itinera/interlocking/station"
	"itinera/projects/internal/layout"
)

// Sides says, for points, whether the reverse leg leaves to the left as seen from the toe. For a
// diamond it says whether the second path leaves to the left of the first.
type Sides map[station.NodeIndex]bool

// Arrange lays a graph out anew, with the choice of sides under which its tracks cross least.
// Where they still cross, it moves a branch to the other side if that helps.
func Arrange(g *station.Graph, choices ...Sides) Layout {
	sides := make([]layout.Sides, len(choices))
	for i, choice := range choices {
		sides[i] = layout.Sides(choice)
	}
	drawn := layout.Draw(g, sides...)
	l := Layout{Nodes: points(drawn.Nodes), Bends: map[station.TrackIndex][]Point{}}
	for track, bends := range drawn.Bends {
		l.Bends[track] = points(bends)
	}
	return l
}

func points(places []station.Point) []Point {
	converted := make([]Point, len(places))
	for i, place := range places {
		converted[i] = Point(place)
	}
	return converted
}
