package audit

import (
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Difference is a cell, a row or a column in which a table is not the station's.
type Difference struct {
	// Dangerous differences take a protection away.
	Dangerous bool
	Text      message.Message
	// Cell has no table unless the difference is in a row of ours.
	Cell table.Address
	// Theirs is what the other table has in that cell, if InCell.
	InCell bool
	Theirs []table.Entry
	Table  table.Name
	// Place is their cell or row or, for what they lack, their table.
	Place Place
}

// Report is the result of an audit.
type Report struct {
	// Differences holds the dangerous ones first.
	Differences []Difference
	// Ignored lists the headings that name no column of the table. Strange says more of each.
	Ignored []string
	Strange []Heading
	// Read is what was compared. Unread is what may hold conditions, and was not. Skipped is the rest of the document.
	Read, Unread, Skipped []Part
	// Absent says which of our tables, stations and columns the document does not have.
	Absent []message.Message
	// Overridden lists the cells that were compared with an override of the project, and not with the rules.
	Overridden []table.Address
}

// Part is some of a document.
type Part struct {
	Place Place
	// LastPage is set for a part of several pages.
	LastPage int
	// Table is set if it is known, and Rows if they were read.
	Table table.Name
	Rows  int
	// Why it was not read.
	Why message.Message
}

// Heading is one that names no column of ours.
type Heading struct {
	// Text is its key in Options.Headings.
	Text  string
	Table table.Name
	Place Place
	// Candidates are the keys of our columns that have no heading yet.
	Candidates []string
}

// Describe names the sheet and cell, the page, or the row of a text. It says nothing of a whole text.
func (p Place) Describe() message.Message {
	switch {
	case p.Page > 0:
		return message.New("page {1}", message.Number(p.Page))
	case p.Sheet != "" && p.Column > 0:
		name, _ := excelize.CoordinatesToCellName(p.Column, p.Row)
		return message.New(`sheet "{1}", cell {2}`, p.Sheet, name)
	case p.Sheet != "" && p.Row > 0:
		return message.New(`sheet "{1}", row {2}`, p.Sheet, message.Number(p.Row))
	case p.Sheet != "":
		return message.New(`sheet "{1}"`, p.Sheet)
	case p.Row > 0:
		return message.New("row {1} of the file", message.Number(p.Row))
	}
	return message.Message{}
}

// Describe says where a part is, and what was read of it or why it was not.
func (p Part) Describe() message.Message {
	where, what := p.Place.Describe(), p.Why
	if p.LastPage > p.Place.Page {
		where = message.New("pages {1} to {2}", message.Number(p.Place.Page), message.Number(p.LastPage))
	}
	if what.IsZero() {
		what = message.New("{1} {1|row|rows} compared", message.Number(p.Rows))
	}
	if p.Table != "" {
		where = inTable(p.Table, where)
	}
	if where.IsZero() {
		return what
	}
	return message.Compose("{1}: {2}", where, what)
}

// Describe words a difference for a list that holds several tables.
func (d Difference) Describe() message.Message {
	return message.Compose("{1} [{2}]", d.Text, inTable(d.Table, d.Place.Describe()))
}

func inTable(name table.Name, where message.Message) message.Message {
	if where.IsZero() {
		return station.DescribeTable(string(name))
	}
	return message.Join(", ", station.DescribeTable(string(name)), where)
}

// Weakness warns that the reference is not the rules' alone. It says nothing if it is.
func (r Report) Weakness() message.Message {
	if len(r.Overridden) == 0 {
		return message.Message{}
	}
	return message.New("warning: the project's own overrides changed {1} {1|cell|cells} of the reference. There the document is compared with the designer's edit, not with the rules.", message.Number(len(r.Overridden)))
}

// Strangeness lists the headings that were not known. It says nothing if there are none.
func (r Report) Strangeness() message.Message {
	if len(r.Ignored) == 0 {
		return message.Message{}
	}
	return message.New("warning: these columns were not compared: {1}", strings.Join(r.Ignored, ", "))
}

// runOn joins the parts that say the same thing of consecutive pages, as in "pages 3 to 7".
func runOn(parts []Part) (joined []Part) {
	for _, p := range parts {
		i := slices.IndexFunc(joined, func(q Part) bool {
			gap := p.Place.Page - max(q.Place.Page, q.LastPage)
			return p.Place.Sheet == q.Place.Sheet && (p.Place.Page > 0 || p.Place.Row == q.Place.Row) && (gap == 0 || gap == 1) && p.Table == q.Table && p.Why.Error() == q.Why.Error()
		})
		if i < 0 {
			joined = append(joined, p)
		} else {
			joined[i].LastPage, joined[i].Rows = p.Place.Page, joined[i].Rows+p.Rows
		}
	}
	return joined
}
