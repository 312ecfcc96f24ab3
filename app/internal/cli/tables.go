package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/sheets"
)

func (c *console) tablesCommand() *cobra.Command {
	var flags tableFlags
	cmd := &cobra.Command{
		Use:     "tables FILE --table NAME [--station ID]",
		Short:   locale.T("Prints one table as CSV, with the overrides applied"),
		Example: "  itinera tables station.toml --table arrivi-treno",
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return c.printTable(cmd, args[0], flags)
		},
	}
	flags.addTo(cmd)
	return cmd
}

func (c *console) printTable(cmd *cobra.Command, path string, flags tableFlags) error {
	name, err := tableFlag(cmd, flags.name)
	if err != nil {
		return err
	}
	d, err := c.soundDesign(cmd, path)
	if err != nil {
		return err
	}
	var place derive.StationIndex = station.None
	if flags.station != "" {
		if place, err = actions.FindStation(d, flags.station); err != nil {
			return err
		}
	}
	return sheets.WriteCSV(c.out, d.StationTable(name, place))
}

// tableFlags pick a table, and perhaps one station's rows of it.
type tableFlags struct{ name, station string }

func (f *tableFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.name, "table", "", locale.T("one of: {1}", strings.Join(tableNames(), ", ")))
	cmd.Flags().StringVar(&f.station, "station", "", locale.T("keep to one station of the project"))
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc("table", cobra.FixedCompletions(tableNames(), cobra.ShellCompDirectiveNoFileComp))
}

func tableNames() (names []string) {
	for _, name := range derive.TableNames() {
		names = append(names, string(name))
	}
	return names
}

func tableFlag(cmd *cobra.Command, typed string) (table.Name, error) {
	return choiceFlag[table.Name](cmd, "table", typed, tableNames())
}
