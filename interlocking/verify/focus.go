package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// focus is the part of a station in which a counterexample is looked for: the whole is too much for the solver. Adding
// an object also adds those that it depends on.
type focus struct {
	*system
	routes   []derive.RouteIndex
	subjects map[logic.Owner]bool
	signals  []station.SignalIndex
	tracks   map[station.TrackIndex]bool
	// suspect marks the tracks on which the broken fact has a vehicle.
	suspect map[station.TrackIndex]bool

	// Routes and trolley paths past these limits are ignored, so the likeliest must be added first.
	mostRoutes, trolleysLeft int
}

func (f *focus) add(owner logic.Owner) {
	if f.subjects[owner] {
		return
	}
	switch subject := owner.Subject; owner.Noun {
	case logic.AboutRoute:
		f.addRoute(derive.RouteIndex(subject))
		return
	case logic.AboutTrolley:
		f.addTrolley(derive.TrolleyIndex(subject))
		return
	case logic.AboutSignal:
		f.subjects[owner], f.signals = true, append(f.signals, station.SignalIndex(subject))
		f.addTrack(f.SignalStep(station.SignalIndex(subject)).Track())
		if s := station.SignalIndex(subject); f.HasRole(s, station.Distant) || f.HasRole(s, station.Block) {
			include(f, logic.AboutSignal, f.Follow(railway.Full, f.SignalStep(s), nil).Next)
		}
	case logic.AboutSection:
		f.subjects[owner] = true
		for _, track := range f.Graph.Sections[subject].Tracks {
			f.addTrack(track)
		}
	case logic.AboutLine:
		f.subjects[owner] = true
		for track, area := range f.areas {
			if int32(area.line) == subject {
				f.addTrack(station.TrackIndex(track))
			}
		}
	case logic.AboutKey:
		f.subjects[owner] = true
		include(f, logic.AboutStation, f.design.Keys[subject].Station)
		include(f, logic.AboutZone, f.design.Keys[subject].Zones...)
	case logic.AboutPoints, logic.AboutZone, logic.AboutCrossing, logic.AboutStation:
		f.subjects[owner] = true
	}
}

// include takes in some objects of one kind, any of which may be None.
func include[Index ~int32 | ~int](f *focus, noun logic.Noun, subjects ...Index) {
	for _, subject := range subjects {
		if subject != station.None {
			f.add(logic.Owner{Noun: noun, Subject: int32(subject)})
		}
	}
}

func (f *focus) addTrack(track station.TrackIndex) {
	if f.tracks[track] {
		return
	}
	f.tracks[track] = true
	include(f, logic.AboutSection, f.SectionOf(track))
	include(f, logic.AboutLine, f.areas[track].line)
	for _, step := range railway.BothWays(track) {
		include(f, logic.AboutCrossing, f.CrossingAfter(step))
		for _, turn := range f.Turns(step) {
			include(f, logic.AboutPoints, turn.Lie.Group)
		}
	}
}

func (f *focus) addRoute(i derive.RouteIndex) {
	if len(f.routes) == f.mostRoutes || slices.Contains(f.routes, i) {
		return
	}
	r, needs := &f.system.routes[i], f.design.ListedDependencies(i)
	f.routes, f.subjects[logic.Owner{Noun: logic.AboutRoute, Subject: int32(i)}] = append(f.routes, i), true
	include(f, logic.AboutSignal, r.signal, r.path.Next)
	include(f, logic.AboutCrossing, needs.Crossings...)
	for _, hold := range r.Holds {
		include(f, logic.AboutPoints, hold.Group)
	}
	for _, step := range slices.Concat(r.path.Steps, r.zone.Steps) {
		f.addTrack(step.Track())
	}
}

func (f *focus) addTrolley(t derive.TrolleyIndex) {
	if f.trolleysLeft == 0 {
		return
	}
	path := &f.design.Trolleys[t]
	f.subjects[logic.Owner{Noun: logic.AboutTrolley, Subject: int32(t)}] = true
	f.trolleysLeft--
	excluded, _ := f.design.TrolleyZones(t)
	include(f, logic.AboutZone, excluded...)
	include(f, logic.AboutLine, path.Lines...)
	include(f, logic.AboutStation, path.Station)
	for _, lie := range path.Points {
		include(f, logic.AboutPoints, lie.Group)
	}
}

// addRoutesFrom adds a signal's routes, but only one of those that give it the same aspects.
func (f *focus) addRoutesFrom(s station.SignalIndex) {
	type kind struct {
		outlook railway.Outlook
		next    station.SignalIndex
	}
	seen := map[kind]bool{}
	for _, i := range f.design.RoutesFrom(s) {
		path := f.system.routes[i].path
		if k := (kind{f.OutlookOf(s, path), path.Next}); !seen[k] {
			seen[k] = true
			f.addRoute(i)
		}
	}
}
