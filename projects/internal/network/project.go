package network

import (
	"math"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects"
)

// next is the node that a leg reaches first.
func (l leg) next() station.NodeID {
	if len(l.bends) == 0 {
		return l.far().id
	}
	return l.bends[l.side*(len(l.bends)-1)].id
}

func (b *builder) project() station.Project {
	p := station.NewProject(b.Name)
	if b.FromProject {
		p = station.Project{Name: b.Name}
	}
	if b.listsEveryPath() && !b.FromProject {
		p.Rules.Variants = station.AllVariants
	}
	p = b.withValues(p, station.KindRules, b.Rules)
	p.Remarks = b.longNames
	for _, piece := range b.pieces {
		nodes := slices.Concat(piece.ends[:1], piece.bends, piece.ends[1:])
		// Bends take a metre each, since nothing says where along the track they are.
		rest := max(math.Round(piece.length*10)/10-float64(len(piece.bends)), 1)
		longest := piece.longestPart(nodes)
		for i, to := range nodes[1:] {
			track := station.Track{From: nodes[i].id, To: to.id, Shunting: piece.shunting, Assumed: piece.assumed, Length: new(station.Metres(1))}
			if i == longest {
				*track.Length = station.Metres(rest)
			}
			if piece.lineSpeed > 0 {
				track.LineSpeed = new(piece.lineSpeed)
			}
			if piece.section != nil {
				track.Section = *piece.section
			}
			p.Tracks = append(p.Tracks, track)
		}
	}
	order := map[station.SignalID]int{}
	for _, n := range b.nodes {
		p.Nodes = append(p.Nodes, station.Node{ID: n.id, At: n.position, Joint: n.hasIdleJoint()})
		b.addObjects(&p, n)
		for _, s := range n.signals {
			order[station.SignalID(s.Name)] = s.Order
		}
	}
	slices.SortStableFunc(p.Signals, func(s, t station.Signal) int { return order[s.ID] - order[t.ID] })
	return p
}

func (p *piece) longestPart(nodes []*node) (longest int) {
	width := func(i int) float64 { return math.Abs(nodes[i+1].position.X - nodes[i].position.X) }
	for i := range p.bends {
		if width(i+1) > width(longest) {
			longest = i + 1
		}
	}
	return longest
}

func (b *builder) addObjects(p *station.Project, n *node) {
	switch {
	case len(n.legs) == 3:
		points := station.Points{ID: station.PointsID(n.name), Node: n.id, Toe: n.legs[0].next(), Normal: n.legs[1].next(), Reverse: n.legs[2].next()}
		points.Group = n.group
		if speed := n.legSpeed(n.reverse); speed != station.Speed30 {
			points.Speed = &speed
		}
		if speed := n.legSpeed(n.normal); speed != station.Unrestricted {
			points.NormalSpeed = &speed
		}
		p.Points = append(p.Points, b.withValues(station.Project{Points: []station.Points{points}}, station.KindPoints, n.Values).Points...)
	case len(n.legs) == 4:
		crossing := station.Crossing{ID: station.CrossingID(n.name), Node: n.id, Paths: [][]station.NodeID{{n.legs[0].next(), n.legs[1].next()}, {n.legs[2].next(), n.legs[3].next()}}}
		p.Crossings = append(p.Crossings, b.withValues(station.Project{Crossings: []station.Crossing{crossing}}, station.KindCrossing, n.Values).Crossings...)
	case len(n.legs) == 1 && n.closure == OpenEnd:
		line := station.Line{ID: station.LineID(n.name), Node: n.id}
		p.Lines = append(p.Lines, b.withValues(station.Project{Lines: []station.Line{line}}, station.KindLine, n.Values).Lines...)
	}
	for _, spot := range n.spots {
		switch spot.Kind {
		case Derailer:
			derailer := station.Derailer{ID: station.PointsID(spot.Name), Group: n.group, Node: n.id}
			p.Derailers = append(p.Derailers, b.withValues(station.Project{Derailers: []station.Derailer{derailer}}, station.KindDerailer, spot.Values).Derailers...)
		case LevelCrossing:
			b.addLevelCrossing(p, spot, n.id)
		default:
		}
	}
	for _, s := range n.signals {
		signal := station.Signal{ID: station.SignalID(s.Name), Role: s.Role, Node: n.id, Toward: n.legs[s.toward].next()}
		p.Signals = append(p.Signals, b.withValues(station.Project{Signals: []station.Signal{signal}}, station.KindSignal, s.Values).Signals...)
	}
}

// addLevelCrossing adds a crossing, or a further track to one.
func (b *builder) addLevelCrossing(p *station.Project, spot Spot, at station.NodeID) {
	crossing := station.LevelCrossing{ID: station.LevelCrossingID(spot.Name), Node: at}
	if i := slices.IndexFunc(p.LevelCrossings, func(c station.LevelCrossing) bool { return c.ID == crossing.ID }); i >= 0 {
		p.LevelCrossings[i].Also = append(p.LevelCrossings[i].Also, at)
		return
	}
	alone := station.Project{LevelCrossings: []station.LevelCrossing{crossing}}
	p.LevelCrossings = append(p.LevelCrossings, b.withValues(alone, station.KindLevelCrossing, spot.Values).LevelCrossings...)
}

// withValues sets keys of the only object of its kind in a project.
func (b *builder) withValues(p station.Project, kind station.Kind, values []Value) station.Project {
	for i, value := range values {
		if value.Key == "" {
			continue
		}
		changed, err := projects.WithField(p, station.Ref{Kind: kind}, value.Key, value.Text)
		if err != nil {
			b.Warn("left out, as they cannot be read: values {1}", value.Key+" = "+value.Text)
			values[i].Key = ""
			continue
		}
		p = changed
	}
	return p
}
