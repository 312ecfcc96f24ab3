package projects

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"itinera/interlocking/message"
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

// DecodeText turns text as editors save it (UTF-8 with or without a BOM, UTF-16,
// Windows-1252, any line ending) into UTF-8 with line feeds.
func DecodeText(data []byte) ([]byte, error) {
	if from := encodingOf(data); from != nil {
		var err error
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return nil, err
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, message.New("this is not a text file")
	}
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	return data, nil
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	// Without a BOM, UTF-16 shows by the zero half of its first letters.
	half := func(zero int) bool {
		return len(data) >= 4 && data[zero] == 0 && data[zero+2] == 0 && data[1-zero] != 0
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}) || half(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}) || half(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(data):
		return charmap.Windows1252
	default:
		return nil
	}
}
