package window

import (
	"cmp"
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
	// nodeKinds says what each spot is that is only a node.
	nodeKinds map[station.NodeID]message.Template
}

// The columns of the list, in the order in which a paste reads them.
const (
	spotNameColumn = iota
	spotKindColumn
	spotChainageColumn
)

var spotKinds = map[station.Kind]message.Template{
	station.KindSignal: "Signal", station.KindPoints: "Set of points", station.KindDerailer: "Derailer",
	station.KindCrossing: "Crossing", station.KindLevelCrossing: "Level crossing",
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
	l.nameNodes(l.w.session.Project())
	l.grid.SetModel(grid.Model{
		Columns: []grid.Column{{Heading: locale.T("Name")}, {Heading: locale.T("Kind")}, {Heading: locale.T("Chainage")}},
		Rows:    len(l.spots), Frozen: 1, Cell: l.cell,
	})
}

// nameNodes calls each spot that is only a node after its line or its section. A name
// that several would share is numbered, since a paste finds its rows by name.
func (l *chainageList) nameNodes(p station.Project) {
	g, _ := station.NewGraph(p) // A project with errors has chainages too.
	l.nodeKinds = map[station.NodeID]message.Template{}
	taken := map[string]int{}
	for i, spot := range l.spots {
		if n, placed := g.FindNode(spot.Node); placed && spot.Object.Kind == station.KindNode {
			if g.IsJoint(n) {
				l.nodeKinds[spot.Node] = "Joint"
				continue
			}
			kind, name := nameOfSpot(p, g.Nodes[n])
			if taken[name]++; taken[name] > 1 {
				name += " (" + message.Number(taken[name]) + ")"
			}
			l.nodeKinds[spot.Node], l.spots[i].Name = kind, name
		}
	}
}

func nameOfSpot(p station.Project, node station.Vertex) (kind message.Template, name string) {
	section := string(p.Tracks[node.Out[0].Track()].Section)
	switch {
	case node.Line != station.None:
		return "Line end", locale.T("line {1}", string(p.Lines[node.Line].ID))
	case len(node.Out) == 1:
		return "Buffer stop", locale.T("end of {1}", cmp.Or(section, locale.T("undetected track")))
	case section == "":
		return "Track", locale.T("undetected track")
	default:
		return "Track", locale.T("along {1}", section)
	}
}

func (l *chainageList) cell(row, column int) grid.Cell {
	switch spot := l.spots[row]; {
	case column == spotNameColumn:
		return grid.Cell{Text: spot.Name}
	case column == spotKindColumn && spot.Object.Kind == station.KindNode:
		return grid.Cell{Text: locale.T(l.nodeKinds[spot.Node])}
	case column == spotKindColumn:
		return grid.Cell{Text: locale.T(spotKinds[spot.Object.Kind])}
	case spot.Location == nil:
		return grid.Cell{}
	case spot.Location.Assumed:
		return grid.Cell{Text: locale.Figure(spot.Location.String()), Tint: plan.InkFaint}
	default:
		return grid.Cell{Text: locale.Figure(spot.Location.String())}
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
