package window

import (
	"itinera/app/internal/session"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
)

// ShowObjects selects objects, and brings them into view on the plan.
func (w *Window) ShowObjects(objects []station.Ref) {
	w.tabs.SelectIndex(planTabIndex)
	w.session.Select(objects)
	w.session.WhenDrawn(w.plan.reveal)
}

// ShowCell goes to a cell of the tables.
func (w *Window) ShowCell(at table.Address) {
	w.session.Select(nil)
	w.tabs.SelectIndex(tablesTabIndex)
	w.tables.goTo(at)
}

// showTable goes to a table, which keeps to the rows of what is selected.
func (w *Window) showTable(name table.Name) {
	w.tables.chooser.choose(name)
	w.tabs.SelectIndex(tablesTabIndex)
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
	w.session.WhenDerived(func() {
		if d := w.session.Current(); d != nil {
			if commands, err := scenario.Parse(d, script); w.complain(err) {
				play(commands)
			}
		}
	})
}

// addComment pins a comment to the cell under the cursor, or else to what is selected.
func (w *Window) addComment() {
	ui.Prompt(w, ui.Question{Title: "Add a comment…", Label: "The comment, for the register:", Answer: func(text string) error {
		if w.tabs.SelectedIndex() == tablesTabIndex {
			if at, ok := w.tables.editableAddress(); ok {
				return w.session.ReplaceFrom(w.tables.design, editor.RemarkOnCell(w.tables.design, at, text))
			}
			if w.session.Pending() || w.tables.loading {
				return session.ErrOutdated
			}
		}
		object := station.Ref{}
		if selection := w.session.Selection(); len(selection) > 0 {
			object = selection[0]
		}
		return w.session.Apply(func(p station.Project) (station.Project, error) { return editor.RemarkOnObject(p, object, text), nil })
	}})
}
