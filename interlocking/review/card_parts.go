package review

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

func each[T any](objects []T, spell func(T) string) []string {
	texts := make([]string, len(objects))
	for i, object := range objects {
		texts[i] = spell(object)
	}
	return texts
}

func sorted(names []string) []string {
	slices.SortFunc(names, station.CompareNames)
	return slices.Compact(names)
}

// addPlan lists what to look for on the plan, which is read as a picture.
func (c *card) addPlan() {
	p := c.Design.Project
	c.addList("Signals", sorted(each(p.Signals, func(s station.Signal) string { return string(s.ID) })))
	c.addList("Points", sorted(each(p.Points, func(s station.Points) string { return string(s.ID) })))
	c.addList("Sections", sorted(each(p.Tracks, func(t station.Track) string { return string(t.Section) })))
	c.addList("Level crossings", sorted(each(p.LevelCrossings, func(l station.LevelCrossing) string { return string(l.ID) })))
	c.addList("Zones", sorted(each(p.Zones, func(z station.Zone) string { return string(z.ID) })))
	c.addList("Keys", sorted(each(p.Keys, func(k station.Key) string { return string(k.ID) })))
	c.addList("Text", each(p.Marks, func(m station.Mark) string { return m.Text }))
}

func (c *card) addTitle() {
	p := titlePart(c.Design.Project)
	for _, fact := range []Fact{
		{"Name", p.Name},
		{"Client", p.Title.Client},
		{"Works management", p.Title.WorksManagement},
		{"Contractor", p.Title.Contractor},
		{"Designer", p.Title.Designer},
		{"Phase", p.Title.Phase},
		{"Project", p.Title.Project},
		{"Sheet title", p.Title.Sheet},
		{"Scale", p.Title.Scale},
		{"Document code", p.Title.Code},
		{"Remark", p.Title.Remark},
	} {
		c.addList(fact.Label, []string{fact.Text})
	}
	given := func(texts ...string) string {
		return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), ", ")
	}
	for _, r := range p.Revisions {
		c.add("Revision", r.ID, given(r.Description, r.DraftedBy, r.DraftedOn, r.CheckedBy, r.CheckedOn, r.ApprovedBy, r.ApprovedOn))
	}
	for _, document := range p.Documents {
		c.add("Document", document.ID, given(document.Title, document.Code, string(document.Paper), given(each(document.Tables, c.title)...)))
	}
	for _, note := range p.Notes {
		c.add("Note", c.title(note.Table), note.Text)
	}
	c.addList("Added columns", each(p.Columns, func(column station.Column) string { return column.Heading }))
	c.addList("Marked p.m.", each(p.Sheets.ProMemoria, c.title))
	c.addList("Logos", each(p.Logos, func(l station.Logo) string { return l.Image }))
}

func (c *card) addAcceptances() {
	for _, a := range c.Design.Project.Acceptances {
		c.add("Accepted because", strings.TrimSpace(a.Kind+" "+a.Object), a.Reason)
	}
}

// title gives a table's name as the window does.
func (*card) title(name string) string {
	return station.DescribeTable(name).In(message.Catalog{}.Plain())
}
