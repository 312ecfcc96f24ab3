package cli

import (
	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/acceptance"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
)

func (c *console) testCommand() *cobra.Command {
	var junit, pdf string
	cmd := &cobra.Command{
		Use:     "test FILE [--junit OUT] [--pdf OUT]",
		Short:   locale.T("Generates and runs an acceptance test of every route"),
		Example: "  itinera test station.toml --junit tests.xml --pdf tests.pdf",
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			d, err := c.soundDesign(cmd, args[0])
			if err != nil {
				return err
			}
			report, err := acceptance.Run(cmd.Context(), logic.Compile(d), c.progress())
			if err != nil {
				return err
			}
			for _, line := range actions.AcceptanceLines(d, report) {
				c.print(locale.Say(line.Text))
			}
			c.print(locale.Say(report.Summary()))
			writeJUnit := func(path string) ([]message.Message, error) { return nil, actions.WriteJUnit(d, report, path) }
			if err := c.writeIfAsked(junit, writeJUnit); err != nil {
				return err
			}
			writePDF := func(path string) ([]message.Message, error) { return actions.WriteAcceptance(d, report, path) }
			if err := c.writeIfAsked(pdf, writePDF); err != nil {
				return err
			}
			if report.Failures() > 0 {
				return errNo
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&junit, "junit", "", locale.T("write the report as JUnit XML"))
	cmd.Flags().StringVar(&pdf, "pdf", "", locale.T("write the report as a PDF"))
	return cmd
}
