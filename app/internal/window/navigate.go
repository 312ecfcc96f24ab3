package window

import (
	"itinera/app/internal/review"
	"itinera/app/internal/session"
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

// addComment pins a comment to the object that was last clicked, or else to the cell or the item in hand.
func (w *Window) addComment() {
	selection, remark := w.session.Selection(), station.Remark{}
	switch tab := w.tabs.SelectedIndex(); {
	case tab == reviewTabIndex:
		remark = w.walk.Pin()
	case tab == tablesTabIndex && (len(selection) == 0 || w.Canvas().Focused() != w.tables.view):
		if at, ok := w.tables.editableAddress(); ok {
			remark = editor.CellRemark(w.tables.design, at, "")
		} else if w.session.Pending() || w.tables.loading {
			w.Say(session.ErrOutdated)
			return
		}
	case len(selection) > 0:
		remark = editor.ObjectRemark(w.session.Project(), selection[0], "")
	}
	review.AskComment(w, remark)
}
