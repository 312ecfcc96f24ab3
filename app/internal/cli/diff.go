package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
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
			lines := slices.Concat(changes.Lines(), changes.PaperLines(), changes.RecordLines())
			for _, line := range lines {
				c.print(locale.Say(line.Text))
			}
			if rest := changes.Unlisted(); !rest.IsZero() {
				c.print(locale.Say(rest))
			}
			if len(lines) > 0 || changes.Any() || states[0].Design == nil || states[1].Design == nil {
				return errNo
			}
			return nil
		},
	}
}
