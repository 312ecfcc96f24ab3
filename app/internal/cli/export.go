package cli

import (
	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/message"
)

func (c *console) exportCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:     "export FILE -o OUT",
		Short:   locale.T("Writes the plan and all tables as a PDF"),
		Example: "  itinera export station.toml -o station.pdf",
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if output == "" {
				return usageError(cmd, message.New("name the file to write with -o"))
			}
			d, err := c.soundDesign(cmd, args[0])
			if err != nil {
				return err
			}
			warnings, err := actions.Export(d, output)
			for _, warning := range warnings {
				c.tell(actions.At(output, 0, warning))
			}
			return err
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", locale.T("the file to write"))
	return cmd
}
