package acceptance_test

import (
	"strings"
	"testing"

	"itinera/interlocking/acceptance"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

func failures(t *testing.T, p station.Project) (names []string) {
	d := projecttest.Design(t, p)
	l := logic.Compile(d)
	report, err := acceptance.Run(t.Context(), l, func(int, int) {})
	if err != nil || len(report) < len(d.Routes) {
		t.Fatalf("%d cases: %v", len(report), err)
	}
	for _, c := range report {
		if !c.Failure.IsZero() {
			names = append(names, d.Routes[c.Route].Label+" "+c.Name.Error())
			if acceptance.NewBench(l).Play(c.Script).IsZero() {
				t.Errorf("the script of %s does not fail by itself:\n%s", c.Name, c.Script)
			}
		}
	}
	return names
}

func TestSoundStationsPass(t *testing.T) {
	stations := []station.Project{projecttest.Example(t)}
	for seed := range uint64(25) {
		stations = append(stations, projecttest.Random(seed))
	}
	for _, p := range stations {
		if failed := failures(t, p); failed != nil {
			t.Errorf("%s: %v", p.Name, failed)
		}
	}
}

func TestWrongCellsFail(t *testing.T) {
	p := projecttest.Example(t)
	p.Overrides = []station.Override{
		{Table: "arrivi-treno", Row: "01-03", Column: "Opposto", Remove: []string{"02-03"}, Reason: "test"},
		{Table: "itinerari", Row: "01-06", Column: "Deviatoi laterali", Remove: []string{"07 N"}, Reason: "test"},
		{Table: "itinerari", Row: "04-02", Column: "C.d.B.", Remove: []string{"21"}, Reason: "test"},
	}
	want := "01-06 is held at stop by points 07; 02-03 refuses 01-03; 04-02 is held at stop by section 21"
	if got := strings.Join(failures(t, p), "; "); got != want {
		t.Errorf("got %s", got)
	}
}
