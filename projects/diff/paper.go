package diff

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/revision"
)

// onPaper lists the kinds of object that are only printed, and are no part of the railway.
var onPaper = []identified{
	{station.KindAcceptance, []string{"kind", "object"}},
	{station.KindNote, []string{"table", "row", "column"}},
	{station.KindColumn, []string{"table", "heading"}},
	{station.KindMark, []string{"kind", "text"}},
	{station.KindDocument, []string{"id"}},
	{station.KindLogo, []string{"party"}},
	{station.KindDrawing, nil},
	{station.KindSheets, nil},
	{station.KindTitle, nil},
}

// placeKeys say where something is drawn, or what it is traced from.
var placeKeys = []string{"at", "to", "underlay", "underlay_at", "underlay_width"}

// PaperLines words what changed on the sheets alone: accepted warnings, notes, the title block and
// the like. Any and Lines leave them out. A code's revision letter is no change.
func (c *Changes) PaperLines() (lines []Line) {
	paper := &Changes{Old: c.Old, New: c.New}
	for _, by := range onPaper {
		paper.compareObjects(printedObjects(c.Old.Graph.Project, by), printedObjects(c.New.Graph.Project, by))
	}
	for _, change := range paper.Objects {
		lines = append(lines, Line{Text: c.describe(change)})
	}
	return lines
}

func printedObjects(p station.Project, by identified) []object {
	objects := objectsOf(p, by.kind, by.keys, nil)
	for i := range objects {
		o := &objects[i]
		o.fields = slices.DeleteFunc(o.fields, func(f projects.Field) bool { return slices.Contains(placeKeys, f.Key) })
		for k, field := range o.fields {
			if field.Key == "code" {
				o.fields[k].Text = revision.WithLetter(field.Text, "")
			}
		}
		if by.kind == station.KindLogo {
			o.name += p.Logos[i].Image
		}
	}
	return objects
}

// Unlisted tells of what changes a fingerprint and has no line: nodes that moved or, if there is
// no line at all, any other detail. It is zero if there is nothing to tell.
func (c *Changes) Unlisted() message.Message {
	if c.Moved > 0 {
		return message.New("Nodes that only moved on the drawing: {1}", message.Number(c.Moved))
	}
	if c.Any() || c.Old.Design == nil || c.New.Design == nil || c.PaperLines() != nil {
		return message.Message{}
	}
	if old, now := revision.Fingerprint(c.Old.Design), revision.Fingerprint(c.New.Design); old != now {
		return message.New("Only a detail differs, such as the place of a label: fingerprint {1} is now {2}", old, now)
	}
	return message.Message{}
}
