package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/induction"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// focus is the part of a station in which a counterexample is looked for. It is taken from the
// step that broke a fact, which may start from a state that cannot be reached, but names the right objects.
type focus struct {
	*system
	routes   []derive.RouteIndex
	subjects map[logic.Owner]bool
	signals  []station.SignalIndex
	tracks   map[station.TrackIndex]bool
	// suspect marks the tracks on which the broken fact has a vehicle.
	suspect map[station.TrackIndex]bool

	mostRoutes, trolleysLeft int
}

// reach says how far a search goes. Each is tried only if those before it found nothing.
type reach struct {
	routes int
	// onward takes in the routes of the signals concerned, and of those that follow them.
	onward bool
	// moves lets vehicles run and routes be cancelled; fails lets equipment fail, to the safe side.
	moves, fails bool
	depths       []int
}

var reaches = []reach{
	{routes: 2, depths: []int{4, 10, 20}},
	{routes: 4, fails: true, depths: []int{12, 24}},
	{routes: 6, onward: true, depths: []int{10, 20}},
	{routes: 2, moves: true, depths: []int{12, 20, 32, 48}},
	{routes: 16, onward: true, fails: true, depths: []int{12, 24, 40}},
	{routes: 4, moves: true, fails: true, depths: []int{24, 48, 80}},
}

// standIns gives the variables of the argument a route, or a trolley path, that can make each true.
func (a *argument) standIns() map[circuit.Var]logic.Owner {
	owners := map[circuit.Var]logic.Owner{}
	for _, p := range a.passages {
		shortest := slices.MinFunc(p.members, func(m, n member) int { return len(m.path.Steps) - len(n.path.Steps) })
		for _, v := range p.vars() {
			owners[v] = logic.Owner{Noun: logic.AboutRoute, Subject: int32(shortest.index)}
		}
	}
	for i := range a.routes {
		owner := logic.Owner{Noun: logic.AboutRoute, Subject: int32(i)}
		owners[a.routes[i].free], owners[a.routes[i].taken] = owner, owner
	}
	for t, trolley := range a.trolleys {
		owner := logic.Owner{Noun: logic.AboutTrolley, Subject: int32(t)}
		owners[trolley.free], owners[trolley.taken] = owner, owner
	}
	for track, out := range a.trolleysOut {
		on := func(trolley railway.Trolley) bool {
			return slices.ContainsFunc(trolley.Path, func(step station.Step) bool { return int(step.Track()) == track })
		}
		if out != 0 && !a.isLogic(out) {
			owners[out] = logic.Owner{Noun: logic.AboutTrolley, Subject: int32(slices.IndexFunc(a.Trolleys, on))}
		}
	}
	delete(owners, 0)
	return owners
}

func (a *argument) focusOn(failure induction.Failure, r reach, standIns map[circuit.Var]logic.Owner) *focus {
	const mostTrolleys = 2
	f := &focus{
		system: a.system, subjects: map[logic.Owner]bool{}, tracks: map[station.TrackIndex]bool{}, suspect: map[station.TrackIndex]bool{},
		mostRoutes: r.routes, trolleysLeft: mostTrolleys,
	}
	var named []circuit.Var
	for _, e := range a.Clause(failure.Fact) {
		named = append(named, e.Var())
	}
	c, isCase := a.caseOf(failure.Fact)
	if isCase && c.route >= 0 {
		f.addRoute(c.route)
	}
	for _, v := range named {
		if w, ok := a.wayOf(v); ok {
			f.addRoute(w)
		}
	}
	// A route that the witness itself names comes before one that only stands in for a passage.
	for _, v := range named {
		if owner, ok := standIns[v]; ok && !slices.ContainsFunc(a.passages, func(p *passage) bool { return slices.Contains(p.vars(), v) }) {
			f.add(owner)
		}
	}
	for _, v := range named {
		if !a.isLogic(v) && standIns[v].Noun == "" {
			f.addWhatMakesTrue(v.Now(), failure.Witness, map[circuit.Var]bool{})
		}
	}
	for _, v := range slices.Concat(named, failure.Witness) {
		// The witness of a code has routes entered at random, since its slice knows nothing of them.
		if a.isLogic(v) && !a.c.IsEvent(v) && (!isCase || c.kind != codeAllowed || slices.Contains(named, v)) {
			f.add(a.logic.OwnerOf(logic.Var(v)))
		}
	}
	for _, v := range slices.Concat(named, failure.Witness) {
		if owner, ok := standIns[v]; ok {
			f.add(owner)
		}
	}
	for _, v := range named {
		f.addWhatItReads(v, map[circuit.Var]bool{})
	}
	for track, body := range a.Body {
		t := station.TrackIndex(track)
		if detector := a.of(a.detector(t)); slices.Contains(named, body) || detector != 0 && slices.Contains(named, detector) {
			f.suspect[t] = true
			f.addTrack(t)
		}
	}
	if isCase {
		f.addCase(a, c)
	}
	for i := 0; r.onward && i < len(f.signals); i++ {
		f.addRoutesFrom(f.signals[i])
	}
	return f
}

// allows keeps the narrower searches from trying a vehicle on every track.
func (f *focus) allows(event railway.Event, r reach) bool {
	track := event.Step.Track()
	switch event.Action {
	case railway.Appears:
		return f.suspect[track] && f.IsDrawn(event.Step) || f.tracks[track] && r.moves && r.fails
	case railway.Halts, railway.DrawsUp:
		return f.tracks[track] && r.moves && r.fails
	default:
		return f.tracks[track] && r.moves
	}
}

// wayOf returns a route that makes one of the ways of a signal taken.
func (a *argument) wayOf(taken circuit.Var) (derive.RouteIndex, bool) {
	for s, ways := range a.ways {
		for _, w := range ways {
			for _, r := range a.design.RoutesFrom(s) {
				if w.taken == taken && slices.Equal(w.path.Steps, a.routes[r].path.Steps) {
					return r, true
				}
			}
		}
	}
	return 0, false
}

func (a *argument) caseOf(fact induction.Fact) (propertyCase, bool) {
	i, found := slices.BinarySearchFunc(a.cases, fact, func(c propertyCase, f induction.Fact) int { return int(c.fact - f) })
	if !found {
		return propertyCase{}, false
	}
	return a.cases[i], true
}

func (f *focus) addCase(a *argument, c propertyCase) {
	if c.kind == codeAllowed {
		include(f, logic.AboutLine, a.design.Feeds[c.subject].Way.Block.Line)
	}
	h, isHazard := a.hazardOf(c)
	if !isHazard {
		return
	}
	for _, step := range []station.Step{h.Step, h.Other} {
		f.addTrack(step.Track())
		for _, class := range a.over {
			for _, p := range class[step] {
				f.addRoute(p.members[0].index)
			}
		}
	}
}

// addWhatMakesTrue takes in the routes by which a witness has a sum true. It may have others set by chance.
func (f *focus) addWhatMakesTrue(e circuit.Expr, witness []circuit.Var, seen map[circuit.Var]bool) {
	switch v := e.Var(); {
	case e.IsGate():
		for _, term := range f.c.Operands(e) {
			f.addWhatMakesTrue(term, witness, seen)
		}
	case seen[v] || !slices.Contains(witness, v):
	case f.isLogic(v):
		f.add(f.logic.OwnerOf(logic.Var(v)))
	default:
		seen[v] = true
		f.addWhatMakesTrue(f.c.Definition(v), witness, seen)
	}
}

// mayFail keeps the narrower searches from imitating a train by failing one section after another.
func (f *focus) mayFail(section station.SectionIndex, r reach) bool {
	track := f.Graph.Sections[section].Tracks[0]
	return r.moves || f.suspect[track] || f.areas[track].line != station.None
}

// addWhatItReads takes in the equipment in the equations of a variable's owner.
func (f *focus) addWhatItReads(v circuit.Var, seen map[circuit.Var]bool) {
	var read func(e circuit.Expr)
	read = func(e circuit.Expr) {
		if e.IsGate() {
			for _, term := range f.c.Operands(e) {
				read(term)
			}
			return
		}
		other := e.Var()
		if seen[other] {
			return
		}
		if seen[other] = true; f.c.Owner(other) == f.c.Owner(v) {
			read(f.c.Definition(other))
		}
		if f.isLogic(other) && other != 0 {
			if owner := f.logic.OwnerOf(logic.Var(other)); owner.Noun != logic.AboutRoute && owner.Noun != logic.AboutTrolley {
				f.add(owner)
			}
		}
	}
	read(v.Now())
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
	for _, step := range []station.Step{station.Forward(track), station.Forward(track).Back()} {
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

// addRoutesFrom takes one route for each aspect that they can give a signal.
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
