package session

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"itinera/app/internal/actions"
	"itinera/interlocking/message"
	"itinera/projects"
)

// file is where a project is kept.
type file struct {
	path string
	// content is what the file held when it was last read or written.
	content []byte
	// version is the state of the history that the file holds, or unsaved.
	version int
}

const unsaved = -1

// ErrChangedOnDisk is Save's answer when something else has changed the file.
var ErrChangedOnDisk = errors.New("the file has changed on disk")

// Path is the project's file, or "" if it has none yet.
func (s *Session) Path() string { return s.file.path }

// Modified reports whether there is work that the file does not hold.
func (s *Session) Modified() bool { return s.file.version != s.history.Version() }

// Open replaces the project with that of a file, which may have errors.
func (s *Session) Open(path string) error {
	read, content, err := actions.Read(path)
	if err != nil {
		return err
	}
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	s.start(read.Project, file{path: path, content: content})
	return nil
}

// OpenExample replaces the project with an embedded one.
func (s *Session) OpenExample(name string) error {
	text, ok := projects.Example(name)
	if !ok {
		return message.New("no such file or folder")
	}
	read, err := actions.Decode(name, text)
	if err == nil {
		s.Start(read.Project)
	}
	return err
}

// Save writes the project to its file, unless that has changed since it was read.
func (s *Session) Save() error {
	if now, err := os.ReadFile(s.file.path); !errors.Is(err, fs.ErrNotExist) && !bytes.Equal(now, s.file.content) {
		return ErrChangedOnDisk
	}
	return s.SaveAs(s.file.path)
}

// SaveAs writes the project to a file, whatever that holds, and makes it the project's.
func (s *Session) SaveAs(path string) error {
	content := projects.Write(s.pinned())
	if err := actions.WriteBytes(path, content); err != nil {
		return err
	}
	s.file = file{path, content, s.history.Version()}
	s.DropAutosave()
	s.tell(Saved)
	return nil
}
