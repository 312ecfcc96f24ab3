// Package message carries text meant for people without fixing its language.
package message

import (
	"errors"
	"strconv"
	"strings"
)

// Template is English text with the placeholders {1} to {9}. One such as {1|route|routes}
// stands for the first word if that argument is 1, and else for the second. A template is also
// the key under which a Catalog holds the translation.
type Template string

// Message is a template with its arguments. The zero Message says nothing.
type Message struct {
	Template Template
	Args     []Message
	// Literal is users' own text, such as a name, and is never translated.
	Literal string
}

// Catalog translates templates. What it lacks stays English, so nil is English.
type Catalog map[Template]string

// New fills a template with names and numbers.
func New(template Template, args ...string) Message {
	m := Message{Template: template}
	for _, arg := range args {
		m.Args = append(m.Args, Literal(arg))
	}
	return m
}

// Compose fills a template with other messages.
func Compose(template Template, args ...Message) Message {
	return Message{Template: template, Args: args}
}

// Literal wraps text that must come out as it is.
func Literal(text string) Message { return Message{Literal: text} }

// Join strings messages together with a separator.
func Join(separator string, parts ...Message) Message {
	var m Message
	for i, part := range parts {
		if i > 0 {
			m.Args = append(m.Args, Literal(separator))
		}
		m.Args = append(m.Args, part)
	}
	return m
}

// Number spells a quantity in the fewest digits.
func Number[T ~int | ~int32 | ~int64 | ~float64](n T) string {
	return strconv.FormatFloat(float64(n), 'f', -1, 64)
}

// Decimal wraps a figure that may have a decimal point, which some languages write as a comma.
func Decimal(figure string) Message {
	if whole, fraction, found := strings.Cut(figure, "."); found {
		return New("{1}.{2}", whole, fraction)
	}
	return Literal(figure)
}

// Figure is Number for a quantity that may not be whole.
func Figure[T ~float64](n T) Message { return Decimal(Number(n)) }

// IsZero reports whether the message says nothing.
func (m Message) IsZero() bool { return m.Template == "" && m.Literal == "" && len(m.Args) == 0 }

// In renders the message in a catalog's language.
func (m Message) In(catalog Catalog) string {
	var out strings.Builder
	m.write(&out, catalog)
	return out.String()
}

// Error renders the message in English, so that a Message can travel as an error.
func (m Message) Error() string { return m.In(nil) }

func (m Message) write(out *strings.Builder, catalog Catalog) {
	if m.Template == "" {
		out.WriteString(m.Literal)
		for _, part := range m.Args {
			part.write(out, catalog)
		}
		return
	}
	text, translated := catalog[m.Template]
	if !translated {
		text = string(m.Template)
	}
	for i := 0; i < len(text); i++ {
		if length := m.writePlaceholder(out, text[i:], catalog); length > 0 {
			i += length - 1
		} else {
			out.WriteByte(text[i])
		}
	}
}

// writePlaceholder fills in the one that a text begins with, if any, and returns its length.
func (m Message) writePlaceholder(out *strings.Builder, text string, catalog Catalog) int {
	if len(text) < len("{1}") || text[0] != '{' || text[1] < '1' || int(text[1]-'1') >= len(m.Args) {
		return 0
	}
	arg := m.Args[text[1]-'1']
	if text[2] == '}' {
		arg.write(out, catalog)
		return len("{1}")
	}
	inside, _, closed := strings.Cut(text[1:], "}")
	forms := strings.Split(inside, "|")
	if !closed || len(forms) != 3 {
		return 0
	}
	if arg.Literal == "1" {
		out.WriteString(forms[1])
	} else {
		out.WriteString(forms[2])
	}
	return len(inside) + len("{}")
}

// From returns the Message inside an error, or the error's own text.
func From(err error) Message {
	if m, ok := errors.AsType[Message](err); ok {
		return m
	}
	return Literal(err.Error())
}
