package verify

import (
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/station"
)

// barredRun is routes up to a starter and routes on from it, between which running through is not allowed.
type barredRun struct {
	starter station.SignalIndex
	routes  [2][]*route
	parties [2]*party
}

var notThrough = about(ConflictsExcluded, "a train is signalled through {1} without a stop, which is not allowed there", signalName)

func (a *argument) findThroughParties() {
	// Whether a train may run through depends only on which of its two routes are restricted.
	var arrivals, departures [2]map[station.SignalIndex][]*route
	for i := range arrivals {
		arrivals[i], departures[i] = map[station.SignalIndex][]*route{}, map[station.SignalIndex][]*route{}
	}
	for i := range a.routes {
		r := &a.routes[i]
		if restricted := min(1, int(r.path.Speed)); r.isTrain() {
			departures[restricted][r.signal] = append(departures[restricted][r.signal], r)
			if !r.path.OntoLine && r.path.Next != station.None {
				arrivals[restricted][r.path.Next] = append(arrivals[restricted][r.path.Next], r)
			}
		}
	}
	for s := range station.SignalIndex(len(a.Signals)) {
		for _, before := range arrivals {
			for _, after := range departures {
				// A route that loops back to its own signal cannot be kept apart from itself.
				run := barredRun{starter: s, routes: [2][]*route{slices.DeleteFunc(slices.Clone(before[s]), func(r *route) bool { return r.signal == s }), after[s]}}
				if len(run.routes[0]) == 0 || len(run.routes[1]) == 0 || a.MayRunThrough(run.routes[0][0].path, run.routes[1][0].path) {
					continue
				}
				run.parties = [2]*party{a.partyOf(run.routes[0], a.unentered), a.partyOf(run.routes[1], a.unentered)}
				a.keepApart(run.parties[0], run.parties[1])
				a.barred = append(a.barred, run)
			}
		}
	}
}

func (a *argument) argueBarred(run barredRun) {
	s := expanding()
	var clear [2]circuit.Expr
	for side, routes := range run.routes {
		p := a.partyOf(routes, func(r *route) circuit.Expr { return a.now(r.Clear) })
		clear[side] = p.gate.Now()
		s.expand(p.owner, run.parties[side].owner).mention(run.parties[side].gate)
		for _, r := range routes {
			s.mention(a.of(r.Shown))
		}
	}
	a.begin(s)
	a.require(notThrough, station.None, int32(run.starter), never(clear[0], clear[1]))
}
