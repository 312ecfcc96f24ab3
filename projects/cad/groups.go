package cad

import (
	"maps"
	"regexp"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

var crossoverAB = regexp.MustCompile(`^(.*\d) ?[abAB]$`)

// groupByName makes points and derailers such as 01a and 01b move together.
func groupByName(p *station.Project) projects.Topic {
	type member struct {
		group *station.GroupID
		place station.Ref
	}
	stems, whole := map[string][]member{}, map[string]bool{}
	add := func(id station.PointsID, m member) {
		if parts := crossoverAB.FindStringSubmatch(string(id)); parts != nil {
			stems[parts[1]] = append(stems[parts[1]], m)
		}
		whole[string(id)] = true
	}
	for i, points := range p.Points {
		add(points.ID, member{&p.Points[i].Group, station.Ref{Kind: station.KindPoints, Index: i}})
	}
	for i, derailer := range p.Derailers {
		add(derailer.ID, member{&p.Derailers[i].Group, station.Ref{Kind: station.KindDerailer, Index: i}})
	}
	topic := projects.Topic{Weight: projects.Guessed, Cause: "guessed from their names to move together: points {1}"}
	for _, stem := range slices.Sorted(maps.Keys(stems)) {
		if pair := stems[stem]; len(pair) == 2 && !whole[stem] {
			*pair[0].group, *pair[1].group = station.GroupID(stem), station.GroupID(stem)
			topic.Subjects = append(topic.Subjects, projects.Subject{Text: message.Literal(stem), Places: []station.Ref{pair[0].place, pair[1].place}})
		}
	}
	return topic
}

// unpairedCrossovers lists the crossovers whose two ends do not move together.
func unpairedCrossovers(p station.Project) projects.Topic {
	topic := projects.Topic{Weight: projects.Grave, Cause: "left to move alone, as their names do not pair them: the two ends of crossovers {1}"}
	g, _ := station.NewGraph(p)
	for _, start := range g.Nodes {
		if start.Points == station.None {
			continue
		}
		far, found := across(g, start)
		if !found || far.Points <= start.Points {
			continue
		}
		if a, b := p.Points[start.Points], p.Points[far.Points]; a.GroupID() != b.GroupID() {
			topic.Subjects = append(topic.Subjects, projects.Subject{
				Text:   message.Literal(string(a.ID + " + " + b.ID)),
				Places: []station.Ref{{Kind: station.KindPoints, Index: int(start.Points)}, {Kind: station.KindPoints, Index: int(far.Points)}},
			})
		}
	}
	return topic
}

// across follows the reverse leg of points, straight over diamonds, and reports whether it soon reaches that of others.
func across(g *station.Graph, start station.Vertex) (station.Vertex, bool) {
	const reverse, longest = 2, 200
	step, length := start.Out[reverse], station.Metres(0)
	for {
		far := g.Nodes[g.End(step)]
		leg := slices.Index(far.Out, step.Back())
		if length += *g.Project.Tracks[step.Track()].Length; length > longest || len(far.Out)%2 == 1 {
			return far, length <= longest && leg == reverse
		}
		step = far.Out[leg^1]
	}
}
