package sheets_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"itinera/interlocking/station"
	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

func pdfOf(t *testing.T, p station.Project) (data []byte, text string, warnings int) {
	t.Helper()
	var out bytes.Buffer
	said, err := sheets.WritePDF(&out, projecttest.Design(t, p))
	path := filepath.Join(t.TempDir(), "sheets.pdf")
	if err != nil || os.WriteFile(path, out.Bytes(), 0o600) != nil {
		t.Fatal(err)
	}
	return out.Bytes(), projecttest.PDFText(t, path), len(said)
}

func TestEveryCellIsInThePDF(t *testing.T) {
	p := projecttest.Example(t)
	data, text, _ := pdfOf(t, p)
	for _, tab := range projecttest.Design(t, p).AllTables() {
		for _, row := range tab.Rows {
			var cells []string
			for _, cell := range row.Cells {
				cells = append(cells, cell.String())
			}
			if want := strings.Join(cells, " "); !strings.Contains(text, want) {
				t.Errorf("%s lacks the row %q", tab.Name, want)
			}
		}
	}
	for _, want := range []string{"Numero d'ordine", "Nome/opzione", "RS7201EZZTTIS0203003B", "foglio 2 di", "S04d", "Ricostruzione"} {
		if !strings.Contains(text, want) {
			t.Errorf("the PDF lacks %q", want)
		}
	}
	if again, _, _ := pdfOf(t, p); !bytes.Equal(data, again) {
		t.Error("the same project gave other bytes")
	}
}

func TestUsersTextStaysText(t *testing.T) {
	p := projecttest.Example(t)
	p.Name = `Cefalù <b> (=1+1) \ {nb} 🚆`
	p.Title.Project = strings.Repeat("lunghissimo ", 150) + "fine"
	p.Overrides = []station.Override{{
		Table: "arrivi-treno", Row: "01-03", Column: "Opposto", Remove: []string{"02-03"}, Reason: strings.Repeat("perché ", 3000) + "basta",
	}}
	_, text, warnings := pdfOf(t, p)
	for _, want := range []string{`Cefalù <b> (=1+1) \ {nb} ?`, "lunghissimo fine", "basta", "03-01 (10) - *"} {
		if !strings.Contains(text, want) {
			t.Errorf("the PDF lacks %q", want)
		}
	}
	if n := strings.Count(text, "perché"); warnings != 1 || n != 3000 {
		t.Errorf("got %d warnings, and %d words of the reason", warnings, n)
	}
}

func TestNoCSVCellRunsAsAFormula(t *testing.T) {
	for cell, want := range map[string]string{"=1+1": "'=1+1", "-2+3": "'-2+3", "@x": "'@x", "-": "-", "-; 60(-)": "-; 60(-)", "01-03": "01-03"} {
		if got := sheets.AsText(cell); got != want {
			t.Errorf("%q: got %q, want %q", cell, got, want)
		}
	}
}
