package actions

import (
	"bytes"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/projects"
	"itinera/projects/cad"
	"itinera/projects/osm"
	"itinera/projects/railml"
)

// SourceExtensions lists the kinds of file that are imported rather than opened.
func SourceExtensions() []string {
	return []string{".railml", ".xml", ".osm", ".pbf", ".gz", ".json", ".geojson", ".dxf", ".dwg"}
}

// IsSource reports whether a file is one to import.
func IsSource(path string) bool {
	return slices.Contains(SourceExtensions(), strings.ToLower(filepath.Ext(path)))
}

// IsDrawing reports whether a file is named as a CAD drawing is.
func IsDrawing(path string) bool {
	return slices.Contains([]string{".dxf", ".dwg"}, strings.ToLower(filepath.Ext(path)))
}

// Source is a railML file, a map or a CAD drawing, read but not yet imported.
type Source struct {
	// Map is nil unless the file is one.
	Map *osm.Map
	// Drawing is nil unless the file is one, and Tracing says how to understand it.
	Drawing *cad.Drawing
	Tracing cad.Options
	path    string
	data    []byte
}

// ReadSource tells the format from the content.
func ReadSource(path string) (source Source, err error) {
	source.path = path
	switch source.data, err = projects.ReadBytes(path); {
	case err != nil:
	case len(bytes.TrimSpace(source.data)) == 0:
		err = message.New("the file is empty")
	case cad.Is(source.data) || IsDrawing(path):
		source.Drawing, err = cad.Read(source.data)
	case osm.Is(source.data) || strings.HasSuffix(strings.ToLower(path), "json"):
		source.Map, err = osm.Read(source.data)
	}
	if err != nil {
		return source, At(path, 0, message.From(err))
	}
	return source, nil
}

// Name is the file's, without its folder and extension.
func (s Source) Name() string {
	name := strings.TrimSuffix(filepath.Base(s.path), filepath.Ext(s.path))
	// A packed map has two, as in "liguria.osm.pbf".
	if IsSource(name) {
		return strings.TrimSuffix(name, filepath.Ext(name))
	}
	return name
}

// Import makes a project of the source, or of the part of a map that a cut chooses.
func (s Source) Import(ctx context.Context, cut osm.Cut) (imported projects.Imported, err error) {
	name := s.Name()
	switch {
	case s.Drawing == nil && (s.Tracing.Layers != nil || len(s.Tracing.Blocks) > 0 || s.Tracing.Scale != 0):
		err = message.New("only a DXF has layers, blocks and a scale")
	case s.Map != nil:
		imported, err = s.Map.Import(ctx, cut, name)
	case cut != osm.Cut{}:
		err = message.New("only an OpenStreetMap file can be cut")
	case s.Drawing != nil:
		imported, err = s.Drawing.Import(ctx, s.Tracing, name)
	default:
		imported, err = railml.Import(ctx, s.data, name)
	}
	if err != nil {
		return imported, At(s.path, 0, message.From(err))
	}
	return imported, nil
}
