package derive_test

import (
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/projecttest"
)

func cellText(t *testing.T, d *derive.Design, name table.Name, row, column string) string {
	t.Helper()
	at, err := d.Locate(station.Override{Table: string(name), Row: row, Column: column})
	if err != nil {
		t.Fatal(err)
	}
	return d.Cell(at).String()
}

func TestNormalityOfTheExample(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	const keys = "Ch01 o Z01; Ch02 o Z02; Ch05 o Z01 e Z03; Ch04 o Z02 e Z03; Ch07 o Z03"
	for row, functions := range map[string]string{"J": "MD; bS2°L; alB", "SPT, EDCO": "MD"} {
		if got := cellText(t, d, table.Normalita, row, "Funzioni a riposo") + " / " + cellText(t, d, table.Normalita, row, "Chiavi o zone"); got != functions+" / "+keys {
			t.Errorf("%s: %s", row, got)
		}
	}
}

func TestEveryEntryOfEveryExampleIsExplainedAndReadsBack(t *testing.T) {
	for _, p := range projecttest.SmallExamples(t) {
		result := derive.Derive(t.Context(), p)
		if found := projecttest.Findings(result); slices.ContainsFunc(found, func(text string) bool { return !strings.HasPrefix(text, "revision") }) {
			t.Errorf("%s: %v", p.Name, found)
		}
		d := result.Design
		for _, tab := range d.Tables {
			for row := range tab.Rows {
				for column, heading := range tab.Columns {
					at := table.Address{Table: tab.Name, Row: row, Column: column}
					for place, entry := range d.Cell(at).Entries {
						if read, err := d.ParseEntry(entry.String(), heading.Content, nil); err != nil || read.String() != entry.String() || d.Why(at, place).Text.IsZero() {
							t.Errorf("%s, %v, %s: read as %s, %v", p.Name, at, entry, read, err)
						}
					}
				}
			}
		}
	}
}

func TestTheDoubleLineFillsAllSevenCauses(t *testing.T) {
	d := projecttest.Design(t, projecttest.Named(t, "doppio-binario"))
	for _, want := range [][3]string{
		{"A03-A3", "Zona binario adiacente esclusa", "180 (ZA1)"},
		{"A01-A2", "Zona binario adiacente esclusa", "180 (ZA2)"}, // The platform lifts ZA3.
		{"A03-A3", "Zona di Manovra binario adiacente esclusa", "180 (ZAM)"},
		{"A2-A02", "Fs binario adiacente in atto", "180 (A04)"},
		{"A2-A02", "Percorso carrelli di stazione binario adiacente in atto", "180 (A03); 180 (A04)"}, // The path through from A03 runs beside it too.
		{"A2-A02", "Chiave RL 270 estratta", "270 (RL270)"},
		{"A3-A04", "Chiave RL estratta", "180 (RL1)"},
		{"V01-V02", "Chiave Rl estratta", "120 (P201bis)"},
	} {
		if got := cellText(t, d, table.DegradoCodici, want[0], want[1]); got != want[2] {
			t.Errorf("%v: got %s", want, got)
		}
	}
	for s, rows := range []int{10, 5, 8} {
		if part := d.StationTable(table.Carrelli, derive.StationIndex(s)); len(part.Rows) != rows || part.Rows[0].Cells[0].String() != "1" {
			t.Errorf("station %d has %d trolley paths", s, len(part.Rows))
		}
	}
}

func TestBisAndTer(t *testing.T) {
	for _, c := range []struct{ example, old, replacement, want string }{
		{"doppio-binario", `"P201bis"`, `"P201 bis"`, ""},
		{"doppio-binario", `"P201bis"`, `"P205bis"`, "does not follow from the number"},
		{"doppio-binario", `"P201bis"`, `"P201ter"`, "does not follow from the number"},
		{"doppio-binario", `"P204"`, `"P202bis"`, "only a permanently permissive PBA"},
		{"doppio-binario", `"SA02"`, `"SA02bis"`, "only a permanently permissive PBA"},
		{"doppio-binario", `"SA1s"`, `"SA1 ter"`, "only a permanently permissive PBA"},
		{"semplice-binario", `"P32"`, `"P302bis"`, "only a permanently permissive PBA"},
	} {
		found := strings.Join(projecttest.Findings(derive.Derive(t.Context(), projecttest.Named(t, c.example, c.old, c.replacement))), "\n")
		if !strings.Contains(found, c.want) || c.want == "" && found != "" {
			t.Errorf("%s: %q", c.replacement, found)
		}
	}
}

func TestATrolleyEditStaysWithItsPath(t *testing.T) {
	p := projecttest.Example(t)
	p.Overrides = []station.Override{{Table: "carrelli", Row: "01-04", Column: "Convergenti", Remove: []string{"03d-02"}, Reason: "test"}}
	p = projecttest.Design(t, p).Pinned()
	for i, signal := range p.Signals {
		p.Signals[i].Place = map[string]string{"03": "04", "04": "03"}[signal.Place]
		if p.Signals[i].Place == "" {
			p.Signals[i].Place = signal.Place
		}
	}
	if d := projecttest.Design(t, p); cellText(t, d, table.Carrelli, "01-03", "Convergenti") != "02-04" || d.IsStale(0) {
		t.Errorf("got %s", cellText(t, d, table.Carrelli, "01-03", "Convergenti"))
	}
}
