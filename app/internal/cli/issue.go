package cli

import (
	"time"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/editor"
)

func (c *console) issueCommand() *cobra.Command {
	var description string
	var skipProof bool
	cmd := &cobra.Command{
		Use:     "issue FILE [--description TEXT] [--skip-proof]",
		Short:   locale.T("Freezes the project inside its own file, as its next revision"),
		Example: "  itinera issue station.toml --description Emissione",
		Args:    operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			opened, err := c.open(cmd, args[0])
			if err != nil {
				return err
			}
			d := opened.Design
			if d == nil {
				return errNo
			}
			topics, err := actions.Briefing{Result: opened.Result, SkipProof: skipProof, Progress: c.progress()}.Topics(cmd.Context())
			if err != nil {
				return err
			}
			c.printTopics(topics)
			if err = opened.Update(editor.Issue(d, description, time.Now().Format(actions.DateLayout))); err == nil {
				c.print(locale.T("Issued revision {1}", editor.PendingRevision(d.Project)))
			}
			return err
		},
	}
	cmd.Flags().StringVar(&description, "description", "", locale.T("its description in the revision block"))
	cmd.Flags().BoolVar(&skipProof, "skip-proof", false, locale.T("do not prove the design first"))
	return cmd
}

// printTopics speaks as the window does, since the file's keys are English in every language.
func (c *console) printTopics(topics []actions.Topic) {
	const mostDetails = 20
	words := locale.Catalog().Plain()
	for _, topic := range topics {
		c.print(topic.Heading.In(words))
		for _, detail := range topic.Abridged(mostDetails) {
			c.print("  " + detail.In(words))
		}
	}
}
