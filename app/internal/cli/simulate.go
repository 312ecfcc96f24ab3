package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/engine/traffic"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

func (c *console) simulateCommand() *cobra.Command {
	var asJSON bool
	var formsPath string
	cmd := &cobra.Command{
		Use:   "simulate FILE SCRIPT [--json] [--prescriptions OUT]",
		Short: locale.T("Runs a scenario; - reads it from standard input"),
		Example: `  printf 'set 01-04\nwait 10\nexpect signal S01 R/G\n' | itinera simulate station.toml -
  echo 'set 01-04' | itinera simulate station.toml - --json`,
		Args: operands(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			return c.simulate(cmd, args[0], args[1], asJSON, formsPath)
		},
	}
	cmd.Long = cmd.Short + "\n"
	for _, verb := range scenario.Verbs() {
		if locale.InUse() == locale.Italian && verb.Italian != verb.Form {
			cmd.Long += "\n  " + verb.Italian
		}
		cmd.Long += "\n  " + verb.Form + "\n      " + locale.Say(verb.Help)
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, locale.T("print the state after each command, as a line of JSON"))
	cmd.Flags().StringVar(&formsPath, "prescriptions", "", locale.T("write the prescriptions given to trains as a PDF"))
	return cmd
}

func (c *console) simulate(cmd *cobra.Command, path, scriptPath string, asJSON bool, formsPath string) error {
	d, err := c.soundDesign(cmd, path)
	if err != nil {
		return err
	}
	script, scriptPath, err := c.read(scriptPath)
	if err != nil {
		return err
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
	if err := c.writeIfAsked(formsPath, func(path string) ([]message.Message, error) { return actions.WriteForms(d, run.Forms, path) }); err != nil {
		return err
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
	c.print(strings.TrimRight(fmt.Sprintf("%7s s  %-28s  %s", message.Number(run.Engine.Now().Seconds()), actions.Spoken(command), result), " "))
	for _, remark := range outcome.Remarks() {
		c.print("           " + locale.Say(remark))
	}
	for _, text := range outcome.Prescriptions {
		c.print("           - " + text)
	}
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
	// Accident is null until one halts the run.
	Accident *accidentJSON `json:"accident"`
	// These are left out while there is nothing to say.
	Lines         orderedObject `json:"lines,omitempty"`
	Crossings     orderedObject `json:"level_crossings,omitempty"`
	Codes         orderedObject `json:"codes,omitempty"`
	NotNormal     orderedObject `json:"not_normal,omitempty"`
	Prescriptions []string      `json:"prescriptions,omitempty"`
	SetAside      []string      `json:"set_aside,omitempty"`
	CallingOn     orderedObject `json:"calling_on,omitempty"`
	Alarms        []alarmJSON   `json:"alarms,omitempty"`
}

type alarmJSON struct {
	Number       int    `json:"number"`
	Text         string `json:"text"`
	Ended        bool   `json:"ended"`
	Acknowledged bool   `json:"acknowledged"`
}

type accidentJSON struct {
	Kind traffic.HarmKind `json:"kind"`
	Text string           `json:"text"`
}

func (state *stateJSON) addEquipment(e *engine.Engine) {
	d := e.Design()
	for t, path := range d.Trolleys {
		if s := e.Trolley(derive.TrolleyIndex(t)); s != engine.AtRest {
			state.Routes = append(state.Routes, [2]string{path.Label, string(s)})
		}
	}
	for l, line := range d.Lines {
		if s := e.Service(derive.LineIndex(l)); s != engine.InService {
			state.Lines = append(state.Lines, [2]string{line.Names[0], string(s)})
		}
	}
	for x, crossing := range d.Project.LevelCrossings {
		state.Crossings = append(state.Crossings, [2]string{string(crossing.ID), string(e.Crossing(station.LevelCrossingIndex(x)))})
	}
	for s, section := range d.Sections {
		if section.Coded {
			state.Codes = append(state.Codes, [2]string{string(section.ID), string(e.Code(station.SectionIndex(s)))})
		}
	}
	for s, place := range d.Stations {
		if failing := engine.Refusal(e.WhyNotNormal(derive.StationIndex(s))); failing != nil {
			state.NotNormal = append(state.NotNormal, [2]string{place.Label(), failing.Message().Error()})
		}
	}
}

func (state *stateJSON) addEmergencies(e *engine.Engine, outcome scenario.Outcome) {
	for _, reason := range outcome.SetAside {
		state.SetAside = append(state.SetAside, reason.Text.Error())
	}
	for s, signal := range e.Design().Project.Signals {
		if shown := e.CallingOn(station.SignalIndex(s)); shown != engine.CallingOnDark {
			state.CallingOn = append(state.CallingOn, [2]string{string(signal.ID), string(shown)})
		}
	}
	for _, alarm := range e.Alarms() {
		state.Alarms = append(state.Alarms, alarmJSON{alarm.Number, alarm.Text.Error(), alarm.Ended, alarm.Acknowledged})
	}
}

// printState prints a line of JSON. It is for programs, so it stays in English.
func (c *console) printState(run *scenario.Run, command scenario.Command, outcome scenario.Outcome) error {
	e, d := run.Engine, run.Engine.Design()
	state := stateJSON{Line: command.Line, Time: e.Now().Seconds(), Occupied: []string{}, Emergencies: e.Emergencies(), Prescriptions: outcome.Prescriptions}
	if outcome.Refused != nil {
		state.Refused = new(outcome.Refused.Message().Error())
	}
	if harm := run.Traffic.Harm(); harm.Kind != "" {
		state.Accident = &accidentJSON{harm.Kind, harm.Text.Error()}
	}
	for r, route := range d.AllRoutes() {
		if s := e.Route(r); s != engine.AtRest {
			state.Routes = append(state.Routes, [2]string{route.Label, string(s)})
		}
	}
	state.addEquipment(e)
	state.addEmergencies(e, outcome)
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
