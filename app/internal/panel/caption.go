package panel

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/projects/verdict"
)

// captionView says, over the panel, what the step of a replay is, and at its end what went wrong.
type captionView struct {
	content       *fyne.Container
	step, outcome *widget.Label
}

func newCaptionView() *captionView {
	v := &captionView{step: ui.Paragraph(""), outcome: ui.Paragraph("")}
	v.step.TextStyle.Bold, v.step.Hidden = true, true
	v.outcome.TextStyle.Bold, v.outcome.Hidden, v.outcome.Importance = true, true, widget.DangerImportance
	return v
}

func (v *captionView) over(picture fyne.CanvasObject) fyne.CanvasObject {
	v.content = container.NewBorder(container.NewVBox(v.step, v.outcome), nil, nil, nil, picture)
	return v.content
}

// show hides the captions if there is no replay, and no run to wait for.
func (v *captionView) show(r *replay, j *scenario.Journal, preparing bool) {
	var step, outcome string
	if preparing {
		step = locale.T("Preparing the interlocking… The panel shows no state yet.")
	} else if r != nil {
		step = locale.T("The station is at rest.")
		if begun := r.begun(j); begun > 0 {
			step = locale.T("Step {1} of {2}: {3}", message.Number(begun), message.Number(len(r.script)), locale.Say(Caption(r.script[begun-1])))
		}
		if !j.HasFuture() {
			outcome = locale.Say(verdict.Harm(r.breach))
		}
	}
	if step != v.step.Text || outcome != v.outcome.Text {
		v.step.Text, v.step.Hidden, v.outcome.Text, v.outcome.Hidden = step, step == "", outcome, outcome == ""
		// Wrapped text knows its height only once it has a width.
		v.content.Refresh()
		v.content.Refresh()
	}
}

// captions words the commands that counterexamples are mostly made of. In a form, * stands for a name and # for a figure; the first that fits is taken.
var captions = []struct {
	form    string
	caption message.Template
}{
	{"set trolley *", "The signaller sets trolley path {1}."},
	{"set shunting *", "The signaller sets shunting route {1}."},
	{"set *", "The signaller sets route {1}."},
	{"receive *", "The signaller sets route {1} onto an occupied berth."},
	{"cancel trolley *", "The signaller cancels trolley path {1}."},
	{"cancel shunting *", "The signaller cancels shunting route {1}."},
	{"cancel *", "The signaller cancels route {1}."},
	{"throw * *", "The signaller throws points {1} to {2}."},
	{"wait #", "{1} s {1|passes|pass}."},
	{"occupy line *", "A train occupies line {1}."},
	{"clear line *", "Line {1} becomes clear."},
	{"occupy *", "A vehicle occupies section {1}."},
	{"clear *", "Section {1} becomes clear."},
	{"place * *", "Train {1} stands before signal {2}."},
	{"stand * * * *", "Train {1} stands on the track."},
	{"drive * * *", "Train {1} draws up."},
	{"trolley * *", "Trolley {1} sets off along path {2}."},
	{"trolley * trolley *", "Trolley {1} sets off along path {2}."},
	{"train * runaway", "Train {1} rolls away with no driver."},
	{"send * *", "Train {1} is sent in from line {2}."},
	{"train * stop", "Train {1} is told to stop."},
	{"train * start", "Train {1} is told to start."},
	{"train * reverse", "Train {1} reverses."},
	{"train * remove", "Train {1} is taken off the track."},
	{"stock # # #", "The next trains are {1} m long, run at up to {2} km/h, and brake at {3} m/s²."},
	{"expect signal * proceed", "Signal {1} is clear."},
	{"expect signal * stop", "Signal {1} is at stop."},
	{"expect signal * *", "Signal {1} shows {2}."},
	{"expect points * N", "Points {1} lie normal."},
	{"expect points * R", "Points {1} lie reverse."},
	{"expect points * moving", "Points {1} are moving."},
	{"expect section * clear", "Section {1} is clear."},
	{"expect section * occupied", "Section {1} is occupied."},
	{"fail section *", "Section {1} fails, and shows occupied."},
	{"fail points *", "Points {1} lose their detection."},
	{"expect accepted", "The command is accepted."},
	{"expect refused", "The command is refused."},
	{"expect route * locked", "Route {1} is locked."},
	{"expect route * rest", "Route {1} is at rest."},
	{"expect proceed * yes", "Signal {1} is clear."},
	{"expect proceed * no", "Signal {1} is at stop."},
}

// Steps words commands as a numbered list. It is zero if there are none.
func Steps(commands []scenario.Command) message.Message {
	if len(commands) == 0 {
		return message.Message{}
	}
	var steps []message.Message
	for i, command := range commands {
		steps = append(steps, message.Join(". ", message.Literal(message.Number(i+1)), Caption(command)))
	}
	return message.Join("\n", steps...)
}

// Caption words a command. One without a caption of its own is shown with its verb's help.
func Caption(command scenario.Command) message.Message {
	words := strings.Fields(command.Text)
	for _, c := range captions {
		if names, ok := match(strings.Fields(c.form), words); ok {
			return message.Compose(c.caption, names...)
		}
	}
	return message.Join(" – ", message.Literal(actions.Spoken(command)), command.Help())
}

func match(form, words []string) (names []message.Message, ok bool) {
	if len(form) != len(words) {
		return nil, false
	}
	for i, word := range words {
		switch form[i] {
		case "*":
			names = append(names, message.Literal(word))
		case "#":
			names = append(names, message.Decimal(word))
		case word:
		default:
			return nil, false
		}
	}
	return names, true
}
