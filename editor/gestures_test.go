package editor_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/internal/property"
	"itinera/projects"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

// disagrees is a second, plain reading of a drawing: it tries every pair of tracks, and every way through a node.
func disagrees(g *station.Graph) bool {
	const near = 0.01
	at := places(g.Project)
	ends := func(s station.Step) (from, to plan.Point) {
		return at[g.Nodes[g.Start(s)].ID], at[g.Nodes[g.End(s)].ID]
	}
	for s := range station.Step(g.Steps()) {
		if g.Start(s) == station.None {
			continue
		}
		a, b := ends(s)
		if b.Sub(a).Len() < near || slices.ContainsFunc(g.Turns(s), func(turn station.Turn) bool {
			_, c := ends(turn.Onto)
			return b.Sub(a).Unit().Dot(c.Sub(b).Unit()) < -near
		}) {
			return true
		}
		for other := range station.Step(g.Steps()) {
			if other.Track() == s.Track() || g.Start(other) == station.None {
				continue
			}
			c, d := ends(other)
			side := func(from, to, p plan.Point) float64 { return to.Sub(from).Left().Dot(p.Sub(from)) }
			if g.Start(s) != g.Start(other) && g.Start(s) != g.End(other) && a.DistanceTo(c, d) < near ||
				side(a, b, c)*side(a, b, d) < 0 && side(c, d, a)*side(c, d, b) < 0 {
				return true
			}
		}
	}
	return false
}

// gesture is an edit as the pointer makes it. It may be refused.
type gesture struct {
	edit editor.Edit
	// never lists the faults that it may not bring into a good design. If it lists any, errors are ruled out too.
	never []station.Fault
}

var anyDisagreement = []station.Fault{station.OutOfOrder, station.TracksClash}

func drawGesture(t *rapid.T, p station.Project) gesture {
	dot := func(name string) plan.Point {
		return pt(float64(2*rapid.IntRange(0, 54).Draw(t, name+" x")), float64(2*rapid.IntRange(-2, 8).Draw(t, name+" y")))
	}
	one := func(kind station.Kind) []station.Ref {
		if projects.Count(p, kind) == 0 {
			return nil
		}
		return []station.Ref{{Kind: kind, Index: rapid.IntRange(0, projects.Count(p, kind)-1).Draw(t, string(kind))}}
	}
	var assembly editor.Assembly
	if points := one(station.KindPoints); points != nil {
		assembly, _ = editor.AssemblyOf(p, points[0])
	}
	by, turned := pt(float64(rapid.IntRange(-15, 15).Draw(t, "by")), 0), rapid.Bool().Draw(t, "turned")
	switch rapid.IntRange(0, 12).Draw(t, "gesture") {
	case 0, 1, 2:
		return gesture{editor.Move(assembly.Objects, by), []station.Fault{station.OutOfOrder}}
	case 3:
		return gesture{edit: editor.Move(one(station.KindPoints), by)}
	case 4:
		return gesture{edit: editor.Move(one(station.KindTrack), pt(by.X, math.Round(by.X/3)))}
	case 5:
		return gesture{editor.Delete(assembly.Objects), anyDisagreement}
	case 6:
		return gesture{editor.InsertBerth(append(one(station.KindTrack), station.Ref{})[0]), []station.Fault{station.OutOfOrder}}
	case 7:
		return gesture{editor.Renumber(assembly.Objects, rapid.SampledFrom([]string{"01", "02", "21"}).Draw(t, "number")), anyDisagreement}
	case 8:
		return gesture{editor.SwapNumbers(slices.Concat(one(station.KindSignal), one(station.KindSignal))), anyDisagreement}
	case 9:
		place := rapid.SampledFrom([]func(plan.Point, bool) editor.Edit{editor.PlaceCrossover, editor.PlaceScissors, editor.PlaceLoop, editor.PlaceDoubleSlip})
		return gesture{edit: place.Draw(t, "tool")(dot("click").Add(pt(0, 0.4)), turned)}
	case 10:
		course := editor.Course(dot("from"), dot("to"), turned)
		return gesture{edit: func(p station.Project) (station.Project, error) { return editor.LayTrack(p, course...), nil }}
	case 11:
		return gesture{edit: editor.Stretch(dot("cut").X+0.5, by.X)}
	default:
		return gesture{editor.Propose, anyDisagreement}
	}
}

func TestTheDrawingAgreesWithTheGraphOrAFindingSaysSo(t *testing.T) {
	starts := []station.Project{editor.Templates()[1].Project("x"), doubleLine(), issued(t, doubleLine())}
	agreed, disagreed := 0, 0
	property.Check(t, 60, func(t *rapid.T) {
		history := editor.NewHistory(starts[rapid.IntRange(0, len(starts)-1).Draw(t, "start")])
		saved, wasGood := []string{string(projects.Write(history.Project()))}, true
		for range 6 {
			g := drawGesture(t, history.Project())
			p, err := g.edit(history.Project())
			if err != nil {
				continue
			}
			history.Push(p)
			saved = append(saved, string(projects.Write(p)))
			result := derive.OnDemand(t.Context(), p)
			has := func(faults []station.Fault) bool {
				return slices.ContainsFunc(result.Findings, func(f station.Finding) bool { return slices.Contains(faults, f.Fault) })
			}
			told := has(anyDisagreement)
			if told != disagrees(result.Graph) || wasGood && g.never != nil && (has(g.never) || result.Design == nil) {
				t.Fatalf("findings: %q\n%s", projecttest.Findings(result), saved[len(saved)-1])
			}
			if wasGood = !told && result.Design != nil; told {
				disagreed++
			} else {
				agreed++
			}
		}
		for _, want := range slices.Backward(saved) {
			if got := string(projects.Write(history.Project())); got != want {
				t.Fatalf("undo gives\n%s\nand not\n%s", got, want)
			}
			history.Undo()
		}
	})
	if t.Logf("%d drawings agreed, and %d did not", agreed, disagreed); agreed == 0 || disagreed == 0 {
		t.Error("the gestures do not try both outcomes")
	}
}
