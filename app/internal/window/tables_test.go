package window

import (
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/station"

	"fyne.io/fyne/v2"

	"itinera/editor"
	"itinera/editor/grid"
	"itinera/interlocking/table"
)

func (u *user) paste(text string) {
	u.app.Clipboard().SetContent(text)
	u.choose("Paste")
}

// column returns what the grid shows in the cursor's column.
func (u *user) column() (texts []string) {
	at, _ := u.tables.grid.Cursor()
	for row := range u.tables.rows {
		texts = append(texts, u.tables.grid.Model().Cell(row, at.Column).Text)
	}
	return texts
}

func TestAPasteIsOneStepWithOneReason(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.clickCell(table.ArriviTreno, "01-03", "Opposto")
	at, _ := u.tables.grid.Cursor()
	before := u.column()
	u.paste("\r\nnowhere\r\n-\r\n-\r\n")
	u.label("takes a protection away")
	u.answer("as agreed")
	u.label("nowhere")
	u.label("Rows past the end of the table: 1")
	overrides := u.session.Project().Overrides
	if got := u.column(); got[at.Row] != "-" || got[at.Row+1] != before[at.Row+1] || len(overrides) != 2 || overrides[0].Reason != "as agreed" || overrides[1].Reason != "as agreed" {
		t.Errorf("the column reads %q, by %v", got, overrides)
	}
	u.label("edits: 2")
	if u.choose("Undo"); u.session.Modified() {
		t.Error("one undo does not take the paste back")
	}
}

func TestAnEditThatTakesNothingAwayAsksNothing(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.tabs.SelectIndex(tablesTabIndex)
	u.session.Replace(must(editor.AddColumn(u.design(), table.ArriviTreno, "Mine")))
	u.clickCell(table.ArriviTreno, "01-03", "Opposto")
	u.press(fyne.KeyEnd)
	u.answer("seen")
	at, _ := u.tables.grid.Cursor()
	u.tables.grid.SelectRange(grid.Range{First: grid.Position{Row: at.Row - 1, Column: at.Column}, Last: grid.Position{Row: at.Row + 1, Column: at.Column}})
	if u.choose("Fill down"); u.Canvas().Overlays().Top() != nil {
		t.Fatal("a dialog opened")
	}
	if u.choose("Copy"); u.app.Clipboard().Content() != "seen\nseen\nseen\n" {
		t.Errorf("the clipboard holds %q", u.app.Clipboard().Content())
	}
	u.push("Give a reason…")
	u.answer("on site")
	if o := u.session.Project().Overrides; len(o) != 3 || o[0].Reason != "no reason given" || o[1].Reason != "on site" || o[2].Reason != "on site" {
		t.Errorf("got %v", o)
	}
	if u.press(fyne.KeyDelete); len(u.session.Project().Overrides) > 0 {
		t.Errorf("%v are left", u.session.Project().Overrides)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestEveryTablePastesOntoItselfUnchanged(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.tabs.SelectIndex(tablesTabIndex)
	for _, tab := range u.design().AllTables() {
		u.tables.chooser.choose(tab.Name)
		u.settle()
		u.choose("Select all")
		u.choose("Copy")
		if u.choose("Paste"); len(tab.Rows) > 0 && u.status.Text != "Cells changed: 0." || u.tables.notice.content.Visible() || u.session.Modified() {
			t.Errorf("%s: %q, %q", tab.Name, u.status.Text, u.tables.notice.summary.Text)
		}
	}
}

func TestEditsFollowTheRowsInSight(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.clickCell(table.ArriviTreno, "01-03", "Opposto")
	opposite, _ := u.tables.grid.Cursor()
	u.choose("Select all")
	u.choose("Copy")
	for range 2 {
		u.tables.grid.OnHeading(1)
		u.settle()
	}
	u.tables.grid.Select(grid.Position{Column: 1})
	names := u.column()
	if slices.Reverse(names); !slices.IsSorted(names) {
		t.Errorf("reversed, the names are %q", names)
	}
	u.press(fyne.KeyHome)
	u.choose("Paste")
	if u.label("come under another name"); u.session.Modified() {
		t.Error("rows were pasted on other routes")
	}
	u.tables.filterColumn(1, "01-03")
	u.settle()
	u.tables.grid.Select(grid.Position{Column: opposite.Column})
	u.press(fyne.KeyDelete)
	u.answer("filtered")
	if o := u.session.Project().Overrides; len(o) != 1 || o[0].Row != "01-03" || !strings.HasPrefix(u.tables.banner.Text, "Rows shown: 1 of") {
		t.Errorf("got %v, under %q", o, u.tables.banner.Text)
	}
}

func TestMirrorEditsOnOneCellAreJoined(t *testing.T) {
	u := newUser(t, t.TempDir())
	d := u.design()
	var texts []editor.CellText
	for row := range d.Table(table.ArriviTreno).Rows {
		for column, c := range d.Table(table.ArriviTreno).Columns {
			if c.Content.HoldsRoutes() {
				texts = append(texts, editor.CellText{At: table.Address{Table: table.ArriviTreno, Row: row, Column: column}})
			}
		}
	}
	block := editor.ChangeCells(d, texts)
	u.session.Replace(block.Apply("all", true))
	after := u.design()
	for _, change := range block.Changes {
		own := d.RowRoutes(table.ArriviTreno, change.Text().At.Row)[0]
		for _, other := range d.Exclusions(own) {
			for _, back := range after.Exclusions(other.Route) {
				if back.Route == own && other.Cell.Table == table.ArriviTreno {
					t.Fatalf("%s still lists %s", d.Routes[other.Route].Name, d.Routes[own].Name)
				}
			}
		}
	}
	if len(block.Mirror) == 0 {
		t.Error("there is no mirror")
	}
}

func TestAOneSidedIncompatibilityIsAWarningUntilItIsMirrored(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.session.Start(editor.SingleLineStation(2).Project("x"))
	u.clickCell(table.ArriviTreno, "01-03", "Convergenti")
	u.paste("02-04")
	u.push("Give a reason…")
	u.answer("agreed")
	u.pickFinding(station.OneSided)
	u.label("route 01-03 lists 02-04, but is not listed in return")
	u.push("Mirror the edit")
	if o := u.session.Project().Overrides; len(o) != 2 || o[1].Row != "02-04" || o[1].Reason != "agreed" || u.design().Unmirrored(0) != nil || u.design().Unmirrored(1) != nil {
		t.Errorf("got %v", o)
	}
}

func TestASelectionThatFiltersIsNamed(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.selectFirst(station.KindPoints)
	u.showTable(table.Itinerari)
	u.settle()
	u.label("Only the rows of: Points 01a (")
	if u.push("Show all rows"); u.tables.banner.Text != "" {
		t.Errorf("it still says %q", u.tables.banner.Text)
	}
}
