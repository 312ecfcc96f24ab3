package derive

import (
	"iter"
	"slices"

	"itinera/interlocking/station"
)

// RouteIndex is a route's place in Design.Routes.
type RouteIndex int32

// Kind is a kind of route.
type Kind string

// The kinds of route.
const (
	Arrival   Kind = "arrival"
	Departure Kind = "departure"
	Shunting  Kind = "shunting"
)

// Ending is what stops a route.
type Ending uint8

// The ways a route ends.
const (
	// AtSignal is a facing signal other than a block signal.
	AtSignal Ending = iota
	// OnLine is the back of a home signal, a block signal or a line end.
	OnLine
	AtBufferStop
)

// Stretch is a run of track with what it takes to travel it.
type Stretch struct {
	Path []station.Step
	// Sections are in running order, each once.
	Sections []station.SectionIndex
	Points   []station.Lie
	Length   station.Metres
}

// Route is an itinerario or an istradamento, as the layout gives it. What the
// edited tables ask of it is its Conditions.
type Route struct {
	Name string
	// Label is the name, with "shunting " before it if a train route has it too.
	Label string
	Kind  Kind
	From  station.SignalIndex
	// To is the signal that the route ends at or behind, or is named after; None
	// for a train route to a buffer stop or a line end.
	To     station.SignalIndex
	Ending Ending
	Stretch
	Exit  Stretch
	Flank []station.Lie
	Speed station.Speed

	// ruleName is the name before any override.
	ruleName string
	endPlace string
	// berth is None if the route ends on the line, or has no section.
	berth station.SectionIndex
	// onward is the step beyond the facing signal at the end, or None.
	onward station.Step
	// row is the route's row in its incompatibility tables; listRow, in itinerari.
	row, listRow int
}

// IsTrain reports whether the route is for trains.
func (r *Route) IsTrain() bool { return r.Kind != Shunting }

// Berth returns the last section of a route that does not end on the line, or None.
func (r *Route) Berth() station.SectionIndex { return r.berth }

// Holds visits the points of path, exit zone and flank.
func (r *Route) Holds() iter.Seq[station.Lie] {
	return func(yield func(station.Lie) bool) {
		for _, lies := range [...][]station.Lie{r.Points, r.Exit.Points, r.Flank} {
			for _, lie := range lies {
				if !yield(lie) {
					return
				}
			}
		}
	}
}

// needs reports whether a section is in the route's path or exit zone.
func (r *Route) needs(s station.SectionIndex) bool {
	return slices.Contains(r.Sections, s) || slices.Contains(r.Exit.Sections, s)
}

func (r *Route) last() station.Step { return r.Path[len(r.Path)-1] }

// EndID is the id of the signal or node where a route ends.
func (d *Design) EndID(r *Route) string { return d.endID(r.To, r.Path) }

func (d *Design) endID(to station.SignalIndex, path []station.Step) string {
	if to == station.None {
		return string(d.Nodes[d.End(path[len(path)-1])].ID)
	}
	return string(d.Signal(to).ID)
}

// RoutesFrom lists the routes that start at a signal.
func (d *Design) RoutesFrom(s station.SignalIndex) []RouteIndex { return d.byOrigin[s] }

// RoutesOver lists the routes that have a section in their path or exit zone.
func (d *Design) RoutesOver(s station.SectionIndex) []RouteIndex { return d.sectionUsers[s] }

// RoutesHolding lists the routes that hold a group of points in a position.
func (d *Design) RoutesHolding(lie station.Lie) []RouteIndex { return d.lieUsers[lie.Index()] }

// CancelDelay is how long a route stays locked after a cancel or an emergency release.
func (d *Design) CancelDelay(r *Route) station.Seconds {
	switch r.Kind {
	case Arrival:
		return d.Parameters.CancelArrival
	case Departure:
		return d.Parameters.CancelDeparture
	default:
		return d.Parameters.CancelShunting
	}
}

// turnBetween returns the turn from one step onto the next of a path.
func (d *Design) turnBetween(from, onto station.Step) station.Turn {
	turns := d.Turns(from)
	if turns[0].Onto == onto {
		return turns[0]
	}
	return turns[1]
}

// Passages lists a route's sections as a train meets them, so that one which the
// route leaves and enters again stands twice. It also gives, for each group of
// points on the path, the passage whose release frees it.
func (d *Design) Passages(r *Route) (passages []station.SectionIndex, frees map[station.GroupIndex]int) {
	frees = make(map[station.GroupIndex]int, len(r.Points))
	for i, step := range r.Path {
		s := d.SectionOf(step.Track())
		if s != station.None && (len(passages) == 0 || passages[len(passages)-1] != s) {
			passages = append(passages, s)
		}
		if i == 0 {
			continue
		}
		if group := d.turnBetween(r.Path[i-1], step).Lie.Group; group != station.None {
			frees[group] = len(passages) - 1
			if s == station.None {
				// Undetected points wait for the next section.
				frees[group]++
			}
		}
	}
	return passages, frees
}

// AllRoutes visits the routes with their indices.
func (d *Design) AllRoutes() iter.Seq2[RouteIndex, *Route] {
	return func(yield func(RouteIndex, *Route) bool) {
		for i := range d.Routes {
			if !yield(RouteIndex(i), &d.Routes[i]) {
				return
			}
		}
	}
}
