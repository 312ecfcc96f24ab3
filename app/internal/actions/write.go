package actions

import (
	"context"
	"errors"
	"io"

	"itinera/interlocking/message"
	"itinera/projects"
)

// writeWarning is WriteFile for a writer that also has warnings to give.
func writeWarning(path string, write func(io.Writer) ([]message.Message, error)) (warnings []message.Message, err error) {
	err = WriteFile(path, func(w io.Writer) (err error) {
		warnings, err = write(w)
		return err
	})
	return warnings, err
}

// WriteFile replaces a file whole or not at all. Its error names the path.
func WriteFile(path string, write func(io.Writer) error) error {
	err := projects.WriteAtomically(path, write)
	if err != nil && !errors.Is(err, context.Canceled) {
		return At(path, 0, message.Compose("cannot write the file: {1}", projects.DescribeFileError(err)))
	}
	return err
}

// WriteBytes is WriteFile for content that is already made.
func WriteBytes(path string, data []byte) error {
	return WriteFile(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
