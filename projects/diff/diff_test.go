package diff_test

import (
	"slices"
	"strings"
	"testing"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/diff"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

func resultOf(t *testing.T, p station.Project) derive.Result {
	d := projecttest.Design(t, p)
	return derive.Result{Graph: d.Graph, Design: d}
}

func linesOf(changes *diff.Changes) (lines []string) {
	for _, line := range changes.Lines() {
		lines = append(lines, strings.TrimSpace(line.Text.Error()))
	}
	return lines
}

func TestMovingIsNoChange(t *testing.T) {
	p := projecttest.Example(t)
	moved, err := editor.Stretch(50, 6)(p)
	if err != nil {
		t.Fatal(err)
	}
	if changes := diff.Compare(resultOf(t, p), resultOf(t, moved)); changes.Any() || changes.Moved == 0 {
		t.Errorf("%d nodes moved, and the changes are %q", changes.Moved, linesOf(changes))
	}
}

func TestOneCrossoverShowsJustItsConsequences(t *testing.T) {
	issued := editor.Issue(projecttest.Design(t, projecttest.Example(t)), "", "25.12.26")
	next, _ := editor.WithRevision(issued)
	next, err := editor.PlaceCrossover(plan.Point{X: 38, Y: 13}, false)(next)
	if err != nil || editor.PendingRevision(next) != "C" {
		t.Fatalf("the pending revision is %q: %v", editor.PendingRevision(next), err)
	}
	old, err := projects.Thaw(next, "B")
	if err != nil {
		t.Fatal(err)
	}
	lines := linesOf(diff.Compare(resultOf(t, old), resultOf(t, next)))
	for _, want := range []string{"+ points 09a", "+ arrivi-treno, row 01-03/2", "~ itinerari, row 01-03, Deviatoi: added 09 N", "+ immobilizzazione, row 09"} {
		if !slices.Contains(lines, want) {
			t.Errorf("the changes lack %q", want)
		}
	}
	// After the track itself, every line is of the new points or of a route over them: no number shifted.
	for _, line := range lines[1:] {
		if strings.HasPrefix(line, "~ segnali") && (strings.Contains(line, "Luci") || strings.Contains(line, "Aspetti")) {
			// The new routes ask for further aspects, and so for further colours.
			continue
		}
		if strings.HasPrefix(line, "~ distanze, row S04") {
			// The new points lie just beyond starter S04s.
			continue
		}
		if !strings.Contains(line, " 09") && !strings.Contains(line, "/2") || strings.Contains(line, "removed") {
			t.Errorf("%q is no consequence of the crossover", line)
		}
	}
}

func TestWhateverMakesADraftIsTold(t *testing.T) {
	old := resultOf(t, projecttest.Example(t))
	for want, edit := range map[string]func(p *station.Project){
		"~ [siting]: train_length": func(p *station.Project) { p.Siting.TrainLength = new(station.Metres(123)) },
		"gradient - → 4":           func(p *station.Project) { p.Tracks[0].Gradient = new(4.0) },
		"~ [title]: client":        func(p *station.Project) { p.Title.Client = "Altri" },
		"+ note #1 on aspetti":     func(p *station.Project) { p.Notes = []station.Note{{Table: "aspetti", Text: "!"}} },
		"+ acceptance of": func(p *station.Project) {
			p.Acceptances = append(p.Acceptances, station.Acceptance{Kind: "open-flank", Reason: "!"})
		},
		"Only a detail differs": func(p *station.Project) {
			p.Labels = append(p.Labels, station.MovedLabel{Of: station.SignalLabel, Name: string(p.Signals[0].ID)})
		},
	} {
		p := projecttest.Example(t)
		edit(&p)
		changes := diff.Compare(old, resultOf(t, p))
		told := append(linesOf(changes), changes.Unlisted().Error())
		for _, line := range changes.PaperLines() {
			told = append(told, line.Text.Error())
		}
		if !strings.Contains(strings.Join(told, "\n"), want) {
			t.Errorf("%q lacks %q", told, want)
		}
	}
}
