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
	// Versions are by Side.
	Versions [3]Version
	// AllowsBoth is set where the two versions can stand together.
	AllowsBoth bool
	Choice     Choice
}

// Change is something that happened to an object.
type Change struct {
	Kind   station.Kind
	Object message.Message
	What   message.Message
	// Acceptance is set for a mark that accepts its item, and so asks nothing of the designer.
	Acceptance bool
}

// Version is what one side has of a thing: the values in question, or else a few words.
type Version struct {
	Values []message.Message
	Words  message.Message
}

// Say words one side's version.
func (c Conflict) Say(side Side, separator string) message.Message {
	if words := c.Versions[side].Words; !words.IsZero() {
		return words
	}
	return message.Join(separator, c.Versions[side].Values...)
}

// Line words a change.
func (c Change) Line() message.Message { return message.Join(": ", c.Object, c.What) }

func arrow(from, to message.Message) message.Message { return message.Join(" → ", from, to) }

// labelled puts the file's key before a value or, in the window, the inspector's label.
func labelled(kind station.Kind, key string, value message.Message) message.Message {
	label := message.Literal(key)
	if known := projects.FieldLabel(kind, key); known != "" {
		label = message.New(known)
	}
	return message.Join("", message.Either(message.Literal(key+" "), message.Join("", label, message.Literal(": "))), value)
}

// valuesOf spells some keys, each as one side has it, or from one side to the next. What the
// program packs is shown only by a checksum, and only if there is nothing else to show.
func (r *run) valuesOf(kind station.Kind, fields []station.Field, objects trio[reflect.Value], sides ...Side) (values []message.Message) {
	anyShown := slices.ContainsFunc(fields, func(field station.Field) bool { return !isPacked(field) })
	for _, field := range fields {
		if !isPacked(field) || !anyShown {
			texts := each(sides, func(side Side) message.Message { return r.spellField(side, field, objects[side].Field(field.Index)) })
			values = append(values, labelled(kind, field.Key, message.Join(" → ", texts...)))
		}
	}
	return values
}

func (r *run) spellField(side Side, field station.Field, value reflect.Value) message.Message {
	switch text := r.spell(side, value); {
	case value.IsZero():
		return text
	case isPacked(field):
		return message.Literal(fmt.Sprintf("%.4x", sha256.Sum256([]byte(text.Error()))))
	case field.Key == "table":
		return station.DescribeTable(value.String())
	case field.Key == "row":
		return station.DescribeRow(value.String())
	default:
		return text
	}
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
		return spellPoint(value.Interface().(station.Point))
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

func spellPoint(at station.Point) message.Message {
	return message.Join("", message.Literal("("), message.Figure(at.X), message.Literal("; "), message.Figure(at.Y), message.Literal(")"))
}

// spellNode gives those who see only the drawing the place of a node, and not its id.
func (r *run) spellNode(side Side, id station.NodeID) message.Message {
	if r.positions[side] == nil {
		r.positions[side] = positionsOf(r.projects[side])
	}
	words := message.New("a place on the track")
	if at := r.positions[side][id]; at != nil {
		words = spellPoint(*at)
	}
	return message.Either(message.Literal(string(id)), words)
}

func positionsOf(p station.Project) map[station.NodeID]*station.Point {
	positions := map[station.NodeID]*station.Point{}
	for _, node := range p.Nodes {
		positions[node.ID] = node.At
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
