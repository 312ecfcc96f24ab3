package merge_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"itinera/app/internal/merge"
	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/internal/property"
	"itinera/projects"
	"itinera/projects/projecttest"
)

// edit is something that one person does to one value or object. Two with the same target touch the same thing.
type edit struct {
	target string
	// do makes the edit in one of several ways. It finds its object by where that stands, so that edits can come in any order.
	do func(p station.Project, way int) station.Project
}

func setting(kind station.Kind, find func(station.Project) int, key string, value func(way int) string) func(station.Project, int) station.Project {
	return func(p station.Project, way int) station.Project {
		ref := station.Ref{Kind: kind, Index: find(p)}
		changed, err := projects.WithField(p, ref, key, value(way))
		if key == "id" {
			changed, err = editor.SetField([]station.Ref{ref}, key, value(way))(p)
		}
		if err != nil {
			panic(err)
		}
		return changed
	}
}

func editsOf(base station.Project) (edits []edit) {
	number := func(way int) string { return fmt.Sprint(701 + way) }
	add := func(target string, do func(station.Project, int) station.Project) {
		edits = append(edits, edit{target, do})
	}
	for i := range 4 {
		at, name := func(station.Project) int { return i }, func(prefix string) func(int) string {
			return func(way int) string { return fmt.Sprint(prefix, i, "w", way) }
		}
		add(fmt.Sprint("signal's name ", i), setting(station.KindSignal, at, "id", name("Q")))
		add(fmt.Sprint("exit zone ", i), setting(station.KindSignal, at, "exit_zone", number))
		add(fmt.Sprint("indicator ", i), setting(station.KindSignal, at, "indicator", number))
		add(fmt.Sprint("clearance ", i), setting(station.KindPoints, at, "clearance", number))
		add(fmt.Sprint("gradient ", i), setting(station.KindTrack, at, "gradient", number))
		add(fmt.Sprint("new label ", i), func(p station.Project, way int) station.Project {
			p.Labels = append(slices.Clone(p.Labels), station.MovedLabel{Of: station.SignalLabel, Name: string(p.Signals[i].ID), Offset: station.Point{X: float64(701 + way)}})
			return p
		})
		add(fmt.Sprint("unknown key ", i), func(p station.Project, way int) station.Project {
			p.Tracks = slices.Clone(p.Tracks)
			p.Tracks[i].Extra = &station.Extra{Fields: []station.RawField{{Key: "rail", TOML: number(way)}}}
			return p
		})
		add(fmt.Sprint("document ", i), func(p station.Project, way int) station.Project {
			own := slices.IndexFunc(p.Documents, func(d station.Document) bool { return d.ID == base.Documents[i].ID })
			if p.Documents = slices.Clone(p.Documents); way == 0 {
				p.Documents = slices.Delete(p.Documents, own, own+1)
			} else {
				p.Documents[own].Title = number(way)
			}
			return p
		})
	}
	first := func(station.Project) int { return 0 }
	add("timer", setting(station.KindTimers, first, "points", number))
	add("name", setting(station.KindProject, first, "name", number))
	return edits
}

func sortedLines(p station.Project) []string { return slices.Sorted(strings.Lines(text(p))) }

// The oracle is one person who makes all the edits on one copy.
func TestMergingIsEditingInTurn(t *testing.T) {
	base := editor.Issue(projecttest.Design(t, editor.SingleLineStation(3).Project("Prova")), "", "")
	base.Revisions, base.RouteNames, base.Documents = nil, nil, []station.Document{{ID: "a"}, {ID: "b"}, {ID: "c"}, {ID: "d"}}
	edits := editsOf(base)
	property.Check(t, 100, func(rt *rapid.T) {
		const ours, theirs, alike, clashing = 0, 1, 2, 3
		copies, inTurn, clashes := [2]station.Project{base, base}, [2]station.Project{base, base}, 0
		for _, i := range rapid.SliceOfNDistinct(rapid.IntRange(0, len(edits)-1), 1, 12, rapid.ID).Draw(rt, "edits") {
			way, by := rapid.IntRange(0, 2).Draw(rt, "way"), rapid.IntRange(ours, clashing).Draw(rt, edits[i].target)
			ways := [2]int{way, way}
			if by == clashing {
				ways[theirs], clashes = (way+1)%3, clashes+1
			}
			for side := range copies {
				if inTurn[side] = edits[i].do(inTurn[side], ways[side]); by == side || by >= alike {
					copies[side] = edits[i].do(copies[side], ways[side])
				}
			}
		}
		for mine := range copies {
			merger := merge.New(t.Context(), &base, copies[mine], copies[1-mine])
			if open := merger.Merge(merge.Choices{}); len(open.Undecided()) != clashes {
				rt.Fatalf("%d values were changed in both copies, but the conflicts are %q", clashes, conflictsOf(open))
			}
			for choice, winner := range map[merge.Choice]int{merge.KeepOurs: mine, merge.TakeTheirs: 1 - mine} {
				if got := merger.Merge(merge.Choices{Rest: choice}).Project; !slices.Equal(sortedLines(got), sortedLines(inTurn[winner])) {
					rt.Fatalf("got\n%s\nwant\n%s", text(got), text(inTurn[winner]))
				}
			}
		}
	})
}

// Any two stations will do as a base and a copy, however much was renamed, moved or removed between them.
func TestACopyThatAloneChangedComesThroughWhole(t *testing.T) {
	property.Check(t, 40, func(rt *rapid.T) {
		base, changed := projecttest.Random(rapid.Uint64().Draw(rt, "base")), projecttest.Random(rapid.Uint64().Draw(rt, "copy"))
		for _, copies := range [][2]station.Project{{base, changed}, {changed, base}, {changed, changed}} {
			result := merge.New(t.Context(), &base, copies[0], copies[1]).Merge(merge.Choices{})
			if len(result.Conflicts) > 0 || !slices.Equal(sortedLines(result.Project), sortedLines(changed)) {
				rt.Fatalf("%q\ngot\n%s\nwant\n%s", conflictsOf(result), text(result.Project), text(changed))
			}
		}
	})
}

func TestEveryKeyOfTheFrozenFilesComesThrough(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(projecttest.Root(), "app/testdata/frozen/*.toml"))
	for _, path := range paths {
		p, empty := projecttest.Load(t, path), station.Project{Name: "Vuoto"}
		_, checked := cleanly(t, &empty, empty, p)
		if diff := cmp.Diff(text(projecttest.Design(t, p).Pinned()), text(checked.Project)); diff != "" {
			t.Errorf("%s:\n%s", path, diff)
		}
	}
}
