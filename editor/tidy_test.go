package editor_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

// substance spells what Tidy must leave alone: the routes, each section's length, and the drawing's findings.
func substance(t *testing.T, p station.Project) string {
	t.Helper()
	result := derive.OnDemand(t.Context(), p)
	g, lengths, clashes := result.Graph, map[station.SectionID]float64{}, 0
	for i, track := range p.Tracks {
		lengths[track.Section] += float64(g.Length(station.TrackIndex(i)))
	}
	for id, length := range lengths {
		lengths[id] = math.Round(length * 100)
	}
	for _, f := range result.Findings {
		if f.Fault == station.TracksClash || f.Fault == station.OutOfOrder {
			clashes++
		}
	}
	return fmt.Sprint(routeNames(t, p), lengths, clashes)
}

func TestTidyRedrawsAWholePlanAndChangesNothingElse(t *testing.T) {
	all := projecttest.SmallExamples(t)
	for seed := range uint64(12) {
		all = append(all, projecttest.Random(seed), projecttest.RandomThroat(seed+40))
	}
	for _, p := range all {
		tidied := apply(t, p, editor.Tidy(nil))
		if got, want := substance(t, tidied), substance(t, p); got != want {
			t.Errorf("%s: got %s, want %s", p.Name, got, want)
		}
		projecttest.ExpectSchematic(t, projecttest.Design(t, tidied).Graph)
	}
}

func TestTidySquaresUpAPartAndMovesNoOther(t *testing.T) {
	for seed := range uint64(20) {
		p, random := projecttest.Example(t), rand.New(rand.NewPCG(seed, 0))
		p.Nodes = slices.Clone(p.Nodes)
		want, left := substance(t, p), float64(random.IntN(70))
		var selection []station.Ref
		for i, node := range p.Nodes {
			if node.At.X >= left && node.At.X < left+25 {
				selection = append(selection, station.Ref{Kind: station.KindNode, Index: i})
				p.Nodes[i].At = &station.Point{X: node.At.X + random.Float64()*0.6 - 0.3, Y: node.At.Y + random.Float64()*0.6 - 0.3}
			}
		}
		tidied := apply(t, p, editor.Tidy(selection))
		for i, node := range p.Nodes {
			if !slices.Contains(selection, station.Ref{Kind: station.KindNode, Index: i}) && *tidied.Nodes[i].At != *node.At {
				t.Errorf("seed %d: node %s moved", seed, node.ID)
			}
		}
		if got := substance(t, tidied); got != want {
			t.Errorf("seed %d: got %s, want %s", seed, got, want)
		}
		projecttest.ExpectSchematic(t, projecttest.Design(t, tidied).Graph)
	}
}
