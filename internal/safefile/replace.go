// Package safefile replaces files so that a full disk, a kill or a second writer loses nothing.
package safefile

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrReadOnly refuses a file that its owner has marked as not to be changed.
var ErrReadOnly = errors.New("the file is read-only")

// Replace gives a file the content that write produces, whole or not at all: that goes
// to a draft beside it, which then takes its name. A link to the file stays a link.
func Replace(path string, write func(io.Writer) error) error {
	path = resolve(path)
	existing, statErr := os.Stat(path)
	if statErr == nil && !existing.Mode().IsRegular() {
		return writeInPlace(path, write)
	}
	if err := CheckWritable(path); err != nil {
		return err
	}
	folder, _ := filepath.Split(path)
	draft := folder + ".itinera-" + rand.Text() + ".tmp"
	file, err := createTemporary(draft)
	if err != nil {
		return err
	}
	defer removeTemporary(draft)
	if statErr == nil {
		// Some file systems keep no modes; the content matters more.
		_ = file.Chmod(existing.Mode().Perm())
	}
	if err = write(file); err == nil {
		err = file.Sync()
	}
	if err = errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

// CheckWritable says why a file that exists may not be replaced. A rename would not ask.
func CheckWritable(path string) error {
	info, err := os.Stat(path)
	if isFile := err == nil && info.Mode().IsRegular(); !isFile {
		return nil
	}
	// The system lets its administrator write any file, so the mode is read too.
	const anyoneWrites = 0o222
	if info.Mode().Perm()&anyoneWrites == 0 {
		return ErrReadOnly
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrPermission) {
		return ErrReadOnly
	} else if err != nil {
		return err
	}
	return file.Close()
}

// resolve returns the file that a link leads to, even one that is yet to be made, or else the path itself.
func resolve(path string) string {
	target, err := filepath.EvalSymlinks(path)
	if err == nil {
		return target
	}
	target, linkErr := os.Readlink(path)
	if linkErr != nil || !errors.Is(err, fs.ErrNotExist) {
		return path
	}
	if !filepath.IsAbs(target) {
		// Joining would clean away a "..", which after a linked folder leads elsewhere.
		folder, _ := filepath.Split(path)
		target = folder + target
	}
	return resolve(target)
}

// writeInPlace serves pipes and devices, which a rename would destroy.
func writeInPlace(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}
