package scenario

import (
	"strings"
	"time"

	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Journal is a run that is written down as it goes, so that it can be taken back
// to any earlier state, played again, and saved as a scenario.
type Journal struct {
	*Run
	// Events is the log of the run up to its present state.
	Events []Event
	// commands holds the past, up to next, and after a rewind the future too.
	commands []Command
	next     int
	// waited is how much of commands[next], if that is a wait, has passed.
	waited time.Duration
	log    eventLog
}

// NewJournal starts a run at rest, with a script, which may be empty, as its future.
func NewJournal(l *logic.Logic, script []Command) *Journal {
	j := &Journal{commands: script}
	j.restart(l)
	return j
}

func (j *Journal) restart(l *logic.Logic) {
	j.Run, j.Events, j.next, j.waited = NewRun(l), nil, 0, 0
	j.log = newEventLog(j.Engine, j.note)
	j.Engine.Observe(j.log.observe)
	j.Traffic.Report = func(text message.Message) { j.note(text, nil) }
}

func (j *Journal) note(text message.Message, reasons []logic.Reason) {
	j.Events = append(j.Events, Event{Time: j.Engine.Now(), Text: text, Reasons: reasons})
}

// span is how long a command waits.
func (c Command) span() time.Duration { return engine.Duration(c.args.seconds) }

func (c Command) isWait() bool { return c.verb.words == "wait" }

func (j *Journal) waitCommand(span time.Duration) Command {
	command, _ := ParseCommand(j.Engine.Design(), "wait 0") // This much always parses.
	command.args.seconds = station.Seconds(span.Seconds())
	taken := [][]string{{message.Number(command.args.seconds)}}
	command.Text, command.Italian = english.spell(command.verb, taken), italian.spell(command.verb, taken)
	return command
}

// Do carries a command out from the present state, and forgets any future.
func (j *Journal) Do(c Command) Outcome {
	j.commands = j.commands[:j.next:j.next]
	if j.waited > 0 {
		j.commands, j.next, j.waited = append(j.commands, j.waitCommand(j.waited)), j.next+1, 0
	}
	j.commands = append(j.commands, c)
	return j.Step()
}

// HasFuture reports whether there are commands still to replay.
func (j *Journal) HasFuture() bool { return j.next < len(j.commands) && !j.Halted() }

// Step replays the next command of the future.
func (j *Journal) Step() Outcome {
	c := j.commands[j.next]
	if j.next++; c.isWait() {
		rest := c.span() - j.waited
		j.waited = 0
		return j.wait(rest)
	}
	j.Events = append(j.Events, Event{Time: j.Engine.Now(), Text: c.echo(c.Text), Italian: c.echo(c.Italian)})
	outcome := j.Run.Do(c)
	for _, text := range outcome.Prescriptions {
		j.note(message.Literal(text), nil)
	}
	switch {
	case outcome.Refused != nil:
		j.note(message.Compose("refused: {1}", outcome.Refused.Message()), outcome.Refused)
	case !outcome.Failed.IsZero():
		j.note(message.Compose("failed: {1}", outcome.Failed), nil)
	}
	for _, remark := range outcome.Remarks() {
		j.note(remark, nil)
	}
	return outcome
}

// echo words a command for the log, where the instructor's stand apart from the operator's.
func (c Command) echo(text string) message.Message {
	if c.IsInstructors() {
		return message.New("instructor: {1}", text)
	}
	return message.Literal("> " + text)
}

// Advance lets time pass: through the future while there is one, and on beyond it.
func (j *Journal) Advance(span time.Duration) {
	until := j.Engine.Now() + span
	for j.HasFuture() {
		if c, left := j.commands[j.next], until-j.Engine.Now(); c.isWait() && c.span()-j.waited > left {
			j.waited += left
			j.wait(left)
			return
		}
		j.Step()
	}
	if left := until - j.Engine.Now(); left > 0 && !j.Halted() {
		// Waits in a row are written as one.
		if last := j.next - 1; last >= 0 && j.commands[last].isWait() && j.commands[last].args.seconds < largestQuantity/2 {
			j.next, j.waited = last, j.commands[last].span()
		}
		j.commands = append(j.commands[:j.next:j.next], j.waitCommand(j.waited+left))
		j.Step()
	}
}

// Length is the time at which the journal ends.
func (j *Journal) Length() (total time.Duration) {
	for _, c := range j.commands {
		total += c.span()
	}
	return total
}

// Seek goes to the state at a time, back or forward. The commands after it stay as the future.
func (j *Journal) Seek(at time.Duration) {
	if at < j.Engine.Now() {
		j.restart(j.Engine.Logic())
	}
	j.Advance(min(at, j.Length()) - j.Engine.Now())
}

// StepBack goes to the state just before the last command that was not a wait.
func (j *Journal) StepBack() {
	target := j.next - 1
	for target > 0 && j.commands[target].isWait() {
		target--
	}
	for j.restart(j.Engine.Logic()); j.next < target; {
		j.Step()
	}
}

// Script returns the run so far as a scenario.
func (j *Journal) Script() string {
	var script strings.Builder
	for _, c := range j.commands[:j.next] {
		script.WriteString(c.Text + "\n")
	}
	if j.waited > 0 {
		script.WriteString(j.waitCommand(j.waited).Text + "\n")
	}
	return script.String()
}
