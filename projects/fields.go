package projects

import (
	"reflect"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/internal/tomltree"
)

// Field is a key of an object with its value, as a form shows it. A list reads
// "a, b", and a list of lists "a, b; c, d". Empty text is a key left out.
type Field struct {
	Key, Text string
	// Choices lists the legal values, if they are few.
	Choices []string
	// Flag fields are on or off. A switch that may also be left out has Choices instead.
	Flag bool
	// Figure fields hold a number that may have decimals.
	Figure bool
}

// objectOf returns an object of a project, and false if there is no such one. With
// own set, it first gives the project its own copy of the object's list.
func objectOf(p *station.Project, ref station.Ref, own bool) (reflect.Value, bool) {
	root := reflect.ValueOf(p).Elem()
	i := slices.IndexFunc(station.Fields(projectType), func(f station.Field) bool { return f.Key == string(ref.Kind) })
	if i < 0 {
		return root, ref.Kind == station.KindProject
	}
	value := root.Field(station.Fields(projectType)[i].Index)
	if value.Kind() != reflect.Slice {
		return value, true
	}
	if ref.Index >= value.Len() {
		return value, false
	}
	if own {
		value.Set(reflect.AppendSlice(reflect.MakeSlice(value.Type(), 0, value.Len()), value))
	}
	return value.Index(ref.Index), true
}

// Has reports whether a project has an object.
func Has(p station.Project, ref station.Ref) bool {
	_, ok := objectOf(&p, ref, false)
	return ok
}

// Count returns how many objects of a kind a project lists.
func Count(p station.Project, kind station.Kind) int {
	for _, field := range station.Fields(projectType) {
		if value := reflect.ValueOf(&p).Elem().Field(field.Index); field.Key == string(kind) && value.Kind() == reflect.Slice {
			return value.Len()
		}
	}
	return 0
}

// Fields lists the keys of an object. The project's own lists and tables are not among them.
func Fields(p station.Project, ref station.Ref) []Field {
	object, ok := objectOf(&p, ref, false)
	if !ok {
		return nil
	}
	var fields []Field
	for _, spec := range station.Fields(object.Type()) {
		value := object.Field(spec.Index)
		if spec.Hidden || ref.Kind == station.KindProject && value.Kind() != reflect.String {
			continue
		}
		field, t := Field{Key: spec.Key, Text: plainText(value), Flag: value.Kind() == reflect.Bool}, pointee(value.Type())
		field.Figure = t.Kind() == reflect.Float64
		field.Choices = choicesOf(t)
		if t.Kind() == reflect.Bool && !field.Flag {
			field.Choices = []string{"true", "false"}
		}
		for _, raw := range station.Unread(object) {
			if raw.Key == spec.Key {
				field.Text, field.Choices, field.Figure = raw.TOML, nil, false
			}
		}
		fields = append(fields, field)
	}
	return fields
}

func separatorOf(list reflect.Type) string {
	if list != pointType && list.Elem().Kind() == reflect.Slice {
		return ";"
	}
	return ","
}

func holdsObjects(t reflect.Type) bool {
	return t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Struct
}

func plainText(value reflect.Value) string {
	switch {
	case value.Kind() == reflect.String:
		return value.String()
	case value.Type() == pointType:
		return strings.Trim(encode(value), "[]")
	case isEmpty(value):
		return ""
	case isChainage(value.Type()):
		return station.Chainage(value.Elem().Float()).String()
	case value.Kind() == reflect.Pointer && value.Type().Elem() == pointType:
		return plainText(value.Elem())
	case value.Kind() != reflect.Slice || holdsObjects(value.Type()):
		return encode(value)
	}
	parts := make([]string, value.Len())
	for i := range parts {
		parts[i] = plainText(value.Index(i))
	}
	return strings.Join(parts, separatorOf(value.Type())+" ")
}

func fromPlainText(text string, t reflect.Type) tomltree.Value {
	t = pointee(t)
	if holdsObjects(t) {
		if root, _, err := tomltree.Parse([]byte("list = " + text)); err == nil {
			return root.Items[0]
		}
	}
	if t.Kind() != reflect.Slice && t != pointType || holdsObjects(t) {
		return tomltree.Value{Kind: unstable.String, Text: text}
	}
	list, item := tomltree.Value{Kind: unstable.Array}, reflect.TypeFor[float64]()
	if t != pointType {
		item = t.Elem()
	}
	for part := range strings.SplitSeq(text, separatorOf(t)) {
		if part = strings.TrimSpace(part); part != "" {
			list.Items = append(list.Items, fromPlainText(part, item))
		}
	}
	return list
}

// WithField returns the project with one key of one object set from text, and
// nothing else changed.
func WithField(p station.Project, ref station.Ref, key, text string) (station.Project, error) {
	changed := p
	object, ok := objectOf(&changed, ref, true)
	if !ok {
		return p, message.New("the object is gone")
	}
	fields := station.Fields(object.Type())
	i := slices.IndexFunc(fields, func(f station.Field) bool { return f.Key == key })
	if i < 0 {
		return p, message.New(`unknown key "{1}"`, key)
	}
	target := object.Field(fields[i].Index)
	target.SetZero()
	switch value := fromPlainText(strings.TrimSpace(text), target.Type()); {
	case strings.TrimSpace(text) == "" && fields[i].Required:
		return p, message.New(`"{1}" is missing or empty`, key)
	case strings.TrimSpace(text) != "" && !decode(&value, target):
		return p, message.Compose("{1} ({2})", message.New(`"{1}" cannot be {2}`, key, text), message.Compose("write {1}", expected(target.Type())))
	}
	if kept := station.KeptOf(object); kept.Extra != nil {
		extra, ofKey := *kept.Extra, func(raw station.RawField) bool { return raw.Key == key }
		extra.Fields = slices.DeleteFunc(slices.Clone(extra.Fields), ofKey)
		extra.Ambiguous = slices.DeleteFunc(slices.Clone(extra.Ambiguous), ofKey)
		kept.Extra = &extra
	}
	return changed, nil
}

// ReadChainage reads a chainage as a file may have it: "12+345", or plain metres.
func ReadChainage(text string) (chainage station.Chainage, ok bool) {
	ok = decode(&tomltree.Value{Kind: unstable.String, Text: text}, reflect.ValueOf(&chainage).Elem())
	return chainage, ok
}
