package projects

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"itinera/interlocking/message"
	"itinera/internal/safefile"
)

// MaxFileSize is the size in bytes past which a file is refused.
const MaxFileSize = 64 << 20

// ReadBytes reads a file, up to MaxFileSize. Its errors are messages without the path.
func ReadBytes(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, DescribeFileError(err)
	}
	defer func() { _ = file.Close() }() // Only read, so nothing can be lost.
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, message.New("this is a folder, not a file")
	}
	return ReadAll(file)
}

// ReadAll reads a stream, up to MaxFileSize.
func ReadAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileSize+1))
	if err != nil {
		return nil, DescribeFileError(err)
	}
	if len(data) > MaxFileSize {
		return nil, message.New("the file is larger than {1} MB, which is the limit", message.Number(MaxFileSize>>20))
	}
	return data, nil
}

// DescribeFileError words an error of the file system, without the path.
func DescribeFileError(err error) message.Message {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return message.New("no such file or folder")
	case errors.Is(err, fs.ErrPermission):
		return message.New("permission denied")
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return message.From(err)
}

// WriteAtomically replaces a file with what write produces. The new content goes
// to a file beside it first, so that a full disk or a kill leaves the old file whole.
// A read-only file is refused.
func WriteAtomically(path string, write func(io.Writer) error) error {
	return safefile.Replace(path, write)
}
