// Package filechooser opens the desktop's own file dialog: that of Windows, or the XDG portal's on Linux.
package filechooser

import "errors"

// Request says what to ask for.
type Request struct {
	Title, Folder string
	// Name is the file proposed for saving.
	Name string
	// Extensions, each with its dot, are those listed.
	Extensions []string
	Saving     bool
}

// ErrNone means that this desktop has no file dialog to offer.
var ErrNone = errors.New("the system has no file chooser")

// Choose waits for the user's answer: a path, or "" if they cancel. The dialog itself asks before it replaces a file.
func Choose(r Request) (string, error) { return choose(r) }
