// Package diff finds what changed between two states of a project: in its layout, and in each table.
package diff

import (
	"slices"
	"strings"

	"itinera/projects"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Changes is all that differs between two projects.
type Changes struct {
	Old, New derive.Result
	Objects  []ObjectChange
	// Moved counts the nodes that are only drawn elsewhere, which is no change.
	Moved int
	// Tables is empty unless both projects are sound.
	Tables map[table.Name][]table.RowChange

	// oldLegs and newLegs say where a leg leads among the nodes that both projects have.
	oldLegs, newLegs map[leg]station.NodeID
	// shifted marks the nodes of points that both projects have, but in different places along the track.
	shifted map[station.NodeID]bool
	// sectionPairs holds the old and the new section of each track that is in both.
	sectionPairs [][2]station.SectionID
}

// Compare compares two derived projects.
func Compare(old, now derive.Result) *Changes {
	c := &Changes{Old: old, New: now, Tables: map[table.Name][]table.RowChange{}}
	c.compareLayouts()
	if old.Design == nil || now.Design == nil {
		return c
	}
	for _, t := range now.Design.AllTables() {
		if rows := table.Compare(old.Design.Table(t.Name), t); rows != nil {
			c.Tables[t.Name] = rows
		}
	}
	return c
}

// Any reports whether anything but positions differs.
func (c *Changes) Any() bool { return len(c.Objects)+len(c.Tables) > 0 }

// Line is one change in words, with where to find it in the new project.
type Line struct {
	Text message.Message
	// Object is the zero Ref, and Cell has no table, where there is nothing to go to.
	Object station.Ref
	Cell   table.Address
}

// Lines words the changes: the layout's, then each table's, cell by cell.
func (c *Changes) Lines() (lines []Line) {
	for _, change := range c.Objects {
		lines = append(lines, Line{Text: c.describe(change), Object: change.New})
	}
	for _, name := range derive.TableNames() {
		for _, row := range c.Tables[name] {
			lines = append(lines, c.rowLines(name, row)...)
		}
	}
	return lines
}

func (c *Changes) describe(change ObjectChange) message.Message {
	switch {
	case change.Old == station.Ref{}:
		return message.Compose("+ {1}", c.New.Graph.Project.Describe(change.New))
	case change.New == station.Ref{}:
		return message.Compose("- {1}", c.Old.Graph.Project.Describe(change.Old))
	default:
		return message.Compose("~ {1}: {2}", c.New.Graph.Project.Describe(change.New), describeFields(c.New.Graph.Project, change))
	}
}

// nodeKeys are the keys whose values are nodes, which mean nothing to someone who sees only the drawing.
var nodeKeys = []string{"node", "nodes", "toward", "toe", "normal", "reverse", "from", "to", "paths", "also"}

func describeFields(p station.Project, change ObjectChange) message.Message {
	var plain []message.Message
	for _, field := range projects.Fields(p, change.New) {
		for _, spelt := range change.Fields {
			if values, ok := strings.CutPrefix(spelt, field.Key+" "); ok && !slices.Contains(nodeKeys, field.Key) {
				from, to, _ := strings.Cut(values, " → ")
				plain = append(plain, message.Compose("{1}: {2} → {3}", message.New(projects.FieldLabel(change.New.Kind, field.Key)), describeValue(field, from), describeValue(field, to)))
			}
		}
	}
	if len(plain) < len(change.Fields) {
		plain = append(plain, message.New("laid otherwise"))
	}
	return message.Either(message.Literal(strings.Join(change.Fields, ", ")), message.Join("; ", plain...))
}

func describeValue(field projects.Field, text string) message.Message {
	if field.Flag && text == unset {
		text = "false"
	}
	return projects.DescribeField(field, text)
}

func (c *Changes) rowLines(name table.Name, row table.RowChange) (lines []Line) {
	at, title, key := table.Address{Table: name, Row: row.New}, station.DescribeTable(string(name)), station.DescribeRow(row.Key)
	switch {
	case row.New < 0:
		return []Line{{Text: message.Compose("- {1}, row {2}", title, key)}}
	case row.Old < 0:
		return []Line{{Text: message.Compose("+ {1}, row {2}", title, key), Cell: at}}
	}
	for _, cell := range row.Cells {
		var parts []message.Message
		if len(cell.Added) > 0 {
			parts = append(parts, message.New("added {1}", table.Join(cell.Added)))
		}
		if len(cell.Removed) > 0 {
			parts = append(parts, message.New("removed {1}", table.Join(cell.Removed)))
		}
		at.Column = max(0, c.New.Design.Table(name).Column(cell.Column))
		lines = append(lines, Line{Cell: at, Text: message.Compose("~ {1}: {2}",
			message.Compose("{1}, row {2}, {3}", title, key, message.Literal(cell.Column)), message.Join(", ", parts...))})
	}
	return lines
}
