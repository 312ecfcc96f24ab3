package tables

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Explanation says why something is so, and what to light on the plan.
type Explanation struct {
	Text     message.Message
	Routes   []RouteIndex
	Sections []station.SectionIndex
	Groups   []station.GroupIndex
}

// Why explains an entry of a cell: the rule behind it, or the override.
func (b *Book) Why(at table.Address, place int) Explanation {
	why, cell := b.pages[at.Table].why(at, place), b.Cell(at)
	entry, derived := cell.Entries[place], cell.Derived()
	moved := b.columnAt(at).Content.IsPositional() && (place >= len(derived) || derived[place] != entry)
	if moved || !slices.Contains(derived, entry) {
		why.Text = b.WhyEdited(cell)
	}
	return why
}

// WhyEdited gives the reasons for a cell's overrides, and what the rule gave.
func (b *Book) WhyEdited(cell *table.Cell) message.Message {
	var reasons []string
	for _, o := range cell.Edit.Overrides {
		reasons = append(reasons, b.Project.Overrides[o].Reason)
	}
	return message.New("Edited by the designer: {1}. The rules give: {2}.", strings.Join(reasons, "; "), table.Join(cell.Edit.Derived))
}

// aboutRoute fills a template with a route's label as {1}, and then with more.
func (b *Book) aboutRoute(r RouteIndex, template message.Template, more ...string) Explanation {
	return Explanation{Routes: []RouteIndex{r}, Text: message.New(template, append([]string{b.routeLabel(r)}, more...)...)}
}

func (why Explanation) lightingSections(sections ...station.SectionIndex) Explanation {
	why.Sections = append(why.Sections, sections...)
	return why
}

// lightingPoints takes None for no points.
func (why Explanation) lightingPoints(group station.GroupIndex) Explanation {
	if group != station.None {
		why.Groups = append(why.Groups, group)
	}
	return why
}

func (b *Book) sectionNames(list []station.SectionIndex) string {
	return strings.Join(b.sectionIDs(list), ", ")
}

func (b *Book) sectionsOfZone(z station.ZoneIndex) (list []station.SectionIndex) {
	for s, section := range b.Sections {
		if slices.Contains(section.Zones, z) {
			list = append(list, station.SectionIndex(s))
		}
	}
	return list
}
