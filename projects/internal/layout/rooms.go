package layout

import (
	"itinera/interlocking/station"
)

const (
	// Points nearer each other than slipMetres are parts of one slip.
	slipMetres = 5
	// A run of berthMetres can hold a train.
	berthMetres = 250
	// A run that has joints and no signal is a mere connection up to connectionMetres.
	connectionMetres = 400
)

// The level track that things need, in grid units.
const (
	slipRoom    = 3
	sectionRoom = 4
	lineRoom    = 4
	// A signal's mast and name lie ahead of it, and the number of its routes behind.
	aheadOfSignal, behindSignal = 8, 7
	// Bare runs keep room for the signals that are yet to come.
	berthRoom, approachRoom, sidingRoom, stubRoom = 40, 56, 22, 12
)

// room is what a run needs along the drawing.
type room struct {
	width, signals int
	hasJoints      bool
	// widths holds the share of each track.
	widths []int
	// idle marks the steps that end where nothing stands, so that a corner can.
	idle []bool
	// isThrough marks what a train reaches from a line over normal legs.
	isThrough bool
}

// isShort reports whether a run only connects its ends.
func (r *run) isShort() bool {
	return r.signals == 0 && (r.metres < berthMetres || r.hasJoints && r.metres < connectionMetres) && len(r.ports[0].legs) > 2 && len(r.ports[1].legs) > 2 && len(r.wires) == 1
}

// markThroughTracks follows each line over toes and normal legs, and straight over diamonds.
func (p *piece) markThroughTracks() {
	for _, line := range p.junctions {
		for j, leg := line, 0; line.isLine && leg < len(j.legs) && !j.legs[leg].run.isThrough; {
			r := j.legs[leg].run
			r.isThrough = true
			far := r.ports[0]
			if far == (port{j, leg}) {
				far = r.ports[1]
			}
			// Legs 0 and 1 are the toe and the normal leg, and 2 and 3 a diamond's second path. A reverse leg has no partner.
			j, leg = far.junction, far.leg^1
		}
	}
}

type rooms struct {
	*station.Graph
	equipped map[station.NodeID]bool
}

func newRooms(g *station.Graph) rooms {
	m := rooms{g, map[station.NodeID]bool{}}
	for _, s := range g.Project.Signals {
		m.equipped[s.Node] = true
	}
	for _, derailer := range g.Project.Derailers {
		m.equipped[derailer.Node] = true
	}
	for _, crossing := range g.Project.LevelCrossings {
		for _, id := range crossing.Nodes() {
			m.equipped[id] = true
		}
	}
	return m
}

func (m rooms) measure(r *run) {
	for i, step := range r.steps {
		end := m.End(step)
		r.idle = append(r.idle, i < len(r.steps)-1 && !m.IsJoint(end) && !m.equipped[m.Nodes[end].ID])
		r.hasJoints = r.hasJoints || m.IsJoint(end)
		width := m.signalRoom(step) + m.signalRoom(step.Back())
		if m.Governing(step) != noSignals || m.Behind(step) != noSignals {
			r.signals++
		}
		switch {
		case r.idle[i]:
			width++
		case m.Length(step.Track()) >= berthMetres:
			width = max(width, 2*sectionRoom) + sectionRoom
		}
		if m.Nodes[end].Line != station.None || m.Nodes[m.Start(step)].Line != station.None {
			width += lineRoom
		}
		if !r.idle[i] {
			width = max(width, sectionRoom)
		}
		r.widths, r.width = append(r.widths, width), r.width+width
	}
	ends := min(len(r.ports[0].legs), len(r.ports[1].legs)) == 1
	switch toEquip := !r.hasJoints && r.signals == 0; {
	case r.metres < slipMetres && !ends:
		r.width = max(slipRoom, len(r.steps))
	case r.ports[0].isLine || r.ports[1].isLine:
		if toEquip {
			r.width = max(r.width, approachRoom)
		}
	case ends && r.metres < berthMetres/5:
		r.width = max(r.width, stubRoom)
	case ends:
		r.width = max(r.width, sidingRoom)
	case r.metres >= berthMetres && toEquip:
		r.width = max(r.width, berthRoom)
	case toEquip:
		r.width = max(r.width, sectionRoom+2)
	}
}

var noSignals = station.Spot{Main: station.None, Shunt: station.None, Distant: station.None}

// signalRoom is what the signals at the start of a step take of its track.
func (m rooms) signalRoom(step station.Step) (width int) {
	for _, out := range m.Nodes[m.Start(step)].Out {
		spot := m.Governing(out)
		switch isHigh := spot.Main != station.None || spot.Distant != station.None; {
		case out == step && isHigh:
			width = max(width, aheadOfSignal)
		case spot.Main != station.None:
			width = max(width, behindSignal)
		case spot != noSignals:
			width = max(width, sectionRoom-1)
		}
	}
	return width
}
