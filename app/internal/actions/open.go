package actions

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// Opened is a project file with all that follows from it.
type Opened struct {
	// Path is how messages name the file.
	Path string
	File projects.File
	derive.Result
	// Reopened is set for FILE@B.
	Reopened bool
	// content is what the file held.
	content []byte
}

// Read reads a project file, and returns its bytes too.
func Read(path string) (projects.File, []byte, error) {
	data, err := projects.ReadBytes(path)
	if err != nil {
		return projects.File{}, nil, At(path, 0, message.From(err))
	}
	file, err := Decode(path, data)
	return file, data, err
}

// Decode reads a project from its text. Errors name the path.
func Decode(path string, data []byte) (projects.File, error) {
	file, err := projects.Read(data)
	if cause, ok := errors.AsType[*projects.ReadError](err); ok {
		return file, At(path, cause.Line, cause.Cause)
	}
	return file, err
}

// Open reads a project file and derives it. Its findings are in the order of their lines.
func Open(ctx context.Context, path string) (Opened, error) {
	file, content, err := Read(path)
	if err != nil {
		return Opened{}, err
	}
	opened := Opened{Path: path, File: file, Result: derive.OnDemand(ctx, file.Project), content: content}
	if station.HasErrors(file.Findings) {
		opened.Design = nil
	}
	opened.Findings = slices.Concat(file.Findings, opened.Findings)
	slices.SortStableFunc(opened.Findings, func(a, b station.Finding) int {
		return cmp.Compare(file.Line(a.Object, a.Key), file.Line(b.Object, b.Key))
	})
	return opened, ctx.Err()
}

// Update writes a changed project back to its file, unless something else has changed that meanwhile.
func (o Opened) Update(p station.Project) error {
	err := UpdateProject(o.Path, o.content, projects.Write(p))
	if errors.Is(err, ErrChangedOnDisk) {
		return At(o.Path, 0, message.New("something else changed the file meanwhile, so nothing was written (look at it, and try again)"))
	}
	return err
}

// FindStation looks a station up, and lists them all if there is no such one.
func FindStation(d *derive.Design, name string) (derive.StationIndex, error) {
	s, ok := d.FindStation(name)
	if ok {
		return s, nil
	}
	var labels []string
	for _, place := range d.Stations {
		labels = append(labels, place.Label())
	}
	return s, message.New(`"{1}" is not one of: {2}`, name, strings.Join(labels, ", "))
}

// Locate words a finding with its file and line.
func (o Opened) Locate(f station.Finding) message.Message {
	return At(o.Path, o.File.Line(f.Object, f.Key), Describe(o.File.Project, f))
}
