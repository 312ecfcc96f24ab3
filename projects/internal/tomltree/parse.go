package tomltree

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"

	"itinera/interlocking/message"
)

// The limits keep look-ups and recursion cheap on files that are no projects.
const (
	maxDepth   = 32
	maxMembers = 1000
	maxValues  = 3_000_000
)

// SyntaxError says why, and on which line, a document cannot be read.
type SyntaxError struct {
	Line  int
	Cause message.Message
}

func (e *SyntaxError) Error() string { return e.Cause.Error() }

// Parse reads a document. The comments come in the order of their lines.
func Parse(data []byte) (*Value, []Comment, error) {
	for _, mark := range []string{",", "=", "[", "#"} {
		if bytes.Count(data, []byte(mark)) > maxValues {
			return nil, nil, &SyntaxError{Cause: message.New("the file has more than {1} values, which is the limit", message.Number(maxValues))}
		}
	}
	p := &parser{source: string(data), line: 1}
	p.KeepComments = true
	p.Reset(data)
	root := &Value{Kind: unstable.Table, Line: 1, made: headed}
	current := root
	for p.failure == nil && p.NextExpression() {
		node := p.Expression()
		switch node.Kind {
		case unstable.KeyValue:
			p.assign(current, node, 0)
		case unstable.Table, unstable.ArrayTable:
			current = p.open(root, node)
		default:
			p.comment(node)
		}
		if trailing := node.Next(); trailing.Valid() {
			p.comment(trailing)
		}
	}
	if cause, ok := errors.AsType[*unstable.ParserError](p.Error()); ok {
		if cause.Highlight != nil {
			p.seek(p.Range(cause.Highlight).Offset)
		} else {
			p.seek(uint32(len(data)))
		}
		p.fail(p.explain(cause))
	}
	if p.failure != nil {
		return nil, nil, p.failure
	}
	slices.SortStableFunc(p.comments, func(a, b Comment) int { return cmp.Compare(a.Line, b.Line) })
	return root, p.comments, nil
}

// explain words an error of the parser, which takes a character of several bytes for its first byte.
func (p *parser) explain(cause *unstable.ParserError) message.Message {
	start := strings.LastIndexByte(p.source[:p.offset], '\n') + 1
	line, _, _ := strings.Cut(p.source[start:], "\n")
	switch met, size := utf8.DecodeRuneInString(p.source[p.offset:]); {
	case strings.ContainsAny(line, "“”") && strings.Count(line, `"`)%2 == 1:
		return message.New(`this line mixes curly quotes with straight ones (write " at both ends)`)
	case size > 1:
		return message.New("{1} cannot stand here, outside quotes", string(met))
	default:
		// The parser's own words are English, and a programmer's.
		return message.Either(message.New("this is not valid TOML: {1}", cause.Message), message.New("this line cannot be read: check its quotes, brackets, commas and equals sign"))
	}
}

type parser struct {
	unstable.Parser
	source   string
	comments []Comment
	failure  *SyntaxError
	// offset and line are a cursor: nodes come nearly in order, so counting from
	// the last one is far cheaper than asking the parser for a position.
	offset uint32
	line   int32
}

func (p *parser) seek(offset uint32) int32 {
	if offset >= p.offset {
		p.line += int32(strings.Count(p.source[p.offset:offset], "\n"))
	} else {
		p.line -= int32(strings.Count(p.source[offset:p.offset], "\n"))
	}
	p.offset = offset
	return p.line
}

func (p *parser) fail(cause message.Message) {
	if p.failure == nil {
		p.failure = &SyntaxError{Line: int(p.line), Cause: cause}
	}
}

// text returns a node's data, as a piece of the source unless it had escapes.
func (p *parser) text(node *unstable.Node) string {
	raw := p.source[node.Raw.Offset : node.Raw.Offset+node.Raw.Length]
	if len(raw) == len(node.Data)+2 {
		raw = raw[1 : len(raw)-1]
	}
	if raw == string(node.Data) {
		return raw
	}
	return string(node.Data)
}

func (p *parser) comment(node *unstable.Node) {
	before := p.Data()[:node.Raw.Offset]
	before = bytes.TrimRight(before, " \t")
	p.comments = append(p.comments, Comment{
		Text:     strings.TrimSpace(string(node.Data)),
		Line:     p.seek(node.Raw.Offset),
		Trailing: len(before) > 0 && before[len(before)-1] != '\n',
	})
	// The parser hangs a run of comments under its first.
	for rest := node.Children(); rest.Next(); {
		p.comment(rest.Node())
	}
}

// descend follows a dotted key to the table that holds its last part.
func (p *parser) descend(table *Value, node *unstable.Node, made origin) (parent *Value, last string) {
	depth := 0
	for keys := node.Key(); keys.Next(); depth++ {
		p.seek(keys.Node().Raw.Offset)
		last = p.text(keys.Node())
		if keys.IsLast() || p.tooDeep(depth) {
			break
		}
		next := table.Member(last)
		switch {
		case next == nil:
			next = p.add(table, Value{Key: last, Kind: unstable.Table, made: made})
		case next.made == literal:
			p.repeated(last)
		case next.IsArray():
			next = &next.Items[len(next.Items)-1]
		}
		table = next
	}
	return table, last
}

func (p *parser) add(table *Value, member Value) *Value {
	if len(table.Items) >= maxMembers {
		p.fail(message.New("a table has more than {1} keys, which is the limit", message.Number(maxMembers)))
	}
	if member.Line == 0 {
		member.Line = p.line
	}
	table.Items = append(table.Items, member)
	return &table.Items[len(table.Items)-1]
}

func (p *parser) tooDeep(depth int) bool {
	if depth > maxDepth {
		p.fail(message.New("values are nested more than {1} deep, which is the limit", message.Number(maxDepth)))
	}
	return p.failure != nil
}

func (p *parser) repeated(key string) {
	p.fail(message.New(`the key "{1}" is given twice`, key))
}

// open handles a [header] or [[header]], and returns the table that it starts.
func (p *parser) open(root *Value, node *unstable.Node) *Value {
	parent, key := p.descend(root, node, implied)
	existing := parent.Member(key)
	if node.Kind == unstable.ArrayTable {
		if existing == nil {
			existing = p.add(parent, Value{Key: key, Kind: unstable.Array, made: headed})
		} else if !existing.IsArray() || existing.made != headed {
			p.repeated(key)
		}
		existing.Items = append(existing.Items, Value{Kind: unstable.Table, Line: p.line, made: headed})
		return &existing.Items[len(existing.Items)-1]
	}
	if existing == nil {
		return p.add(parent, Value{Key: key, Kind: unstable.Table, made: headed})
	}
	if existing.made != implied {
		p.repeated(key)
	}
	existing.made = headed
	return existing
}

func (p *parser) assign(table *Value, node *unstable.Node, depth int) {
	parent, key := p.descend(table, node, dotted)
	if parent.Member(key) != nil {
		p.repeated(key)
		return
	}
	value := p.value(node.Value(), depth)
	value.Key = key
	p.add(parent, value)
}

func (p *parser) value(node *unstable.Node, depth int) Value {
	if node.Raw.Length > 0 {
		p.seek(node.Raw.Offset)
	}
	value := Value{Kind: node.Kind, Line: p.line}
	if node.Kind != unstable.Array && node.Kind != unstable.InlineTable {
		value.Text = p.text(node)
		return value
	}
	count := 0
	for children := node.Children(); children.Next(); {
		count++
	}
	value.Items = make([]Value, 0, count)
	if node.Kind == unstable.InlineTable {
		value.Kind = unstable.Table
	}
	for children := node.Children(); children.Next() && !p.tooDeep(depth); {
		switch child := children.Node(); child.Kind {
		case unstable.Comment:
			p.comment(child)
		case unstable.KeyValue:
			p.assign(&value, child, depth+1)
		default:
			value.Items = append(value.Items, p.value(child, depth+1))
		}
		value.End = p.line
	}
	return value
}
