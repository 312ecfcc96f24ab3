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

// This file picks the objects to search among, from a fact that failed and the step that broke it.

// focusOn builds the focus for a fact that failed. The failure's witness may start from a state that cannot be
// reached, but it names the right objects. They are added likeliest first.
func (a *argument) focusOn(failure induction.Failure, r searchLevel, representatives map[circuit.Var]logic.Owner) *focus {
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
		if owner, ok := representatives[v]; ok && !slices.ContainsFunc(a.passages, func(p *passage) bool { return slices.Contains(p.vars(), v) }) {
			f.add(owner)
		}
	}
	for _, v := range named {
		if !a.isLogic(v) && representatives[v].Noun == "" {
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
		if owner, ok := representatives[v]; ok {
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

// representatives maps each variable that the argument added to a route, or a trolley path, that can make it true.
func (a *argument) representatives() map[circuit.Var]logic.Owner {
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
		for _, byStep := range a.over {
			for _, p := range byStep[step] {
				f.addRoute(p.members[0].index)
			}
		}
	}
}

// addWhatMakesTrue adds the routes that make an "or" true in a witness. Other routes may be set in the witness by
// chance.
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

// addWhatItReads adds the equipment, but not the routes, that the equations of a variable's owner read.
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
