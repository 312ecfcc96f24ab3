package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/projects"
)

func (c *console) simulateCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "simulate FILE SCRIPT [--json]",
		Short: locale.T("Runs a scenario; - reads it from standard input"),
		Example: `  printf 'set 01-04\nwait 10\nexpect signal S01 R/G\n' | itinera simulate station.toml -
  echo 'set 01-04' | itinera simulate station.toml - --json`,
		Args: operands(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return c.simulate(cmd, args[0], args[1], asJSON) },
	}
	cmd.Long = cmd.Short + "\n"
	for _, verb := range scenario.Verbs() {
		cmd.Long += "\n  " + verb.Form + "\n      " + locale.Say(verb.Help)
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, locale.T("print the state after each command, as a line of JSON"))
	return cmd
}

func (c *console) simulate(cmd *cobra.Command, path, scriptPath string, asJSON bool) error {
	d, err := c.soundDesign(cmd, path)
	if err != nil {
		return err
	}
	var script []byte
	if scriptPath == "-" {
		scriptPath = "stdin"
		script, err = projects.ReadAll(c.Stdin)
	} else {
		script, err = projects.ReadBytes(scriptPath)
	}
	if err != nil {
		return actions.At(scriptPath, 0, message.From(err))
	}
	commands, err := actions.DecodeScenario(d, scriptPath, script)
	if err != nil {
		return err
	}
	run := scenario.NewRun(logic.Compile(d))
	var verdict error
	for _, command := range commands {
		outcome := run.Do(command)
		if !asJSON {
			c.printStep(run, command, outcome)
		} else if err := c.printState(run, command, outcome); err != nil {
			return err
		}
		if !outcome.Failed.IsZero() {
			c.tell(actions.At(scriptPath, command.Line, message.Join(": ", message.Literal(command.Text), outcome.Failed)))
			verdict = errNo
		}
	}
	return verdict
}

func (c *console) printStep(run *scenario.Run, command scenario.Command, outcome scenario.Outcome) {
	result := ""
	switch {
	case outcome.Refused != nil:
		result = locale.Say(message.Compose("refused: {1}", outcome.Refused.Message()))
	case !outcome.Failed.IsZero():
		result = locale.Say(message.Compose("failed: {1}", outcome.Failed))
	case command.IsExpectation():
		result = "ok"
	}
	c.print(strings.TrimRight(fmt.Sprintf("%7s s  %-28s  %s", message.Number(run.Engine.Now().Seconds()), command.Text, result), " "))
}

type stateJSON struct {
	Line     int           `json:"line"`
	Time     float64       `json:"time"`
	Refused  *string       `json:"refused"`
	Routes   orderedObject `json:"routes"`
	Points   orderedObject `json:"points"`
	Signals  orderedObject `json:"signals"`
	Occupied []string      `json:"occupied"`
	// Emergencies counts the emergency commands so far.
	Emergencies int `json:"emergencies"`
}

// printState prints a line of JSON. It is for programs, so it stays in English.
func (c *console) printState(run *scenario.Run, command scenario.Command, outcome scenario.Outcome) error {
	e, d := run.Engine, run.Engine.Design()
	state := stateJSON{Line: command.Line, Time: e.Now().Seconds(), Occupied: []string{}, Emergencies: e.Emergencies()}
	if outcome.Refused != nil {
		state.Refused = new(outcome.Refused.Message().Error())
	}
	for r, route := range d.AllRoutes() {
		if s := e.Route(r); s != engine.AtRest {
			state.Routes = append(state.Routes, [2]string{route.Label, string(s)})
		}
	}
	for g, group := range d.Groups {
		state.Points = append(state.Points, [2]string{string(group.ID), string(e.Points(station.GroupIndex(g)))})
	}
	for s, signal := range d.Project.Signals {
		state.Signals = append(state.Signals, [2]string{string(signal.ID), string(e.Signal(station.SignalIndex(s)).Aspect)})
	}
	for s, section := range d.Sections {
		if e.Occupied(station.SectionIndex(s)) {
			state.Occupied = append(state.Occupied, string(section.ID))
		}
	}
	slices.SortFunc(state.Occupied, station.CompareNames)
	line, err := marshal(state)
	c.print(line)
	return err
}
