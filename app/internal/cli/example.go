package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/projects"
)

func (c *console) exampleCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "example [NAME]",
		Short:   locale.T("Lists the embedded examples, or prints one"),
		Example: "  itinera example\n  itinera example " + projects.DefaultExample + " > station.toml",
		Args:    operands(0, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				c.print(strings.Join(projects.ExampleNames(), "\n"))
				return nil
			}
			text, ok := projects.Example(args[0])
			if !ok {
				return message.New(`there is no example "{1}" (the examples are: {2})`, args[0], strings.Join(projects.ExampleNames(), ", "))
			}
			_, err := c.out.Write(text)
			return err
		},
	}
}
