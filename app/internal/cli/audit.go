package cli

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/projects"
	"itinera/projects/audit"
)

func (c *console) auditCommand() *cobra.Command {
	var flags tableFlags
	var adopted string
	cmd := &cobra.Command{
		Use:   "audit FILE TABLE --table NAME [--adopt OUT]",
		Short: locale.T("Compares someone's table, XLSX or CSV, with the station's; - reads it from standard input"),
		Example: `  itinera tables station.toml --table arrivi-treno > theirs.csv
  itinera audit station.toml theirs.csv --table arrivi-treno`,
		Args: operands(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return c.audit(cmd, args[0], args[1], flags, adopted) },
	}
	flags.addTo(cmd)
	cmd.Flags().StringVar(&adopted, "adopt", "", locale.T("write a project that has the differences as overrides"))
	return cmd
}

func (c *console) audit(cmd *cobra.Command, path, theirs string, flags tableFlags, adopted string) error {
	d, name, place, err := c.openTable(cmd, path, flags)
	if err != nil {
		return err
	}
	data, theirs, err := c.read(theirs)
	if err != nil {
		return err
	}
	report, err := audit.Compare(d, name, place, data)
	if err != nil {
		return actions.At(theirs, 0, message.From(err))
	}
	if report.Ignored != nil {
		c.tell(actions.At(theirs, 0, message.New("warning: these columns were not compared: {1}", strings.Join(report.Ignored, ", "))))
	}
	for _, difference := range report.Differences {
		c.print(strings.Join(strings.Fields(locale.Say(difference.Text)), " "))
	}
	err = c.writeIfAsked(adopted, func(path string) ([]message.Message, error) {
		p, left := actions.Adopt(d, report, locale.T("As in {1}", filepath.Base(theirs)))
		notices, err := actions.WriteProject(path, projects.Write(p))
		return append(left, notices...), err
	})
	if err == nil && len(report.Differences) > 0 {
		return errNo
	}
	return err
}
