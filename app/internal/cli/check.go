package cli

import (
	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/message"
)

func (c *console) checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "check FILE",
		Short:   locale.T("Lists a project's errors and warnings"),
		Example: "  itinera check station.toml",
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			opened, err := actions.Open(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			for _, finding := range opened.Findings {
				c.print(locale.Say(opened.Locate(finding)))
			}
			if opened.Design == nil {
				return errNo
			}
			if len(opened.Findings) == 0 {
				c.print(locale.Say(actions.At(args[0], 0, message.New("sound; routes: {1}", message.Number(len(opened.Design.Routes))))))
			}
			return nil
		},
	}
}
