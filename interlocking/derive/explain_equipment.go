package derive

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

var whyListedIn = map[table.Content]message.Template{
	table.Blocks:         "{1} leads onto line {2}, whose block must be clear, set its way and in service.",
	table.LevelCrossings: "Level crossing {2} lies between the signal of {1} and the next, or in its exit zone.",
	table.Keys:           "Key {2} frees points that {1} holds, or protects a trolley on a berth that it enters.",
	table.Zones:          "{1} enters zone {2}, in its path or its exit zone.",
	table.Functions:      "In regime {1}, nMD-LB needs the function {2} at rest.",
	table.KeyTerms:       "nMD-LB needs the key in place, or all its zones excluded and stabilised: {2}.",
	table.DegradedCodes:  "While this cause lasts, on a track beside {1} or on its own, the code is at most {2}.",
}

func (d *Design) whyEquipment(why *Explanation, at table.Address, entry table.Entry) {
	t := d.Table(at.Table)
	content := t.Columns[at.Column].Content
	template, ok := whyListedIn[content]
	if !ok {
		template = "This cell follows from the drawing, and is not edited here."
	}
	why.Text = message.New(template, t.Rows[at.Row].Key, entry.Name)
	zone := station.ZoneID(entry.Name)
	if content == table.DegradedCodes {
		zone = station.ZoneID(table.SplitBracket(entry.Name).Bracket)
	}
	if z, ok := d.FindZone(zone); ok {
		for _, id := range d.Project.Zones[z].Sections {
			s, _ := d.FindSection(id) // The graph's checks passed.
			why.Sections = append(why.Sections, s)
		}
	}
	if k, ok := d.FindKey(station.KeyID(entry.Name)); ok && d.Keys[k].Group != station.None {
		why.Groups = append(why.Groups, d.Keys[k].Group)
	}
}
