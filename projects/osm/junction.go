package osm

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"itinera/projects/internal/network"
)

const mostArms = 8

// arm is an edge as it leaves a node.
type arm struct {
	end network.End
	// Both are angles, anticlockwise from east. bearing is toward the next node, and course toward one some way further on.
	bearing, course float64
	way             *way
}

func newArm(end network.End, nodes []*node, w *way) arm {
	const someWay = 25
	to := func(n *node) float64 {
		east, north := nodes[0].toward(n.place)
		return math.Atan2(north, east)
	}
	far := slices.IndexFunc(nodes, func(n *node) bool { return nodes[0].distance(n.place) >= someWay })
	if far < 0 {
		far = len(nodes) - 1
	}
	return arm{end, to(nodes[1]), to(nodes[far]), w}
}

func angle(from, to float64) float64 { return math.Remainder(to-from, 2*math.Pi) }

// bend is how far a train turns between two arms. Running lines and single ways count as straighter.
func bend(a, b arm) float64 {
	const preference = 0.05
	turned := math.Abs(angle(a.course+math.Pi, b.course))
	if a.way.tags["service"] == "" && b.way.tags["service"] == "" {
		turned -= 2 * preference
	}
	if a.way == b.way {
		turned -= preference
	}
	return turned
}

func (n *node) label() string {
	if n.id == "" {
		return fmt.Sprintf("%.5f/%.5f", n.lat, n.lon)
	}
	return n.id
}

// connect closes an end, or links the arms of a junction by their angles.
func (r *rails) connect(n *node) {
	arms, object := r.arms[n], n.object()
	switch {
	case len(arms) == 0:
		return
	case len(arms) == 1 || len(arms) > mostArms || n.tags["railway"] == "buffer_stop":
		for _, a := range arms {
			r.close(n, a, object)
		}
		return
	case len(arms) > 2 && n.tags["railway"] != "switch" && n.tags["railway"] != "railway_crossing":
		r.Mention("guessed from the tracks that meet there, with no tag: points or diamonds at {1}", object.ID)
	}
	// The straightest pair of arms gives the two sides.
	through := [2]arm{arms[0], arms[1]}
	for i, a := range arms {
		for _, b := range arms[i+1:] {
			if bend(a, b) < bend(through[0], through[1]) {
				through = [2]arm{a, b}
			}
		}
	}
	others := r.branches(arms, through)
	if side := n.tags["railway:turnout_side"]; len(arms) == 3 && (side == "left" || side == "right") {
		// The map knows which leg diverges better than its own geometry does.
		heel := len(others[1])
		if branch := others[heel][0]; r.Tip(branch.end).Turn != 0 && (r.Tip(branch.end).Turn > 0) != (side == "left") {
			through[heel], r.Tip(branch.end).Turn = branch, 0
			others = r.branches(arms, through)
		}
	}
	r.link(through, others, object, n.tags)
}

// branches sorts the arms that are not the straight pair to its two sides, and gives each its turn.
func (r *rails) branches(arms []arm, through [2]arm) (others [2][]arm) {
	for _, a := range arms {
		side := 0
		if math.Abs(angle(a.course, through[1].course)) < math.Abs(angle(a.course, through[0].course)) {
			side = 1
		}
		if a.end != through[0].end && a.end != through[1].end {
			others[side], r.Tip(a.end).Turn = append(others[side], a), angle(through[side].bearing, a.bearing)
		}
	}
	return others
}

// legSpeeds returns the km/h over the straight leg and over a branch, each 0 if the map sets none.
func legSpeeds(through [2]arm, t tags) (straight, diverging float64) {
	const slowest = 30
	straight, diverging = t.slowest("railway:maxspeed:straight"), t.slowest("railway:maxspeed:diverging")
	if line := max(through[0].way.tags.lineSpeed(), through[1].way.tags.lineSpeed()); straight == 0 && t["railway:switch"] == "wye" {
		straight = cmp.Or(diverging, slowest)
	} else if line > 0 && straight >= line {
		straight = 0
	}
	return straight, diverging
}

func (r *rails) link(through [2]arm, others [2][]arm, object network.Object, t tags) {
	straight, diverging := legSpeeds(through, t)
	r.Links = append(r.Links, network.Link{A: through[0].end, B: through[1].end, Speed: straight, Object: object})
	if len(others[0]) == 1 && len(others[1]) == 1 {
		a, b := others[0][0].end, others[1][0].end
		crosses := r.Tip(a).Turn*r.Tip(b).Turn > 0
		if single := t["railway:switch"] == "single_slip"; crosses && (t["railway"] != "switch" || single) {
			r.Links = append(r.Links, network.Link{A: a, B: b, Diverges: true}, network.Link{A: through[0].end, B: a, Barred: true})
			if single {
				r.Links = append(r.Links, network.Link{A: through[0].end, B: b, Diverges: true, Speed: diverging})
				r.Warn("guessed on which side they turn: single slips {1}", object.Label())
			}
			return
		}
	}
	for i, a := range append([]arm{through[0]}, others[0]...) {
		for j, b := range append([]arm{through[1]}, others[1]...) {
			if i+j > 0 {
				r.Links = append(r.Links, network.Link{A: a.end, B: b.end, Diverges: true, Speed: diverging})
			}
		}
	}
}

func (r *rails) close(n *node, a arm, object network.Object) {
	tip := r.Tip(a.end)
	switch tip.Object = object; {
	case n.tags["railway"] == "buffer_stop":
		tip.Closure = network.BufferStop
	case a.way.tags["service"] == "" && (r.severed[n] || a.way.tags["usage"] != ""):
		tip.Closure = network.OpenEnd
	case a.way.tags["service"] == "" && len(r.arms[n]) == 1 && r.Edge(a.end).Length > 500:
		tip.Closure = network.OpenEnd
		r.Note("guessed to lead on to the line: ends {1}", object.ID)
	}
}
