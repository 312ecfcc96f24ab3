package cli

import (
	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/message"
)

func (c *console) exportCommand() *cobra.Command {
	var output string
	var review bool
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
			if review {
				return c.writeIfAsked(output, func(path string) ([]message.Message, error) { return actions.WriteReview(d, path) })
			}
			return c.writeIfAsked(output, func(path string) ([]message.Message, error) { return actions.Export(d, path) })
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", locale.T("the file to write"))
	cmd.Flags().BoolVar(&review, "review", false, locale.T("write the review's report, not the sheets"))
	return cmd
}

// writeIfAsked writes a file unless its path is empty, and tells of any warnings.
func (c *console) writeIfAsked(path string, write func(path string) ([]message.Message, error)) error {
	if path == "" {
		return nil
	}
	warnings, err := write(path)
	for _, warning := range warnings {
		c.tell(actions.At(path, 0, warning))
	}
	return err
}
