package diff

import (
	"slices"

	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
)

// Plan draws the new project as Italian drawings mark a change: new and altered work
// in red, and what was removed in yellow, where it stood. A new number is no work.
func (c *Changes) Plan() *plan.List {
	w := plan.Works{Old: c.Old, New: c.New, Added: map[station.Ref]bool{}, Removed: map[station.Ref]bool{}, Formerly: map[plan.LabelID]string{}}
	for _, change := range c.Objects {
		if change.New.Kind == station.KindTrack && change.Old == (station.Ref{}) {
			w.Added[change.New] = true
		} else if change.Old.Kind == station.KindTrack && change.New == (station.Ref{}) {
			w.Removed[change.Old] = true
		}
	}
	for _, kind := range drawnKinds {
		c.markObjects(w, kind)
	}
	markJoints(c.New.Graph, c.Old.Graph, w.Added)
	markJoints(c.Old.Graph, c.New.Graph, w.Removed)
	c.noteSectionNames(w)
	return plan.DrawWorks(w)
}

// drawnKind is a kind of object on the plan, with the keys that say where one stands, whatever it is called.
type drawnKind struct {
	kind  station.Kind
	label station.LabelKind
	site  []string
}

var drawnKinds = []drawnKind{
	{station.KindPoints, station.PointsLabel, []string{"node"}},
	{station.KindDerailer, station.PointsLabel, []string{"node"}},
	{station.KindCrossing, "", []string{"node"}},
	{station.KindSignal, station.SignalLabel, []string{"node", "toward", "role"}},
	{station.KindLine, station.LineLabel, []string{"node"}},
	{station.KindLevelCrossing, station.LevelCrossingLabel, []string{"node"}},
	{station.KindLineTrack, station.LineTrackLabel, []string{"node", "toward"}},
	{station.KindZone, station.ZoneLabel, []string{"sections"}},
	{station.KindKey, station.KeyLabel, []string{"kind", "points", "sections"}},
}

// paperKeys hold names and measurements. A change in one is no work on the ground, and is not drawn in red.
var paperKeys = []string{"id", "group", "place", "twin", "approach", "exit_options", "zones", "signal", "chainage", "assumed"}

func (o object) value(key string) string {
	return o.fields[slices.IndexFunc(o.fields, func(f projects.Field) bool { return f.Key == key })].Text
}

func (c *Changes) markObjects(w plan.Works, drawn drawnKind) {
	standing := map[string]object{}
	for _, o := range objectsOf(c.underNewNames(drawn.kind), drawn.kind, drawn.site, c.oldLegs) {
		standing[o.name] = o
	}
	for _, o := range objectsOf(c.New.Graph.Project, drawn.kind, drawn.site, c.newLegs) {
		was, kept := standing[o.name]
		if kept = kept && (drawn.kind != station.KindPoints || !c.shifted[station.NodeID(o.value("node"))]); kept {
			delete(standing, o.name)
		}
		w.Added[o.ref] = !kept || slices.ContainsFunc(o.fields, func(f projects.Field) bool {
			return !slices.Contains(paperKeys, f.Key) && f.Text != was.value(f.Key)
		})
		if kept && drawn.label != "" && was.value("id") != o.value("id") {
			w.Formerly[plan.LabelID{Of: drawn.label, Name: o.value("id")}] = was.value("id")
		}
	}
	for _, o := range standing {
		w.Removed[o.ref] = true
	}
}

// underNewNames returns the old project. For zones and keys, it calls their sections and points what the new one does.
func (c *Changes) underNewNames(kind station.Kind) station.Project {
	old, now := c.Old.Graph, c.New.Graph
	p := old.Project
	if kind != station.KindZone && kind != station.KindKey {
		return p
	}
	names := c.renamedSections()
	renamed := func(ids []station.SectionID) []station.SectionID {
		ids = slices.Clone(ids)
		for i, id := range ids {
			if name, ok := names[id]; ok {
				ids[i] = name
			}
		}
		return ids
	}
	p.Zones, p.Keys = slices.Clone(p.Zones), slices.Clone(p.Keys)
	for i, zone := range p.Zones {
		p.Zones[i].Sections = renamed(zone.Sections)
	}
	for i, key := range p.Keys {
		p.Keys[i].Sections = renamed(key.Sections)
		if g, ok := old.FindGroup(key.Points); ok {
			if n, ok := now.FindNode(old.Nodes[old.Groups[g].Nodes[0]].ID); ok && now.Nodes[n].Points != station.None {
				p.Keys[i].Points = now.Project.Points[now.Nodes[n].Points].GroupID()
			}
		}
	}
	return p
}

// renamedSections maps the old name of each section to its new one, where its surviving track all went to one other name.
func (c *Changes) renamedSections() map[station.SectionID]station.SectionID {
	names, split := map[station.SectionID]station.SectionID{}, map[station.SectionID]bool{}
	for _, pair := range c.sectionPairs {
		if name, seen := names[pair[0]]; seen && name != pair[1] || pair[0] == pair[1] || pair[0] == "" || pair[1] == "" {
			split[pair[0]] = true
		}
		names[pair[0]] = pair[1]
	}
	for name := range split {
		delete(names, name)
	}
	return names
}

func (c *Changes) noteSectionNames(w plan.Works) {
	names := c.renamedSections()
	for _, section := range c.Old.Graph.Sections {
		if name, ok := names[section.ID]; ok {
			w.Formerly[plan.LabelID{Of: station.SectionLabel, Name: string(name)}] = string(section.ID)
		}
	}
}

// markJoints marks the joints and buffer stops of one graph that the other lacks.
func markJoints(one, other *station.Graph, marked map[station.Ref]bool) {
	isEnd := func(g *station.Graph, n station.NodeIndex) bool { return len(g.Nodes[n].Out) == 1 }
	for i, node := range one.Project.Nodes {
		n, used := one.FindNode(node.ID)
		if !used || !one.IsJoint(n) && !isEnd(one, n) {
			continue
		}
		same, kept := other.FindNode(node.ID)
		marked[station.Ref{Kind: station.KindNode, Index: i}] = !kept || other.IsJoint(same) != one.IsJoint(n) || isEnd(other, same) != isEnd(one, n)
	}
}
