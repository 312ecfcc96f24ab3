package network

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// This file makes the project's routes those of the file: their names, their paths, and none over closed track.

// routeName is how Italian tables name a route: by its two places, with a suffix for a variant.
var routeName = regexp.MustCompile(`^(?:shunting )?([^-/]+)-([^-/]+)(?:/[\d.]+)?$`)

// findPlaces gives signal S04d the place 04, if all the file's routes call it so.
func (b *builder) findPlaces() {
	if b.FromProject {
		return
	}
	places := map[string]string{}
	for _, route := range b.Routes {
		parts := routeName.FindStringSubmatch(route.Name)
		if parts == nil {
			return
		}
		for i, id := range []string{route.Entry, route.Exit} {
			if known, seen := places[id]; seen && known != parts[i+1] {
				parts[i+1] = ""
			}
			places[id] = parts[i+1]
		}
	}
	for _, n := range b.nodes {
		for i, s := range n.signals {
			if place := places[s.ID]; place != "" && place != s.Name && isWithin(place, s.Name) {
				n.signals[i].Values = append(s.Values, Value{"place", place})
			}
		}
	}
}

// isWithin reports whether a name has all the letters of a place, in order.
func isWithin(place, name string) bool {
	for _, letter := range place {
		var found bool
		if _, name, found = strings.Cut(name, string(letter)); !found {
			return false
		}
	}
	return true
}

// listsEveryPath reports whether the file numbers its variants from /1, and prefers none of them.
func (b *builder) listsEveryPath() bool {
	return slices.ContainsFunc(b.Routes, func(r Route) bool { return strings.HasSuffix(r.Name, "/1") }) &&
		!slices.ContainsFunc(b.Routes, func(r Route) bool { return r.Rank == nil || *r.Rank != 0 })
}

// liesOf returns how a route of the file has its points lie.
func (b *builder) liesOf(d *derive.Design, route Route) (lies []station.Lie) {
	for _, end := range route.Via {
		at := b.ports[end]
		if len(at.legs) != 3 || at.index == 0 {
			continue
		}
		if n, found := d.FindNode(at.id); found {
			lies = append(lies, d.Turns(d.Nodes[n].Out[0].Back())[at.index-1].Lie)
		}
	}
	return lies
}

// barredSteps lists, by step, those that no route may take. It follows the order in which project lays the tracks.
func (b *builder) barredSteps() (barred []bool) {
	for _, p := range b.pieces {
		barred = append(barred, slices.Repeat(p.barred[:], len(p.bends)+1)...)
	}
	return barred
}

// listedPaths returns the paths that the file gives each pair, the preferred one first, and whether every route has its pair.
func (b *builder) listedPaths(d *derive.Design) (listed map[derive.Pair][]listedPath, all bool) {
	listed, all = map[derive.Pair][]listedPath{}, true
	marks, routes := b.endMarks(), slices.Clone(b.Routes)
	slices.SortStableFunc(routes, func(r, s Route) int { return cmp.Compare(station.Or(r.Rank, 0), station.Or(s.Rank, 0)) })
	for _, theirs := range routes {
		entry, known := d.FindSignal(b.signalIDs[theirs.Entry])
		if !known {
			all = false
			continue
		}
		ours := d.RoutesFrom(entry)
		i := slices.IndexFunc(ours, func(r derive.RouteIndex) bool { return b.standsFor(d, &d.Routes[r], theirs, marks) })
		if i < 0 {
			all = false
			continue
		}
		pair, lies := d.PairOf(ours[i]), b.liesOf(d, theirs)
		path, found := d.PathOf(ours[i]), true
		if opposes(path.Points, lies) {
			path, found = d.PathThrough(pair, lies...)
		}
		if all = all && found; found && !slices.ContainsFunc(listed[pair], func(p listedPath) bool { return slices.Equal(p.Path.Path, path.Path) }) {
			listed[pair] = append(listed[pair], listedPath{path, derive.VariantNumber(theirs.Name)})
		}
	}
	return listed, all
}

// listedPath is a path with the number that its name in the file gives it.
type listedPath struct {
	derive.Path
	number int
}

// chooseRoutes records the choices of routes that the file calls for, and reports whether there are any.
func (b *builder) chooseRoutes(p *station.Project, d *derive.Design) bool {
	barred := b.barredSteps()
	isBarred := func(path derive.Path) bool {
		return slices.ContainsFunc(path.Path, func(step station.Step) bool { return barred[step] })
	}
	listed, allFound := b.listedPaths(d)
	// Many files list only a few routes. One that ranks them all is taken to list all.
	complete := allFound && len(b.Routes) > 0 && !slices.ContainsFunc(b.Routes, func(r Route) bool { return r.Rank == nil })
	chooses, done := p.Rules.Variants == station.PreferredVariant, map[derive.Pair]bool{}
	suppress := func(pair derive.Pair) {
		from, to := d.PairIDs(pair)
		p.Suppressed, done[pair] = append(p.Suppressed, station.Suppression{From: from, To: to}), true
	}
	for r, route := range d.AllRoutes() {
		pair, ours := d.PairOf(r), d.PathOf(r)
		if done[pair] {
			continue
		}
		if complete && listed[pair] == nil {
			suppress(pair)
			b.Note("suppressed, as the file does not list them: routes {1}", route.Label)
			continue
		}
		paths := slices.DeleteFunc(slices.Clone(listed[pair]), func(l listedPath) bool { return isBarred(l.Path) })
		if len(paths) == 0 && isBarred(ours) && chooses {
			paths = firstOpen(d, pair, isBarred)
		}
		switch {
		case isBarred(ours) && (len(paths) == 0 || !chooses):
			suppress(pair)
			b.Warn("suppressed, as they run over closed track or the wrong way: routes {1}", route.Label)
		case chooses && len(paths) > 0:
			done[pair] = true
			if !slices.Equal(paths[0].Path.Path, ours.Path) {
				p.PreferredPaths = append(p.PreferredPaths, d.PinPath(paths[0].Path, 1))
			}
			number := 1
			for _, path := range paths[1:] {
				number = max(number+1, path.number)
				p.Alternatives = append(p.Alternatives, d.PinPath(path.Path, number))
			}
		}
	}
	return len(p.PreferredPaths)+len(p.Alternatives)+len(p.Suppressed) > 0
}

// firstOpen looks among the best paths of a pair for one that is not barred.
func firstOpen(d *derive.Design, pair derive.Pair, isBarred func(derive.Path) bool) []listedPath {
	const mostTried = 100
	tried := 0
	for path := range d.Paths(pair) {
		if !isBarred(path) {
			return []listedPath{{Path: path}}
		}
		if tried++; tried == mostTried {
			break
		}
	}
	return nil
}
