package window

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/editor/grid"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// chainageList stands beside the plan, and lists its objects with their chainages.
type chainageList struct {
	w       *Window
	content fyne.CanvasObject
	grid    *grid.Grid
	spots   []editor.Spot
	// ends holds the kind of each spot at which the track ends.
	ends map[station.NodeID]message.Template
}

// The columns of the list, in the order in which a paste reads them.
const (
	spotNameColumn = iota
	spotKindColumn
	spotChainageColumn
)

var spotKinds = map[station.Kind]message.Template{
	station.KindSignal: "Signal", station.KindPoints: "Points", station.KindDerailer: "Derailer",
	station.KindCrossing: "Crossing", station.KindLevelCrossing: "Level crossing", station.KindNode: "Node",
}

const chainageListWidth = 340

func newChainageList(w *Window) *chainageList {
	l := &chainageList{w: w, grid: grid.New()}
	l.grid.OnEdit = l.edit
	l.grid.OnSelect = func(at grid.Position) { w.session.Select([]station.Ref{l.spots[at.Row].Object}) }
	buttons := container.NewVBox(
		container.NewGridWithColumns(3, ui.Button("Copy", l.copy), ui.Button("Paste", l.paste), ui.Button("Close", l.toggle)),
		ui.Button("Take the lengths from the chainages", func() { w.complain(w.session.Apply(editor.FollowChainages)) }))
	l.content = container.NewBorder(nil, buttons, nil, nil, l.grid)
	l.content.Hide()
	return l
}

func (l *chainageList) toggle() {
	opening := !l.content.Visible() || l.w.tabs.SelectedIndex() != planTabIndex
	l.w.tabs.SelectIndex(planTabIndex)
	setVisible(l.content, opening)
	l.w.plan.layOut()
	if l.refresh(); opening {
		l.grid.Focus()
		l.w.Say(message.New("Type a chainage as 12+345, or ~12+345 if it is assumed. Paste one column, or names and chainages."))
	} else {
		l.w.plan.drawing.Focus()
	}
}

func (l *chainageList) hasFocus() bool { return l.w.Canvas().Focused() == l.grid }

func (l *chainageList) refresh() {
	if !l.content.Visible() {
		return
	}
	l.spots = editor.Spots(l.w.session.Project())
	l.nameEnds(l.w.session.Project())
	l.grid.SetModel(grid.Model{
		Columns: []grid.Column{{Heading: locale.T("Name")}, {Heading: locale.T("Kind")}, {Heading: locale.T("Chainage")}},
		Rows:    len(l.spots), Frozen: 1, Cell: l.cell,
	})
}

// nameEnds calls the ends of the track after their line or their section, and not by their nodes.
// A name that two would share goes to the first alone, since a paste finds its rows by name.
func (l *chainageList) nameEnds(p station.Project) {
	g, _ := station.NewGraph(p) // A project with errors has chainages too.
	l.ends = map[station.NodeID]message.Template{}
	taken := map[string]bool{}
	for i, spot := range l.spots {
		n, placed := g.FindNode(spot.Node)
		if !placed || spot.Object.Kind != station.KindNode || len(g.Nodes[n].Out) != 1 {
			continue
		}
		end, name := g.Nodes[n], ""
		if l.ends[spot.Node] = "Buffer stop"; end.Line != station.None {
			l.ends[spot.Node], name = "Line end", locale.T("line {1}", string(p.Lines[end.Line].ID))
		} else if section := p.Tracks[end.Out[0].Track()].Section; section != "" {
			name = locale.T("end of {1}", string(section))
		}
		if name != "" && !taken[name] {
			l.spots[i].Name, taken[name] = name, true
		}
	}
}

func (l *chainageList) cell(row, column int) grid.Cell {
	switch spot := l.spots[row]; {
	case column == spotNameColumn:
		return grid.Cell{Text: spot.Name}
	case column == spotKindColumn && spot.Object.Kind == station.KindNode && l.ends[spot.Node] != "":
		return grid.Cell{Text: locale.T(l.ends[spot.Node])}
	case column == spotKindColumn && spot.Object.Kind == station.KindNode && spot.Name != string(spot.Node):
		return grid.Cell{Text: locale.T("Joint")}
	case column == spotKindColumn:
		return grid.Cell{Text: locale.T(spotKinds[spot.Object.Kind])}
	case spot.Location == nil:
		return grid.Cell{}
	case spot.Location.Assumed:
		return grid.Cell{Text: spot.Location.String(), Tint: plan.InkFaint}
	default:
		return grid.Cell{Text: spot.Location.String()}
	}
}

// edit types the chainage from any cell of its row, and then moves down, as a spreadsheet does.
func (l *chainageList) edit(at grid.Position) *grid.Editing {
	spot := l.spots[at.Row]
	return &grid.Editing{Text: l.cell(at.Row, spotChainageColumn).Text, Commit: func(text string) (refusal string) {
		var err error
		if spot.Location, err = editor.ParseLocation(text); err != nil {
			return locale.Error(err)
		}
		l.w.complain(l.w.session.Apply(editor.SetChainages(spot)))
		l.grid.Select(grid.Position{Row: at.Row + 1, Column: spotChainageColumn})
		return ""
	}}
}

func (l *chainageList) copy() {
	var text strings.Builder
	for row := range l.spots {
		cells := []string{l.cell(row, spotNameColumn).Text, l.cell(row, spotKindColumn).Text, l.cell(row, spotChainageColumn).Text}
		// A spreadsheet would run a name that begins like a formula.
		if strings.IndexAny(cells[0], "=+-@") == 0 {
			cells[0] = " " + cells[0]
		}
		text.WriteString(strings.Join(cells, "\t") + "\n")
	}
	l.w.app.Clipboard().SetContent(text.String())
	l.w.Say(message.New("The list is on the clipboard."))
}

func (l *chainageList) paste() {
	cursor, _ := l.grid.Cursor()
	spots, err := editor.PastedChainages(l.spots, max(0, cursor.Row), l.w.app.Clipboard().Content())
	if err == nil {
		err = l.w.session.Apply(editor.SetChainages(spots...))
	}
	if ui.Report(l.w, err); err == nil {
		l.w.Say(message.New("Chainages pasted: {1}.", message.Number(len(spots))))
	}
}
