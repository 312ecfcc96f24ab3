package audit_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/audit"
	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

type rows = [][]string

func separated(cells rows, separator rune) []byte {
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	w.Comma, w.UseCRLF = separator, separator == ';'
	_ = w.WriteAll(cells)
	return out.Bytes()
}

func mapBody(cells rows, change func(string) string) rows {
	changed := rows{cells[0]}
	for _, row := range cells[1:] {
		changed = append(changed, nil)
		for _, text := range row {
			changed[len(changed)-1] = append(changed[len(changed)-1], change(text))
		}
	}
	return changed
}

// asPrinted gives a table a title, two rows of headings as merged cells leave them, their numbers, empty rows and notes.
func asPrinted(t *table.Table, cells rows) rows {
	width := len(t.Columns)
	blank := func() []string { return make([]string, width) }
	title, groups, headings, numbers := blank(), blank(), blank(), blank()
	for i, column := range t.Columns {
		if numbers[i], headings[i] = fmt.Sprint(i+1), column.Heading; column.Group == "" {
			groups[i], headings[i] = column.Heading, ""
		} else if i == 0 || t.Columns[i-1].Group != column.Group {
			groups[i] = column.Group
		}
	}
	title[0] = "Stazione di prova; tabella, rev. B"
	printed := rows{title, blank(), groups, headings, numbers}
	for _, row := range cells[1:] {
		printed = append(printed, row, blank())
	}
	return append(printed, append([]string{"Note"}, blank()[1:]...), append([]string{"(1)", "Una nota"}, blank()[2:]...))
}

func workbook(cells rows) []byte {
	book := excelize.NewFile()
	for y, row := range cells {
		_ = book.SetSheetRow("Sheet1", fmt.Sprint("B", y+2), &row)
	}
	data, _ := book.WriteToBuffer()
	return data.Bytes()
}

// forms writes a table in each way that people keep it.
func forms(t *table.Table, cells rows) map[string][]byte {
	replacing := func(pairs ...string) []byte {
		return separated(mapBody(cells, strings.NewReplacer(pairs...).Replace), ',')
	}
	upsideDown, mirrored := slices.Clone(cells), mapBody(append(rows{nil}, cells...), strings.Clone)[1:]
	slices.Reverse(upsideDown[1:])
	for _, row := range mirrored {
		slices.Reverse(row)
	}
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(separated(cells, '\t'))
	windows, _ := charmap.Windows1252.NewEncoder().Bytes(separated(mapBody(cells, strings.NewReplacer("1-0", "1–0").Replace), ';'))
	return map[string][]byte{
		"commas": separated(cells, ','), "semicolons": separated(cells, ';'), "tabs": separated(cells, '\t'),
		"UTF-16": utf16, "Windows-1252": windows, "BOM": append([]byte("\uFEFF"), separated(cells, ',')...),
		"spaced": replacing("-0", " - 0"), "en dash": replacing("-0", "–0"), "line breaks": replacing("; ", "\n"), "tight": replacing("; ", ";"),
		"underscores": separated(mapBody(cells, func(s string) string { return map[bool]string{true: "_", false: s}[s == "-"] }), ','),
		"blanks":      separated(mapBody(cells, func(s string) string { return map[bool]string{false: s}[s == "-"] }), ','),
		"row order":   separated(upsideDown, ','), "column order": separated(mirrored, ','),
		"printed": separated(asPrinted(t, cells), ';'), "XLSX": workbook(cells), "printed XLSX": workbook(asPrinted(t, cells)),
	}
}

func differences(t *testing.T, d *derive.Design, name table.Name, data []byte) (lines []string) {
	t.Helper()
	report, err := audit.Compare(d, name, station.None, data)
	if err != nil {
		return []string{err.Error()}
	}
	for _, difference := range report.Differences {
		lines = append(lines, difference.Text.Error())
	}
	return append(lines, report.Ignored...)
}

func expectInAllForms(t *testing.T, d *derive.Design, name table.Name, text []byte, want ...string) {
	t.Helper()
	cells, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for form, data := range forms(d.Table(name), cells) {
		if got := differences(t, d, name, data); !slices.EqualFunc(got, want, strings.HasPrefix) {
			t.Errorf("%s, %s as %s: %q", d.Project.Name, name, form, got)
		}
	}
}

func TestTheRealSheets(t *testing.T) {
	d := projecttest.Design(t, projecttest.LoadShared(t, "fiera-sampolo/station.toml"))
	want := map[string][]string{
		"printed/arrivi-treno.csv": {"DANGER: row 01-03, Opposto: missing 02-03 (22). 02-03 meets 01-03 head-on inside its berth."},
		"printed/aspetti.csv":      {"DANGER: row 3 (01-03 > 03-02 = Gx, G), Partenza: aspetto: has V, and should have G."},
	}
	for _, path := range projecttest.Shared(t, "fiera-sampolo/*/*.csv") {
		file := filepath.Base(path)
		expectInAllForms(t, d, table.Name(strings.TrimSuffix(file, ".csv")), projecttest.Bytes(t, path), want[filepath.Base(filepath.Dir(path))+"/"+file]...)
	}
}

func TestOwnExportsAuditClean(t *testing.T) {
	edited := projecttest.Example(t)
	edited.Columns = []station.Column{{Table: "itinerari", Heading: "Nota"}}
	edited.Overrides = []station.Override{
		{Table: "itinerari", Row: "01-03", Column: "Nota", Add: []string{"=1+1"}, Reason: "test"},
		{Table: "arrivi-treno", Row: "01-03", Column: "Opposto", Add: []string{"02-03 (P.f.)"}, Reason: "test"},
	}
	for _, p := range append(projecttest.SmallExamples(t), edited, projecttest.Random(3)) {
		d := projecttest.Design(t, p)
		var book bytes.Buffer
		if _, err := sheets.WriteXLSX(t.Context(), &book, sheets.Source{Result: derive.Result{Graph: d.Graph, Design: d}}, nil); err != nil {
			t.Fatal(err)
		}
		for _, tab := range d.AllTables() {
			var text bytes.Buffer
			if err := sheets.WriteCSV(&text, tab); err != nil {
				t.Fatal(err)
			}
			expectInAllForms(t, d, tab.Name, text.Bytes())
			if got := differences(t, d, tab.Name, []byte(sheets.TabSeparated(tab))); got != nil {
				t.Errorf("%s, %s: %q", p.Name, tab.Name, got)
			}
		}
		expectClean(t, d, read(t, book.Bytes()))
	}
}

func TestDifferencesAreNamedAndRanked(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	var text bytes.Buffer
	_ = sheets.WriteCSV(&text, d.Table(table.ArriviTreno))
	for change, want := range map[[2]string][]string{
		{"1,01-08,08-01 (10),-", "1,01-08,-,08-01 (10)"}: {"row 01-08, Inverso: misplaced 08-01 (10), which stands under Opposto. 08-01 runs against", "row 01-08, Opposto: misplaced"},
		{"06-01 (10)", "06-01 (12)"}:                     {"DANGER: row 01-06, Inverso: has 06-01 (12), and should have 06-01 (10)."},
		{"08-01 (10),-", "08-01 (10),02-04"}:             {"row 01-08, Opposto: extra 02-04. 01-08 and 02-04 share no section"},
		{"2,01-06,", "2,01/06/2026,"}:                    {"DANGER: row 01-06 is missing", `row 01/06/2026 is extra (row 3 of the file). "01/06/2026" looks like a name that a spreadsheet turned into a date`},
		{",03-02,", ",03-feb,"}:                          {"DANGER: row 01-03, Ordine libero transito: missing 03-02."},
		{",Opposto,", ",Altro,"}:                         {"DANGER: column Opposto is missing", "Altro"},
		{"Itinerario", "Altro"}:                          {`no row has the headings of arrivi-treno, with "Itinerario" among them`},
	} {
		got := differences(t, d, table.ArriviTreno, bytes.Replace(text.Bytes(), []byte(change[0]), []byte(change[1]), 1))
		if !slices.EqualFunc(got, want, strings.HasPrefix) || change[1] == ",03-feb," && !strings.Contains(got[0], "turned into a date") {
			t.Errorf("%v: %q", change, got)
		}
	}
}

func TestMergedCellsAndNumbers(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	book := excelize.NewFile()
	_ = book.SetSheetRow("Sheet1", "A1", &[]string{"Deviatoio", "C.d.B. contenente il deviatoio"})
	y := 2
	for _, row := range d.Table(table.Immobilizzazione).Rows {
		// The name is a number, merged over a row for each of its sections.
		entries := row.Cells[1].Entries
		_ = book.SetCellDefault("Sheet1", fmt.Sprint("A", y), strings.TrimPrefix(row.Key, "0"))
		_ = book.MergeCell("Sheet1", fmt.Sprint("A", y), fmt.Sprint("A", y+len(entries)-1))
		for _, entry := range entries {
			_ = book.SetCellDefault("Sheet1", fmt.Sprint("B", y), entry.Name)
			y++
		}
	}
	data, _ := book.WriteToBuffer()
	if got := differences(t, d, table.Immobilizzazione, data.Bytes()); got != nil {
		t.Errorf("%q", got)
	}
}

func TestLimits(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: 5 << 30})
	_ = archive.Close()
	for want, data := range map[string][]byte{
		"unpacks to more than 128 MB": bomb.Bytes(),
		"more than 500000 rows":       bytes.Repeat([]byte("a,b\n"), 600_000),
		"or 8000000 cells":            bytes.Repeat([]byte(","), 9_000_000),
		"not an XLSX file":            []byte("PK\x03\x04 cut short"),
		"old XLS":                     []byte("\xD0\xCF\x11\xE0"),
	} {
		projecttest.Capped(t, func() {
			if got := differences(t, d, table.ArriviTreno, data); !strings.Contains(got[0], want) {
				t.Errorf("want %q, got %q", want, got)
			}
		})
	}
}

func FuzzAudit(f *testing.F) {
	d := projecttest.Design(f, projecttest.Named(f, "doppio-binario"))
	for i, t := range d.AllTables() {
		short := *t
		short.Rows = t.Rows[:min(2, len(t.Rows))]
		f.Add(uint8(i), []byte(sheets.TabSeparated(&short)))
	}
	f.Add(uint8(0), workbook(rows{{"Itinerario", "Inverso"}, {"A01-A2", "A2-A01 (A10)"}}))
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		if slices.Contains(differences(t, d, d.AllTables()[int(which)%len(d.AllTables())].Name, data), "") {
			t.Error("a difference has no words")
		}
	})
}
