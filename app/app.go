// Package app is the program: it wires the command line and the window together.
package app

import (
	"context"
	"os"

	"itinera/app/internal/cli"
)

// Main runs the program with its arguments, and returns the exit status.
func Main(args []string) int {
	return cli.Run(context.Background(), args, cli.Environment{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, OpenWindow: openWindow,
	})
}
