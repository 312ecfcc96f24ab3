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

type routeJSON struct {
	Name            string           `json:"name"`
	Kind            derive.Kind      `json:"kind"`
	From            station.SignalID `json:"from"`
	To              string           `json:"to"`
	Speed           *station.Speed   `json:"speed"`
	Sections        []string         `json:"sections"`
	Points          orderedObject    `json:"points"`
	ExitSections    []string         `json:"exit_sections"`
	ExitPoints      orderedObject    `json:"exit_points"`
	FlankPoints     orderedObject    `json:"flank_points"`
	ExitFlankPoints orderedObject    `json:"exit_flank_points"`
	Conflicts       []string         `json:"conflicts"`
}

// printRoutesJSON prints an array with one route a line, each as soon as it is known.
func (c *console) printRoutesJSON(d *derive.Design) error {
	c.print("[")
	labels := make([]string, len(d.Routes))
	for i, conflicts := range d.EachConflicts() {
		r := &d.Routes[i]
		item := routeJSON{
			Name: r.Label, Kind: r.Kind, From: d.Signal(r.From).ID, To: d.EndID(r),
			Sections: sectionIDs(d, r.Sections), Points: positions(d, r.Points),
			ExitSections: sectionIDs(d, r.Exit.Sections), ExitPoints: positions(d, r.Exit.Points),
			FlankPoints: positions(d, r.Flank), ExitFlankPoints: positions(d, r.ExitFlank), Conflicts: labels[:len(conflicts)],
		}
		if r.Speed != station.Unrestricted {
			item.Speed = &r.Speed
		}
		for j, other := range conflicts {
			item.Conflicts[j] = d.Routes[other].Label
		}
		line, err := marshal(item)
		if err != nil {
			return err
		}
		if int(i) < len(d.Routes)-1 {
			line += ","
		}
		c.print(line)
	}
	c.print("]")
	return nil
}

func sectionIDs(d *derive.Design, sections []station.SectionIndex) []string {
	ids := make([]string, len(sections))
	for i, s := range sections {
		ids[i] = string(d.Sections[s].ID)
	}
	return ids
}

func positions(d *derive.Design, lies []station.Lie) orderedObject {
	var object orderedObject
	for _, lie := range lies {
		object = append(object, [2]string{string(d.Groups[lie.Group].ID), lie.Position.String()})
	}
	return object
}
