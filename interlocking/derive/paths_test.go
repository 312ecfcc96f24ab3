package derive_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/internal/property"
	"itinera/projects/projecttest"
)

func preferring(p station.Project) station.Project {
	p.Rules.Variants = station.PreferredVariant
	return p
}

// rankedPaths sorts each pair's routes, where every path is one, as the rule words it.
func rankedPaths(all *derive.Design) map[derive.Pair][]*derive.Route {
	ranked := map[derive.Pair][]*derive.Route{}
	for r, route := range all.AllRoutes() {
		ranked[all.PairOf(r)] = append(ranked[all.PairOf(r)], route)
	}
	slowness := map[station.Speed]int{station.Speed100: 1, station.Speed60: 2, station.Speed30: 3}
	reversed := func(r *derive.Route) (groups int) {
		for _, lie := range r.Points {
			if lie.Position == station.Reverse {
				groups++
			}
		}
		return groups
	}
	for _, routes := range ranked {
		slices.SortStableFunc(routes, func(a, b *derive.Route) int {
			return cmp.Or(slowness[a.Speed]-slowness[b.Speed], reversed(a)-reversed(b), cmp.Compare(a.Length, b.Length))
		})
	}
	return ranked
}

func TestPreferredPathIsTheBestOfAllPaths(t *testing.T) {
	contested := 0
	property.Check(t, seeds, func(t *rapid.T) {
		for _, p := range []station.Project{projecttest.AnyThroat(t), projecttest.AnyStation(t)} {
			ranked, d := rankedPaths(projecttest.SoundDesign(t, p)), projecttest.SoundDesign(t, preferring(p))
			if len(d.Routes) != len(ranked) {
				t.Fatalf("%s has %d routes for %d pairs", p.Name, len(d.Routes), len(ranked))
			}
			for r, route := range d.AllRoutes() {
				paths := ranked[d.PairOf(r)]
				if !slices.Equal(route.Path, paths[0].Path) {
					t.Fatalf("%s: %s takes %v, and not %v", p.Name, route.Label, route.Points, paths[0].Points)
				}
				contested += min(1, len(paths)-1)
			}
		}
	})
	if contested < 10*seeds {
		t.Errorf("only %d pairs had a choice of paths", contested)
	}
}

func TestPathsAreListedAndPickedInOrderOfPreference(t *testing.T) {
	property.Check(t, seeds/3, func(t *rapid.T) {
		p, random := projecttest.AnyThroat(t), property.Roll(t)
		ranked, d := rankedPaths(projecttest.SoundDesign(t, p)), projecttest.SoundDesign(t, preferring(p))
		for _, pair := range d.Pairs() {
			want := ranked[pair.Pair]
			if !slices.EqualFunc(slices.Collect(d.Paths(pair.Pair)), want, func(a derive.Path, b *derive.Route) bool { return slices.Equal(a.Path, b.Path) }) {
				t.Fatalf("%s: the paths of %s are not its %d variants in order", p.Name, pair.Name, len(want))
			}
			// Points of two different paths may belong to no one path.
			var lies []station.Lie
			for range 2 {
				if points := want[random.IntN(len(want))].Points; len(points) > 0 {
					lies = append(lies, points[random.IntN(len(points))])
				}
			}
			i := slices.IndexFunc(want, func(r *derive.Route) bool {
				return !slices.ContainsFunc(lies, func(lie station.Lie) bool { return !slices.Contains(r.Points, lie) })
			})
			if got, found := d.PathThrough(pair.Pair, lies...); found != (i >= 0) || found && !slices.Equal(got.Path, want[i].Path) {
				t.Fatalf("%s: %s through %v takes %v, and not its path %d", p.Name, pair.Name, lies, got.Points, i)
			}
		}
	})
}

func TestEveryPathCanBeRecorded(t *testing.T) {
	property.Check(t, seeds/5, func(t *rapid.T) {
		p := projecttest.AnyThroat(t)
		all, d := projecttest.SoundDesign(t, p), projecttest.SoundDesign(t, preferring(p))
		for _, pair := range d.Pairs() {
			for i, path := range slices.Collect(d.Paths(pair.Pair))[1:] {
				p.Alternatives = append(p.Alternatives, d.PinPath(path, i+2))
			}
		}
		if !slices.EqualFunc(all.Routes, projecttest.SoundDesign(t, preferring(p)).Routes, func(a, b derive.Route) bool { return slices.Equal(a.Path, b.Path) }) {
			t.Fatalf("%s: its preferred paths and all their alternatives are not all its paths", p.Name)
		}
	})
}

func TestChoicesThatHaveNoEffectAreReported(t *testing.T) {
	straight := station.RoutePath{Route: "S0-j2/2", From: "S0", To: "j2", Via: []station.Setting{"p0 N", "p1 N"}}
	bent := station.RoutePath{Route: "S0-j2/2", From: "S0", To: "j2", Via: []station.Setting{"p0 R", "q0 R"}}
	astray := station.RoutePath{Route: "S0-j2/2", From: "S0", To: "j2", Via: []station.Setting{"p9 R"}}
	for want, change := range map[string]func(*station.Project){
		"":                      func(p *station.Project) { p.Alternatives = []station.RoutePath{bent} },
		"no longer there":       func(p *station.Project) { p.PreferredPaths = []station.RoutePath{astray} },
		"the preferred one":     func(p *station.Project) { p.Alternatives = []station.RoutePath{straight} },
		"has its place":         func(p *station.Project) { p.PreferredPaths = []station.RoutePath{bent, straight} },
		"no such route":         func(p *station.Project) { p.Suppressed = []station.Suppression{{}} },
		"every path is a route": func(p *station.Project) { p.Alternatives, p.Rules.Variants = []station.RoutePath{bent}, "" },
	} {
		p := preferring(chainOfLoops(1, 2))
		change(&p)
		var lapses []string
		for _, f := range derive.Derive(t.Context(), p).Findings {
			if f.Fault == station.StaleChoice {
				lapses = append(lapses, f.Problem.Error())
			}
		}
		if len(lapses) != min(1, len(want)) || !strings.Contains(strings.Join(lapses, ""), want) {
			t.Errorf("want %q, got %q", want, lapses)
		}
	}
}

func TestPastALimitTheCureIsNamedAndWorks(t *testing.T) {
	p := chainOfLoops(1, 40)
	findings := derive.OnDemand(t.Context(), p).Findings
	last := findings[len(findings)-1]
	if !strings.Contains(last.Problem.Error(), "about 1099511627776 routes, and most paths lead from S0 to j40 (1099511627776)") ||
		!strings.Contains(last.Remedy.Error(), `variants = "preferred"`) {
		t.Errorf("%v: %v", last.Problem, last.Remedy)
	}
	if d := projecttest.Design(t, preferring(p)); len(d.Routes) != 1 {
		t.Errorf("the cure leaves %d routes", len(d.Routes))
	}
}

func TestConflictsAreThoseOfEachPairOfRoutes(t *testing.T) {
	property.Check(t, seeds/5, func(t *rapid.T) {
		d := projecttest.SoundDesign(t, preferring(projecttest.AnyThroat(t)))
		excludes := func(a, b derive.RouteIndex) bool {
			return !slices.Contains([]derive.Relation{derive.Unlisted, derive.OrdineLiberoTransito, derive.OrdineDiProsecuzione}, d.Relate(a, b))
		}
		for r, got := range d.EachConflicts() {
			var want []derive.RouteIndex
			for other := range d.AllRoutes() {
				if excludes(r, other) || excludes(other, r) {
					want = append(want, other)
				}
			}
			slices.SortFunc(want, func(a, b derive.RouteIndex) int { return station.CompareNames(d.Routes[a].Label, d.Routes[b].Label) })
			if !slices.Equal(got, want) {
				t.Fatalf("%s conflicts with %v, and not %v", d.Routes[r].Label, got, want)
			}
		}
	})
}

func TestEachPairOfEndsKeepsATrolleyPath(t *testing.T) {
	type ends struct {
		movement string
		from     station.SignalIndex
		to       string
	}
	paths := func(t *rapid.T, p station.Project) map[ends][][]station.Step {
		d, byEnds := projecttest.SoundDesign(t, p), map[ends][][]station.Step{}
		for _, path := range d.Trolleys {
			key := ends{path.Movement.String(), path.From, d.EndID(&derive.Route{To: path.To, Stretch: path.Stretch})}
			byEnds[key] = append(byEnds[key], path.Path)
		}
		return byEnds
	}
	property.Check(t, seeds, func(t *rapid.T) {
		p := projecttest.AnyStation(t)
		p.Equipment.Trolleys = property.OneOf(property.Roll(t), station.V401, station.V407, station.V350)
		kept := paths(t, preferring(p))
		for key, all := range paths(t, p) {
			if len(kept[key]) == 0 || !slices.ContainsFunc(all, func(path []station.Step) bool { return slices.Equal(path, kept[key][0]) }) {
				t.Errorf("%s: %v keeps %v of %v", p.Name, key, kept[key], all)
			}
		}
	})
}
