package projects

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/internal/tomltree"
)

// Write encodes a project, one object a line, so that a small edit is a small diff.
func Write(project station.Project) []byte {
	var w writer
	root := reflect.ValueOf(&project).Elem()
	w.line("", formatKey+" = "+strconv.Itoa(Format), project.Kept, formatKey)
	w.members(root)
	for _, field := range station.Fields(projectType) {
		value := root.Field(field.Index)
		hasComment := slices.ContainsFunc(project.Comments(), func(c station.Comment) bool { return strings.TrimSuffix(c.Key, endKey) == field.Key })
		if value.Kind() == reflect.String || isEmpty(value) && (!hasComment || hasRaw(project.Kept, field.Key)) {
			continue
		}
		w.WriteByte('\n')
		if value.Kind() == reflect.Struct {
			w.line("", "["+field.Key+"]", project.Kept, field.Key)
			w.members(value)
			w.line("", "", *station.KeptOf(value), endKey)
			continue
		}
		w.line("", field.Key+" = [", project.Kept, field.Key)
		for i := range value.Len() {
			w.line("  ", encode(value.Index(i))+",", *station.KeptOf(value.Index(i)), "")
		}
		w.line("  ", "", project.Kept, field.Key+endKey)
		w.WriteString("]\n")
	}
	w.line("", "", project.Kept, endKey)
	return w.Bytes()
}

// Hash is the SHA-256 of a project as Write saves it.
func Hash(project station.Project) string { return fmt.Sprintf("%x", sha256.Sum256(Write(project))) }

type writer struct{ bytes.Buffer }

// line writes text with the comments that were typed by a key. With no text it
// writes only the comments.
func (w *writer) line(indent, text string, kept station.Kept, key string) {
	for _, comment := range kept.Comments() {
		switch {
		case comment.Key != key:
		case comment.Trailing && text != "":
			text += " " + comment.Text
		default:
			w.WriteString(indent + comment.Text + "\n")
		}
	}
	if text != "" {
		w.WriteString(indent + text + "\n")
	}
}

// members writes the plain keys of the project or of one of its [tables].
func (w *writer) members(object reflect.Value) {
	kept := *station.KeptOf(object)
	for _, field := range station.Fields(object.Type()) {
		value := object.Field(field.Index)
		isListOrTable := object.Type() == projectType && value.Kind() != reflect.String
		if isListOrTable || staysRaw(kept, field, value) {
			continue
		}
		w.line("", encodeMember(field, value, kept), kept, field.Key)
	}
	for _, raw := range station.Unread(object) {
		w.line("", encodeRaw(raw), kept, raw.Key)
	}
}

func isEmpty(value reflect.Value) bool {
	return value.IsZero() || value.Kind() == reflect.Slice && value.Len() == 0
}

func hasRaw(kept station.Kept, key string) bool {
	return slices.ContainsFunc(kept.RawFields(), func(raw station.RawField) bool { return raw.Key == key })
}

// staysRaw reports whether a field holds nothing but the value that could not be read, which is written in its place.
func staysRaw(kept station.Kept, field station.Field, value reflect.Value) bool {
	return isEmpty(value) && hasRaw(kept, field.Key)
}

func encodeRaw(raw station.RawField) string { return tomltree.QuoteKey(raw.Key) + " = " + raw.TOML }

// encodeMember returns "" for a field that the file leaves out.
func encodeMember(field station.Field, value reflect.Value, kept station.Kept) string {
	if isEmpty(value) && (!field.Required || value.Type() != pointType) {
		return ""
	}
	if typed, ok := kept.TwoReadings(field.Key, value); ok {
		return field.Key + " = " + typed
	}
	text := encode(value)
	if isMeasure(value.Type()) && thousandsOrDecimals.MatchString(text) {
		// 1.200 could be read as a thousand and two hundred, but 1.2000 cannot.
		text += "0"
	}
	return field.Key + " = " + text
}

func encode(value reflect.Value) string {
	switch value.Kind() {
	case reflect.Pointer:
		return encode(value.Elem())
	case reflect.Slice:
		var parts []string
		for i := range value.Len() {
			parts = append(parts, encode(value.Index(i)))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case reflect.Struct:
		if value.Type() == pointType {
			return "[" + encode(value.Field(0)) + ", " + encode(value.Field(1)) + "]"
		}
		return encodeObject(value)
	case reflect.Bool:
		return strconv.FormatBool(value.Bool())
	case reflect.Float64:
		// Adding zero turns the -0 of a mirrored drawing into 0.
		return message.Number(value.Float() + 0)
	case reflect.Int:
		return message.Number(value.Int())
	default:
		return tomltree.Quote(value.String())
	}
}

// encodeObject spells an object as an inline table: its fields, and then what could not be read.
func encodeObject(object reflect.Value) string {
	var parts []string
	kept := *station.KeptOf(object)
	for _, field := range station.Fields(object.Type()) {
		value := object.Field(field.Index)
		if isChainage(value.Type()) && !value.IsNil() && !kept.InMetres() {
			parts = append(parts, field.Key+" = "+tomltree.Quote(plainText(value)))
		} else if text := encodeMember(field, value, kept); text != "" && !staysRaw(kept, field, value) {
			parts = append(parts, text)
		}
	}
	for _, raw := range station.Unread(object) {
		parts = append(parts, encodeRaw(raw))
	}
	return tomltree.InlineTable(parts)
}
