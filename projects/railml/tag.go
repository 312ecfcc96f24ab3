package railml

import (
	"encoding/xml"
	"strconv"
)

// tag is an element to be written.
type tag struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Children []*tag
}

// add gives a tag a child, and returns that. attrs holds names and values by turns; empty values are left out.
func (t *tag) add(name string, attrs ...string) *tag {
	child := &tag{XMLName: xml.Name{Local: name}}
	for i := 0; i < len(attrs); i += 2 {
		if attrs[i+1] != "" {
			child.Attrs = append(child.Attrs, xml.Attr{Name: xml.Name{Local: attrs[i]}, Value: attrs[i+1]})
		}
	}
	t.Children = append(t.Children, child)
	return child
}

// list returns the last child if that is the list of this name, and else adds one. A list is so made only with its first item.
func (t *tag) list(name string) *tag {
	if n := len(t.Children); n > 0 && t.Children[n-1].XMLName.Local == name {
		return t.Children[n-1]
	}
	return t.add(name)
}

func id[Index ~int | ~int32](prefix string, index Index) string {
	return prefix + strconv.Itoa(int(index))
}

func number[Number ~float64](n Number) string { return strconv.FormatFloat(float64(n)+0, 'f', -1, 64) }
