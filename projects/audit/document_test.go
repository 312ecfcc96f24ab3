package audit_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/audit"
	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

func read(t *testing.T, data []byte) *audit.Document {
	t.Helper()
	doc, err := audit.Read(t.Context(), data, nil)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

// findings words all that keeps an audit from being clean.
func findings(d *derive.Design, doc *audit.Document, options audit.Options) (report audit.Report, lines []string) {
	report, err := doc.Audit(d, options)
	for _, difference := range report.Differences {
		lines = append(lines, difference.Describe().Error())
	}
	for _, part := range report.Unread {
		lines = append(lines, "unread "+part.Describe().Error())
	}
	if err != nil {
		lines = append(lines, err.Error())
	}
	return report, lines
}

// expect takes for each finding the parts that it must have, separated by "…".
func expect(t *testing.T, d *derive.Design, data []byte, options audit.Options, want ...string) audit.Report {
	t.Helper()
	report, got := findings(d, read(t, data), options)
	has := func(line, parts string) bool {
		return !slices.ContainsFunc(strings.Split(parts, "…"), func(part string) bool { return !strings.Contains(line, part) })
	}
	if !slices.EqualFunc(got, want, has) {
		t.Errorf("got %q\nwant %q", got, want)
	}
	return report
}

// expectClean also checks that every row of every table was compared.
func expectClean(t *testing.T, d *derive.Design, doc *audit.Document) {
	t.Helper()
	report, got := findings(d, doc, audit.Options{})
	if got != nil || report.Ignored != nil || report.Absent != nil {
		t.Errorf("%s: %q %q %q", d.Project.Name, got, report.Ignored, report.Absent)
	}
	compared := map[table.Name]int{}
	for _, part := range report.Read {
		compared[part.Table] += part.Rows
	}
	for _, tab := range d.AllTables() {
		// An empty table may print a row of dashes, which is no station's.
		if compared[tab.Name] != len(tab.Rows) && d.RowStation(tab.Name, 0) != station.None {
			t.Errorf("%s, %s: %d rows of %d were compared", d.Project.Name, tab.Name, compared[tab.Name], len(tab.Rows))
		}
	}
}

func printed(t *testing.T, d *derive.Design) []byte {
	t.Helper()
	var file bytes.Buffer
	if _, err := sheets.WritePDF(&file, d); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestTheFaults(t *testing.T) {
	d := projecttest.Design(t, projecttest.LoadShared(t, "fiera-sampolo/station.toml"))
	for file, want := range map[string]string{
		"faults/audit/hidden-sheet.xlsx":    `DANGER: row 01-04, Opposto: missing 02-04 (22)…sheet "Tabella", cell D4`,
		"faults/audit/struck-entry.xlsx":    `DANGER: row 01-04, Opposto: missing 02-04 (22)…strikes out "02-04 (22)"`,
		"faults/audit/two-tables.xlsx":      `DANGER: row 01-03, Opposto: missing 02-03 (22)…sheet "Foglio 2"`,
		"faults/audit/two-tables.pdf":       "DANGER: row 01-03, Opposto: missing 02-03 (22)…page 1",
		"sources/fiera-sampolo-aspetti.txt": "unread aspetti…cannot read this table",
	} {
		t.Run(filepath.Base(file), func(t *testing.T) {
			data := projecttest.Bytes(t, projecttest.Shared(t, file)[0])
			if expect(t, d, data, audit.Options{}, want); strings.HasPrefix(want, "DANGER") {
				expect(t, d, data, audit.Options{Table: table.ArriviTreno}, want)
			} else {
				expect(t, d, data, audit.Options{Table: table.Aspetti}, want, "no row has the headings")
			}
		})
	}
}

func TestThePDFOfEachExampleAuditsClean(t *testing.T) {
	for _, p := range projecttest.Examples(t) {
		d := projecttest.Design(t, p)
		expectClean(t, d, read(t, printed(t, d)))
	}
}

// The cell is changed in the document as it was read, so that one reading of the PDF serves for many changes.
func TestAnyChangedCellIsFound(t *testing.T) {
	d := projecttest.Design(t, projecttest.Named(t, "semplice-binario"))
	doc, random := read(t, printed(t, d)), rand.New(rand.NewPCG(1, 2))
	clean, _ := findings(d, doc, audit.Options{})
	for _, part := range clean.Read {
		cells := part.Place.Cells()
		numbers := slices.IndexFunc(cells, func(row []string) bool { return row[0] == "1" && row[1] == "2" })
		body, first := cells[numbers+1:], min(1, d.Table(part.Table).Column(table.NumberColumn)+1)
		for i := 0; i < 3 && part.Rows > 0; i++ {
			row, column := random.IntN(len(body)), first+random.IntN(len(body[0])-first)
			was := body[row][column]
			changes := []string{"-", "77", body[random.IntN(len(body))][column], was[strings.Index(was, ";")+1:]}
			now := changes[random.IntN(len(changes))]
			if slices.Equal(slices.Sorted(strings.FieldsSeq(strings.ReplaceAll(was, ";", " "))), slices.Sorted(strings.FieldsSeq(strings.ReplaceAll(now, ";", " ")))) {
				now = "77"
			}
			body[row][column] = now
			report, got := findings(d, doc, audit.Options{})
			if !slices.ContainsFunc(report.Differences, func(found audit.Difference) bool { return found.Table == part.Table }) {
				t.Errorf("%s, row %d, column %d, from %q to %q: %q", part.Table, row, column, was, now, got)
			}
			body[row][column] = was
		}
	}
}

func TestAnOverrideIsFoundInPrintAndWeakensTheReference(t *testing.T) {
	p := projecttest.Example(t)
	p.Overrides = []station.Override{{Table: "arrivi-treno", Row: "01-03", Column: "Opposto", Remove: []string{"02-03"}, Reason: "test"}}
	edited := projecttest.Design(t, p)
	var file bytes.Buffer
	source := sheets.Source{Result: derive.Result{Graph: edited.Graph, Design: edited}}
	if _, err := sheets.Print(t.Context(), &file, source, station.Document{Tables: []string{"arrivi-treno"}}); err != nil {
		t.Fatal(err)
	}
	plain := expect(t, projecttest.Design(t, projecttest.Example(t)), file.Bytes(), audit.Options{}, "DANGER: row 01-03, Opposto: missing 02-03")
	if weakened := expect(t, edited, file.Bytes(), audit.Options{}); len(weakened.Overridden) != 1 || weakened.Weakness().IsZero() || !plain.Weakness().IsZero() {
		t.Errorf("%v, and %v", weakened.Overridden, plain.Overridden)
	}
}

// cellsOf spells a table under its short headings.
func cellsOf(d *derive.Design, name table.Name) (cells rows) {
	for line := range strings.Lines(sheets.TabSeparated(d.Table(name))) {
		cells = append(cells, strings.Split(strings.TrimRight(line, "\n"), "\t"))
	}
	return cells
}

func TestWorkbooksAreReadAsTheyPrint(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	put := func(book *excelize.File, sheet, column string, name table.Name) {
		for y, row := range cellsOf(d, name) {
			_ = book.SetSheetRow(sheet, fmt.Sprint(column, y+1), &row)
		}
	}
	for want, change := range map[string]func(book *excelize.File){
		"row 01-06 is missing":              func(book *excelize.File) { _ = book.SetRowVisible("Sheet1", 3, false) },
		"DANGER: column Opposto is missing": func(book *excelize.File) { _ = book.SetColVisible("Sheet1", "D", false) },
		`row 01-08, Inverso: missing 08-01 (10)…strikes out "08-01 (10)"`: func(book *excelize.File) {
			_ = book.SetCellRichText("Sheet1", "C2", []excelize.RichTextRun{{Text: "08-01 (10)", Font: &excelize.Font{Strike: true}}})
			_ = book.SetCellRichText("Sheet1", "C3", []excelize.RichTextRun{{Text: "06-01 (10)"}, {Text: "2", Font: &excelize.Font{VertAlign: "superscript"}}})
		},
		"row 08-01, Inverso: missing…partenze-treno…cell M2": func(book *excelize.File) {
			put(book, "Sheet1", "K", table.PartenzeTreno)
			_ = book.SetCellStr("Sheet1", "M2", "-")
		},
		`row 01-08, Inverso: missing…sheet "Copia"`: func(book *excelize.File) {
			_, _ = book.NewSheet("Copia")
			put(book, "Copia", "A", table.ArriviTreno)
			_ = book.SetCellStr("Copia", "C2", "-")
		},
	} {
		book := excelize.NewFile()
		put(book, "Sheet1", "A", table.ArriviTreno)
		change(book)
		data, _ := book.WriteToBuffer()
		expect(t, d, data.Bytes(), audit.Options{}, want)
	}
}

func TestColumnNumbersSurviveAnAddedColumn(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	cells := slices.Insert(cellsOf(d, table.ArriviTreno), 1, strings.Fields("1 2 3 4 5 6 7 8 9"))
	for i := range cells {
		cells[i] = append(cells[i], "visto")
	}
	expect(t, d, separated(cells, ';'), audit.Options{})
}

func TestRowsUnderUnreadHeadingsAreNotCalledMissing(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	cells := cellsOf(d, table.ArriviTreno)
	cells = slices.Insert(cells, 4, slices.Concat([]string{"N.", "Nome"}, cells[0][2:]))
	expect(t, d, workbook(cells), audit.Options{}, "unread arrivi-treno…no heading is surely", "unread arrivi-treno…unless they are in what could not be read: 01-03")
}

func TestStrangeHeadingsAreMappedByHand(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	cells := cellsOf(d, table.ArriviTreno)
	cells[0][1], cells[0][3] = "Instradamento", "Contrari"
	report := expect(t, d, separated(cells, ';'), audit.Options{}, `unread…no heading is surely "Itinerario"`, "nothing was compared")
	if len(report.Strange) != 2 || report.Strange[1].Text != "Contrari" || !slices.Equal(report.Strange[1].Candidates, []string{"Itinerario", "Opposto"}) {
		t.Errorf("%v", report.Strange)
	}
	expect(t, d, separated(cells, ';'), audit.Options{Headings: map[string]string{"Instradamento": "Itinerario", "contrari": "Opposto"}})
}
