// Package cli is the command line, one file a command.
package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"strings"

	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/projects"
)

// The exit statuses.
const (
	statusFine      = 0
	statusNo        = 1
	statusCannotRun = 2
	statusUndecided = 3
)

// These set the exit status of a command that has already printed its answer.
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
