package panel

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/engine/traffic"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
)

// stateView lists the trains, each station's regime and nMD-LB, and the timers as they count down.
type stateView struct {
	p        *Panel
	content  fyne.CanvasObject
	accident *widget.Label
	list     *ui.GroupedList
	// lines begins with one for each of trains, and then one for each station.
	lines  []ui.Row
	trains []string
}

var timerTexts = map[logic.Role]message.Template{
	logic.PointsMoving:     "{2} s: points {1} are moving",
	logic.RouteCancelling:  "{2} s: cancelling {1}",
	logic.RouteReleasing:   "{2} s: emergency release of {1}",
	logic.RouteFreeingRear: "{2} s: emergency release of a section of {1}",
	logic.RouteRunningOut:  "{2} s: end of {1}",
	logic.RouteExitTiming:  "{2} s: exit zone of {1}",
	logic.TrolleyReleasing: "{2} s: emergency release of {1}",
	logic.BerthStopping:    "{2} s: the train on {1} is taken to have stopped",
	logic.SectionClearing:  "{2} s: section {1} is released",
	logic.CrossingClosing:  "{2} s: level crossing {1} is closing",
}

var orders = []struct {
	order traffic.Order
	label message.Template
}{{traffic.Stop, "Stop"}, {traffic.Start, "Start"}, {traffic.Reverse, "Reverse"}, {traffic.Remove, "Remove"}}

func newStateView(p *Panel) *stateView {
	v := &stateView{p: p, accident: ui.Paragraph("")}
	v.accident.Importance, v.accident.TextStyle.Bold, v.accident.Hidden = widget.DangerImportance, true, true
	v.list = ui.NewGroupedList(v.offerOrders)
	v.list.KeepOrder()
	v.list.List.HideSeparators = true
	v.list.Filter.SetPlaceHolder(locale.T("Trains, regimes and timers"))
	v.content = container.NewBorder(v.accident, nil, nil, nil, v.list.Content)
	return v
}

func (v *stateView) offerOrders(line int) {
	if s := line - len(v.trains); s >= 0 {
		if s < len(v.p.design.Stations) {
			m := &contextMenu{Panel: v.p, engine: v.p.journal.Engine}
			m.forStation(derive.StationIndex(s))
			m.show(fyne.CurrentApp().Driver().AbsolutePositionForObject(v.list.List))
		}
		return
	}
	var items []*fyne.MenuItem
	train := scenario.Quote(v.trains[line])
	for _, o := range orders {
		items = append(items, fyne.NewMenuItem(locale.T(o.label), func() { v.p.Do("train " + train + " " + string(o.order)) }))
	}
	widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), v.p.host.Canvas(), fyne.NewPos(v.list.List.Size().Width/2, 0), v.list.List)
}

func (v *stateView) refresh() {
	var lines []ui.Row
	add := func(station, text string) { lines = append(lines, ui.Row{Text: text, Station: station}) }
	accident := ""
	v.trains = nil
	if j := v.p.journal; j != nil {
		for _, train := range j.Traffic.Trains() {
			v.trains = append(v.trains, train.Name)
			add("", locale.T("Train {1}: {2} km/h (click for orders)", train.Name, message.Number(math.Round(train.SpeedNow()))))
		}
		for s, place := range v.p.design.Stations {
			normality := message.New("nMD-LB holds")
			if failing := engine.Refusal(j.Engine.WhyNotNormal(derive.StationIndex(s))); failing != nil {
				normality = message.Compose("no nMD-LB: {1}", failing.Message())
			}
			add(place.Name, place.Label()+", "+string(j.Engine.Mode(derive.StationIndex(s)))+": "+locale.Say(normality))
		}
		if used := counters(j.Engine); !used.IsZero() {
			add("", locale.Say(message.Compose("Emergency keys used: {1}", used)))
		}
		if waiting := j.Traffic.Waiting(); waiting > 0 {
			add("", locale.T("Trains still to come: {1}", message.Number(waiting)))
		}
		for running, left := range j.Engine.Timers() {
			equations := j.Engine.Logic()
			add(ui.StationOf(v.p.mimic.plan.Territory, equations.Objects(running)...),
				locale.T(timerTexts[equations.Variables[running].Role], equations.SubjectName(running), message.Number(math.Ceil(left.Seconds()))))
		}
		if j.Halted() {
			accident = locale.Say(message.Compose("The run is halted: {1}", j.Traffic.Accident()))
		}
	}
	if accident != v.accident.Text {
		v.accident.Text, v.accident.Hidden = accident, accident == ""
		v.content.Refresh()
		if accident != "" {
			v.p.tabs.SelectIndex(0)
		}
	}
	if !slices.Equal(lines, v.lines) {
		v.lines = lines
		v.list.SetRows(lines)
	}
}
