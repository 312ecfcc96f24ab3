package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// findings lists the errors and warnings of the last derivation.
type findings struct {
	w       *Window
	content fyne.CanvasObject
	list    *ui.GroupedList
	allWell *widget.Label
	veil    *ui.Veil
}

func newFindings(w *Window) *findings {
	f := &findings{w: w, allWell: ui.Paragraph(locale.T("No errors or warnings.")), veil: ui.NewVeil()}
	f.list = ui.NewGroupedList(f.pick)
	f.list.Wrap()
	f.allWell.Hide()
	f.content = container.NewBorder(nil, nil, nil, container.NewVBox(w.button("close", "Close", "Ctrl+L", func() { w.plan.showInDrawer(nil) })),
		ui.Inset(2, f.veil.Over(container.NewStack(f.allWell, f.list.Content))))
	return f
}

func (f *findings) refresh() {
	s := f.w.session
	if f.veil.Lower(s.Pending()); s.Pending() {
		return
	}
	result := s.Result()
	rows := make([]ui.Row, len(result.Findings))
	for i, finding := range result.Findings {
		rows[i].Text = locale.Say(describeFinding(result.Graph.Project, finding))
		// An error is of no station, so that it is in sight whichever is chosen.
		if finding.Fault.IsError() {
			rows[i].Importance = widget.DangerImportance
		} else if result.Design != nil {
			rows[i].Station = ui.StationOf(result.Design.Territory, finding.Object)
		}
	}
	f.list.SetRows(rows)
	setVisible(f.allWell, len(rows) == 0)
	setVisible(f.list.Content, len(rows) > 0)
}

// describeFinding names the object as the inspector does.
func describeFinding(p station.Project, f station.Finding) message.Message {
	template := message.Template("warning: {1}: {2} ({3})")
	if f.Fault.IsError() {
		template = "error: {1}: {2} ({3})"
	}
	return message.Compose(template, nameOf(p, f.Object), f.Problem, f.Remedy)
}

func setVisible(object fyne.CanvasObject, visible bool) {
	if visible {
		object.Show()
	} else {
		object.Hide()
	}
}

func (f *findings) pick(i int) {
	s := f.w.session
	if s.Pending() {
		return
	}
	finding := s.Result().Findings[i]
	if projects.Has(s.Project(), finding.Object) {
		f.w.ShowObjects([]station.Ref{finding.Object})
	}
	f.w.Say(describeFinding(s.Project(), finding))
}
