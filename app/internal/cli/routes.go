package cli

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"itinera/app/internal/locale"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

func (c *console) routesCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "routes FILE [--json]",
		Short:   locale.T("Lists the train and shunting routes"),
		Example: "  itinera routes station.toml\n  itinera routes station.toml --json",
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			d, err := c.soundDesign(cmd, args[0])
			switch {
			case err != nil:
				return err
			case asJSON:
				return c.printRoutesJSON(d)
			default:
				return c.printRoutes(d)
			}
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, locale.T("print JSON, with exit zones, flanks and conflicts"))
	return cmd
}

func (c *console) printRoutes(d *derive.Design) error {
	kinds := map[derive.Kind]message.Template{derive.Arrival: "arrival", derive.Departure: "departure", derive.Shunting: "shunting"}
	w := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(w, locale.T("Route\tKind\tFrom\tTo\tkm/h\tSections\tPoints")) // Flush reports any error.
	for i := range d.Routes {
		r, speed := &d.Routes[i], "-"
		if r.Speed != station.Unrestricted {
			speed = message.Number(r.Speed)
		}
		var points []string
		for _, lie := range r.Points {
			points = append(points, string(d.Setting(lie)))
		}
		_, _ = fmt.Fprintf(w, "%s\t%s\t%s\t%s\t%s\t%s\t%s\n", r.Label, locale.T(kinds[r.Kind]), d.Signal(r.From).ID, d.EndID(r),
			speed, strings.Join(sectionIDs(d, r.Sections), ", "), strings.Join(points, ", "))
	}
	return w.Flush()
}

func sectionIDs(d *derive.Design, sections []station.SectionIndex) []string {
	ids := make([]string, len(sections))
	for i, s := range sections {
		ids[i] = string(d.Sections[s].ID)
	}
	return ids
}
