package station

import (
	"iter"
	"reflect"
	"slices"
	"strings"
	"sync"
)

// Field is one key of a kind of object, as the struct tags declare it. The file
// reader, the writer, the checks and the inspector all work from these.
type Field struct {
	Key      string
	Index    int
	Required bool
	// Hidden fields hold what the program writes, and no form shows them.
	Hidden bool
}

var fieldCache sync.Map // reflect.Type → []Field

// Fields lists the keys of one of this package's object types.
func Fields(object reflect.Type) []Field {
	if cached, ok := fieldCache.Load(object); ok {
		return cached.([]Field)
	}
	var fields []Field
	for i := range object.NumField() {
		if key, options, _ := strings.Cut(object.Field(i).Tag.Get("toml"), ","); key != "" {
			fields = append(fields, Field{Key: key, Index: i, Required: strings.Contains(options, "required"), Hidden: strings.Contains(options, "hidden")})
		}
	}
	fieldCache.Store(object, fields)
	return fields
}

// KeptOf returns the Kept of an addressable object. Every object ends with one.
func KeptOf(object reflect.Value) *Kept {
	return object.Field(object.NumField() - 1).Addr().Interface().(*Kept)
}

// Unread lists the raw fields of an object. One whose key has been given a usable
// value since is set aside under another key, so that it is still not lost.
func Unread(object reflect.Value) []RawField {
	raws := slices.Clone(KeptOf(object).RawFields())
	for i, raw := range raws {
		replaced := slices.ContainsFunc(Fields(object.Type()), func(f Field) bool {
			return f.Key == raw.Key && !object.Field(f.Index).IsZero() && !isBlank(object.Field(f.Index))
		})
		for replaced && slices.ContainsFunc(raws, func(other RawField) bool { return other.Key == raw.Key }) {
			raw = RawField{Key: raw.Key + "_unread", TOML: raw.TOML}
		}
		raws[i] = raw
	}
	return raws
}

// objects visits the project itself and everything in it.
func (p *Project) objects() iter.Seq2[Ref, reflect.Value] {
	return func(yield func(Ref, reflect.Value) bool) {
		root := reflect.ValueOf(p).Elem()
		if !yield(Ref{Kind: KindProject}, root) {
			return
		}
		for _, field := range Fields(root.Type()) {
			value, kind := root.Field(field.Index), Kind(field.Key)
			if value.Kind() == reflect.Struct && !yield(Ref{Kind: kind}, value) {
				return
			}
			for i := 0; value.Kind() == reflect.Slice && i < value.Len(); i++ {
				if !yield(Ref{kind, i}, value.Index(i)) {
					return
				}
			}
		}
	}
}
