package derive

import (
	"slices"

	"itinera/interlocking/station"
)

// Target is what a signal announces.
type Target uint8

// The things that a signal can announce.
const (
	// Nothing is an undrawn line with no next_signal.
	Nothing Target = iota
	// FixedStop is a buffer stop, or track whose next signal cannot be known.
	FixedStop
	DrawnSignal
	// UndrawnSignal is a line's next_signal.
	UndrawnSignal
)

// Way is what decides a signal's aspect for one route, or for the one way on
// that a block or distant signal has.
type Way struct {
	Signal station.SignalIndex
	// Route is None for a block or distant signal.
	Route RouteIndex
	Speed station.Speed
	// Cautious arrivals are into a short, dead-ended or occupied berth.
	Cautious bool
	Target   Target
	// Next is the DrawnSignal; Line, the line of the UndrawnSignal.
	Next     station.SignalIndex
	Line     LineIndex
	Distance station.Metres
	Block    Block
	// Crossings are the level crossings in its block.
	Crossings []station.LevelCrossingIndex
}

// RouteWay returns a train route's way, at the speed of the edited tables.
func (d *Design) RouteWay(r RouteIndex) Way {
	route := &d.Routes[r]
	way := Way{Signal: route.From, Route: r, Speed: d.editedSpeed(route), Distance: route.Length, Block: Block{Line: station.None}}
	d.lookAhead(&way, route.last(), map[station.Step]bool{})
	if route.berth != station.None {
		berth := d.Sections[route.berth].Berth
		way.Cautious = berth.Short || berth.DeadEnd
	}
	if route.Ending == OnLine {
		onto := d.LineBeyond(route.last())
		way.Block.Line, way.Block.Heading = onto.Line, onto.Heading
	}
	return way
}

// SignalWay returns the way of a block or distant signal.
func (d *Design) SignalWay(s station.SignalIndex) Way { return d.signalWays[s] }

// AllowsOccupiedArrival reports whether a route may receive a train on an occupied berth.
func (d *Design) AllowsOccupiedArrival(r *Route) bool {
	return r.IsTrain() && r.berth != station.None && d.Sections[r.berth].Berth.OccupiedArrival
}

// Ways lists the ways in which a main signal can be clear.
func (d *Design) Ways(s station.SignalIndex) []Way {
	if d.HasRole(s, station.Block) {
		return []Way{d.signalWays[s]}
	}
	var ways []Way
	for _, r := range d.byOrigin[s] {
		ways = append(ways, d.routeWays(r)...)
	}
	return ways
}

// routeWays returns a route's way, then that onto an occupied berth if it differs.
func (d *Design) routeWays(r RouteIndex) []Way {
	ways := []Way{d.RouteWay(r)}
	if occupied := ways[0]; !occupied.Cautious && d.AllowsOccupiedArrival(&d.Routes[r]) {
		occupied.Cautious = true
		ways = append(ways, occupied)
	}
	return ways
}

func (d *Design) findSignalWays() {
	d.signalWays = map[station.SignalIndex]Way{}
	for i, signal := range d.Project.Signals {
		if signal.Role != station.Block && signal.Role != station.Distant {
			continue
		}
		s := station.SignalIndex(i)
		step := d.SignalStep(s)
		way := Way{Signal: s, Route: station.None, Block: d.LineOf(step)}
		d.travel(&way, step, map[station.Step]bool{})
		if signal.Role == station.Distant && way.Target == Nothing {
			way.Target = FixedStop
		}
		d.signalWays[s] = way
	}
}

// travel adds a track to a way, and looks on from its end.
func (d *Design) travel(way *Way, step station.Step, seen map[station.Step]bool) {
	if seen[step] {
		way.Target = FixedStop
		return
	}
	seen[step] = true
	way.Distance += d.Length(step.Track())
	if c := d.LevelCrossingAt(d.Start(step)); c != station.None {
		way.Crossings = appendNew(way.Crossings, c)
	}
	if s := d.SectionOf(step.Track()); s == station.None {
		way.Block.Undetected = true
	} else {
		way.Block.Sections = appendNew(way.Block.Sections, s)
	}
	d.lookAhead(way, step, seen)
}

// lookAhead finds the next main signal from the end of a step.
func (d *Design) lookAhead(way *Way, step station.Step, seen map[station.Step]bool) {
	way.Next = d.Ahead(step).Main
	turns, entry := d.Turns(step), d.Nodes[d.End(step)].Line
	switch {
	case way.Next != station.None:
		way.Target = DrawnSignal
	case entry != station.None:
		way.Target, way.Line, way.Block.Undetected = Nothing, d.LineAt(entry).Line, true
		if beyond := d.Project.Lines[entry].NextSignal; beyond != nil {
			way.Target, way.Distance = UndrawnSignal, max(0, way.Distance+*beyond-d.distanceToHome(step.Back()))
		}
	case len(turns) == 1:
		d.travel(way, turns[0].Onto, seen)
	default:
		// A buffer stop, or facing points that no route locks: every branch must
		// be clear, and nothing can be promised beyond them.
		distance := way.Distance
		for _, turn := range turns {
			d.travel(way, turn.Onto, seen)
		}
		way.Target, way.Next, way.Distance = FixedStop, station.None, distance
	}
}

// distanceToHome measures from a line end to its home signal, and is 0 without one.
func (d *Design) distanceToHome(inward station.Step) station.Metres {
	var distance station.Metres
	for !d.HasRole(d.Governing(inward).Main, station.Home) {
		turns := d.Turns(inward)
		if len(turns) != 1 || turns[0].Lie.Group != station.None || d.HasRole(d.Behind(inward).Main, station.Starter) {
			return 0
		}
		distance += d.Length(inward.Track())
		inward = turns[0].Onto
	}
	return distance
}

// OutlooksAhead lists the states that a way's target can be in, most restrictive first.
func (d *Design) OutlooksAhead(way Way) []Outlook { return outlooksAhead(way, d.outlooks) }

func outlooksAhead(way Way, bySignal [][]Outlook) []Outlook {
	switch way.Target {
	case Nothing:
		return []Outlook{Free}
	case FixedStop:
		return []Outlook{Stop}
	case DrawnSignal:
		if bySignal != nil {
			return bySignal[way.Next]
		}
	default:
	}
	return []Outlook{Stop, Free}
}

// OutlookDepth is how many signals ahead can bear on a signal's outlook.
const OutlookDepth = 2

func (d *Design) findOutlooks() {
	ways := make([][]Way, len(d.Project.Signals))
	for i, signal := range d.Project.Signals {
		if signal.Role.IsMain() {
			ways[i] = d.Ways(station.SignalIndex(i))
		}
	}
	for range OutlookDepth {
		refined := make([][]Outlook, len(ways))
		for s := range ways {
			refined[s] = []Outlook{Stop}
			for _, way := range ways[s] {
				for _, next := range outlooksAhead(way, d.outlooks) {
					_, outlook := d.Indicate(way, next)
					refined[s] = appendNew(refined[s], outlook)
				}
			}
			slices.Sort(refined[s])
		}
		d.outlooks = refined
	}
}
