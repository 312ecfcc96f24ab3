package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
	"itinera/projects/sheets"
)

func (c *console) tablesCommand() *cobra.Command {
	var name string
	var names []string
	for _, known := range table.Names() {
		names = append(names, string(known))
	}
	cmd := &cobra.Command{
		Use:     "tables FILE --table NAME",
		Short:   locale.T("Prints one table as CSV, with the overrides applied"),
		Example: "  itinera tables station.toml --table arrivi-treno",
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if name = strings.ToLower(name); !slices.Contains(names, name) {
				return usageError(cmd, message.New(`--table "{1}" is not one of: {2}`, name, strings.Join(names, ", ")))
			}
			d, err := c.soundDesign(cmd, args[0])
			if err != nil {
				return err
			}
			return sheets.WriteCSV(c.out, d.Table(table.Name(name)))
		},
	}
	cmd.Flags().StringVar(&name, "table", "", locale.T("one of: {1}", strings.Join(names, ", ")))
	return cmd
}
