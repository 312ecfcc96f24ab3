package projects

import (
	"io"

	"itinera/internal/safefile"
)

// WriteAtomically replaces a file with what write produces. The new content goes
// to a file beside it first, so that a full disk or a kill leaves the old file whole.
// A read-only file is refused.
func WriteAtomically(path string, write func(io.Writer) error) error {
	return safefile.Replace(path, write)
}
