// Package app is the program: it wires the command line and the window together.
package app

import (
	"context"
	"os"
	"runtime"

	"itinera/app/internal/cli"
	"itinera/interlocking/message"
)

// Main runs the program with its arguments, and returns the exit status.
func Main(args []string) int {
	defer runtime.KeepAlive(heapFloor)
	return cli.Run(context.Background(), args, cli.Environment{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr, OpenWindow: openWindow,
	})
}

func openWindow(path string, languageChosen bool) error {
	switch {
	case runWindow == nil:
		return message.New("this build has no window (build with make, or see itinera --help for the commands)")
	case runtime.GOOS != "windows" && runtime.GOOS != "darwin" && os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY") == "":
		return message.New("there is no display, so the window cannot open (itinera --help lists the commands)")
	default:
		hideOwnConsole()
		return runWindow(path, languageChosen)
	}
}
