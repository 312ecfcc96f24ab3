package actions

import (
	"bytes"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/projects"
	"itinera/projects/osm"
	"itinera/projects/railml"
)

// SourceExtensions lists the kinds of file that are imported rather than opened.
func SourceExtensions() []string { return []string{".railml", ".xml", ".osm", ".json", ".geojson"} }

// IsSource reports whether a file is one to import.
func IsSource(path string) bool {
	return slices.Contains(SourceExtensions(), strings.ToLower(filepath.Ext(path)))
}

// Source is a railML file or a map, read but not yet imported.
type Source struct {
	// Map is nil for railML.
	Map  *osm.Map
	path string
	data []byte
}

// ReadSource tells the format from the content.
func ReadSource(path string) (source Source, err error) {
	source.path = path
	switch source.data, err = projects.ReadBytes(path); {
	case err != nil:
	case len(bytes.TrimSpace(source.data)) == 0:
		err = message.New("the file is empty")
	case osm.Is(source.data) || strings.HasSuffix(strings.ToLower(path), "json"):
		source.Map, err = osm.Read(source.data)
	}
	if err != nil {
		return source, At(path, 0, message.From(err))
	}
	return source, nil
}

// Import makes a project of the source, or of the part of a map that a cut chooses.
func (s Source) Import(ctx context.Context, cut osm.Cut) (imported projects.Imported, err error) {
	name := strings.TrimSuffix(filepath.Base(s.path), filepath.Ext(s.path))
	switch {
	case s.Map != nil:
		imported, err = s.Map.Import(ctx, cut, name)
	case cut != osm.Cut{}:
		err = message.New("only an OpenStreetMap file can be cut")
	default:
		imported, err = railml.Import(ctx, s.data, name)
	}
	if err != nil {
		return imported, At(s.path, 0, message.From(err))
	}
	return imported, nil
}
