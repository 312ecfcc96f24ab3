package sheets_test

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

func sourceOf(t testing.TB, p station.Project) sheets.Source {
	d := projecttest.Design(t, p)
	return sheets.Source{Result: derive.Result{Graph: d.Graph, Design: d}}
}

func printed(t *testing.T, source sheets.Source, document station.Document) (data []byte, path string) {
	t.Helper()
	var out bytes.Buffer
	path = filepath.Join(t.TempDir(), "sheets.pdf")
	if _, err := sheets.Print(t.Context(), &out, source, document); err != nil || os.WriteFile(path, out.Bytes(), 0o600) != nil {
		t.Fatal(err)
	}
	return out.Bytes(), path
}

func stationTables(d *derive.Design) (tables []*table.Table) {
	if len(d.Stations) < 2 {
		return d.AllTables()
	}
	for s := range d.Stations {
		for _, whole := range d.AllTables() {
			tables = append(tables, d.StationTable(whole.Name, derive.StationIndex(s)))
		}
	}
	return tables
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }

// expectEveryRow finds each row's cells whole, side by side and in the tables' order, on every paper.
func expectEveryRow(t *testing.T, p station.Project, papers ...station.Paper) {
	t.Helper()
	source := sourceOf(t, p)
	for _, paper := range papers {
		document := sheets.Whole(p)
		document.Paper = paper
		_, path := printed(t, source, document)
		text := squeezed(projecttest.PDFText(t, path))
		for _, tab := range stationTables(source.Design) {
			rest := text
			for _, row := range tab.Rows {
				want := ""
				for _, cell := range row.Cells {
					want += squeezed(cell.String())
				}
				_, after, found := strings.Cut(rest, want)
				if rest = after; !found {
					t.Fatalf("%s on %s: %s lacks the row %q", p.Name, paper, tab.Name, want)
				}
			}
		}
	}
}

func TestEveryCellIsPrintedWhole(t *testing.T) {
	for _, p := range projecttest.SmallExamples(t) {
		expectEveryRow(t, p, station.A4, station.A3, station.LongSheet)
	}
	long := projecttest.Example(t)
	long.Name, long.Title.Sheet = strings.Repeat("Santa Maria ", 20), strings.Repeat("titolo ", 80)
	for i := range long.Signals {
		long.Signals[i].ID += station.SignalID(strings.Repeat("X", 60))
	}
	long.Berths, long.Zones, long.Keys, long.Regimes = nil, nil, nil, nil
	expectEveryRow(t, long, station.A4)
	expectEveryRow(t, projecttest.LoadShared(t, "large/ladder-320.toml"), station.A4)
}

func TestTheDefaultSetHoldsEachPartOnce(t *testing.T) {
	p := projecttest.Example(t)
	var parts []string
	for _, document := range sheets.Documents(p) {
		parts = append(parts, document.Tables...)
	}
	if !slices.Equal(slices.Sorted(slices.Values(parts)), slices.Sorted(slices.Values(sheets.Parts()))) {
		t.Errorf("the set holds %q", parts)
	}
	if names := sheets.FileNames(p, sheets.Documents(p)); len(names) != 4 || names[1] != "RS7201EZZTTIS0203004B" {
		t.Errorf("the files are %q", names)
	}
}

func TestLogosNotesAndProMemoria(t *testing.T) {
	p := projecttest.Example(t)
	for i, party := range station.Party("").Choices() {
		var picture bytes.Buffer
		if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 8, 4+i))); err != nil {
			t.Fatal(err)
		}
		p = editor.WithLogo(p, station.Logo{Party: station.Party(party), Image: base64.StdEncoding.EncodeToString(picture.Bytes())})
	}
	p.Notes = []station.Note{{Table: "arrivi-treno", Row: "01-03", Column: "Opposto", Text: "Vedi la relazione"}}
	p.Sheets.ProMemoria = []string{"immobilizzazione"}
	data, path := printed(t, sourceOf(t, p), sheets.Whole(p))
	if text := projecttest.PDFText(t, path); !strings.Contains(text, "Vedi la relazione") || !strings.Contains(text, "p.m.") || strings.Contains(text, "BOZZA") {
		t.Error("the note or the mark p.m. is missing, or the sheets are a draft")
	}
	if n := strings.Count(projecttest.Tool(t, "pdfimages", "-list", path), "\n") - 2; n != 4 {
		t.Errorf("%d logos are printed", n)
	}
	if fonts := projecttest.Tool(t, "pdffonts", path); !strings.Contains(fonts, "yes") || strings.Contains(fonts, "Helvetica") || !bytes.Contains(data, []byte("/Outlines")) {
		t.Errorf("bookmarks or embedded fonts are missing:\n%s", fonts)
	}
	for range 5 {
		if again, _ := printed(t, sourceOf(t, p), sheets.Whole(p)); !bytes.Equal(data, again) {
			t.Fatal("the same project gave other bytes")
		}
	}
}

func TestWorkbookCellsAreText(t *testing.T) {
	p := projecttest.Example(t)
	p.Columns = []station.Column{{Table: "itinerari", Heading: "Nota"}}
	p.Overrides = []station.Override{{Table: "itinerari", Row: "01-03", Column: "Nota", Add: []string{"=1+1", "<b>", "Cefalù"}, Reason: "test"}}
	var out bytes.Buffer
	if _, err := sheets.WriteXLSX(t.Context(), &out, sourceOf(t, p), nil); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&out)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"01-03", "=1+1; <b>; Cefalù"} {
		cells, _ := book.SearchSheet("itinerari", want)
		if len(cells) == 0 {
			t.Fatalf("no cell holds %q", want)
		}
		kind, _ := book.GetCellType("itinerari", cells[0])
		if formula, _ := book.GetCellFormula("itinerari", cells[0]); formula != "" || kind != excelize.CellTypeInlineString && kind != excelize.CellTypeSharedString {
			t.Errorf("%q is of type %v, with the formula %q", want, kind, formula)
		}
	}
	panes, _ := book.GetPanes("arrivi-treno")
	if merged, _ := book.GetMergeCells("arrivi-treno"); !panes.Freeze || len(merged) == 0 {
		t.Errorf("the headings have %d merged cells, and frozen is %v", len(merged), panes.Freeze)
	}
}

func TestTitleBlockIsChecked(t *testing.T) {
	p := projecttest.Example(t)
	p.Revisions[0].ApprovedOn, p.Title.Code = "12.01.10", "RS7 01 E ZZ TT IS0203 003 B"
	result := derive.OnDemand(t.Context(), p)
	found := strings.Join(projecttest.Findings(result), "\n")
	if !strings.Contains(found, "out of order") || !strings.Contains(found, "should have 4 characters") {
		t.Errorf("got:\n%s", found)
	}
}

func TestRouteChoicesArePrintedInAnySet(t *testing.T) {
	p := projecttest.Example(t)
	p.Suppressed = []station.Suppression{{From: "S02"}}
	for _, p.Documents = range [][]station.Document{nil, {{ID: "own", Tables: []string{"itinerari"}}}} {
		count := 0
		for _, document := range sheets.Documents(p) {
			_, path := printed(t, sourceOf(t, p), document)
			count += strings.Count(projecttest.PDFText(t, path), "Soppressione S02 tutti")
		}
		if count != 1 {
			t.Errorf("the choice is printed %d times in the set %v", count, p.Documents)
		}
	}
}
