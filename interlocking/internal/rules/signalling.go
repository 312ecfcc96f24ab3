package rules

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// Signalling is a layout with its routes' speeds as edited, from which aspects and codes follow.
type Signalling struct {
	*Layout
	// Feeds holds the ways in which coded sections get their code.
	Feeds []Feed
	// Reach is how many signals ahead can bear on a signal's outlook here.
	Reach int

	set        *conditions.Set
	signalWays map[station.SignalIndex]Way // block and distant signals
	outlooks   [][]Outlook                 // by signal
}

// NewSignalling works out what each signal announces. The set's speeds must not change after this.
func NewSignalling(layout *Layout, set *conditions.Set) *Signalling {
	d := &Signalling{Layout: layout, set: set}
	d.findSignalWays()
	d.findOutlooks()
	d.findFeeds()
	return d
}

// RouteWay returns a train route's way, at the speed of the edited tables.
func (d *Signalling) RouteWay(r RouteIndex) Way {
	route := &d.Routes[r]
	way := Way{Signal: route.From, Route: r, Speed: d.set.Speeds[r], Distance: route.Length, Block: Block{Line: station.None}}
	way.Coded = len(d.Coded(route.Sections)) > 0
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
func (d *Signalling) SignalWay(s station.SignalIndex) Way { return d.signalWays[s] }

// Ways lists the ways in which a main signal can be clear.
func (d *Signalling) Ways(s station.SignalIndex) []Way {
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
func (d *Signalling) routeWays(r RouteIndex) []Way {
	ways := []Way{d.RouteWay(r)}
	if occupied := ways[0]; !occupied.Cautious && d.AllowsOccupiedArrival(&d.Routes[r]) {
		occupied.Cautious = true
		ways = append(ways, occupied)
	}
	return ways
}

func (d *Signalling) findSignalWays() {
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

// OutlooksAhead lists the states that a way's target can be in, most restrictive first.
func (d *Signalling) OutlooksAhead(way Way) []Outlook { return outlooksAhead(way, d.outlooks) }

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
	case UndrawnSignal:
	}
	return []Outlook{Stop, Free}
}

// OutlookDepth is how many signals ahead can bear on a signal's outlook, where no way is too short to follow a Gx.
const OutlookDepth = 2

// longestTightRun counts the most ways in a row that are too short to follow a Gx. Each of them moves the warning G
// one signal further back, and so adds one to Reach.
func (d *Signalling) longestTightRun(ways [][]Way) (run int) {
	var tight []Way
	for _, own := range ways {
		for _, way := range own {
			if d.isTooShortForGx(way) {
				tight = append(tight, way)
			}
		}
	}
	// In a ring the run has no end, but a warning goes round it only once.
	for most := len(ways); len(tight) > 0 && run < most; run++ {
		starts := map[station.SignalIndex]bool{}
		for _, way := range tight {
			starts[way.Signal] = true
		}
		most = min(most, run+len(starts))
		tight = slices.DeleteFunc(tight, func(way Way) bool { return way.Target != DrawnSignal || !starts[way.Next] })
	}
	return run
}

// findOutlooks finds the states that each signal can be in. Each pass takes one more signal ahead into account.
func (d *Signalling) findOutlooks() {
	ways := make([][]Way, len(d.Project.Signals))
	for i, signal := range d.Project.Signals {
		if signal.Role.IsMain() {
			ways[i] = d.Ways(station.SignalIndex(i))
		}
	}
	d.Reach = OutlookDepth + d.longestTightRun(ways)
	for range d.Reach {
		refined := make([][]Outlook, len(ways))
		for s := range ways {
			refined[s] = []Outlook{Stop}
			for _, way := range ways[s] {
				for _, next := range outlooksAhead(way, d.outlooks) {
					_, outlook := d.Indicate(way, next)
					refined[s] = appendNew(refined[s], outlook)
				}
			}
			slices.SortFunc(refined[s], compareOutlooks)
		}
		d.outlooks = refined
	}
}
