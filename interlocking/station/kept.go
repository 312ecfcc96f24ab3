package station

import (
	"reflect"
	"strconv"

	"itinera/interlocking/message"
)

// Kept is what a file said about an object beyond the fields that this version understands, such as comments and
// unknown keys. It is written back on saving, so that nothing is lost.
type Kept struct{ Extra *Extra }

// Extra is the content of a Kept that has any.
type Extra struct {
	Comments []Comment
	Fields   []RawField
	// InMetres is set where the chainage was a plain number.
	InMetres bool
	// Ambiguous are the figures typed as "1.200", which Italian and English read differently.
	Ambiguous []RawField
}

// Comment is a comment line, with its #.
type Comment struct {
	Text string
	// Key is the top-level key that the comment stands by, for the project's own.
	Key string
	// Trailing comments stand at the end of the line, not above it.
	Trailing bool
}

// RawField is a key that is unknown, or whose value could not be used.
type RawField struct {
	Key  string
	TOML string
	// Expected says what a known key's value should have been.
	Expected message.Message
}

// Comments lists the comments typed by the object.
func (k Kept) Comments() []Comment {
	if k.Extra == nil {
		return nil
	}
	return k.Extra.Comments
}

// RawFields lists the keys that were not understood.
func (k Kept) RawFields() []RawField {
	if k.Extra == nil {
		return nil
	}
	return k.Extra.Fields
}

// InMetres reports whether the object's chainage was a plain number. It is saved as one
// again, so that a file, its hash and its lengths stay as they were.
func (k Kept) InMetres() bool { return k.Extra != nil && k.Extra.InMetres }

// TwoReadings returns a key's figure as it was typed, if that was ambiguous and the field still holds it.
func (k Kept) TwoReadings(key string, field reflect.Value) (typed string, ok bool) {
	if k.Extra == nil {
		return "", false
	}
	for _, figure := range k.Extra.Ambiguous {
		read, _ := strconv.ParseFloat(figure.TOML, 64)
		if value := reflect.Indirect(field); figure.Key == key && value.CanFloat() && value.Float() == read {
			return figure.TOML, true
		}
	}
	return "", false
}
