package projects

import (
	"cmp"
	"reflect"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/internal/tomltree"
)

// endKey is the place of comments that nothing follows.
const endKey = "#end"

// anchor is a place in the file that a comment can stand by.
type anchor struct {
	line   int32
	object reflect.Value
	key    string
}

// attachComments gives each comment to the object below it or on its line.
func attachComments(root *tomltree.Value, project reflect.Value, comments []tomltree.Comment) {
	if len(comments) == 0 {
		return
	}
	anchors := anchorsOf(root, project)
	for _, comment := range comments {
		i, onLine := slices.BinarySearchFunc(anchors, comment.Line, func(a anchor, line int32) int { return cmp.Compare(a.line, line) })
		if comment.Trailing && !onLine && i > 0 {
			i--
		}
		at := anchor{object: project, key: endKey}
		if i < len(anchors) {
			at = anchors[i]
		}
		extra := extraOf(at.object)
		// A line has room for one trailing comment: any other goes above it.
		taken := slices.ContainsFunc(extra.Comments, func(c station.Comment) bool { return c.Trailing && c.Key == at.key })
		extra.Comments = append(extra.Comments, station.Comment{Text: comment.Text, Key: at.key, Trailing: comment.Trailing && !taken})
	}
}

func anchorsOf(root *tomltree.Value, project reflect.Value) []anchor {
	var anchors []anchor
	if value := member(root, formatKey); value != nil {
		anchors = append(anchors, anchor{value.Line, project, formatKey})
	}
	anchors = appendKeyAnchors(anchors, root, project)
	for _, field := range station.Fields(projectType) {
		value, target := member(root, field.Key), project.Field(field.Index)
		switch {
		case value == nil:
		case target.Kind() == reflect.Struct && value.IsTable():
			anchors = appendKeyAnchors(anchors, value, target)
		case target.Kind() == reflect.Slice:
			for i := range target.Len() {
				anchors = append(anchors, anchor{line: value.Items[i].Line, object: target.Index(i)})
			}
		}
	}
	// Where a list and its first object start on one line, the object comes first.
	slices.SortStableFunc(anchors, func(a, b anchor) int { return cmp.Or(cmp.Compare(a.line, b.line), cmp.Compare(len(a.key), len(b.key))) })
	return anchors
}

func appendKeyAnchors(anchors []anchor, table *tomltree.Value, object reflect.Value) []anchor {
	for _, field := range station.Fields(object.Type()) {
		if value := member(table, field.Key); value != nil {
			anchors = append(anchors, anchor{value.Line, object, field.Key})
		}
	}
	for _, raw := range station.KeptOf(object).RawFields() {
		if raw.Expected.IsZero() {
			anchors = append(anchors, anchor{table.Member(raw.Key).Line, object, raw.Key})
		}
	}
	return anchors
}
