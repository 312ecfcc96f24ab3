package window

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
	"github.com/google/go-cmp/cmp"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

func csvOf(t *testing.T, d *derive.Design, except ...table.Name) string {
	var out bytes.Buffer
	for _, tab := range d.AllTables() {
		if slices.Contains(except, tab.Name) {
			continue
		}
		if err := sheets.WriteCSV(&out, tab); err != nil {
			t.Fatal(err)
		}
	}
	return out.String()
}

func TestDrawingAStationGivesTheTablesOfItsTypedFile(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.choose("New…")
	u.push("Empty plan")
	view := u.plan.drawing.View
	u.typeText("t")
	for _, d := range [][4]float64{
		{0, 8, 100, 8}, {0, 4, 100, 4}, {36, 8, 60, 12}, {60, 12, 72, 8}, {36, 4, 60, 0}, {60, 0, 72, 4}, {64, 0, 84, -4},
	} {
		u.drag(d[0], d[1], d[2], d[3])
	}
	u.typeText("c")
	u.click(view, 24, 7.4)
	u.typeText("r")
	u.click(view, 82, 7.4)
	u.choose("Propose joints and signals")
	u.typeText("d")
	u.click(view, 69, -4)
	file, fresh := projecttest.Load(t, "testdata/double-line.toml"), station.NewProject("")
	file.Rules, file.Timers = fresh.Rules, fresh.Timers
	typed := projecttest.Design(t, file)
	// The typed lengths are measured, and those that Propose gives are assumed.
	if diff := cmp.Diff(csvOf(t, typed, table.Distanze), csvOf(t, u.design(), table.Distanze)); diff != "" {
		t.Errorf("%s\nThe drawing saves as:\n%s", diff, projects.Write(u.session.Project()))
	}
	for range 11 {
		u.choose("Undo")
	}
	if p := u.session.Project(); len(p.Tracks) > 0 || u.session.Modified() {
		t.Errorf("after undoing all, %d tracks are left", len(p.Tracks))
	}
}

func TestCellEditsSurviveMovingRenamingAndSaving(t *testing.T) {
	u, folder := newUser(t, t.TempDir()), t.TempDir()
	u.clickCell(table.ArriviTreno, "01-03", "Opposto")
	u.answer("nowhere")
	if len(u.session.Project().Overrides) > 0 || u.Canvas().Overlays().Top() != nil {
		t.Fatal("an entry that names no route was taken")
	}
	u.press(fyne.KeyEscape, fyne.KeyDelete)
	u.answer("first reason")
	u.clickCell(table.Aspetti, "01-04 = R/G, R", "Avviso: aspetto")
	u.typeText("G/")
	u.press(fyne.KeyTab, fyne.KeyReturn)
	u.push("Give a reason…")
	u.answer("second reason")

	u.tabs.SelectIndex(planTabIndex)
	u.drag(44, 16, 46, 16)
	u.click(u.plan.drawing.View, 11.5, 17.2)
	u.rename("SW")
	u.click(u.plan.drawing.View, 32.3, 15.8)
	u.rename("33")
	u.choose("Save")
	u.answer(filepath.Join(folder, "edited"))

	u = newUser(t, t.TempDir())
	u.dropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(filepath.Join(folder, "edited.toml"))})
	saved := string(projects.Write(u.session.Project()))
	u.choose("Export PDF…")
	u.press(fyne.KeyReturn)
	u.await(func() bool { return strings.HasPrefix(u.status.Text, "Wrote") })
	for text, wanted := range map[string][]string{
		saved:                {`{ id = "s03s", at = [46, 16] }`, `via = ["01a N", "33 R", "04a N"]`},
		csvOf(t, u.design()): {"4,01-03,03-01 (10),-,-,03-02", "SW,G/V,-,-,SW,R/G,60(-),01-04"},
		projecttest.PDFText(t, filepath.Join(folder, "RS7201EZZTTIS0203003B.pdf")): {"01-03 03-01 (10) - *", "SW G/V * - - SW R/G 60(-)", "first reason", "second reason"},
	} {
		for _, want := range wanted {
			if !strings.Contains(text, want) {
				t.Errorf("%q is missing from:\n%.1500s", want, text)
			}
		}
	}
	u.Play("set 02-03\nset 01-03\nexpect signal SW G\ncancel 01-03\ncancel 02-03\nwait 300\nset 01-04\nwait 4\nexpect signal AS01 G/V")
	j := u.panel.Journal()
	for j.HasFuture() {
		if outcome := j.Step(); outcome.Refused != nil || !outcome.Failed.IsZero() {
			t.Errorf("refused %q, failed %q", outcome.Refused.Message(), outcome.Failed)
		}
	}
}

func TestHalfFinishedDesignKeepsItsLastTables(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.typeText("t")
	u.drag(10, 16, 14, 20)
	u.tabs.SelectIndex(tablesTabIndex)
	u.settle()
	if !strings.HasPrefix(u.tables.banner.Text, "Stale") || len(u.tables.rows) != 6 {
		t.Errorf("banner %q over %d rows", u.tables.banner.Text, len(u.tables.rows))
	}
	u.plan.findings.list.List.Select(0)
	if got := u.session.Project().Describe(u.session.Selection()[0]).Error(); got != "signal S01" || u.tabs.SelectedIndex() != planTabIndex {
		t.Errorf("the finding leads to %s", got)
	}
}

func TestWorkIsNotLost(t *testing.T) {
	recovery, path := t.TempDir(), filepath.Join(t.TempDir(), "station.toml")
	u := newUser(t, recovery)
	if err := u.session.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	u.typeText("j")
	u.click(u.plan.drawing.View, 52, 16)
	edited := u.session.Project()
	u.choose("New…")
	u.push("Cancel")
	if err := os.WriteFile(path, []byte("name = 'changed elsewhere'"), 0o600); err != nil {
		t.Fatal(err)
	}
	u.choose("Save")
	u.push("Cancel")
	if !strings.Contains(string(projecttest.Bytes(t, path)), "elsewhere") {
		t.Error("a file changed on disk was overwritten")
	}
	u.await(func() bool {
		kept, _ := os.ReadDir(recovery)
		return len(kept) > 0
	})

	afterCrash := newUser(t, recovery)
	afterCrash.offerRecovery()
	afterCrash.push("Recover")
	if s := afterCrash.session; !reflect.DeepEqual(s.Project(), edited) || !s.Modified() || s.Save() == nil {
		t.Error("the autosave did not come back as unsaved work")
	}
}

func TestScanLiesUnderTheDrawing(t *testing.T) {
	u, path := newUser(t, t.TempDir()), filepath.Join(t.TempDir(), "scan.png")
	var scan bytes.Buffer
	if png.Encode(&scan, image.NewGray(image.Rect(0, 0, 100, 20))) != nil || os.WriteFile(path, scan.Bytes(), 0o600) != nil {
		t.Fatal("cannot write the scan")
	}
	u.dropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(path)})
	u.await(func() bool { return u.plan.drawing.Scene().Backdrop.Scan != nil })
	if backdrop := u.plan.drawing.Scene().Backdrop; backdrop.Area.Size().Y != 22 {
		t.Errorf("the backdrop covers %v", backdrop.Area)
	}
}

func TestInspectorHasWordsThatFitForEveryKey(t *testing.T) {
	newUser(t, t.TempDir())
	defer locale.Use(locale.English)
	project := reflect.TypeFor[station.Project]()
	for _, list := range station.Fields(project) {
		object := project.Field(list.Index).Type
		if object.Kind() == reflect.Slice {
			object = object.Elem()
		}
		for i := 0; object.Kind() == reflect.Struct && i < len(station.Fields(object)); i++ {
			field := station.Fields(object)[i]
			for _, language := range []locale.Language{locale.English, locale.Italian} {
				locale.Use(language)
				label, isFlag := locale.T(projects.FieldLabel(station.Kind(list.Key), field.Key)), object.Field(field.Index).Type.Kind() == reflect.Bool
				fits := ui.Caption(label).MinSize().Width <= inspectorRoom
				if slices.Contains([]station.Kind{station.KindTitle, station.KindRevision, station.KindSheets}, station.Kind(list.Key)) {
					fits = widget.NewLabel(label).MinSize().Width <= labelWidth
				}
				if !field.Hidden && (label == "" || !isFlag && !fits) {
					t.Errorf("%s.%s has the label %q", list.Key, field.Key, label)
				}
			}
		}
	}
}

func TestClicksOnThePanelAreCommands(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.tabs.SelectIndex(panelTabIndex)
	for _, at := range [][2]float64{{11.5, 17.2}, {98.5, 16}, {52, 8}, {66, 4}, {16.9, 17.2}, {44, 4}} {
		u.click(u.panel.View, at[0], at[1])
	}
	if got, want := u.panel.Journal().Script(), "set 01-03\nset 03-02\noccupy III\nthrow 11 R\nset 10-13\n"; got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestBoxCopyAndPaste(t *testing.T) {
	u := newUser(t, t.TempDir())
	before := u.session.Project()
	// The box starts on the number of section II.
	u.drag(52, 13.1, 99, -2)
	if u.session.Modified() || len(u.session.Selection()) < 50 {
		t.Fatalf("%d objects are selected", len(u.session.Selection()))
	}
	u.choose("Copy")
	test.MoveMouse(u.Canvas(), u.at(u.plan.drawing.View, 0, 6))
	u.choose("Paste")
	if after := u.design(); after == nil || len(after.Project.Points) != len(before.Points)+10 {
		t.Errorf("after pasting: %v", projecttest.Findings(u.session.Result()))
	}
}

func TestAFailureSavesTheWorkAndSaysWhere(t *testing.T) {
	folder := t.TempDir()
	u := newUser(t, folder)
	u.Go(func() { panic("seeded") })
	u.await(func() bool { return u.Canvas().Overlays().Top() != nil })
	saved, _ := filepath.Glob(filepath.Join(folder, "recovered", "*.toml"))
	if len(saved) != 1 || projecttest.Load(t, saved[0]).Name != u.session.Project().Name {
		t.Fatalf("the recovery files are %q", saved)
	}
	if !slices.ContainsFunc(u.visible(), func(object fyne.CanvasObject) bool {
		label, ok := object.(*widget.Label)
		return ok && strings.Contains(label.Text, saved[0])
	}) {
		t.Error("nothing names the recovery file")
	}
}

func TestImportThroughOpen(t *testing.T) {
	u, path := newUser(t, t.TempDir()), filepath.Join(t.TempDir(), "station.railml")
	if _, err := u.exporter("").Write(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	u.session.Start(station.Project{})
	u.open(path)
	u.await(func() bool {
		return slices.ContainsFunc(u.visible(), func(object fyne.CanvasObject) bool {
			label, ok := object.(*widget.Label)
			return ok && strings.HasPrefix(label.Text, "imported: 16 points")
		})
	})
	if u.push("Import"); len(u.design().Routes) != 34 || u.session.Path() != "" {
		t.Errorf("the import has %d routes, and the file %q", len(u.design().Routes), u.session.Path())
	}
}

func TestAHugeScanIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "scan.png")
	if err := os.WriteFile(path, projecttest.HugePicture(), 0o600); err != nil {
		t.Fatal(err)
	}
	projecttest.Capped(t, func() {
		if _, err := new(underlay).backdrop(station.Drawing{Underlay: path}, ""); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("got %v", err)
		}
	})
}
