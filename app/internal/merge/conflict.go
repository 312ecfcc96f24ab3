package merge

import (
	"crypto/sha256"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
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
	Values []message.Message
	Words  message.Message
}

// Say words one side's version.
func (c Change) Say(side Side, separator string) message.Message {
	if words := c.Versions[side].Words; !words.IsZero() {
		return words
	}
	return message.Join(separator, c.Versions[side].Values...)
}

// Line words an incoming change.
func (c Change) Line() message.Message {
	if len(c.Versions[Theirs].Values) == 0 {
		return message.Join(": ", c.Object, c.What)
	}
	return message.Compose("{1}: {2}, in place of {3}", c.Object, c.Say(Theirs, "; "), c.Say(Ours, "; "))
}

// labelled puts the file's key before a value or, in the window, the inspector's label.
func labelled(kind station.Kind, key string, value message.Message) message.Message {
	label := message.Literal(key)
	if known := projects.FieldLabel(kind, key); known != "" {
		label = message.New(known)
	}
	return message.Join("", message.Either(message.Literal(key+" "), message.Join("", label, message.Literal(": "))), value)
}

// valuesOf spells some keys of an object. What the program packs is shown only by a checksum, and only if there is nothing else to show.
func (r *run) valuesOf(kind station.Kind, side Side, object reflect.Value, fields []station.Field) (values []message.Message) {
	anyShown := slices.ContainsFunc(fields, func(field station.Field) bool { return !isPacked(field) })
	for _, field := range fields {
		value := object.Field(field.Index)
		text := r.spell(side, value)
		switch {
		case isPacked(field) && anyShown:
			continue
		case value.IsZero():
		case isPacked(field):
			text = message.Literal(fmt.Sprintf("%.4x", sha256.Sum256([]byte(text.Error()))))
		case field.Key == "table":
			text = station.DescribeTable(value.String())
		case field.Key == "row":
			text = station.DescribeRow(value.String())
		}
		values = append(values, labelled(kind, field.Key, text))
	}
	return values
}

func isPacked(field station.Field) bool {
	return field.Hidden && field.Key != "draft" && field.Key != "replies" || field.Key == "digest"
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
		return message.Join(", ", parts...)
	case value.Kind() == reflect.Struct:
		for _, field := range station.Fields(value.Type()) {
			if member := value.Field(field.Index); !isEmpty(member) && !field.Hidden {
				parts = append(parts, r.spell(side, member))
			}
		}
		return message.Join(" ", parts...)
	}
	text := oneLine(fmt.Sprint(value.Interface()))
	if _, listed := reflect.TypeAssert[interface{ Choices() []string }](value); listed || value.Kind() == reflect.Bool {
		return message.Either(message.Literal(text), projects.DescribeValue(text))
	} else if value.Kind() == reflect.Float64 {
		return message.Decimal(text)
	}
	return message.Literal(text)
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

// describe names an object of a side. A node or a track is told from the others by what stands there.
func (r *run) describe(side Side, ref station.Ref) message.Message {
	p := r.projects[side]
	switch ref.Kind {
	case station.KindNode:
		return message.Either(p.Describe(ref), message.Join(" ", r.derived[side].Graph.Describe(ref), r.spellNode(side, p.Nodes[ref.Index].ID)))
	case station.KindTrack:
		ends := message.Join(" – ", r.spellNode(side, p.Tracks[ref.Index].From), r.spellNode(side, p.Tracks[ref.Index].To))
		return message.Either(p.Describe(ref), message.Join(", ", p.Describe(ref), ends))
	default:
		return p.Describe(ref)
	}
}
