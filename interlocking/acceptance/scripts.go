package acceptance

import (
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

func wait(seconds station.Seconds) string { return "wait " + message.Number(seconds) + "\n" }

// setScript sets a route, and sees its signal clear. One with no section never does.
func setScript(d *derive.Design, r derive.RouteIndex) string {
	route, clears := &d.Routes[r], " yes\n"
	if len(route.Sections) == 0 {
		clears = " no\n"
	}
	name := scenario.Quote(route.Label)
	return "set " + name + "\nexpect accepted\n" + wait(d.SettingTime(r)) + "expect route " + name + " locked\n" +
		"expect proceed " + scenario.Quote(d.Signal(route.From).ID) + clears
}

func releaseScript(d *derive.Design, r derive.RouteIndex) string {
	name := scenario.Quote(d.Routes[r].Label)
	return "cancel " + name + "\n" + wait(d.CancelDelay(&d.Routes[r])) + "expect route " + name + " rest\n"
}

// Passage is the scenario that sets a route, runs a train through it section by
// section, and finds it at rest again.
func Passage(d *derive.Design, r derive.RouteIndex) string {
	const betweenJoints = 5
	route := &d.Routes[r]
	passages, _ := d.Passages(route)
	if len(passages) == 0 {
		return setScript(d, r) + releaseScript(d, r)
	}
	var script strings.Builder
	script.WriteString(setScript(d, r))
	step := func(verb string, p int) {
		script.WriteString(wait(betweenJoints) + verb + " " + scenario.Quote(d.Sections[passages[p]].ID) + "\n")
	}
	for p := range passages {
		if step("occupy", p); p > 0 {
			step("clear", p-1)
		}
	}
	step("clear", len(passages)-1)
	if len(passages) == 1 {
		script.WriteString(wait(d.Parameters.SingleSectionDelay))
	}
	script.WriteString(wait(d.Parameters.ReleaseDelay+d.Parameters.ExitZoneDelay) + "expect route " + scenario.Quote(route.Label) + " rest\n" +
		"expect proceed " + scenario.Quote(d.Signal(route.From).ID) + " no\n")
	return script.String()
}

// Bench plays scripts one after another on one interlocking, which is far cheaper
// than starting one for each. After a failure it starts afresh.
type Bench struct{ run *scenario.Run }

// NewBench starts an interlocking at rest.
func NewBench(l *logic.Logic) *Bench { return &Bench{scenario.NewRun(l)} }

// Play returns the first failure of a script, or the zero message.
func (b *Bench) Play(script string) message.Message {
	commands, err := scenario.Parse(b.run.Engine.Design(), script)
	if err != nil {
		return message.From(err)
	}
	var last string
	for _, command := range commands {
		if failed := b.run.Do(command).Failed; !failed.IsZero() {
			b.run = scenario.NewRun(b.run.Engine.Logic())
			return message.Compose("after “{1}”, {2}: {3}", message.Literal(last), message.Literal(command.Text), failed)
		}
		if !command.IsExpectation() {
			last = command.Text
		}
	}
	return message.Message{}
}
