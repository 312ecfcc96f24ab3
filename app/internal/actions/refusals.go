package actions

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/internal/safefile"
	"itinera/projects"
)

// CheckWritable says, before any work is done, why a file may not be replaced.
func CheckWritable(path string) error { return cannotWrite(path, safefile.CheckWritable(path)) }

// CheckOutput says why WriteFile would refuse a path.
func CheckOutput(path string) error {
	if holdsProject(path) {
		return At(path, 0, message.New("this is a project, and is left as it is (choose another name)"))
	}
	return CheckWritable(path)
}

// CheckExtension refuses a name that promises another kind of export than the file will hold.
func CheckExtension(path, own string) error {
	extension := strings.ToLower(filepath.Ext(path))
	if extension != own && slices.Contains(Extensions(), extension) {
		return At(path, 0, message.New("this can only be written as {1} (end the name so)", own))
	}
	return nil
}

// holdsProject goes by the lines of a file, so that a project with a slip in its TOML still counts.
func holdsProject(path string) bool {
	if !isRegularFile(path) {
		return false
	}
	data, _ := projects.ReadBytes(path) // What cannot be read as text is no project.
	text, _ := projects.DecodeText(data)
	for line := range bytes.Lines(text) {
		key, _, assigns := bytes.Cut(line, []byte("="))
		key = bytes.Trim(key, " \t\n\u00A0\"'")
		isProjectKey := bytes.EqualFold(key, []byte("format")) || bytes.EqualFold(key, []byte("tracks"))
		if assigns && isProjectKey || string(key) == "[[tracks]]" {
			return true
		}
	}
	return false
}

func isRegularFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
