package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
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
