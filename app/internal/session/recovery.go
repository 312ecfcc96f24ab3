package session

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"

	"itinera/app/internal/actions"
	"itinera/projects"
)

// autosaveDelay is the most work that a crash can lose.
const autosaveDelay = 2 * time.Second

type recovery struct {
	folder  string
	pending *time.Timer
	written bool
	// failed is told when autosaving does not work.
	failed func(error)
}

// Autosave is unsaved work that a session left behind.
type Autosave struct {
	// Name is the station's; Path is its file, if it had one.
	Name, Path string
	Time       time.Time
	Project    string
	// Original is the checksum of the file that the work started from.
	Original [sha256.Size]byte
	location string
}

func (r recovery) ownFile() string { return filepath.Join(r.folder, strconv.Itoa(os.Getpid())+".json") }

// OnAutosaveFailure has a function told if work cannot be autosaved.
func (s *Session) OnAutosaveFailure(failed func(error)) { s.recovery.failed = failed }

func (s *Session) autosaveSoon() {
	if s.recovery.pending == nil {
		s.recovery.pending = time.AfterFunc(autosaveDelay, func() { s.post(s.Autosave) })
	}
}

// Autosave writes unsaved work where the next session will find it.
func (s *Session) Autosave() {
	s.recovery.pending = nil
	if !s.Modified() {
		s.DropAutosave()
		return
	}
	data, err := json.Marshal(Autosave{
		Name: s.Project().Name, Path: s.file.path, Time: time.Now(),
		Project: string(projects.Write(s.pinned())), Original: sha256.Sum256(s.file.content),
	})
	if err = errors.Join(err, os.MkdirAll(s.recovery.folder, 0o700)); err == nil {
		err = actions.WriteBytes(s.recovery.ownFile(), data)
	}
	s.recovery.written = err == nil
	if err != nil && s.recovery.failed != nil {
		s.recovery.failed(err)
	}
}

// DropAutosave forgets this session's autosave: the work is saved, or was given up.
func (s *Session) DropAutosave() {
	if s.recovery.pending != nil {
		s.recovery.pending.Stop()
	}
	if s.recovery.written {
		_ = os.Remove(s.recovery.ownFile()) // At worst it is offered again.
	}
	s.recovery.pending, s.recovery.written = nil, false
}

// Abandoned lists the autosaves of sessions that are no longer running.
func (s *Session) Abandoned() []Autosave {
	entries, _ := os.ReadDir(s.recovery.folder) // No folder, no autosaves.
	var found []Autosave
	for _, entry := range entries {
		pid, err := strconv.Atoi(strings.TrimSuffix(entry.Name(), ".json"))
		if err != nil || s.isInUse(pid) {
			continue
		}
		save := Autosave{location: filepath.Join(s.recovery.folder, entry.Name())}
		if data, err := os.ReadFile(save.location); err == nil && json.Unmarshal(data, &save) == nil {
			found = append(found, save)
		}
	}
	return found
}

// isInUse reports whether the autosave of a process is still being kept up. A dead process may have had this one's number.
func (s *Session) isInUse(pid int) bool {
	if pid == os.Getpid() {
		return s.recovery.written
	}
	return isRunning(pid)
}

func isRunning(pid int) bool {
	process, err := os.FindProcess(pid)
	// On Windows, finding a process is the test; elsewhere, signalling it is.
	return err == nil && (runtime.GOOS == "windows" || process.Signal(syscall.Signal(0)) == nil)
}

// Recover makes an autosave the open project, still unsaved.
func (s *Session) Recover(save Autosave) error {
	read, err := actions.Decode(save.location, []byte(save.Project))
	if err != nil {
		return err
	}
	from := file{path: save.Path, version: unsaved}
	if now, err := os.ReadFile(save.Path); err == nil && sha256.Sum256(now) == save.Original {
		from.content = now
	}
	s.start(read.Project, from)
	s.Autosave()
	if s.recovery.written && save.location != s.recovery.ownFile() {
		save.Discard()
	}
	return nil
}

// Discard deletes an autosave.
func (a Autosave) Discard() { _ = os.Remove(a.location) } // At worst it is offered again.

// Rescue writes the project as a file of its own after an unexpected failure, with an account of that beside it.
func (s *Session) Rescue(account string) (path string, err error) {
	folder := filepath.Join(s.recovery.folder, "recovered")
	stem := filepath.Join(folder, time.Now().Format("2006-01-02-150405"))
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	_, err = actions.WriteProject(stem+".toml", projects.Write(s.Project()))
	return stem + ".toml", errors.Join(err, actions.WriteBytes(stem+".txt", []byte(account)))
}
