package panel

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
)

// logView is the event log, newest last.
type logView struct {
	p       *Panel
	content fyne.CanvasObject
	filter  *ui.Entry
	list    *widget.List
	// read is how many of the run's events have been looked at, and shown holds those of them that pass the filter.
	shown []scenario.Event
	read  int
	run   *scenario.Run
}

func newLogView(p *Panel) *logView {
	v := &logView{p: p, filter: ui.NewEntry()}
	v.filter.SetPlaceHolder(locale.T("Filter the log"))
	v.filter.OnChanged = func(string) {
		v.run = nil
		v.refresh()
	}
	v.list = ui.NewList(func() int { return len(v.shown) }, func(i int, line *widget.Label) {
		line.TextStyle.Bold = v.shown[i].Reasons != nil
		line.SetText(actions.EventLine(v.shown[i]).In(locale.Catalog()))
	}, func(i int) {
		if event := v.shown[i]; event.Reasons != nil {
			p.why.show(actions.EventLine(event), func() []logic.Reason { return event.Reasons })
		}
	})
	v.list.HideSeparators = true
	v.content = container.NewBorder(container.NewBorder(nil, nil, nil, ui.Button("Export log…", v.export), v.filter), nil, nil, nil, v.list)
	return v
}

func (v *logView) refresh() {
	j := v.p.journal
	if j == nil || j.Run != v.run {
		v.shown, v.read, v.run = nil, 0, nil
		v.list.Refresh()
	}
	if j == nil || v.read == len(j.Events) {
		return
	}
	wanted := strings.ToLower(strings.TrimSpace(v.filter.Text))
	for _, event := range j.Events[v.read:] {
		if wanted == "" || strings.Contains(strings.ToLower(locale.Say(actions.EventLine(event))), wanted) {
			v.shown = append(v.shown, event)
		}
	}
	v.read, v.run = len(j.Events), j.Run
	v.list.Refresh()
	v.list.ScrollTo(len(v.shown) - 1)
}

func (v *logView) export() {
	text := actions.LogText(v.shown, locale.Catalog())
	v.p.host.Export("Export log…", v.p.host.Propose(".log"), func(path string) ([]message.Message, error) { return nil, actions.WriteBytes(path, text) })
}
