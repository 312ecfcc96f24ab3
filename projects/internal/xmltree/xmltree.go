// Package xmltree reads XML as it comes: in any namespace or none, in any encoding, and within limits.
package xmltree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"

	"itinera/interlocking/message"
	"itinera/projects"
)

const (
	mostDepth = 100
	// mostMarkup counts tags and attributes.
	mostMarkup = 3_000_000
)

// Element is a tag with all inside it. The nil Element is an absent one, and has nothing.
type Element struct {
	Name     string
	Children []*Element
	attrs    []xml.Attr
}

// Parse returns the root of a document.
func Parse(data []byte) (*Element, error) {
	data, err := projects.DecodeText(data)
	if err != nil {
		return nil, err
	}
	if bytes.Count(data, []byte("<"))+bytes.Count(data, []byte("=")) > mostMarkup {
		return nil, message.New("the file has more than {1} tags and attributes, which is the limit", message.Number(mostMarkup))
	}
	decoder := xml.NewDecoder(bytes.NewReader(data))
	// The text is UTF-8 by now, whatever its declaration says.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	decoder.Entity = xml.HTMLEntity
	for open := []*Element{{}}; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && len(open[0].Children) > 0 {
			return open[0].Children[0], nil
		} else if err != nil {
			line, _ := decoder.InputPos()
			cause := err.Error()
			if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
				cause = syntax.Msg
			}
			return nil, message.New("line {1}: the XML is damaged or cut short ({2})", message.Number(line), cause)
		}
		switch tag := token.(type) {
		case xml.StartElement:
			element, parent := &Element{Name: tag.Name.Local, attrs: tag.Attr}, open[len(open)-1]
			if parent.Children, open = append(parent.Children, element), append(open, element); len(open) > mostDepth+1 {
				return nil, message.New("tags are nested more than {1} deep, which is the limit", message.Number(mostDepth))
			}
		case xml.EndElement:
			open = open[:len(open)-1]
		}
	}
}

// Get returns an attribute, or "".
func (e *Element) Get(name string) string {
	for i := 0; e != nil && i < len(e.attrs); i++ {
		if strings.EqualFold(e.attrs[i].Name.Local, name) {
			return strings.TrimSpace(e.attrs[i].Value)
		}
	}
	return ""
}

// Number returns an attribute that is a number of a size that a railway has.
func (e *Element) Number(name string) (float64, bool) {
	const largest = 1e8
	n, err := strconv.ParseFloat(strings.Replace(e.Get(name), ",", ".", 1), 64)
	if err != nil || !(math.Abs(n) <= largest) {
		return 0, false
	}
	return n, true
}

// Flag returns an attribute that is true or false, which XML may also spell 1 and 0.
func (e *Element) Flag(name string) (value, given bool) {
	value, err := strconv.ParseBool(e.Get(name))
	return value, err == nil
}

// Is reports whether an attribute is given and true.
func (e *Element) Is(name string) bool {
	value, _ := e.Flag(name)
	return value
}

// IsNot reports whether an attribute is given and false.
func (e *Element) IsNot(name string) bool {
	value, given := e.Flag(name)
	return given && !value
}

// All visits the elements of a name, however deep, but not those within one another.
func (e *Element) All(name string) iter.Seq[*Element] {
	return func(yield func(*Element) bool) { e.walk(name, yield) }
}

func (e *Element) walk(name string, yield func(*Element) bool) bool {
	for i := 0; e != nil && i < len(e.Children); i++ {
		if child := e.Children[i]; child.Name == name && !yield(child) || child.Name != name && !child.walk(name, yield) {
			return false
		}
	}
	return true
}

// First returns the first element of a name, or nil.
func (e *Element) First(name string) *Element {
	for found := range e.All(name) {
		return found
	}
	return nil
}
