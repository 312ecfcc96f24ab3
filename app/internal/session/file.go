package session

import (
	"errors"
	"path/filepath"

	"itinera/app/internal/actions"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// file is where a project is kept.
type file struct {
	path string
	// content is what the file held when it was last read or written.
	content []byte
	// version is the state of the history that the file holds, or unsaved.
	version int
	notices []message.Message
}

const unsaved = -1

// ErrChangedOnDisk is Save's answer when something else has changed the file.
var ErrChangedOnDisk = actions.ErrChangedOnDisk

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
	content := projects.Write(s.pinned())
	if err := actions.UpdateProject(s.file.path, s.file.content, content); err != nil {
		return err
	}
	s.savedTo(s.file.path, content)
	return nil
}

// SaveEdit is ReplaceFrom and Save as one step: if the file cannot be written, the project stays as it was.
func (s *Session) SaveEdit(d *derive.Design, edited station.Project) error {
	if d != s.Current() {
		return ErrOutdated
	}
	content := projects.Write(edited)
	if err := actions.UpdateProject(s.file.path, s.file.content, content); err != nil {
		return err
	}
	s.Replace(edited)
	s.savedTo(s.file.path, content)
	return nil
}

// SaveAs writes the project to a file, and makes it the project's. Anything else that the file held is kept in a backup.
func (s *Session) SaveAs(path string) error {
	if path == s.file.path {
		if err := s.Save(); !errors.Is(err, ErrChangedOnDisk) {
			return err
		}
	}
	content := projects.Write(s.pinned())
	notices, err := actions.WriteProject(path, content)
	if err == nil {
		s.savedTo(path, content, notices...)
	}
	return err
}

// SaveNotices tells of the backup that the last save made, if it made one.
func (s *Session) SaveNotices() []message.Message { return s.file.notices }

func (s *Session) savedTo(path string, content []byte, notices ...message.Message) {
	s.file = file{path, content, s.history.Version(), notices}
	s.DropAutosave()
	s.tell(Saved)
}
