package projects

import (
	"bytes"
	"errors"
	"reflect"
	"strconv"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/internal/tomltree"
)

// Format is the newest format of project file that this version reads.
const Format = 1

// MaxObjects is the most nodes, tracks, signals and other objects that a project may have in all.
const MaxObjects = 500_000

// ErrTooManyObjects refuses a file that is past MaxObjects.
var ErrTooManyObjects = message.New("the file has more than {1} objects, which is the limit", message.Number(MaxObjects))

// File is a project as it was read, with the lines that its objects stood on.
type File struct {
	Project station.Project
	// Findings are what is wrong with the file itself, beyond its project.
	Findings []station.Finding
	root     *tomltree.Value
}

// ReadError says why a file cannot be read at all. Line is 0 if no line is at fault.
type ReadError struct {
	Line  int
	Cause message.Message
}

func (e *ReadError) Error() string {
	if e.Line == 0 {
		return e.Cause.Error()
	}
	return "line " + strconv.Itoa(e.Line) + ": " + e.Cause.Error()
}

// Read decodes a project file. It fails, with a *ReadError, only if the text is
// not a project of a known format. Mistakes in the design are kept in the
// project, for its checks to report and the designer to mend.
func Read(data []byte) (File, error) {
	text, err := DecodeText(data)
	if err != nil {
		return File{}, &ReadError{Cause: message.From(err)}
	}
	root, comments, err := tomltree.Parse(text)
	if err != nil {
		root, comments, err = tomltree.Parse(tomltree.Straighten(text))
	}
	if before, _, marked := bytes.Cut(text, []byte("<<<<<<< ")); err != nil && marked {
		cause := message.New("a merge left a conflict here (keep one version, and delete the lines of markers)")
		return File{}, &ReadError{Line: 1 + bytes.Count(before, []byte("\n")), Cause: cause}
	}
	if syntax, ok := errors.AsType[*tomltree.SyntaxError](err); ok {
		return File{}, &ReadError{Line: syntax.Line, Cause: syntax.Cause}
	}
	if len(root.Items) == 0 {
		return File{}, &ReadError{Cause: message.New("the file is empty")}
	}
	objects := 0
	for _, list := range root.Items {
		objects += len(list.Items)
	}
	if objects > MaxObjects {
		return File{}, &ReadError{Cause: ErrTooManyObjects}
	}
	file := File{root: root}
	if err := file.checkFormat(); err != nil {
		return File{}, err
	}
	project := reflect.ValueOf(&file.Project).Elem()
	decodeObject(root, project)
	attachComments(root, project, comments)
	return file, nil
}

const formatKey = "format"

func (f *File) checkFormat() error {
	finding := station.Finding{
		Fault: station.MissingField, Object: station.Ref{Kind: station.KindProject}, Key: formatKey,
		Problem: message.New(`"{1}" is missing or empty`, formatKey),
		Remedy:  message.Compose("write {1}", message.Literal("format = 1")),
	}
	if value := member(f.root, formatKey); value != nil {
		format, isNumber := number(value)
		switch {
		case isNumber && format == Format:
			return nil
		case isNumber && format > Format:
			return &ReadError{Line: int(value.Line), Cause: message.New(
				"the file has format {1}, and this Itinera reads up to format {2}: use a newer Itinera",
				message.Number(format), message.Number(Format))}
		}
		finding.Fault = station.MistypedField
		finding.Problem = message.New(`"{1}" cannot be {2}`, formatKey, value.TOML())
	}
	f.Findings = append(f.Findings, finding)
	return nil
}

// Line returns the line of an object, or of its key if it has that one.
func (f File) Line(object station.Ref, key string) int {
	value := f.root
	if value == nil {
		return 0
	}
	if list := member(value, string(object.Kind)); list != nil && object.Kind != station.KindProject {
		value = list
		if list.IsArray() && object.Index < len(list.Items) {
			value = &list.Items[object.Index]
		}
	}
	if field := member(value, key); field != nil && key != "" {
		value = field
	}
	return int(value.Line)
}
