package editor

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file chooses which paths are routes. Each edit takes the design of the project that it changes.

// AddAlternative returns the project with a path as a further route of its pair.
func AddAlternative(d *derive.Design, path derive.Path) (station.Project, error) {
	p := d.Pinned()
	if err := checkChoosable(d, path.Pair); err != nil {
		return p, err
	}
	if r, isRoute := d.RouteAlong(path); isRoute {
		return p, message.New("this path is route {1} already", d.Routes[r].Label)
	}
	p.Alternatives = append(slices.Clone(p.Alternatives), d.PinPath(path, d.NextVariant(path)))
	return p, nil
}

// RemoveAlternative returns the project without a route that was added.
func RemoveAlternative(d *derive.Design, path derive.Path) (station.Project, error) {
	p := d.Pinned()
	_, alternatives := d.ChosenPaths()
	places := map[int]bool{}
	for i, chosen := range alternatives {
		if slices.Equal(chosen.Path, path.Path) {
			places[i] = true
		}
	}
	if len(places) == 0 {
		return p, message.New("this path is not an alternative")
	}
	p.Alternatives = without(p.Alternatives, places)
	return p, nil
}

// PreferPath returns the project with a path as the preferred one of its pair. If the path was an
// alternative, it changes places with the one preferred before, so that the pair loses no route.
func PreferPath(d *derive.Design, path derive.Path) (station.Project, error) {
	p := d.Pinned()
	if err := checkChoosable(d, path.Pair); err != nil {
		return p, err
	}
	preferred, alternatives := d.ChosenPaths()
	byRule, _ := d.PathThrough(path.Pair) // The pair has a path: this one.
	before := byRule
	if i := slices.IndexFunc(preferred, func(c derive.Chosen) bool { return c.Path != nil && c.Pair == path.Pair }); i >= 0 {
		before.Path = preferred[i].Path
	}
	if i := slices.IndexFunc(alternatives, func(c derive.Chosen) bool { return slices.Equal(c.Path, path.Path) }); i >= 0 {
		p.Alternatives = slices.Clone(p.Alternatives)
		p.Alternatives[i].Via = d.PinPath(before, 1).Via
	}
	from, to := d.PairIDs(path.Pair)
	p.PreferredPaths = slices.DeleteFunc(slices.Clone(p.PreferredPaths), func(old station.RoutePath) bool { return old.From == from && old.To == to })
	if !slices.Equal(path.Path, byRule.Path) {
		p.PreferredPaths = append(p.PreferredPaths, d.PinPath(path, 1))
	}
	return p, nil
}

func checkChoosable(d *derive.Design, pair derive.Pair) error {
	from, to := d.PairIDs(pair)
	switch {
	case d.Project.Rules.Variants != station.PreferredVariant:
		return message.New("every path is a route, since the rules do not keep to the preferred ones")
	case slices.ContainsFunc(d.Project.Suppressed, func(s station.Suppression) bool { return s.Covers(from, to) }):
		return message.New("the routes from {1} to {2} are suppressed", string(from), to)
	default:
		return nil
	}
}

// Suppress returns the project without the routes of a pair. With no To it takes all those of
// the origin, and with no From all those to the end. Design.PairIDs gives both names.
func Suppress(d *derive.Design, routes station.Suppression) station.Project {
	p := d.Pinned()
	if routes.From == "" && routes.To == "" || slices.ContainsFunc(p.Suppressed, func(s station.Suppression) bool { return includes(s, routes) }) {
		return p
	}
	p.Suppressed = append(slices.DeleteFunc(slices.Clone(p.Suppressed), func(s station.Suppression) bool { return includes(routes, s) }), routes)
	return p
}

// Restore gives back the routes that Suppress would take. Where a wider suppression
// covers some of them, the rest of its pairs stay suppressed, one by one.
func Restore(d *derive.Design, routes station.Suppression) station.Project {
	p, pairs := d.Pinned(), d.Pairs()
	p.Suppressed = slices.DeleteFunc(slices.Clone(p.Suppressed), func(s station.Suppression) bool {
		return includes(routes, s) || slices.ContainsFunc(pairs, func(pair derive.PairState) bool {
			return s.Covers(d.PairIDs(pair.Pair)) && routes.Covers(d.PairIDs(pair.Pair))
		})
	})
	for _, pair := range pairs {
		from, to := d.PairIDs(pair.Pair)
		covers := func(s station.Suppression) bool { return s.Covers(from, to) }
		if pair.Suppressed && !covers(routes) && !slices.ContainsFunc(p.Suppressed, covers) {
			p.Suppressed = append(p.Suppressed, station.Suppression{From: from, To: to})
		}
	}
	return p
}

// includes reports whether one suppression covers all that another does, in any layout.
func includes(wide, narrow station.Suppression) bool { return wide.Covers(narrow.From, narrow.To) }
