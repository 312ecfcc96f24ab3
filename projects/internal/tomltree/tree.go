// Package tomltree reads TOML into a tree that remembers lines and comments,
// which go-toml's struct decoding drops.
package tomltree

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// Value is a scalar, an array or a table.
type Value struct {
	// Key is the value's name in its table.
	Key string
	// Text is a string's content, or any other scalar as it was typed.
	Text string
	// Items are an array's elements or a table's members.
	Items []Value
	// Line is where the value starts, from 1.
	Line int32
	// End is the line of the last item or comment between its brackets, if it has any.
	End int32
	// Kind is Table for inline tables too, and Array for arrays of tables.
	Kind unstable.Kind
	made origin
}

// origin is how a table or array came to be, which decides what may extend it.
type origin uint8

const (
	// literal is written out as a value, and nothing extends it.
	literal origin = iota
	// implied is the a of [a.b], which may yet get a header of its own.
	implied
	// dotted is the a of a.b = 1.
	dotted
	// headed has a [header] or [[header]].
	headed
)

// Comment is a comment with its #.
type Comment struct {
	Text string
	Line int32
	// Trailing comments share their line with something else.
	Trailing bool
}

// IsTable reports whether the value is a table.
func (v *Value) IsTable() bool { return v.Kind == unstable.Table }

// IsArray reports whether the value is an array.
func (v *Value) IsArray() bool { return v.Kind == unstable.Array }

// IsBlock reports whether the value is a table under a [header] or [[header]].
func (v *Value) IsBlock() bool { return v.IsTable() && v.made == headed }

// Member returns a table's member, or nil.
func (v *Value) Member(key string) *Value {
	for i := range v.Items {
		if v.Items[i].Key == key {
			return &v.Items[i]
		}
	}
	return nil
}

// TOML spells the value on one line.
func (v *Value) TOML() string {
	if v.Kind == unstable.String {
		return Quote(v.Text)
	}
	if !v.IsArray() && !v.IsTable() {
		return v.Text
	}
	parts := make([]string, len(v.Items))
	for i, item := range v.Items {
		parts[i] = item.TOML()
		if v.IsTable() {
			parts[i] = QuoteKey(item.Key) + " = " + parts[i]
		}
	}
	if v.IsTable() {
		return InlineTable(parts)
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

// InlineTable puts "key = value" members in braces.
func InlineTable(members []string) string {
	if len(members) == 0 {
		return "{}"
	}
	return "{ " + strings.Join(members, ", ") + " }"
}

var bareKey = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)

// QuoteKey spells a key, in quotes only if it needs them.
func QuoteKey(key string) string {
	if bareKey.MatchString(key) {
		return key
	}
	return Quote(key)
}

// Quote spells a string.
func Quote(text string) string {
	var out strings.Builder
	out.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out.WriteByte('\\')
			out.WriteRune(r)
		case r == '\n':
			out.WriteString(`\n`)
		case r < ' ' || r == 0x7f:
			fmt.Fprintf(&out, `\u%04X`, r)
		default:
			out.WriteRune(r)
		}
	}
	out.WriteByte('"')
	return out.String()
}
