package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
	"itinera/projects/sheets"
)

func (c *console) tablesCommand() *cobra.Command {
	var name, place string
	var names []string
	for _, known := range table.Names() {
		names = append(names, string(known))
	}
	cmd := &cobra.Command{
		Use:     "tables FILE --table NAME [--station ID]",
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
			t := d.Table(table.Name(name))
			if place != "" {
				s, err := actions.FindStation(d, place)
				if err != nil {
					return err
				}
				t = d.StationTable(t.Name, s)
			}
			return sheets.WriteCSV(c.out, t)
		},
	}
	cmd.Flags().StringVar(&place, "station", "", locale.T("keep to one station of the project"))
	cmd.Flags().StringVar(&name, "table", "", locale.T("one of: {1}", strings.Join(names, ", ")))
	return cmd
}
