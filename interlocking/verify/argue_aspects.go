package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

var aspectAllowed = about(AspectsHonest, "signal {1} shows more than the track and the next signal allow", signalName)

var promises = map[derive.Aspect]railway.Promise{
	derive.DoubleYellow: railway.CloseStop, derive.Yellow: railway.Stop,
	derive.Expect30: railway.At30, derive.Expect60: railway.At60, derive.Expect100: railway.At100,
	derive.FlashingYellow: railway.EarlyWarning, derive.Green: railway.Clear,
}

// aspectOf reads a signal's lights as a driver does.
func aspectOf(shown derive.Indication) railway.Aspect {
	return railway.Aspect{AtStop: shown.Aspect == derive.Red, Speed: shown.Speed(), Promise: promises[shown.Announcement()]}
}

// way is the paths of a signal that its aspect cannot tell apart, with what is true while it is clear for one of them.
type way struct {
	outlook railway.Outlook
	// path is the first of them.
	path  railway.Path
	room  railway.Headroom
	taken circuit.Var
}

// sight is something that a driver may find at the end of a way, and what is true then.
type sight struct {
	when   []circuit.Expr
	aspect railway.Aspect
	room   railway.Headroom
}

func (a *argument) waysOf(s station.SignalIndex) []way {
	if ways, known := a.ways[s]; known {
		return ways
	}
	var ways []way
	var taken [][]circuit.Expr
	add := func(path railway.Path, outlook railway.Outlook, when circuit.Expr) {
		w := way{outlook: outlook, path: path, room: a.HeadroomOf(path)}
		i := slices.IndexFunc(ways, func(other way) bool {
			return other.outlook == w.outlook && other.room == w.room && other.path.Last() == path.Last()
		})
		if i < 0 {
			i, ways, taken = len(ways), append(ways, w), append(taken, nil)
		}
		taken[i] = append(taken[i], when)
	}
	if role := a.Signal(s).Role; role == station.Distant || role == station.Block {
		path, when := a.Follow(railway.Full, a.SignalStep(s), nil), a.Signals[s].Proceed.Now()
		if role == station.Distant {
			when = circuit.True
		}
		add(path, a.OutlookOf(s, path), when)
	}
	for _, i := range a.design.RoutesFrom(s) {
		r := &a.routes[i]
		add(r.path, a.OutlookOf(s, r.path), a.now(r.Clear))
		if r.OnOccupied != 0 {
			add(r.path, railway.Outlook{OnSight: true}, a.c.And(a.now(r.Clear), a.now(r.OnOccupied)))
		}
	}
	for i := range ways {
		ways[i].taken = a.newVariable(a.owner(logic.AboutSignal, int(s)), a.c.Or(taken[i]...))
	}
	a.ways[s] = ways
	return ways
}

// sights lists what can be at the end of a path. A drawn signal counts for what it shows, edits and all.
func (a *argument) sights(path railway.Path, fromDistant bool) []sight {
	stop, far := railway.Aspect{AtStop: true}, railway.Ample
	end := a.LineEnd(path.Last().Track())
	switch {
	case end != station.None && a.Project.Lines[end].NextSignal != nil:
		atStop := a.now(a.logic.Lines[a.design.LineAt(end).Line].NextAtStop)
		return []sight{{[]circuit.Expr{atStop}, stop, far}, {[]circuit.Expr{atStop.Not()}, railway.Aspect{Promise: railway.Clear}, far}}
	case end != station.None && !fromDistant:
		return []sight{{nil, railway.Aspect{Promise: railway.Clear}, far}}
	case path.Next == station.None:
		return []sight{{nil, stop, far}}
	}
	sights := []sight{{[]circuit.Expr{a.Signals[path.Next].Proceed.Now().Not()}, stop, far}}
	for _, shown := range a.logic.Signals[path.Next].Shows {
		aspect, shows := aspectOf(shown.Indication), a.now(shown.Var)
		sights = append(sights, sight{[]circuit.Expr{shows}, aspect, far})
		for _, beyond := range a.waysOf(path.Next) {
			if a.Announced(aspect, beyond.room) != a.Announced(aspect, far) {
				sights = append(sights, sight{[]circuit.Expr{shows, beyond.taken.Now()}, aspect, beyond.room})
			}
		}
	}
	return sights
}

// signalsAhead is a scope with a signal and those that bear on its aspect. Two routes of one signal differ in some points, so they are never both clear.
func (a *argument) signalsAhead(signal station.SignalIndex) *scope {
	s, signals := expanding(), []station.SignalIndex{signal}
	for depth, start := 0, 0; depth <= a.design.OutlookReach()+1; depth++ {
		level := signals[start:]
		start = len(signals)
		for _, here := range level {
			s.expand(a.owner(logic.AboutSignal, int(here)))
			for _, w := range a.waysOf(here) {
				if w.path.Next != station.None && !slices.Contains(signals, w.path.Next) {
					signals = append(signals, w.path.Next)
				}
			}
			s.mention(a.oneRoute[here])
		}
	}
	return s
}

// argueOneRoute proves that a signal is clear for one route at most, by halving its routes as argueSections does. The
// proof of the aspects then needs to know nothing of points.
func (a *argument) argueOneRoute(signal station.SignalIndex) {
	routes, s := a.design.RoutesFrom(signal), expanding(a.owner(logic.AboutSignal, int(signal)))
	for _, i := range routes {
		r := &a.routes[i]
		for _, lie := range slices.Concat(r.path.Lies, r.zone.Lies) {
			s.mention(a.detected(lie))
		}
	}
	a.begin(s)
	var halve func(routes []derive.RouteIndex) circuit.Var
	halve = func(routes []derive.RouteIndex) circuit.Var {
		if len(routes) == 1 {
			return a.of(a.routes[routes[0]].Clear)
		}
		some, others := halve(routes[:len(routes)/2]), halve(routes[len(routes)/2:])
		a.Claim(never(some.Now(), others.Now()))
		return a.c.Let(s.Expands[0], nil, a.c.Any(some, others))
	}
	if len(routes) > 0 {
		a.oneRoute[signal] = halve(routes)
	}
}

func (a *argument) argueAspects() {
	a.ways, a.oneRoute = map[station.SignalIndex][]way{}, map[station.SignalIndex]circuit.Var{}
	var signals []station.SignalIndex
	for s := range station.SignalIndex(len(a.Signals)) {
		if role := a.Signal(s).Role; role.IsMain() || role == station.Distant {
			signals = append(signals, s)
			a.argueOneRoute(s)
		}
	}
	for _, s := range signals {
		a.begin(a.signalsAhead(s).byCases())
		a.requireHonestAspects(s)
	}
}

func (a *argument) requireHonestAspects(s station.SignalIndex) {
	shows, isDistant := a.logic.Signals[s].Shows, a.HasRole(s, station.Distant)
	exceeding := map[railway.Aspect]circuit.Var{}
	exceeds := func(allowed railway.Aspect) circuit.Expr {
		if _, known := exceeding[allowed]; !known {
			var more []circuit.Var
			for _, shown := range shows {
				if aspectOf(shown.Indication).Exceeds(allowed) {
					more = append(more, a.of(shown.Var))
				}
			}
			exceeding[allowed] = a.c.Let(a.owner(logic.AboutSignal, int(s)), nil, a.c.Any(more...))
		}
		return exceeding[allowed].Now()
	}
	if !isDistant {
		a.require(aspectAllowed, station.None, int32(s), never(exceeds(railway.Aspect{AtStop: true})).Unless(a.Signals[s].Proceed.Now()))
	}
	for _, w := range a.waysOf(s) {
		for _, ahead := range a.sights(w.path, isDistant) {
			allowed := w.outlook.Allowed(a.Announced(ahead.aspect, ahead.room))
			a.require(aspectAllowed, station.None, int32(s), never(append([]circuit.Expr{w.taken.Now(), exceeds(allowed)}, ahead.when...)...))
		}
	}
	var anyShown []circuit.Expr
	for _, shown := range shows {
		anyShown = append(anyShown, a.now(shown.Var))
	}
	a.Claim(anyShown)
	for _, i := range a.design.RoutesFrom(s) {
		if r := &a.routes[i]; r.OnOccupied != 0 {
			a.Claim(never(a.now(r.Clear), a.now(r.OnOccupied)).Unless(a.Signals[s].Cautious.Now()))
		}
	}
}
