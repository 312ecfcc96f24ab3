package panel

import (
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/engine"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
)

// alarmView lists the alarms, newest first. A new one brings the list to the front.
type alarmView struct {
	p      *Panel
	tab    *container.TabItem
	list   *widget.List
	all    *widget.Button
	hint   *widget.Label
	alarms []engine.Alarm
}

func newAlarmView(p *Panel) *alarmView {
	v := &alarmView{p: p, hint: ui.Line(locale.T("No alarms."))}
	v.list = ui.NewList(func() int { return len(v.alarms) }, v.fill, v.pick)
	v.list.HideSeparators = true
	v.all = ui.Button("Acknowledge all", func() { p.Do("acknowledge") })
	v.all.Disable()
	v.tab = container.NewTabItem(locale.T("Alarms"), container.NewBorder(nil, container.NewBorder(nil, nil, nil, v.all, v.hint), nil, nil, v.list))
	return v
}

func (v *alarmView) fill(i int, line *widget.Label) {
	alarm := v.alarms[i]
	state := either[message.Template](alarm.Acknowledged, "{1} (acknowledged)", either[message.Template](alarm.Ended, "{1} (ended)", "{1} (new)"))
	line.TextStyle.Bold, line.Importance = !alarm.Acknowledged, either(alarm.Acknowledged, widget.MediumImportance, widget.DangerImportance)
	line.SetText(message.Number(alarm.Number) + ".  " + scenario.Clock(alarm.Raised) + "  " + locale.Say(message.Compose(state, alarm.Text)))
}

// pick acknowledges an alarm, and marks its object.
func (v *alarmView) pick(i int) {
	alarm, p := v.alarms[i], v.p
	if !alarm.Acknowledged {
		p.Do("acknowledge " + message.Number(alarm.Number))
	}
	p.found = p.mimic.plan.MarkPlace(p.journal.Engine.Logic().Objects(alarm.Var))
	p.viewport.Reveal(p.found)
	p.refresh()
}

func (v *alarmView) refresh(tabs *container.AppTabs) {
	var alarms []engine.Alarm
	waiting := 0
	if j := v.p.journal; j != nil {
		alarms, waiting = j.Engine.Alarms(), len(j.Engine.Unacknowledged())
		slices.Reverse(alarms)
	}
	if slices.EqualFunc(alarms, v.alarms, isSameAlarm) {
		return
	}
	if len(alarms) > 0 && !alarms[0].Acknowledged && (len(v.alarms) == 0 || alarms[0].Number > v.alarms[0].Number) {
		tabs.Select(v.tab)
		v.list.ScrollToTop()
	}
	v.alarms, v.tab.Text, v.tab.Icon = alarms, locale.T("Alarms"), nil
	v.hint.SetText(either(len(alarms) == 0, locale.T("No alarms."), ""))
	v.all.Disable()
	if waiting > 0 {
		v.tab.Text, v.tab.Icon = locale.T("Alarms: {1} new", message.Number(waiting)), theme.NewErrorThemedResource(theme.WarningIcon())
		v.hint.SetText(locale.T("Click one to acknowledge it."))
		v.all.Enable()
	}
	v.list.Refresh()
	tabs.Refresh()
}

func isSameAlarm(a, b engine.Alarm) bool {
	return a.Number == b.Number && a.Var == b.Var && a.Ended == b.Ended && a.Acknowledged == b.Acknowledged
}
