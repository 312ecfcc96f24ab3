package projects

import (
	"cmp"
	"reflect"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/internal/tomltree"
)

// This file ties each # comment of a project file to an object, so that saving writes it back beside that object.

// endKey stands for a key where a comment comes last: in the file, in a [table], or, added to a list's key, in that list.
const endKey = "#end"

// anchor is a place in the file that a comment can stand by.
type anchor struct {
	line   int32
	object reflect.Value
	key    string
	// block is set on the last line under a [header]. Comments right below that line go to its object, under tailKey.
	block   bool
	tailKey string
}

// attachComments gives each comment to the object below it or on its line, but never to one outside the list or block that it is in.
func attachComments(root *tomltree.Value, project reflect.Value, comments []tomltree.Comment) {
	if len(comments) == 0 {
		return
	}
	type place struct {
		extra *station.Extra
		key   string
	}
	anchors, trailed := anchorsOf(root, project), map[place]bool{}
	for len(comments) > 0 {
		paragraph := comments[:paragraphLength(comments, anchors)]
		comments = comments[len(paragraph):]
		at := anchorFor(paragraph, anchors, project)
		extra := extraOf(at.object)
		for _, comment := range paragraph {
			// A line has room for one trailing comment: any other goes above it.
			trailing := comment.Trailing && !trailed[place{extra, at.key}]
			if trailing {
				trailed[place{extra, at.key}] = true
			}
			extra.Comments = append(extra.Comments, station.Comment{Text: comment.Text, Key: at.key, Trailing: trailing})
		}
	}
}

// anchorFrom finds the first anchor on a line or after it.
func anchorFrom(anchors []anchor, line int32) (i int, onLine bool) {
	return slices.BinarySearchFunc(anchors, line, func(a anchor, line int32) int { return cmp.Compare(a.line, line) })
}

// paragraphLength counts the comments that stand on lines of their own, one under the other.
func paragraphLength(comments []tomltree.Comment, anchors []anchor) int {
	next, _ := anchorFrom(anchors, comments[0].Line)
	n := 1
	for n < len(comments) && !comments[0].Trailing && !comments[n].Trailing && comments[n].Line == comments[n-1].Line+1 &&
		(next == len(anchors) || comments[n].Line <= anchors[next].line) {
		n++
	}
	return n
}

func anchorFor(paragraph []tomltree.Comment, anchors []anchor, project reflect.Value) anchor {
	first, last := paragraph[0], paragraph[len(paragraph)-1]
	i, onLine := anchorFrom(anchors, first.Line)
	headsNext := i < len(anchors) && anchors[i].line <= last.Line+1
	switch {
	case first.Trailing && !onLine && i > 0:
		return anchors[i-1]
	case !headsNext && i > 0 && anchors[i-1].block && anchors[i-1].line == first.Line-1:
		return anchor{object: anchors[i-1].object, key: anchors[i-1].tailKey}
	case i < len(anchors):
		return anchors[i]
	default:
		return anchor{object: project, key: endKey}
	}
}

// anchorsOf lists the places of a file, in the order of their lines.
func anchorsOf(root *tomltree.Value, project reflect.Value) []anchor {
	var anchors []anchor
	if value := member(root, formatKey); value != nil {
		anchors = append(anchors, anchor{line: value.Line, object: project, key: formatKey})
	}
	anchors = appendKeyAnchors(anchors, root, project)
	for _, field := range station.Fields(projectType) {
		value, target := member(root, field.Key), project.Field(field.Index)
		switch {
		case value == nil || hasRaw(*station.KeptOf(project), field.Key):
		case target.Kind() == reflect.Struct:
			keys := appendKeyAnchors(nil, value, target)
			for i := range keys {
				keys[i].block, keys[i].tailKey = value.IsBlock() && keys[i].line == lastLine(value), endKey
			}
			anchors = append(anchors, keys...)
		case target.Kind() == reflect.Slice:
			end := value.Line
			for i := range target.Len() {
				item := &value.Items[i]
				anchors = append(anchors, anchor{line: item.Line, object: target.Index(i)})
				if end = lastLine(item); end > item.Line {
					anchors = append(anchors, anchor{line: end, object: target.Index(i), block: item.IsBlock()})
				}
			}
			if value.End > end {
				anchors = append(anchors, anchor{line: value.End, object: project, key: field.Key + endKey})
			}
		}
	}
	// Where a list and its first object start on one line, the object comes first.
	slices.SortStableFunc(anchors, func(a, b anchor) int { return cmp.Or(cmp.Compare(a.line, b.line), cmp.Compare(len(a.key), len(b.key))) })
	return anchors
}

func lastLine(value *tomltree.Value) int32 {
	last := max(value.Line, value.End)
	for i := range value.Items {
		last = max(last, lastLine(&value.Items[i]))
	}
	return last
}

func appendKeyAnchors(anchors []anchor, table *tomltree.Value, object reflect.Value) []anchor {
	for _, field := range station.Fields(object.Type()) {
		if value := member(table, field.Key); value != nil {
			anchors = append(anchors, anchor{line: value.Line, object: object, key: field.Key})
		}
	}
	for _, raw := range station.KeptOf(object).RawFields() {
		if raw.Expected.IsZero() {
			anchors = append(anchors, anchor{line: table.Member(raw.Key).Line, object: object, key: raw.Key})
		}
	}
	return anchors
}
