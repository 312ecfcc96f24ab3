package cli

import (
	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

func (c *console) checkCommand() *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:     "check FILE",
		Short:   locale.T("Lists a project's errors and warnings"),
		Example: "  itinera check station.toml",
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			opened, err := actions.Open(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			if asJSON {
				err = c.printFindingsAsJSON(opened)
			} else {
				c.printFindings(opened)
			}
			if err == nil && opened.Design == nil {
				return errNo
			}
			return err
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, locale.T("print the findings as JSON"))
	return command
}

func (c *console) printFindings(opened actions.Opened) {
	sound := opened.Design != nil
	for _, finding := range opened.Findings {
		c.print(locale.Say(opened.Locate(finding)))
		sound = sound && finding.Accepted != ""
	}
	if sound {
		c.print(locale.Say(actions.At(opened.Path, 0, message.New("sound; routes: {1}", message.Number(len(opened.Design.Routes))))))
	}
}

type findingJSON struct {
	Severity string        `json:"severity"`
	Kind     station.Fault `json:"kind"`
	Object   string        `json:"object"`
	Line     int           `json:"line"`
	Text     string        `json:"text"`
	Remedy   string        `json:"remedy"`
	Accepted string        `json:"accepted,omitempty"`
}

func (c *console) printFindingsAsJSON(opened actions.Opened) error {
	p, list := opened.File.Project, []findingJSON{}
	for _, f := range opened.Findings {
		severity := "warning"
		if f.Fault.IsError() {
			severity = "error"
		}
		list = append(list, findingJSON{
			Severity: severity, Kind: f.Fault, Object: p.ID(f.Object), Line: opened.File.Line(f.Object, f.Key),
			Text: locale.Say(message.Join(": ", p.Describe(f.Object), f.Problem)), Remedy: locale.Say(f.Remedy), Accepted: f.Accepted,
		})
	}
	text, err := marshal(list)
	if err == nil {
		c.print(text)
	}
	return err
}
