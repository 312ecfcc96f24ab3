package derive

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
func (d *Design) Why(at table.Address, place int) Explanation {
	cell, content := d.Cell(at), d.Table(at.Table).Columns[at.Column].Content
	entry := cell.Entries[place]
	why := Explanation{Routes: d.RowRoutes(at.Table, at.Row)}
	switch {
	case content.HoldsRoutes():
		other, _ := d.Resolve(entry.Name, content, nil) // Cells hold only routes that exist.
		why = d.WhyPair(why.Routes[0], other)
	case at.Table == table.Carrelli || at.Table == table.PercorsiCarrelli || content == table.TrolleyPaths:
		why = d.whyTrolley(at, entry)
	case at.Table == table.DegradoCodici || at.Table == table.Normalita || content > table.FreeText:
		d.whyEquipment(&why, at, entry)
	case at.Table == table.Aspetti:
		why.Text = d.whyAspect(at, place, content)
	case at.Table == table.Immobilizzazione:
		d.whyImmobilised(&why, at, entry)
	default:
		d.whyCondition(&why, at, entry)
	}
	if derived := cell.Derived(); !slices.Contains(derived, entry) || content.IsPositional() && derived[min(place, len(derived)-1)] != entry {
		why.Text = d.WhyEdited(cell)
	}
	return why
}

// WhyEdited gives the reasons for a cell's overrides, and what the rule gave.
func (d *Design) WhyEdited(cell *table.Cell) message.Message {
	var reasons []string
	for _, o := range cell.Edit.Overrides {
		reasons = append(reasons, d.Project.Overrides[o].Reason)
	}
	return message.New("Edited by the designer: {1}. The rules give: {2}.", strings.Join(reasons, "; "), table.Join(cell.Edit.Derived))
}

// WhyPair says how, by the rules, a's row stands toward b: under which heading it
// lists b, or what keeps the two apart.
func (d *Design) WhyPair(a, b RouteIndex) Explanation {
	x, y := &d.Routes[a], &d.Routes[b]
	shared, opposed := sharedSections(x, y), opposedPoints(x, y)
	why := Explanation{Routes: []RouteIndex{a, b}, Sections: shared}
	var settings []string
	for _, lie := range opposed {
		why.Groups, settings = append(why.Groups, lie.Group), append(settings, d.settings[lie.Index()])
	}
	var template message.Template
	detail := d.sectionNames(shared)
	switch relation := d.Relate(a, b); {
	case relation == Differentiated:
		template, detail = "Points keep them apart, so no table lists the pair: {1} holds {3}, and {2} holds the opposite.", strings.Join(settings, ", ")
	case a == b:
		template = "{1} and {2} are the same route."
	case relation == Unlisted && x.IsTrain() && y.IsTrain() && follows(x, y):
		template = "{1} follows {2}, so the pair stands in the row of {2}."
	case relation == Unlisted:
		template = "{1} and {2} share no section and hold no points in opposite positions: they can be set together."
	default:
		template = whyListed(relation)
	}
	why.Text = message.New(template, x.Label, y.Label, detail)
	return why
}

func whyListed(relation Relation) message.Template {
	switch relation {
	case OrdineLiberoTransito:
		return "{2} follows {1} at a starter, and running through is allowed: {1} must be set first."
	case InibizioneLiberoTransito:
		return "{2} follows {1} at a starter, and running through is not allowed: they exclude each other."
	case OrdineDiProsecuzione:
		return "{2} follows {1} at a signal that is not a starter: {1} must be set first."
	case Inverso:
		return "{2} runs against {1} outside its berth. They share {3}."
	case Opposto:
		return "{2} meets {1} head-on inside its berth. They share {3}."
	case Compreso:
		return "Of {1} and {2}, the shunting route lies wholly within the other, in the same direction. They share {3}."
	case Continuo:
		return "Of {1} and {2}, one goes on from where the other ends. They share {3}."
	case Divaricante:
		return "{1} and {2} leave by the same track, and no points tell them apart. They share {3}."
	default:
		return "{1} and {2} converge, and no points tell them apart. They share {3}."
	}
}

func (d *Design) sectionNames(sections []station.SectionIndex) string {
	names := make([]string, len(sections))
	for i, s := range sections {
		names[i] = string(d.Sections[s].ID)
	}
	return strings.Join(names, ", ")
}

// light marks the section or points that an entry names.
func (d *Design) light(why *Explanation, content table.Content, entry table.Entry) {
	if s, ok := d.FindSection(station.SectionID(entry.Name)); ok && (content == table.Sections || content == table.Guards) {
		why.Sections = append(why.Sections, s)
	}
	if lie, ok := d.FindLie(station.Setting(entry.Name)); ok && content == table.Settings {
		why.Groups = append(why.Groups, lie.Group)
	}
}

func (d *Design) whyCondition(why *Explanation, at table.Address, entry table.Entry) {
	route := &d.Routes[why.Routes[0]]
	d.light(why, d.Table(at.Table).Columns[at.Column].Content, entry)
	column := at.Column
	if at.Table != table.Itinerari {
		column = nameColumn
	}
	switch column {
	case pointsColumn:
		why.Text = message.New("The path of {1} runs over points {2}.", route.Label, entry.Name)
	case sectionsColumn:
		why.Text = message.New("The path of {1} runs over section {2}.", route.Label, entry.Name)
	case exitPointsColumn, exitSectionsColumn:
		why.Text = message.New("{2} lies in the exit zone of {1}, which runs {3} m past signal {4}.",
			route.Label, entry.Name, message.Number(route.Exit.Length), d.EndID(route))
	case flankColumn:
		why.Text = d.whyFlank(route, entry)
	case foulingColumn:
		why.Text = message.New("Section {2} begins short of a clearance point on the path of {1}.", route.Label, entry.Name)
	case speedColumn:
		why.Text = message.New("{2} km/h is the lowest limit of the points that {1} runs over.", route.Label, entry.Name)
	default:
		why.Text = message.New("{1} runs from signal {2} to {3}, over {4}.",
			route.Label, string(d.Signal(route.From).ID), d.EndID(route), d.sectionNames(route.Sections))
	}
}

func (d *Design) whyFlank(route *Route, entry table.Entry) message.Message {
	walk := d.newFlankWalk()
	walk.run(route)
	lie, _ := d.lie(entry.Name) // Cells hold only points that exist.
	i := slices.Index(walk.locks, lie)
	if i < 0 {
		return message.Message{}
	}
	return message.Compose("{2} turns away any movement that could reach the side of {1} at {3}.",
		message.Literal(route.Label), message.Literal(entry.Name), d.Project.Describe(junctionRef(d.Nodes[walk.protects[i]])))
}

func (d *Design) whyImmobilised(why *Explanation, at table.Address, entry table.Entry) {
	t := d.Table(at.Table)
	id := t.Rows[at.Row].Key
	group, _ := d.FindGroup(station.GroupID(id)) // Rows are made from the groups.
	why.Groups = []station.GroupIndex{group}
	d.light(why, t.Columns[at.Column].Content, entry)
	templates := []message.Template{
		"Points {1} move together, as one group.",
		"Section {2} contains points {1}.",
		"Section {2} begins too near the toe of points {1}.",
		"Section {2} begins short of the clearance point of points {1}.",
	}
	why.Text = message.New(templates[min(at.Column, len(templates)-1)], id, entry.Name)
}

func (d *Design) whyAspect(at table.Address, place int, content table.Content) message.Message {
	showings := d.Showings(at)
	if content == table.FreeText {
		return message.New("The code follows from what the next signal shows: 75 before a stop, 120 before a diverging route, 180 a section earlier, then 270.")
	}
	showing := showings[place]
	id := string(d.Signal(showing.Signal).ID)
	if showing.Rule.Aspect == Red {
		return message.New("{1} shows R: it has no route that is locked and clear.", id)
	}
	way := d.signalWays[showing.Signal]
	if d.Signal(showing.Signal).Role.StartsTrainRoutes() {
		way = d.RouteWay(showing.Route)
	}
	parts := []message.Message{message.Compose("{1} shows {2}: {3}.",
		message.Literal(id), message.Literal(showing.Rule.String()), whyAnnounced(showing.Rule, way))}
	if speed := showing.Rule.Speed(); speed != station.Unrestricted {
		parts = append(parts, message.New("The R on top and the rappel limit its route to {1} km/h.", message.Number(speed)))
	}
	return message.Join(" ", parts...)
}

func whyAnnounced(shown Indication, way Way) message.Message {
	distance := message.Number(way.Distance)
	switch shown.Announcement() {
	case DoubleYellow:
		return message.New("the stop, {1} m away, is close, or the berth is short, dead-ended or occupied", distance)
	case Yellow:
		return message.New("the train must stop {1} m further on", distance)
	case Expect30:
		return message.New("the next signal is clear for {1} km/h", "30")
	case Expect60:
		return message.New("the next signal is clear for {1} km/h", "60")
	case Expect100:
		return message.New("the next signal is clear for {1} km/h", "100")
	case FlashingYellow:
		return message.New("the next signal announces a stop or a speed close beyond it")
	default:
		return message.New("nothing ahead calls for a warning")
	}
}
