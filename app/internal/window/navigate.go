package window

import (
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/editor/canvas"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
)

// ShowObjects selects objects, and brings them into view on the plan.
func (w *Window) ShowObjects(objects []station.Ref) {
	w.tabs.SelectIndex(planTabIndex)
	w.session.Select(objects)
	w.plan.reveal()
}

// ShowCell goes to a cell of the tables.
func (w *Window) ShowCell(at table.Address) {
	w.session.Select(nil)
	w.tabs.SelectIndex(tablesTabIndex)
	w.tables.goTo(at)
}

func (w *Window) viewInSight() *canvas.View {
	if w.proof.Content.Visible() && w.tabs.SelectedIndex() == checksTabIndex {
		return w.proof.View
	}
	return []*canvas.View{w.plan.drawing.View, w.tables.view, w.panel.View, w.walk.View, w.compare.View, w.delivery.preview.view}[w.tabs.SelectedIndex()]
}

// find goes to the objects or the route of a name.
func (w *Window) find() {
	ui.Prompt(w, ui.Question{Title: "Find…", Label: "The name of a signal, points, section, line, node or route:", Answer: func(name string) error {
		if objects := editor.Find(w.session.Project(), name); objects != nil {
			w.ShowObjects(objects)
			return nil
		}
		if d := w.session.Current(); d != nil {
			if r, err := d.FindRoute(name); err == nil {
				w.ShowCell(d.RouteCell(r))
				return nil
			}
		}
		return message.New(`Nothing is named "{1}".`, name)
	}})
}

// Play shows a scenario on the panel.
func (w *Window) Play(script string) {
	w.onPanel(script, func(commands []scenario.Command) { w.panel.Play(commands, playPace) })
}

// Replay shows a breach of the proof on the panel, step by step.
func (w *Window) Replay(breach verify.Breach) {
	w.onPanel(breach.Script, func(commands []scenario.Command) { w.panel.Replay(commands, playPace, breach) })
}

const playPace = 5

func (w *Window) onPanel(script string, play func([]scenario.Command)) {
	w.tabs.SelectIndex(panelTabIndex)
	if d := w.session.Current(); d != nil {
		if commands, err := scenario.Parse(d, script); w.complain(err) {
			play(commands)
		}
	}
}

// addComment pins a comment to the cell under the cursor, or else to what is selected.
func (w *Window) addComment() {
	ui.Prompt(w, ui.Question{Title: "Add a comment…", Label: "The comment, for the register:", Answer: func(text string) error {
		if w.tabs.SelectedIndex() == tablesTabIndex {
			if at, ok := w.tables.editableAddress(); ok {
				w.session.Replace(editor.RemarkOnCell(w.tables.design, at, text))
				return nil
			}
		}
		object := station.Ref{}
		if selection := w.session.Selection(); len(selection) > 0 {
			object = selection[0]
		}
		return w.session.Apply(func(p station.Project) (station.Project, error) { return editor.RemarkOnObject(p, object, text), nil })
	}})
}
