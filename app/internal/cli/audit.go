package cli

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/audit"
)

// auditFlags are those of the audit, beside the table and the station.
type auditFlags struct {
	tableFlags
	headings          []string
	adopted, findings string
}

func (c *console) auditCommand() *cobra.Command {
	var flags auditFlags
	cmd := &cobra.Command{
		Use:   "audit FILE THEIRS [--table NAME] [--heading THEIRS=OURS] [--findings OUT] [--adopt OUT]",
		Short: locale.T("Compares someone's tables, in PDF, XLSX or CSV, with the station's; - reads them from standard input"),
		Example: `  itinera audit station.toml theirs.pdf
  itinera audit station.toml theirs.csv --table arrivi-treno --heading "Contrari=Opposto"`,
		Args: operands(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return c.audit(cmd, args[0], args[1], flags) },
	}
	flags.addTo(cmd)
	cmd.Flags().StringArrayVar(&flags.headings, "heading", nil, locale.T("read a heading of theirs as a column of ours, THEIRS=OURS; may be repeated"))
	cmd.Flags().StringVar(&flags.findings, "findings", "", locale.T("write the findings, and what was read, as CSV"))
	cmd.Flags().StringVar(&flags.adopted, "adopt", "", locale.T("write a project that has the differences as overrides"))
	return cmd
}

func (f auditFlags) options(cmd *cobra.Command, d *derive.Design) (options audit.Options, err error) {
	if f.name != "" {
		if options.Table, err = tableFlag(cmd, f.name); err != nil {
			return options, err
		}
	}
	if f.station != "" {
		place, err := actions.FindStation(d, f.station)
		if err != nil {
			return options, err
		}
		options.Stations = []derive.StationIndex{place}
	}
	options.Headings = map[string]string{}
	for _, mapping := range f.headings {
		theirs, ours, _ := strings.Cut(mapping, "=")
		ours = strings.TrimSpace(ours)
		has := func(t *table.Table) bool {
			return (options.Table == "" || t.Name == options.Table) && t.Column(ours) >= 0
		}
		if !slices.ContainsFunc(d.AllTables(), has) {
			return options, usageError(cmd, message.New(`--heading "{1}": after "=" must come a column of ours, as "itinera tables" prints it`, mapping))
		}
		options.Headings[theirs] = ours
	}
	return options, nil
}

func (c *console) audit(cmd *cobra.Command, path, theirs string, flags auditFlags) error {
	d, err := c.soundDesign(cmd, path)
	if err != nil {
		return err
	}
	options, err := flags.options(cmd, d)
	if err != nil {
		return err
	}
	data, theirs, err := c.read(theirs)
	if err != nil {
		return err
	}
	doc, err := audit.Read(cmd.Context(), data, nil)
	if err != nil {
		return actions.At(theirs, 0, message.From(err))
	}
	report, err := doc.Audit(d, options)
	// Of one named table in plain text, read whole, there is no sheet or page to name, and scripts expect silence.
	coverage := actions.Coverage(d, report)
	quiet := options.Table != "" && len(coverage) == 1 && len(report.Read) == 1 && report.Read[0].Place.Sheet == "" && report.Read[0].Place.Page == 0
	for i := 0; i < len(coverage) && !quiet; i++ {
		c.tell(actions.At(theirs, 0, coverage[i].Text))
	}
	if err != nil {
		return actions.At(theirs, 0, message.From(err))
	}
	for _, difference := range report.Differences {
		c.print(strings.Join(strings.Fields(locale.Say(difference.Describe())), " "))
	}
	if !quiet {
		c.tell(actions.AuditVerdict(report, theirs))
	}
	switch err := c.writeAudit(d, report, filepath.Base(theirs), flags); {
	case err != nil:
		return err
	case len(report.Differences) > 0:
		return errNo
	case len(report.Unread) > 0:
		return errUndecided
	}
	return nil
}

func (c *console) writeAudit(d *derive.Design, report audit.Report, source string, flags auditFlags) error {
	err := c.writeIfAsked(flags.findings, func(path string) ([]message.Message, error) {
		return nil, actions.WriteFindings(path, d, report, source)
	})
	if err != nil {
		return err
	}
	return c.writeIfAsked(flags.adopted, func(path string) ([]message.Message, error) {
		p, left := actions.Adopt(d, report, locale.T("As in {1}", source))
		notices, err := actions.WriteProject(path, projects.Write(p))
		return append(left, notices...), err
	})
}
