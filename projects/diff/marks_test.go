package diff_test

import (
	"slices"
	"testing"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/diff"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

func markedPlan(t *testing.T, edits ...editor.Edit) (marked *plan.List, texts map[plan.Ink][]string) {
	t.Helper()
	old := projecttest.Example(t)
	now := old
	for _, edit := range edits {
		var err error
		if now, err = edit(now); err != nil {
			t.Fatal(err)
		}
	}
	marked, texts = diff.Compare(resultOf(t, old), derive.OnDemand(t.Context(), now)).Plan(), map[plan.Ink][]string{}
	for _, shape := range marked.Shapes {
		texts[shape.Ink] = append(texts[shape.Ink], shape.Text)
	}
	return marked, texts
}

func first(kind station.Kind) []station.Ref { return []station.Ref{{Kind: kind}} }

func TestRenumberingIsNoWork(t *testing.T) {
	_, texts := markedPlan(t,
		editor.SetField(first(station.KindSignal), "id", "AS91"), editor.SetField(first(station.KindPoints), "id", "91a"),
		editor.SetField([]station.Ref{{Kind: station.KindTrack, Index: 2}}, "section", "90"))
	if len(texts[plan.InkAdded])+len(texts[plan.InkRemoved]) > 0 {
		t.Errorf("red: %q, yellow: %q", texts[plan.InkAdded], texts[plan.InkRemoved])
	}
	for _, want := range []string{"ex AS01", "ex 01a", "ex 10"} {
		if !slices.Contains(texts[plan.InkFaint], want) {
			t.Errorf("the plan lacks %q", want)
		}
	}
}

func TestOldWorkIsNotPrintedOverNew(t *testing.T) {
	marked, texts := markedPlan(t, editor.SetField(first(station.KindSignal), "role", "block"), editor.Stretch(2, 6))
	if !slices.Contains(texts[plan.InkAdded], "AS01") || !slices.Contains(texts[plan.InkRemoved], "AS01") {
		t.Fatalf("red: %q, yellow: %q", texts[plan.InkAdded], texts[plan.InkRemoved])
	}
	for _, shape := range marked.Shapes {
		if shape.Ink != plan.InkRemoved || shape.Form == plan.Stroke {
			continue
		}
		if under := slices.DeleteFunc(marked.Within(shape.Bounds()), func(s plan.Shape) bool { return s.Ink == plan.InkRemoved || s.Size < plan.Thin }); len(under) > 0 {
			t.Errorf("%v is printed over %v", shape, under)
		}
	}
}
