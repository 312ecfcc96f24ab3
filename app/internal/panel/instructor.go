package panel

import (
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
)

// This file keeps what the instructor does apart from the operator's commands.

// instruct puts the items that fill adds into the instructor's menu.
func (m *contextMenu) instruct(fill func()) {
	m.items, m.instructor = m.instructor, m.items
	fill()
	m.items, m.instructor = m.instructor, m.items
}

func (m *contextMenu) fault(label message.Template, failed bool, what string) {
	m.instruct(func() { m.toggle(label, failed, "fail "+what, "repair "+what) })
}

// faultView lists the faults that the instructor has put in, those that raise no alarm among them.
type faultView struct {
	p      *Panel
	tab    *container.TabItem
	list   *widget.List
	hint   *widget.Label
	faults []scenario.Fault
}

const noFaults message.Template = "No faults. Right-click an object, then Instructor."

func newFaultView(p *Panel) *faultView {
	v := &faultView{p: p, hint: ui.Line(locale.T(noFaults))}
	v.list = ui.NewList(func() int { return len(v.faults) },
		func(i int, line *widget.Label) { line.SetText(actions.Spoken(v.faults[i].Command)) },
		func(i int) { p.Do(v.faults[i].Repair) })
	v.list.HideSeparators = true
	v.tab = container.NewTabItem(locale.T("Instructor"), container.NewBorder(nil, v.hint, nil, nil, v.list))
	return v
}

func (v *faultView) refresh() {
	var faults []scenario.Fault
	if j := v.p.journal; j != nil {
		faults = j.Faults()
	}
	if !slices.Equal(faults, v.faults) {
		v.faults = faults
		v.hint.SetText(locale.T(either(len(faults) == 0, noFaults, "Click a fault to repair it.")))
		v.list.Refresh()
	}
}
