package actions

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"itinera/interlocking/message"
	"itinera/internal/safefile"
	"itinera/projects"
)

// ErrChangedOnDisk is UpdateProject's answer when something else has changed the file.
var ErrChangedOnDisk = errors.New("the file has changed on disk")

// replace is the one way in which the program writes a file. Its error names the path.
func replace(path string, write func(io.Writer) error) error {
	defer cleanUpOnInterrupt()()
	return cannotWrite(path, safefile.Replace(path, write))
}

func cannotWrite(path string, err error) error {
	switch {
	case err == nil || errors.Is(err, context.Canceled):
		return err
	case errors.Is(err, safefile.ErrReadOnly):
		return At(path, 0, message.New("the file is read-only, and is left as it is"))
	default:
		return At(path, 0, message.Compose("cannot write the file: {1}", projects.DescribeFileError(err)))
	}
}

func content(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// WriteFile writes anything but a project, whole or not at all, and never in the place of one.
func WriteFile(path string, write func(io.Writer) error) error {
	if err := CheckOutput(path); err != nil {
		return err
	}
	return replace(path, write)
}

// WriteBytes is WriteFile for content that is already made.
func WriteBytes(path string, data []byte) error { return WriteFile(path, content(data)) }

// writeWarning is WriteFile for a writer that also has warnings to give.
// A register of comments that somebody has answered is kept in a backup.
func writeWarning(path string, write func(io.Writer) ([]message.Message, error)) (warnings []message.Message, err error) {
	err = WriteFile(path, func(w io.Writer) (err error) {
		if warnings, err = write(w); err != nil {
			return err
		}
		if answered := answeredRegister(path); answered != nil {
			notice, err := backUp(path, answered)
			if err != nil {
				return err
			}
			warnings = append(warnings, notice)
		}
		return nil
	})
	return warnings, err
}

// WriteProject writes the text of a project. What the file held is kept in a backup beside it, which the notices name.
func WriteProject(path string, text []byte) (notices []message.Message, err error) {
	err = whileLocked(path, func(old []byte) error {
		if len(old) > 0 && !bytes.Equal(old, text) {
			notice, err := backUp(path, old)
			if err != nil {
				return err
			}
			notices = append(notices, notice)
		}
		return replace(path, content(text))
	})
	return notices, err
}

// UpdateProject writes a project back to the file that it came from, if that still holds what was read.
func UpdateProject(path string, read, text []byte) error {
	return whileLocked(path, func(now []byte) error {
		if now != nil && !bytes.Equal(now, read) {
			return ErrChangedOnDisk
		}
		return replace(path, content(text))
	})
}

// whileLocked keeps other writers of a project waiting, and gives write what the file holds: nil if there is none.
func whileLocked(path string, write func(held []byte) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return write(nil)
	}
	if err := CheckWritable(path); err != nil {
		return err
	}
	defer cleanUpOnInterrupt()()
	unlock, err := safefile.Lock(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	defer unlock()
	held, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return cannotWrite(path, err)
	}
	return write(held)
}
