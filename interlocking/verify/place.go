package verify

import (
	"slices"

	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

func signalRef(s station.SignalIndex) station.Ref {
	return station.Ref{Kind: station.KindSignal, Index: int(s)}
}

// placeOf lists the objects that a case speaks of.
func (a *argument) placeOf(c propertyCase) (place []station.Ref) {
	add := func(ref station.Ref) {
		if !slices.Contains(place, ref) {
			place = append(place, ref)
		}
	}
	if h, isHazard := a.hazardOf(c); isHazard {
		add(a.TrackRef(h.Step.Track()))
		add(a.TrackRef(h.Other.Track()))
	}
	for _, e := range a.Clause(c.fact) {
		if !a.isLogic(e.Var()) {
			continue
		}
		switch owner := a.logic.OwnerOf(logic.Var(e.Var())); owner.Noun {
		case logic.AboutRoute:
			add(signalRef(a.routes[owner.Subject].signal))
		case logic.AboutSignal:
			add(signalRef(station.SignalIndex(owner.Subject)))
		case logic.AboutPoints:
			for _, n := range a.Groups[owner.Subject].Nodes {
				add(a.NodeRef(n))
			}
		case logic.AboutSection:
			for _, track := range a.Graph.Sections[owner.Subject].Tracks {
				add(a.TrackRef(track))
			}
		case logic.AboutCrossing:
			add(station.Ref{Kind: station.KindLevelCrossing, Index: int(owner.Subject)})
		case logic.AboutLine, logic.AboutTrolley, logic.AboutZone, logic.AboutKey, logic.AboutStation:
		}
	}
	switch c.kind {
	case aspectAllowed, notThrough:
		add(signalRef(station.SignalIndex(c.subject)))
	case oneRouteASection:
		add(a.TrackRef(a.Graph.Sections[c.subject].Tracks[0]))
	}
	return place
}

// nodeOf returns the end of a hazard's other track that is nearer to the movement, or None.
func (a *argument) nodeOf(c propertyCase) station.NodeIndex {
	h, isHazard := a.hazardOf(c)
	if !isHazard || !a.IsDrawn(h.Step) {
		return station.None
	}
	for _, leg := range []station.Step{h.Step, h.Step.Back()} {
		for _, out := range a.Nodes[a.Start(leg)].Out {
			for _, reach := range a.Within(out, a.Clearance(a.Start(leg))) {
				if out != leg && reach.Step.Track() == h.Other.Track() {
					return a.Start(reach.Step)
				}
			}
		}
	}
	return station.None
}
