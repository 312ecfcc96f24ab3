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

var dependencyLabels = []struct {
	content table.Content
	label   message.Template
}{{table.Blocks, "Block of line"}, {table.LevelCrossings, "Level crossings"}, {table.Keys, "Keys"}, {table.Zones, "Zones"}}

// Dossier lists what a reviewer checks of a route, as the edited tables have it.
func Dossier(d *derive.Design, r derive.RouteIndex) []Fact {
	route := &d.Routes[r]
	var points, sections [derive.ExitFlankPart + 1]string
	for part := range points {
		points[part], sections[part] = table.Empty, table.Empty
	}
	for _, held := range d.PointsToHold(r) {
		points[held.Part] = d.Cell(held.Cell).String()
	}
	var space string
	for _, clear := range d.SectionsToClear(r) {
		if d.Table(clear.Cell.Table).Columns[clear.Cell.Column].Content == table.Sections && clear.Part == derive.FlankPart {
			space = d.Cell(clear.Cell).String()
		} else {
			sections[clear.Part] = d.Cell(clear.Cell).String()
		}
	}
	facts := []Fact{
		{"From, to", string(d.Signal(route.From).ID) + " → " + d.EndID(route)},
		{"Points", points[derive.PathPart]},
		{"Sections", sections[derive.PathPart]},
	}
	if route.IsTrain() {
		facts = append(facts,
			Fact{"Exit zone: points, sections", points[derive.ExitPart] + "  /  " + sections[derive.ExitPart]},
			Fact{"Flank: points, sections", points[derive.FlankPart] + "  /  " + sections[derive.FlankPart]})
		if held := points[derive.ExitFlankPart]; held != table.Empty {
			facts = append(facts, Fact{"Flank of the exit zone", held})
		}
		if space != "" {
			facts = append(facts, Fact{"Flank space", space})
		}
		facts = append(facts, aspectFacts(d, r)...)
	}
	for _, needed := range dependencyLabels {
		if cell := d.Cell(d.DependencyCell(r, needed.content)); len(cell.Entries) > 0 {
			facts = append(facts, Fact{needed.label, cell.String()})
		}
	}
	var trolleys []string
	for _, listed := range d.TrolleysListed(r) {
		trolleys = append(trolleys, d.Trolleys[listed.Trolley].Name)
	}
	if trolleys != nil {
		facts = append(facts, Fact{"Trolley paths", strings.Join(trolleys, "; ")})
	}
	return append(facts, conflictFacts(d, r)...)
}

func aspectFacts(d *derive.Design, r derive.RouteIndex) []Fact {
	var facts []Fact
	for _, chain := range d.AspectChainsOf(r) {
		var links []string
		for _, link := range chain {
			links = append(links, string(d.Signal(link.Signal).ID)+" "+d.Shown(link).String())
		}
		facts = append(facts, Fact{"Aspects", strings.Join(links, " → ")})
	}
	if facts != nil {
		return facts
	}
	// The table has no row for this route, so the rule speaks.
	way, shown := d.RouteWay(r), []string{}
	for _, next := range d.OutlooksAhead(way) {
		indication, _ := d.Indicate(way, next)
		shown = append(shown, string(d.Signal(way.Signal).ID)+" "+indication.String())
	}
	return []Fact{{"Aspects", strings.Join(slices.Compact(shown), "; ")}}
}

func conflictFacts(d *derive.Design, r derive.RouteIndex) []Fact {
	var listed, differentiated []string
	for _, entry := range d.Exclusions(r) {
		listed = append(listed, entry.Relation.String()+": "+d.Cell(entry.Cell).String())
	}
	survey := d.NewSurvey()
	survey.Look(r)
	for _, other := range survey.Differentiated {
		differentiated = append(differentiated, d.Routes[other].Label)
	}
	slices.SortFunc(differentiated, station.CompareNames)
	var facts []Fact
	for _, text := range slices.Compact(listed) {
		facts = append(facts, Fact{"Incompatible", text})
	}
	if differentiated != nil {
		facts = append(facts, Fact{"Kept apart by points", strings.Join(differentiated, "; ")})
	}
	return facts
}
