// Package cli is the command line, one file a command.
package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// The exit statuses.
const (
	statusFine      = 0
	statusNo        = 1
	statusCannotRun = 2
	statusUndecided = 3
)

// These end a command that has said all there is to say.
var (
	errNo        = errors.New("the answer is no")
	errUndecided = errors.New("the proof is undecided")
)

// Environment is what the commands need from outside.
type Environment struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// OpenWindow runs the window on a file, or on the example if the path is
	// empty. It keeps the language in use if told that the user chose it.
	OpenWindow func(path string, languageChosen bool) error
}

// console is where a command prints. Write errors surface when it is flushed.
type console struct {
	Environment
	out *bufio.Writer
}

func (c *console) print(line string) { _, _ = c.out.WriteString(line + "\n") }

// tell writes a message to standard error, after the results so far.
func (c *console) tell(m message.Message) {
	_ = c.out.Flush()
	_, _ = io.WriteString(c.Stderr, locale.Say(m)+"\n") // There is nowhere left to report it.
}

// Run runs a command line, without the program's name, and returns the exit status.
func Run(ctx context.Context, args []string, env Environment) int {
	locale.Use(chosenLanguage(args))
	c := &console{env, bufio.NewWriter(env.Stdout)}
	root := c.rootCommand()
	root.SetArgs(append([]string{}, args...))
	root.SetOut(c.out)
	root.SetErr(env.Stderr)
	err := root.ExecuteContext(ctx)
	if flushErr := c.out.Flush(); flushErr != nil {
		err = message.Compose("cannot write the results: {1}", projects.DescribeFileError(flushErr))
	}
	switch {
	case err == nil:
		return statusFine
	case errors.Is(err, errNo):
		return statusNo
	case errors.Is(err, errUndecided):
		return statusUndecided
	default:
		c.tell(message.From(err))
		return statusCannotRun
	}
}

const languageFlag = "lang"

// chosenLanguage reads --lang ahead of cobra, since the help is translated as it is built.
func chosenLanguage(args []string) locale.Language {
	for i, arg := range args {
		if value, ok := strings.CutPrefix(arg, "--"+languageFlag+"="); ok {
			return locale.Parse(value)
		}
		if arg == "--"+languageFlag && i+1 < len(args) {
			return locale.Parse(args[i+1])
		}
	}
	return locale.FromEnvironment()
}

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

// tellOfErrors also tells of lost overrides, which change the results, and of no other warning.
func (c *console) tellOfErrors(opened actions.Opened) {
	for _, finding := range opened.Findings {
		if finding.Fault.IsError() || finding.Fault == station.StaleOverride || finding.Fault == station.UnreadableOverride {
			c.tell(opened.Locate(finding))
		}
	}
}

func (c *console) open(cmd *cobra.Command, path string) (actions.Opened, error) {
	opened, err := actions.Open(cmd.Context(), path)
	c.tellOfErrors(opened)
	return opened, err
}

// soundDesign opens a project for a command that cannot work with errors in it.
func (c *console) soundDesign(cmd *cobra.Command, path string) (*derive.Design, error) {
	opened, err := c.open(cmd, path)
	if err == nil && opened.Design == nil {
		err = errNo
	}
	return opened.Design, err
}

// read reads a file, or standard input for "-", and says how messages name it.
func (c *console) read(path string) (data []byte, name string, err error) {
	if path == "-" {
		path = "stdin"
		data, err = projects.ReadAll(c.Stdin)
	} else {
		data, err = projects.ReadBytes(path)
	}
	if err != nil {
		return nil, path, actions.At(path, 0, message.From(err))
	}
	return data, path, nil
}
