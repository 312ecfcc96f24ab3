package cli

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/message"
)

func (c *console) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "itinera [FILE]",
		Short: locale.T("Designs, runs and prints Italian station interlockings. With no command, it opens the window."),
		Example: `  itinera
  itinera example fiera-sampolo > station.toml
  itinera check station.toml
  itinera routes station.toml --json
  itinera tables station.toml --table arrivi-treno
  echo 'set 01-04' | itinera simulate station.toml -
  itinera test station.toml
  itinera verify station.toml
  itinera export station.toml -o station.pdf`,
		Args:          cobra.ArbitraryArgs,
		Version:       actions.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          c.openWindow,

		PersistentPreRunE: c.checkOutputs,
	}
	root.AddCommand(
		c.exampleCommand(), c.checkCommand(), c.routesCommand(), c.tablesCommand(), c.simulateCommand(),
		c.testCommand(), c.verifyCommand(), c.exportCommand(), c.importCommand(), c.issueCommand(),
		c.diffCommand(), c.mergeCommand(), c.registerCommand(), c.repliesCommand(), c.auditCommand(),
	)
	root.PersistentFlags().String(languageFlag, "", locale.T("language of messages: it or en (default: the system's)"))
	root.PersistentFlags().BoolP("help", "h", false, locale.T("show this help"))
	root.Flags().Bool("version", false, locale.T("name the commit that this was built from"))
	root.SetVersionTemplate("itinera {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error { return usageError(cmd, message.From(err)) })
	root.SetUsageTemplate(strings.NewReplacer(
		"Usage:", locale.T("Usage:"), "Examples:", locale.T("Examples:"), "Available Commands:", locale.T("Commands:"),
		"Global Flags:", locale.T("General options:"), "\nFlags:", "\n"+locale.T("Options:"),
		`Use "{{.CommandPath}} [command] --help" for more information about a command.`, locale.T("Each command has its own --help."),
	).Replace(root.UsageTemplate()))
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	builtIn := map[string]message.Template{"help": "Shows the help of a command", "completion": "Prints the completion script for a shell"}
	for _, command := range append(root.Commands(), root) {
		if short, ok := builtIn[command.Name()]; ok {
			command.Short = locale.T(short)
		}
		command.DisableFlagsInUseLine = true
	}
	return root
}

func (c *console) openWindow(cmd *cobra.Command, args []string) error {
	path := ""
	if len(args) > 0 {
		path = args[0]
		if _, err := os.Stat(path); len(args) > 1 || err != nil && filepath.Ext(path) == "" {
			var names []string
			for _, command := range cmd.Commands() {
				names = append(names, command.Name())
			}
			return message.Compose(`"{1}" is no command or file ({2})`, message.Literal(strings.Join(args, " ")),
				message.Suggest(path, names, message.New("itinera --help lists the commands")))
		}
	}
	return c.OpenWindow(path, cmd.Flags().Changed(languageFlag))
}
