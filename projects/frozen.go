package projects

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Freeze packs a project to be kept in one of its own revisions: as it is saved, without
// earlier revisions' contents, through gzip and base 64.
func Freeze(p station.Project) string {
	p.Baselines, p.Revisions = nil, slices.Clone(p.Revisions)
	for i := range p.Revisions {
		p.Revisions[i].Frozen, p.Revisions[i].Digest = "", ""
	}
	return Pack(p)
}

// Pack returns all of a project as it is saved, through gzip and base 64.
func Pack(p station.Project) string {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	_, _ = zip.Write(Write(p)) // A buffer does not fail.
	_ = zip.Close()
	return base64.StdEncoding.EncodeToString(packed.Bytes())
}

// Issued lists the ids of a project's revisions that hold a frozen project.
func Issued(p station.Project) (ids []string) {
	for _, revision := range p.Revisions {
		if revision.Frozen != "" {
			ids = append(ids, revision.ID)
		}
	}
	return ids
}

// Thaw returns a project as it was issued.
func Thaw(p station.Project, id string) (station.Project, error) {
	i := slices.IndexFunc(p.Revisions, func(r station.Revision) bool { return strings.EqualFold(r.ID, id) && r.Frozen != "" })
	if i < 0 {
		return p, message.New("revision {1} was not issued in this file", id)
	}
	damaged := message.New("the frozen copy of revision {1} is damaged", id)
	zip, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(p.Revisions[i].Frozen)))
	if err != nil {
		return p, damaged
	}
	data, err := ReadAll(zip)
	if err != nil {
		return p, message.Join(": ", damaged, message.From(err))
	}
	file, err := Read(data)
	if err != nil {
		return p, message.Join(": ", damaged, message.From(err))
	}
	return file.Project, nil
}
