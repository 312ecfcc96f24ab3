package review

import (
	"itinera/app/internal/locale"
	"itinera/app/internal/panel"
	"itinera/app/internal/ui"
	"itinera/interlocking/acceptance"
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
)

// testSections lists each test that failed, and then each route that passed all of its own.
func testSections(host Host, l *logic.Logic, report acceptance.Report) []*item {
	d := l.Design
	var failures, sound []*item
	for _, cases := range report.ByRoute() {
		r := cases[0].Route
		label := message.Literal(d.Routes[r].Label)
		about := func(s sign, text message.Message) *item {
			return &item{sign: s, text: locale.Say(text), routes: []derive.RouteIndex{r}, station: ui.StationOfRoute(d, r)}
		}
		conditions := ui.Choice{Label: "Open its conditions", Do: func() { host.ShowCell(d.RouteCell(r)) }}
		for _, c := range cases {
			if c.Failure.IsZero() {
				continue
			}
			text := message.Compose("Route {1} fails the test “{2}”", label, c.Name)
			it := about(failed, text)
			it.detail = func() (more detail) {
				more.add("", text)
				more.addFailure(l, c)
				more.buttons = []ui.Choice{{Label: "Play on the panel", Do: func() { host.Play(c.Script) }}, conditions}
				return more
			}
			failures = append(failures, it)
		}
		if cases.Failures() > 0 {
			continue
		}
		it := about(passed, label)
		it.note = locale.T("tests: {1}", message.Number(len(cases)))
		it.detail = func() (more detail) {
			var names []message.Message
			for _, c := range cases {
				names = append(names, message.Join(" ", message.Literal("•"), label, c.Name))
			}
			more.add("What was tested", message.Join("\n", names...))
			more.buttons = []ui.Choice{{Label: "Play on the panel", Do: func() { host.Play(acceptance.Passage(d, r)) }}, conditions}
			return more
		}
		sound = append(sound, it)
	}
	return []*item{section("Tests that failed", failures), section("Routes that passed every test", sound)}
}

// addFailure plays a failed test again, to tell its steps up to the one that goes wrong.
func (d *detail) addFailure(l *logic.Logic, c acceptance.Case) {
	commands, _ := scenario.Parse(l.Design, c.Script) // The failure of one that cannot be read says why.
	run := scenario.NewRun(l)
	for i, command := range commands {
		if !run.Do(command).Failed.IsZero() {
			d.add("Step by step", panel.Steps(commands[:i]))
			d.add("What should follow, and does not", panel.Caption(command))
			return
		}
	}
	d.add("What happened instead", c.Failure)
}
