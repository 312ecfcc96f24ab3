package projecttest

import (
	"fmt"

	"itinera/interlocking/station"
)

// Ladder returns a line through stations of parallel berths, with four routes for each berth.
func Ladder(stations, berths int) station.Project {
	l := &ladder{berths: berths}
	l.Name = fmt.Sprintf("Ladder %dx%d", stations, berths)
	last, width := l.node(0, 0), float64(8*berths+56)
	l.Lines = append(l.Lines, station.Line{ID: "W", Node: last, NextSignal: new(station.Metres(2000))})
	for s := range stations {
		name, left := letters(s), 8+float64(s)*(width+16)
		west, starts := l.throat(name, "01", "s", left, 1)
		east, ends := l.throat(name, "02", "d", left+width, -1)
		for b := range berths {
			l.track(starts[b], ends[b], fmt.Sprintf("%s%02d.B", name, b+3), 700)
		}
		l.track(last, west, "", 2000)
		last = east
	}
	end := l.node(float64(stations)*(width+16), 0)
	l.track(last, end, "", 2000)
	l.Lines = append(l.Lines, station.Line{ID: "E", Node: end, NextSignal: new(station.Metres(2000))})
	return l.Project
}

// LadderOf returns the ladder of "128", "320" or "1280" routes.
func LadderOf(routes string) station.Project {
	shape := map[string][2]int{"128": {1, 32}, "320": {5, 16}, "1280": {10, 32}}[routes]
	return Ladder(shape[0], shape[1])
}

func letters(n int) string {
	if n < 26 {
		return string(rune('A' + n))
	}
	return letters(n/26-1) + letters(n%26)
}

type ladder struct {
	station.Project
	berths int
}

func (l *ladder) node(x, y float64) station.NodeID {
	id := station.NodeID(fmt.Sprint("n", len(l.Nodes)+1))
	l.Nodes = append(l.Nodes, station.Node{ID: id, At: &station.Point{X: x, Y: y}})
	return id
}

func (l *ladder) track(from, to station.NodeID, section string, length station.Metres) {
	l.Tracks = append(l.Tracks, station.Track{From: from, To: to, Section: station.SectionID(section), Length: &length})
}

func (l *ladder) signal(place, suffix string, role station.Role, node, toward station.NodeID) {
	l.Signals = append(l.Signals, station.Signal{ID: station.SignalID("S" + place + suffix), Role: role, Place: place, Node: node, Toward: toward})
}

// throat lays a home signal and a street of points, inward from x. It returns the home's node and the starters'.
func (l *ladder) throat(name, point, suffix string, x, inward float64) (home station.NodeID, starters []station.NodeID) {
	home, joint := l.node(x, 0), l.node(x+4*inward, 0)
	l.track(home, joint, name+point+".0", 300)
	l.signal(name+point, "", station.Home, home, joint)
	for b := range l.berths {
		y, section := float64(4*b), fmt.Sprintf("%s%s.%d", name, point, min(b+1, l.berths-1))
		starter, fork := l.node(x+inward*float64(4*l.berths+12), y), l.node(x+inward*(6+y), y)
		l.track(joint, fork, section, 20)
		l.track(fork, starter, section, 90)
		l.signal(fmt.Sprintf("%s%02d", name, b+3), suffix, station.Starter, starter, fork)
		starters = append(starters, starter)
		if b == l.berths-1 {
			break
		}
		next := l.node(x+inward*(8+y), y+2)
		l.track(fork, next, section, 60)
		l.Points = append(l.Points, station.Points{
			ID:   station.PointsID(fmt.Sprintf("%s%sp%d", name, point, b)),
			Node: fork, Toe: joint, Normal: starter, Reverse: next, Speed: new(station.Speed(60)),
		})
		joint = next
	}
	return home, starters
}
