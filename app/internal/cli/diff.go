package cli

import (
	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/projects/diff"
)

func (c *console) diffCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "diff OLD NEW",
		Short: locale.T("Lists what changed in the layout, in each table and in the review; FILE@B is an issued revision"),
		Example: `  itinera issue station.toml
  itinera diff station.toml@B station.toml`,
		Args: operands(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			var states [2]actions.Opened
			for i, operand := range args {
				var err error
				if states[i], err = actions.OpenState(cmd.Context(), operand); err != nil {
					return err
				}
				c.tellOfErrors(states[i])
			}
			changes := diff.Compare(states[0].Result, states[1].Result)
			lines := append(changes.Lines(), changes.RecordLines()...)
			for _, line := range lines {
				c.print(locale.Say(line.Text))
			}
			if changes.Moved > 0 {
				c.print(locale.Say(message.New("Nodes that only moved on the drawing: {1}", message.Number(changes.Moved))))
			}
			if len(lines) > 0 || changes.Any() || states[0].Design == nil || states[1].Design == nil {
				return errNo
			}
			return nil
		},
	}
}
