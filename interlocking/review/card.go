package review

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Fact is a line of a route's dossier.
type Fact struct {
	Label message.Template
	Text  string
}

// Line is a line of an item's card.
type Line struct {
	Fact
	// Of goes after the label, or stands for it: a signal's id, a column's heading.
	Of string
	// Words is shown in place of the text, where that is a value of the file and not of a table.
	Words message.Message
	// Edits says, for each cell of the line that the designer changed, why and from what.
	Edits []message.Message
	// Short is set where a distance is less than is needed.
	Short bool
}

// Heading is the label with what it is of.
func (l Line) Heading() message.Message {
	switch {
	case l.Label == "":
		return message.Literal(l.Of)
	case l.Of == "":
		return message.New(l.Label)
	default:
		return message.Join(": ", message.New(l.Label), message.Literal(l.Of))
	}
}

// Separator stands between the entries of a line's text.
const Separator = "; "

// Dossier lists what a reviewer checks of a route, as the edited tables have it. Reading.Card also tells what was edited.
func Dossier(d *derive.Design, r derive.RouteIndex) (facts []Fact) {
	for _, line := range Read(d).Card(RouteItem(r)) {
		if line.Of != "" {
			line.Text = line.Of + ": " + line.Text
		}
		if line.Label == "" {
			line.Label = "Content"
		}
		facts = append(facts, line.Fact)
	}
	return facts
}

// Card lists what a reviewer checks of an item. Of the rules it has only the acceptances: lapse.Card adds their keys.
func (r *Reading) Card(item Item) []Line {
	c := &card{Reading: r, shown: map[table.Address]bool{}}
	switch {
	case item.Route != station.None:
		c.addRoute(item.Route)
	case item.Part == station.ThePlan:
		c.addPlan()
	case item.Part == station.TheTitleBlock:
		c.addTitle()
	case item.Part == station.TheRules:
		c.addAcceptances()
	default:
		c.addCells("", item, func(table.Address, table.Column, *table.Cell) bool { return true })
		c.addNotes(item)
	}
	return c.lines
}

// card is a card being written.
type card struct {
	*Reading
	lines []Line
	shown map[table.Address]bool
}

// add writes a line that tells the content of some cells.
func (c *card) add(label message.Template, of, text string, cells ...table.Address) {
	line := Line{Fact: Fact{label, text}, Of: of}
	for _, at := range cells {
		if c.shown[at] = true; c.Design.Cell(at).Edit != nil {
			line.Edits = append(line.Edits, c.Design.WhyEdited(c.Design.Cell(at)))
		}
	}
	c.lines = append(c.lines, line)
}

// addList writes a line unless it would be empty.
func (c *card) addList(label message.Template, entries []string) {
	if entries = slices.DeleteFunc(entries, func(entry string) bool { return entry == "" }); len(entries) > 0 {
		c.add(label, "", strings.Join(entries, Separator))
	}
}

// addCells writes, under their columns' names, the wanted cells that no line has shown.
func (c *card) addCells(label message.Template, item Item, wanted func(table.Address, table.Column, *table.Cell) bool) {
	c.eachCell(item, func(at table.Address, column table.Column, cell *table.Cell) {
		if !c.shown[at] && wanted(at, column, cell) {
			c.add(label, column.Key, cell.String(), at)
			c.lines[len(c.lines)-1].Short = at.Table == table.Distanze && cell.String() == fallsShort
		}
	})
}

func (c *card) addNotes(item Item) {
	c.eachCell(item, func(at table.Address, column table.Column, _ *table.Cell) {
		for _, note := range c.index().notes[at] {
			c.add("Note", column.Key, note)
		}
	})
}

func cellsOf(d *derive.Design, at row) (cells []table.Address) {
	for at.Column = range d.Table(at.Table).Columns {
		cells = append(cells, at)
	}
	return cells
}
