package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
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
			d, name, place, err := c.openTable(cmd, args[0], flags)
			if err != nil {
				return err
			}
			return sheets.WriteCSV(c.out, d.StationTable(name, place))
		},
	}
	flags.addTo(cmd)
	return cmd
}

// tableFlags pick a table, and perhaps one station's rows of it.
type tableFlags struct{ name, station string }

func (f *tableFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.name, "table", "", locale.T("one of: {1}", station.JoinNames(derive.TableNames(), ", ")))
	cmd.Flags().StringVar(&f.station, "station", "", locale.T("keep to one station of the project"))
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc("table", cobra.FixedCompletions(tableNames(), cobra.ShellCompDirectiveNoFileComp))
}

func (c *console) openTable(cmd *cobra.Command, path string, flags tableFlags) (d *derive.Design, name table.Name, place derive.StationIndex, err error) {
	if name, err = tableFlag(cmd, flags.name); err == nil {
		d, err = c.soundDesign(cmd, path)
	}
	if place = station.None; err == nil && flags.station != "" {
		place, err = actions.FindStation(d, flags.station)
	}
	return d, name, place, err
}

func tableNames() []string { return sheets.Parts()[1:] }

func tableFlag(cmd *cobra.Command, typed string) (table.Name, error) {
	return choiceFlag[table.Name](cmd, "table", typed, tableNames())
}

func choiceFlag[Choice ~string](cmd *cobra.Command, flag, typed string, choices []string) (Choice, error) {
	i := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, typed) })
	if i < 0 {
		return "", usageError(cmd, message.Join(" ", message.Literal("--"+flag), message.New(`"{1}" is not one of: {2}`, typed, strings.Join(choices, ", "))))
	}
	return Choice(choices[i]), nil
}
