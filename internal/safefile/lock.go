package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

const (
	// A lock is held only to compare and write, so one that stays for this long was left by a crash.
	staleAfter = 15 * time.Second
	retryEvery = 20 * time.Millisecond
)

// Lock waits until no other writer that asks for the lock holds it. The lock is a file
// beside the file, which works on shared folders and between systems.
func Lock(path string) (unlock func(), err error) {
	folder, name := filepath.Split(resolve(path))
	lock := folder + "." + name + ".lock"
	// Another machine's clock may be wrong, so a lock's age is counted here, from when it is first seen.
	var made, seen time.Time
	for {
		if _, err := createTemporary(lock); err == nil {
			return func() { removeTemporary(lock) }, nil
		} else if !errors.Is(err, fs.ErrExist) {
			return nil, err
		}
		switch info, err := os.Lstat(lock); {
		case err != nil:
		case !info.ModTime().Equal(made):
			made, seen = info.ModTime(), time.Now()
		case time.Since(seen) > staleAfter:
			if err := os.Remove(lock); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return nil, err
			}
		}
		time.Sleep(retryEvery)
	}
}
