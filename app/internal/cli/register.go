package cli

import (
	"time"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/editor"
	"itinera/interlocking/message"
)

func (c *console) registerCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:     "register FILE -o OUT",
		Short:   locale.T("Writes the register of comments as a workbook to be answered"),
		Example: "  itinera register station.toml -o comments.xlsx",
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if out == "" {
				return usageError(cmd, message.New("name the workbook with -o"))
			}
			d, err := c.soundDesign(cmd, args[0])
			if err != nil {
				return err
			}
			return c.writeIfAsked(out, func(path string) ([]message.Message, error) { return actions.WriteRegister(d, path) })
		},
	}
	cmd.Flags().StringVarP(&out, "output", "o", "", locale.T("the XLSX file to write"))
	return cmd
}

func (c *console) repliesCommand() *cobra.Command {
	var author string
	cmd := &cobra.Command{
		Use:     "replies FILE WORKBOOK [--author NAME]",
		Short:   locale.T("Adds the replies of a returned register to the project"),
		Example: "  itinera replies station.toml comments.xlsx",
		Args:    operands(2, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			opened, err := actions.Open(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			rows, err := actions.ReadRegister(args[1])
			if err != nil {
				return err
			}
			replies := actions.TakeReplies(opened.File.Project, rows, editor.StampOn(opened.File.Project, author, time.Now()))
			if len(replies.Taken) == 0 {
				c.print(locale.T("The register holds nothing new."))
			} else if err := opened.Update(replies.Project); err != nil {
				return err
			}
			for _, taken := range replies.Taken {
				c.print(locale.Say(taken))
			}
			for _, left := range replies.Left {
				c.tell(actions.At(args[1], 0, left))
			}
			if len(replies.Left) > 0 {
				return errNo
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&author, "author", "", locale.T("who wrote the replies that are not signed"))
	return cmd
}
