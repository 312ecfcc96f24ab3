package window

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/session"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/editor/grid"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// fresh reports whether the grid shows the project as it stands, as editing needs.
func (t *tablesTab) fresh() bool {
	switch s := t.w.session; {
	case s.Pending() || t.loading:
		return t.w.complain(session.ErrOutdated)
	case s.Stale():
		return t.w.complain(errUnsound)
	default:
		return true
	}
}

func (t *tablesTab) editableAddress() (table.Address, bool) {
	if !t.fresh() {
		return table.Address{}, false
	}
	return t.address()
}

func (t *tablesTab) editCell(grid.Position) *grid.Editing {
	at, ok := t.editableAddress()
	if !ok {
		return nil
	}
	d, content, cell := t.design, t.table.Columns[at.Column].Content, t.design.Cell(at)
	editing := &grid.Editing{Choices: d.Choices(content)}
	commit := func(text string) error { return t.changeEntries(at, text) }
	switch {
	case !content.TakesOverrides() && (!content.NamesObject() || len(cell.Entries) != 1):
		t.w.complain(message.New("This cell follows from the drawing, and is not edited here."))
		return nil
	case content.NamesObject():
		commit = func(text string) error { return t.rename(at, content, strings.TrimSpace(text)) }
	case content == table.Aspects && len(d.Showings(at)) > 0:
		editing.Choices = nil
		for _, aspect := range derive.LegalAspects(d.Signal(d.Showings(at)[0].Signal).Role) {
			editing.Choices = append(editing.Choices, string(aspect))
		}
	}
	if cell.String() != table.Empty {
		editing.Text = cell.String()
	}
	editing.Commit = func(text string) string {
		if d != t.w.session.Current() {
			return locale.Error(session.ErrOutdated)
		}
		if err := commit(text); err != nil {
			return locale.Error(err)
		}
		return ""
	}
	return editing
}

func (t *tablesTab) changeEntries(at table.Address, text string) error {
	block := editor.ChangeCells(t.design, []editor.CellText{{At: at, Text: text}})
	if len(block.Refusals) > 0 {
		return block.Refusals[0].Why
	}
	t.carryOut(block)
	return nil
}

// noReason stands for the reason of an edit that takes no protection away, until the designer gives one.
func noReason() string { return locale.T("no reason given") }

// carryOut makes a block of edits one step of the history. Only one that takes a protection away asks first.
func (t *tablesTab) carryOut(block editor.BlockChange) {
	if len(block.Warnings()) == 0 {
		if len(block.Changes) == 0 || t.w.complain(t.w.session.ReplaceFrom(t.design, block.Apply(noReason(), false))) {
			t.notice.tell(block, true)
		}
		return
	}
	what := message.New("Cells that will change: {1}", message.Number(len(block.Changes)))
	if len(block.Changes) == 1 {
		what = block.Changes[0].Describe()
	}
	mirror := widget.NewCheck(locale.T("Make the mirror edit too:"), nil)
	above := []fyne.CanvasObject{ui.Paragraph(locale.Say(what)), excerpt(block.Warnings(), widget.DangerImportance)}
	if len(block.Mirror) > 0 {
		var lines []message.Message
		for _, other := range block.Mirror {
			lines = append(lines, other.Describe())
		}
		above = append(above, mirror, excerpt(lines, widget.MediumImportance))
	}
	t.askReason(above, func(reason string) station.Project { return block.Apply(reason, mirror.Checked) }, func() { t.notice.tell(block, false) })
}

func (t *tablesTab) askReason(above []fyne.CanvasObject, edited func(reason string) station.Project, done func()) {
	d := t.design
	ui.Prompt(t.w, ui.Question{
		Title: "Edit the table", Label: "The reason, which is kept with the edit:", Text: t.lastReason, Above: above, Closed: t.grid.Focus,
		Answer: func(reason string) error {
			t.lastReason = reason
			err := t.w.session.ReplaceFrom(d, edited(reason))
			if err == nil {
				done()
			}
			return err
		},
	})
}

// rename renames the route, the signal or the points that a cell names.
func (t *tablesTab) rename(at table.Address, content table.Content, name string) error {
	d, old := t.design, t.design.Cell(at).Entries[0].Name
	switch {
	case name == old:
		return nil
	case name == "":
		return message.New("This cannot be left empty.")
	case content == table.GroupName:
		return t.w.session.Apply(editor.RenameGroup(old, name))
	case content == table.SignalNames:
		s, ok := d.FindSignal(station.SignalID(old))
		if !ok {
			return message.New("This cell follows from the drawing, and is not edited here.")
		}
		return t.w.session.Apply(editor.SetField([]station.Ref{{Kind: station.KindSignal, Index: int(s)}}, "id", name))
	}
	routes := d.RowRoutes(at.Table, at.Row)
	r := routes[slices.IndexFunc(routes, func(r derive.RouteIndex) bool { return d.Routes[r].Name == old })]
	if err := editor.CheckRouteName(d, r, name); err != nil {
		return err
	}
	return t.w.session.ReplaceFrom(d, editor.RenameRoute(d, r, name, noReason()))
}

func (t *tablesTab) suppressRoute() {
	if !t.fresh() || len(t.why.routes()) == 0 {
		return
	}
	d, r := t.design, t.why.routes()[0]
	text := locale.T("Route {1} will leave all tables and the interlocking. To bring it back, delete its override in the inspector.", d.Routes[r].Label)
	t.askReason([]fyne.CanvasObject{ui.Paragraph(text)}, func(reason string) station.Project { return editor.RenameRoute(d, r, "", reason) }, func() {})
}

// extend asks for a text, and replaces the project with what add makes of it.
func (t *tablesTab) extend(title, label message.Template, add func(text string) (station.Project, error)) {
	ui.Prompt(t.w, ui.Question{Title: title, Label: label, Closed: t.grid.Focus, Answer: func(text string) error {
		return t.w.session.Apply(func(station.Project) (station.Project, error) { return add(text) })
	}})
}

func (t *tablesTab) addColumn() {
	if fresh := t.fresh(); fresh && t.table == nil {
		t.w.complain(message.New("Pick a table first: the matrix takes no columns."))
	} else if fresh {
		t.extend("Add column…", "The heading of the new column:", func(text string) (station.Project, error) {
			return editor.AddColumn(t.design, t.table.Name, text)
		})
	}
}

// addNote adds a printed note to the table in view, or to the cell under the cursor.
func (t *tablesTab) addNote() {
	if !t.fresh() {
		return
	}
	at, onCell := t.address()
	if t.table == nil {
		t.w.complain(message.New("Pick a table first."))
		return
	}
	tied := widget.NewCheck(locale.T("The cell under the cursor refers to it"), nil)
	tied.Checked, tied.Hidden = onCell, !onCell
	ui.Prompt(t.w, ui.Question{
		Title: "Add note…", Label: "The note, which is printed under the table:", Above: []fyne.CanvasObject{tied}, Closed: t.grid.Focus,
		Answer: func(text string) error {
			if !tied.Checked {
				at = table.Address{Table: t.table.Name, Row: -1}
			}
			t.w.session.Replace(editor.AddNote(t.design, at, text))
			t.w.Say(message.New("The note is added. The inspector lists it, with nothing selected on the plan."))
			return nil
		},
	})
}

func (t *tablesTab) addAspectRows() {
	if t.fresh() {
		t.chooser.choose(table.Aspetti)
		t.extend("Add aspect rows…", "A train route, or several in running order with ; between them:", func(text string) (station.Project, error) {
			return editor.AddAspectRows(t.design, text)
		})
	}
}
