package cli

import (
	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/projects"
	"itinera/projects/osm"
)

func (c *console) importCommand() *cobra.Command {
	var out string
	var cut osm.Cut
	var propose bool
	cmd := &cobra.Command{
		Use:     "import SOURCE -o OUT [--station NAME] [--area W,S,E,N] [--propose]",
		Short:   locale.T("Makes a project of a railML or OpenStreetMap file, and reports what was guessed"),
		Example: "  itinera import line.osm --station Albenga --propose -o station.toml",
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if out == "" || actions.IsSource(out) {
				return usageError(cmd, message.New("name a .toml file to write with -o"))
			}
			source, err := actions.ReadSource(args[0])
			if err != nil {
				return err
			}
			imported, err := source.Import(cmd.Context(), cut)
			if err == nil && propose {
				imported.Project, err = editor.Propose(imported.Project)
			}
			if err != nil {
				return err
			}
			for _, line := range imported.Report {
				c.print(locale.Say(line))
			}
			return c.writeIfAsked(out, func(path string) ([]message.Message, error) {
				return actions.WriteProject(path, projects.Write(imported.Project))
			})
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&out, "output", "o", "", locale.T("the project file to write"))
	flags.StringVar(&cut.Station, "station", "", locale.T("cut this station out of a map"))
	flags.StringVar(&cut.Area, "area", "", locale.T("cut this area out of a map: west,south,east,north"))
	flags.BoolVar(&propose, "propose", false, locale.T("Propose joints and signals"))
	return cmd
}
