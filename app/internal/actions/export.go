package actions

import (
	"io"
	"path/filepath"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/projects"
	"itinera/projects/sheets"
)

// Export writes a design in the format that the path's extension names. It
// returns warnings about what could not be written as it was.
func Export(d *derive.Design, path string) (warnings []message.Message, err error) {
	if !strings.EqualFold(filepath.Ext(path), ".pdf") {
		return nil, At(path, 0, message.New(`cannot export "{1}" files (end the name in {2})`, filepath.Ext(path), ".pdf"))
	}
	return writePDF(path, func(w io.Writer) ([]message.Message, error) { return sheets.WritePDF(w, d) })
}

func writePDF(path string, write func(io.Writer) ([]message.Message, error)) (warnings []message.Message, err error) {
	err = WriteFile(path, func(w io.Writer) (err error) {
		warnings, err = write(w)
		return err
	})
	return warnings, err
}

// WriteFile replaces a file whole or not at all. Its error names the path.
func WriteFile(path string, write func(io.Writer) error) error {
	if err := projects.WriteAtomically(path, write); err != nil {
		return At(path, 0, message.Compose("cannot write the file: {1}", projects.DescribeFileError(err)))
	}
	return nil
}

// WriteBytes is WriteFile for content that is already made.
func WriteBytes(path string, data []byte) error {
	return WriteFile(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
