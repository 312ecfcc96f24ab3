package session

import (
	"errors"
	"os"
	"path/filepath"
	"time"

	"itinera/app/internal/actions"
	"itinera/projects"
)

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

// RunWith has the session start its background work through a function, which can guard it.
func (s *Session) RunWith(start func(work func())) { s.background = start }
