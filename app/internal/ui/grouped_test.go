package ui

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
)

func inSight(l *GroupedList) string {
	var texts []string
	for i := range l.List.Length() {
		label := widget.NewLabel("")
		l.List.UpdateItem(i, label)
		texts = append(texts, label.Text)
	}
	return strings.Join(texts, "|") + " " + l.count.Text
}

func TestAListGroupsFoldsAndFilters(t *testing.T) {
	test.NewTempApp(t)
	picked := noRow
	l := NewGroupedList(func(row int) { picked = row })
	l.SetRows([]Row{{Text: "01-03 Open", Station: "Alba"}, {Text: "02-04 open", Station: "Bra"}, {Text: "note"}, {Text: "01-04", Station: "Alba"}})
	for _, step := range []struct {
		name string
		do   func()
		want string
	}{
		{"at first", func() {}, "note|– Alba (2)|01-03 Open|01-04|– Bra (1)|02-04 open "},
		{"folded", func() { l.List.Select(1) }, "note|+ Alba (2)|– Bra (1)|02-04 open "},
		{"filtered", func() { l.Filter.SetText("OPEN 01") }, "– Alba (1)|01-03 Open 1 of 4"},
		{"revealed past the filter", func() { l.Reveal(3) }, "note|– Alba (2)|01-03 Open|01-04|– Bra (1)|02-04 open "},
		{"on one station", func() { l.ShowStation("Bra") }, "note|– Bra (1)|02-04 open 2 of 4"},
		{"picked", func() { l.List.Select(2) }, "note|– Bra (1)|02-04 open 2 of 4"},
		{"revealed past the station", func() { l.KeepOrder(); l.Reveal(0) }, "01-03 Open|02-04 open|note|01-04 "},
	} {
		if step.do(); inSight(l) != step.want {
			t.Errorf("%s, it shows %q", step.name, inSight(l))
		}
	}
	if picked != 1 {
		t.Errorf("row %d was picked", picked)
	}
}

// BenchmarkFilter is a keystroke in the filter of 10,000 rows.
func BenchmarkFilter(b *testing.B) {
	test.NewTempApp(b)
	l, rows := NewGroupedList(func(int) {}), make([]Row, 10_000)
	for i := range rows {
		rows[i] = Row{Text: fmt.Sprintf("%02d-%02d not reviewed", i/100, i%100), Station: fmt.Sprint("Station ", i/500)}
	}
	test.NewTempWindow(b, l.Content).Resize(fyne.NewSize(300, 600))
	l.SetRows(rows)
	for i := 0; b.Loop(); i++ {
		l.Filter.SetText(fmt.Sprint(i % 10))
	}
}
