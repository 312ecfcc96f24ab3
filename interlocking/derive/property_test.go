package derive_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"pgregory.net/rapid"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/internal/property"
	"itinera/projects/projecttest"
)

const seeds = 150

// describe spells out every route and its conflicts, free of the file's order.
func describe(t *rapid.T, p station.Project) map[string]string {
	d := projecttest.SoundDesign(t, p)
	settings := func(lies []station.Lie) (list []station.Setting) {
		for _, lie := range lies {
			list = append(list, d.Setting(lie))
		}
		return slices.Sorted(slices.Values(list))
	}
	routes := map[string]string{}
	for i, conflicts := range d.Conflicts() {
		r := &d.Routes[i]
		var names []string
		for _, other := range conflicts {
			names = append(names, d.Routes[other].Label)
		}
		routes[r.Label] = fmt.Sprintln(r.Kind, d.EndID(r), r.Speed, sectionIDs(d, r.Sections), settings(r.Points),
			sectionIDs(d, r.Exit.Sections), settings(r.Exit.Points), settings(r.Flank), names)
	}
	return routes
}

func TestConflictsAreSymmetric(t *testing.T) {
	pairs := 0
	property.Check(t, seeds, func(t *rapid.T) {
		conflicts := projecttest.SoundDesign(t, projecttest.AnyStation(t)).Conflicts()
		for a, others := range conflicts {
			for _, b := range others {
				if pairs++; int(b) == a || !slices.Contains(conflicts[b], derive.RouteIndex(a)) {
					t.Fatalf("route %d conflicts with %d, but not the other way", a, b)
				}
			}
		}
	})
	if pairs < 10*seeds {
		t.Errorf("the generated stations have only %d conflicts", pairs)
	}
}

func shuffle[T any](random property.Dice, list []T) {
	for i := range list {
		j := i + random.IntN(len(list)-i)
		list[i], list[j] = list[j], list[i]
	}
}

func reorder(random property.Dice, p *station.Project) {
	shuffle(random, p.Nodes)
	shuffle(random, p.Tracks)
	shuffle(random, p.Points)
	shuffle(random, p.Crossings)
	shuffle(random, p.Signals)
	shuffle(random, p.Lines)
	for i := range p.Tracks {
		if track := &p.Tracks[i]; random.IntN(2) == 0 {
			track.From, track.To = track.To, track.From
		}
	}
}

func mirror(_ property.Dice, p *station.Project) {
	for _, node := range p.Nodes {
		node.At.X = -node.At.X
	}
}

func split(random property.Dice, p *station.Project) {
	first := &p.Tracks[random.IntN(len(p.Tracks))]
	from, to := first.From, first.To
	*first.Length /= 2
	second := *first
	first.To, second.From = "middle", "middle"
	p.Tracks = append(p.Tracks, second)
	repoint := func(node station.NodeID, neighbours ...*station.NodeID) {
		for _, neighbour := range neighbours {
			if node == from && *neighbour == to || node == to && *neighbour == from {
				*neighbour = "middle"
			}
		}
	}
	for i := range p.Points {
		repoint(p.Points[i].Node, &p.Points[i].Toe, &p.Points[i].Normal, &p.Points[i].Reverse)
	}
	for _, c := range p.Crossings {
		repoint(c.Node, &c.Paths[0][0], &c.Paths[0][1], &c.Paths[1][0], &c.Paths[1][1])
	}
	for i := range p.Signals {
		repoint(p.Signals[i].Node, &p.Signals[i].Toward)
	}
}

func TestFormOfTheFileChangesNoRoute(t *testing.T) {
	for name, change := range map[string]func(property.Dice, *station.Project){"reorder": reorder, "mirror": mirror, "split": split} {
		property.Check(t, seeds, func(t *rapid.T) {
			p := projecttest.AnyStation(t)
			before := describe(t, p)
			change(property.Roll(t), &p)
			if diff := cmp.Diff(before, describe(t, p)); diff != "" {
				t.Fatalf("%s:\n%s", name, diff)
			}
		})
	}
}
