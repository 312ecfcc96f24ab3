package cli

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/sheets"
)

type exportFlags struct {
	actions.Export
	output, paper, plan, split, table string
	review, skipAnnex                 bool
}

func (c *console) exportCommand() *cobra.Command {
	var f exportFlags
	cmd := &cobra.Command{
		Use:   "export FILE -o OUT",
		Short: locale.T("Writes the sheets, the tables or the plan, by the extension of OUT"),
		Example: `  itinera export station.toml -o station.pdf
  itinera export station.toml -o delivery/ --paper A3
  itinera export station.toml -o delivery/ --split station --plan long
  itinera export station.toml -o station.xlsx
  itinera export station.toml -o plan.dxf`,
		Args: operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error { return c.export(cmd, args[0], f) },
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", locale.T("the file to write ({1}), or a folder for the document set", strings.Join(actions.Extensions(), " ")))
	flags.StringVar(&f.Document, "document", "", locale.T("print one document of the set, by its id"))
	flags.StringVar(&f.paper, "paper", "", locale.T("one of: {1}", strings.Join(station.A4.Choices(), ", ")))
	flags.StringVar(&f.plan, "plan", "", locale.T("print the plan on tiles of the paper, or on a long sheet: {1}", strings.Join(sheets.Tiles.Choices(), ", ")))
	flags.StringVar(&f.split, "split", "", locale.T("write a document set, in a folder of its own, for each: {1}", strings.Join(sheets.ByStation.Choices(), ", ")))
	flags.StringVar(&f.Since, "since", "", locale.T("mark the changes since an issued revision, or against another file"))
	flags.StringVar(&f.Station, "station", "", locale.T("keep to one station of the project"))
	flags.StringVar(&f.table, "table", "", locale.T("the table that a CSV holds"))
	flags.BoolVar(&f.SkipProof, "skip-proof", false, locale.T("do not prove the design first; only errors then mark the sheets BOZZA"))
	flags.BoolVar(&f.review, "review", false, locale.T("write the review's report, not the sheets"))
	flags.BoolVar(&f.skipAnnex, "skip-annex", false, locale.T("with --review, leave out the page for each route"))
	return cmd
}

func (c *console) export(cmd *cobra.Command, path string, f exportFlags) (err error) {
	if f.output == "" {
		return usageError(cmd, message.New("name the file to write with -o"))
	}
	if f.skipAnnex && !f.review {
		return usageError(cmd, message.New("--skip-annex goes with --review"))
	}
	if f.paper != "" {
		if f.Paper, err = choiceFlag[station.Paper](cmd, "paper", f.paper, station.A4.Choices()); err != nil {
			return err
		}
	}
	if f.plan != "" {
		if f.PlanOn, err = choiceFlag[sheets.PlanLayout](cmd, "plan", f.plan, sheets.Tiles.Choices()); err != nil {
			return err
		}
	}
	if f.split != "" {
		if f.Split, err = choiceFlag[sheets.Split](cmd, "split", f.split, sheets.ByStation.Choices()); err != nil {
			return err
		}
	}
	if strings.EqualFold(filepath.Ext(f.output), ".csv") {
		if f.Table, err = tableFlag(cmd, f.table); err != nil {
			return err
		}
	} else if f.table != "" {
		c.tell(message.New("warning: --table is for a CSV file, and is ignored"))
	}
	opened, err := actions.OpenState(cmd.Context(), path)
	c.tellOfErrors(opened)
	switch {
	case err != nil:
		return err
	case opened.Design == nil && (f.review || actions.NeedsSoundDesign(f.output)):
		return errNo
	case f.review:
		report := actions.ReviewReport{Design: opened.Design, SkipAnnex: f.skipAnnex, SkipProof: f.SkipProof, Progress: c.progress()}
		return c.writeIfAsked(f.output, func(path string) ([]message.Message, error) { return report.Write(cmd.Context(), path) })
	}
	f.Result, f.Reprint, f.Progress = opened.Result, opened.Reopened, c.progress()
	err = c.writeIfAsked(f.output, func(path string) ([]message.Message, error) { return f.Write(cmd.Context(), path) })
	if err == nil && opened.Design == nil {
		return errNo
	}
	return err
}
