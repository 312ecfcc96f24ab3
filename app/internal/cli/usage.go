package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"itinera/interlocking/message"
)

// operands checks the number of a command's arguments.
func operands(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return usageError(cmd, message.New("wrong number of arguments"))
		}
		return nil
	}
}

func usageError(cmd *cobra.Command, problem message.Message) error {
	return message.Compose("{1}\nUsage: {2}\nSee: {3} --help", problem, message.Literal(cmd.UseLine()), message.Literal(cmd.CommandPath()))
}

// choiceFlag returns the choice that an option was given, in whatever letter case.
func choiceFlag[Choice ~string](cmd *cobra.Command, flag, typed string, choices []string) (Choice, error) {
	i := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, typed) })
	if i < 0 {
		return "", usageError(
			cmd,
			message.Join(" ", message.Literal("--"+flag), message.New(`"{1}" is not one of: {2}`, typed, strings.Join(choices, ", "))),
		)
	}
	return Choice(choices[i]), nil
}
