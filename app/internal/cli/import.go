package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/cad"
	"itinera/projects/osm"
)

func (c *console) importCommand() *cobra.Command {
	var out string
	var cut osm.Cut
	var propose, full bool
	var tracing cad.Options
	var blocks []string
	cmd := &cobra.Command{
		Use:     "import SOURCE -o OUT [--station NAME] [--area W,S,E,N] [--layer NAME] [--propose] [--full]",
		Short:   locale.T("Makes a project of a railML, OpenStreetMap or DXF file, and reports what was guessed"),
		Example: "  itinera import line.osm --station Albenga --propose -o station.toml",
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if out == "" || actions.IsSource(out) {
				return usageError(cmd, message.New("name a .toml file to write with -o"))
			}
			tracing.Blocks = map[string]cad.Meaning{}
			for _, block := range blocks {
				name, meaning, found := strings.Cut(block, "=")
				if !found {
					return usageError(cmd, message.New("write --block NAME=KIND, where KIND is one of {1}", cad.MeaningList()))
				}
				tracing.Blocks[name] = cad.Meaning(strings.ToLower(strings.TrimSpace(meaning)))
			}
			source, err := actions.ReadSource(args[0])
			if err != nil {
				return err
			}
			source.Tracing = tracing
			imported, err := source.Import(cmd.Context(), cut)
			if err != nil {
				return err
			}
			c.printImported(imported, full)
			if propose {
				imported.Project = c.proposed(imported.Project)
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
	flags.StringArrayVar(&tracing.Layers, "layer", nil, locale.T("a DXF's layer that holds track; may be repeated"))
	flags.StringArrayVar(&blocks, "block", nil, locale.T("NAME=KIND: what a DXF's block stands for, among {1}; may be repeated", cad.MeaningList()))
	flags.Float64Var(&tracing.Scale, "scale", 0, locale.T("the metres in a unit of a DXF that is to scale"))
	flags.BoolVar(&propose, "propose", false, locale.T("Propose joints and signals"))
	flags.BoolVar(&full, "full", false, locale.T("list every object of the report, and not just a few"))
	return cmd
}

// proposed equips a project, and tells which signals are not the file's. One that is equipped already stays as it is.
func (c *console) proposed(p station.Project) station.Project {
	equipped, err := editor.Propose(p)
	if err != nil {
		c.print("\n" + locale.Error(err))
		return p
	}
	var added []string
	for _, s := range equipped.Signals {
		if !slices.ContainsFunc(p.Signals, func(old station.Signal) bool { return old.ID == s.ID }) {
			added = append(added, string(s.ID))
		}
	}
	if c.print("\n" + locale.T("Joints were proposed where the file has none.")); added != nil {
		c.print(locale.T("Proposed, and not in the file: signals {1}", strings.Join(added, ", ")))
	}
	return equipped
}
