package merge

import (
	"crypto/sha256"
	"fmt"
	"reflect"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Conflict is something that the two sides changed in different ways.
type Conflict struct {
	// Number counts from 1, and is the same whenever the same projects are merged.
	Number int
	Change
	// AllowsBoth is set where the two versions can stand together.
	AllowsBoth bool
	Choice     Choice
}

// Change is a thing as each Side has it.
type Change struct {
	Kind   station.Kind
	Object message.Message
	// What says what happened to it.
	What     message.Message
	Versions [3]Version
}

// Version is what one side has of a thing: the values in question, or else a few words.
type Version struct {
	Values []Value
	Words  message.Message
}

// Value is one key of an object.
type Value struct {
	Key  string
	Text message.Message
	// Enumerated values are one of a few words of the file's, which the window translates.
	Enumerated bool
}

// Wording words a value of some kind of object.
type Wording func(station.Kind, Value) message.Message

// ByKey words a value as the file has it.
func ByKey(_ station.Kind, v Value) message.Message {
	return message.Join(" ", message.Literal(v.Key), v.Text)
}

// Say words one side's version.
func (c Change) Say(side Side, separator string, word Wording) message.Message {
	var parts []message.Message
	if words := c.Versions[side].Words; !words.IsZero() {
		parts = append(parts, words)
	}
	for _, value := range c.Versions[side].Values {
		parts = append(parts, word(c.Kind, value))
	}
	return message.Join(separator, parts...)
}

// Line words an incoming change.
func (c Change) Line(word Wording) message.Message {
	if len(c.Versions[Theirs].Values) == 0 {
		return message.Join(": ", c.Object, c.What)
	}
	return message.Compose("{1}: {2}, in place of {3}", c.Object, c.Say(Theirs, ", ", word), c.Say(Ours, ", ", word))
}

// valuesOf spells some keys of an object.
func (r *run) valuesOf(side Side, object reflect.Value, fields []station.Field) (values []Value) {
	for _, field := range fields {
		value := object.Field(field.Index)
		text := r.spell(side, value)
		switch {
		case value.IsZero():
		case field.Hidden:
			text = message.Literal(fmt.Sprintf("%.4x", sha256.Sum256([]byte(text.Error()))))
		case field.Key == "table":
			text = station.DescribeTable(value.String())
		case field.Key == "row":
			text = station.DescribeRow(value.String())
		}
		_, listed := reflect.TypeAssert[interface{ Choices() []string }](value)
		values = append(values, Value{field.Key, text, listed || reflect.Indirect(value).Kind() == reflect.Bool})
	}
	return values
}

func (r *run) spell(side Side, value reflect.Value) message.Message {
	if value.Kind() != reflect.Bool && isEmpty(value) {
		return message.New("not set")
	}
	var parts []message.Message
	switch value = reflect.Indirect(value); {
	case value.Type() == reflect.TypeFor[station.NodeID]():
		return r.spellNode(side, station.NodeID(value.String()))
	case value.Type() == reflect.TypeFor[station.Point]():
		return message.Literal(spellPoint(value.Interface().(station.Point)))
	case value.Type() == reflect.TypeFor[station.Reply]():
		return spellReply(value.Interface().(station.Reply))
	case value.Kind() == reflect.Slice:
		for i := range value.Len() {
			parts = append(parts, r.spell(side, value.Index(i)))
		}
		return message.Join("; ", parts...)
	case value.Kind() == reflect.Struct:
		for _, field := range station.Fields(value.Type()) {
			if member := value.Field(field.Index); !isEmpty(member) && !field.Hidden {
				parts = append(parts, r.spell(side, member))
			}
		}
		return message.Join(" ", parts...)
	default:
		return message.Literal(oneLine(fmt.Sprint(value.Interface())))
	}
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func spellPoint(at station.Point) string {
	return "(" + message.Number(at.X) + ", " + message.Number(at.Y) + ")"
}

// spellNode gives those who see only the drawing the place of a node, and not its id.
func (r *run) spellNode(side Side, id station.NodeID) message.Message {
	if r.positions[side] == nil {
		r.positions[side] = positionsOf(r.projects[side])
	}
	words := message.New("a place on the track")
	if at := r.positions[side][id]; at != "" {
		words = message.Literal(at)
	}
	return message.Either(message.Literal(string(id)), words)
}

func positionsOf(p station.Project) map[station.NodeID]string {
	positions := map[station.NodeID]string{}
	for _, node := range p.Nodes {
		if node.At != nil {
			positions[node.ID] = spellPoint(*node.At)
		}
	}
	return positions
}
