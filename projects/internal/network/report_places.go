package network

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// This file finds on the plan what the report speaks of.

// found is an object of the project, by the noun that the report calls it by.
type found struct {
	noun, name string
	places     []station.Ref
}

// gazetteer finds objects by the ids that the file gave them, and by their names in the project.
type gazetteer struct {
	byID   map[string][]found
	byName map[[2]string][]station.Ref
}

func (z gazetteer) add(id, noun, name string, places ...station.Ref) {
	z.byName[[2]string{noun, name}] = append(z.byName[[2]string{noun, name}], places...)
	if id != "" {
		z.byID[id] = append(z.byID[id], found{noun, name, places})
	}
}

func trackRef(t station.TrackIndex) station.Ref {
	return station.Ref{Kind: station.KindTrack, Index: int(t)}
}

func trackRefs(path []station.Step) (refs []station.Ref) {
	for _, step := range path {
		refs = append(refs, trackRef(step.Track()))
	}
	return refs
}

func (b *builder) gazetteer(p station.Project) gazetteer {
	z, nodes := gazetteer{map[string][]found{}, map[[2]string][]station.Ref{}}, map[station.NodeID]station.Ref{}
	for i, n := range p.Nodes {
		nodes[n.ID] = station.Ref{Kind: station.KindNode, Index: i}
	}
	for _, n := range b.nodes {
		z.add(n.ID, map[int]string{1: "ends", 3: "points", 4: "crossings"}[len(n.legs)], n.name, nodes[n.id])
		for _, spot := range n.spots {
			z.add(spot.ID, map[Kind]string{Derailer: "points", LevelCrossing: "crossings", EndMarker: "signals"}[spot.Kind], spot.Name, nodes[n.id])
		}
		for _, s := range n.signals {
			z.add(s.ID, "signals", s.Name, nodes[n.id])
		}
	}
	for i, track := range p.Tracks {
		z.add("", "sections", string(track.Section), trackRef(station.TrackIndex(i)))
	}
	return z
}

// plainTrack lists the tracks from an edge's end to the next junction or end.
func (b *builder) plainTrack(g *station.Graph, from End) []station.Ref {
	at := b.ports[from]
	n, known := g.FindNode(at.id)
	if !known || len(at.legs) == 2 {
		return nil
	}
	path := []station.Step{g.Nodes[n].Out[at.index]}
	for {
		last := path[len(path)-1]
		out := g.Nodes[g.End(last)].Out
		if len(out) != 2 {
			return trackRefs(path)
		}
		path = append(path, out[1-slices.Index(out, last.Back())])
	}
}

// nounOf returns the word that says what a cause's subjects are: "points" of "sidings at points {1}".
func nounOf(cause message.Template) string {
	before, _, _ := strings.Cut(string(cause), " {1}")
	return before[strings.LastIndex(before, " ")+1:]
}

// idIn takes the id out of an object's Label.
func idIn(label string) string {
	if i := strings.LastIndex(label, " ("); i >= 0 && strings.HasSuffix(label, ")") {
		return label[i+2 : len(label)-1]
	}
	return label
}

// locate gives a subject its places, and its name in the project if the report would not show that.
func (z gazetteer) locate(s *projects.Subject, noun string) {
	if slices.Contains([]string{"layers", "blocks", "values", "routes"}, noun) {
		return
	}
	text, _, renamed := strings.Cut(s.Text.Literal, " → ")
	for label := range strings.SplitSeq(text, " + ") {
		if places := z.byName[[2]string{noun, label}]; places != nil && label != "" {
			s.Places = append(s.Places, places...)
			continue
		}
		objects := z.byID[idIn(label)]
		for _, o := range objects {
			s.Places = append(s.Places, o.places...)
		}
		if len(objects) > 0 && !renamed && objects[0].name != idIn(label) && !strings.HasPrefix(label, objects[0].name+" (") {
			s.Name = objects[0].name
		}
	}
}

// locatedTopics returns the report's topics, with their subjects found on the plan.
func (b *builder) locatedTopics(p station.Project, g *station.Graph) []projects.Topic {
	z := b.gazetteer(p)
	for _, topic := range b.topics {
		for i := range topic.Subjects {
			s := &topic.Subjects[i]
			if z.locate(s, nounOf(topic.Cause)); s.Places != nil {
				continue
			}
			for _, edge := range b.along[idIn(s.Text.Literal)] {
				s.Places = append(s.Places, b.plainTrack(g, edge)...)
			}
		}
	}
	return b.topics
}
