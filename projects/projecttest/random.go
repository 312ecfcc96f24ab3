package projecttest

import (
	"math/rand/v2"
	"strconv"

	"pgregory.net/rapid"

	"itinera/interlocking/station"
	"itinera/internal/property"
	"itinera/projects"
)

// Random makes a sound station from a seed: a few parallel tracks with
// crossovers, diamonds, derailers and signals of every role strewn along them.
func Random(seed uint64) station.Project {
	return strewn(rand.New(rand.NewPCG(seed, 1)), "Random "+strconv.FormatUint(seed, 10))
}

// AnyStation is Random for a property test. A station that fails is shrunk, and logged as a file.
func AnyStation(t *rapid.T) station.Project { return logged(t, strewn(property.Roll(t), "Random")) }

func logged(t *rapid.T, p station.Project) station.Project {
	t.Log(string(projects.Write(p)))
	return p
}

func strewn(dice property.Dice, name string) station.Project {
	g := newGenerator(dice, name, 2+dice.IntN(3))
	for range 3 + g.random.IntN(5) {
		i := g.random.IntN(len(g.rails) - 1)
		switch g.random.IntN(8) {
		case 0:
			g.diamond(i)
		case 1:
			g.derailer(i)
		case 2, 3:
			g.signals()
		default:
			g.crossover(i)
		}
	}
	g.closeAll()
	return g.project
}

type generator struct {
	random  property.Dice
	project station.Project
	rails   []rail
	x       float64
	count   int
}

// newGenerator begins so many parallel tracks, each at a line end or a buffer stop.
func newGenerator(dice property.Dice, name string, rails int) *generator {
	g := &generator{random: dice, project: station.Project{Name: name}, rails: make([]rail, rails)}
	for i := range g.rails {
		g.open(i)
	}
	return g
}

func (g *generator) closeAll() {
	g.x += 4
	for i := range g.rails {
		g.close(i)
	}
}

// rail is a track being laid from left to right.
type rail struct {
	last    station.NodeID
	section station.SectionID
}

func (g *generator) id(prefix string) string {
	g.count++
	return prefix + strconv.Itoa(g.count)
}

func (g *generator) node(dx, level float64) station.NodeID {
	id := station.NodeID(g.id("n"))
	g.project.Nodes = append(g.project.Nodes, station.Node{ID: id, At: &station.Point{X: g.x + dx, Y: 4 * level}})
	return id
}

func (g *generator) track(from, to station.NodeID, section station.SectionID) {
	length := property.OneOf[station.Metres](g.random, 10, 30, 40, 60, 100, 200, 400)
	g.project.Tracks = append(g.project.Tracks, station.Track{From: from, To: to, Section: section, Length: &length})
}

// extend lays a rail on to a new node, and returns the node before it too.
func (g *generator) extend(i int, dx float64) (before, node station.NodeID) {
	before, node = g.rails[i].last, g.node(dx, float64(i))
	g.track(before, node, g.rails[i].section)
	g.rails[i].last = node
	return before, node
}

func (g *generator) newSection(i int) { g.rails[i].section = station.SectionID(g.id("c")) }

func (g *generator) signal(role station.Role, node, toward station.NodeID) {
	g.project.Signals = append(g.project.Signals, station.Signal{ID: station.SignalID(g.id("S")), Role: role, Node: node, Toward: toward})
}

func (g *generator) line(node station.NodeID) {
	g.project.Lines = append(g.project.Lines, station.Line{
		ID: station.LineID(g.id("L")), Node: node, NextSignal: property.OneOf(g.random, nil, new(station.Metres(500)), new(station.Metres(1500))),
	})
}

func (g *generator) open(i int) {
	g.rails[i].last = g.node(-16, float64(i))
	if i > 0 && g.random.IntN(3) == 0 {
		g.newSection(i)
		g.extend(i, -6)
		g.newSection(i)
		at, next := g.extend(i, -2)
		g.signal(property.OneOf(g.random, station.Starter, station.Shunt), at, next)
		return
	}
	g.line(g.rails[i].last)
	g.extend(i, -12)
	distant, home := g.extend(i, -6)
	g.signal(station.Distant, distant, home)
	g.newSection(i)
	_, next := g.extend(i, -2)
	g.signal(station.Home, home, next)
	g.newSection(i)
}

func (g *generator) close(i int) {
	g.extend(i, 0)
	g.newSection(i)
	inner, home := g.extend(i, 4)
	if i > 0 && g.random.IntN(3) == 0 {
		return
	}
	g.signal(station.Home, home, inner)
	g.rails[i].section = ""
	_, end := g.extend(i, 10)
	g.line(end)
}

// signals puts a joint on every rail, most with a signal or two.
func (g *generator) signals() {
	for i := range g.rails {
		before, at := g.extend(i, 4)
		g.newSection(i)
		_, after := g.extend(i, 8)
		for _, toward := range []station.NodeID{before, after} {
			if g.random.IntN(3) > 0 {
				g.signal(property.OneOf(g.random, station.Starter, station.Starter, station.Intermediate), at, toward)
			}
			if g.random.IntN(4) == 0 {
				g.signal(station.Shunt, at, toward)
			}
		}
	}
	g.x += 10
}

func (g *generator) crossover(i int) {
	ends := [2]int{i, i + 1}
	if g.random.IntN(2) == 0 {
		ends = [2]int{i + 1, i}
	}
	middle, group := g.node(4, float64(i)+0.5), station.GroupID("")
	if g.random.IntN(3) > 0 {
		group = station.GroupID(g.id("g"))
	}
	for side, r := range ends {
		before, at := g.extend(r, float64(2+4*side))
		_, after := g.extend(r, 8)
		g.track(at, middle, g.rails[r].section)
		if side == 1 {
			before, after = after, before
		}
		g.project.Points = append(g.project.Points, station.Points{
			ID: station.PointsID(g.id("p")), Group: group, Node: at, Toe: before, Normal: after, Reverse: middle,
			Speed:    new(property.OneOf(g.random, station.Speed30, station.Speed60, station.Speed100)),
			Protects: property.OneOf(g.random, "", "", "", station.ProtectsBoth),
		})
		if g.random.IntN(3) > 0 {
			g.newSection(r)
		}
	}
	g.x += 10
}

func (g *generator) diamond(i int) {
	_, low := g.extend(i, 2)
	_, high := g.extend(i+1, 2)
	at, section := g.node(4, float64(i)+0.5), station.SectionID(g.id("c"))
	for _, r := range []int{i, i + 1} {
		g.track(g.rails[r].last, at, section)
		g.rails[r] = rail{at, section}
		g.extend(r, 6)
		g.newSection(r)
	}
	g.project.Crossings = append(g.project.Crossings, station.Crossing{
		ID: station.CrossingID(g.id("X")), Node: at, Paths: [][]station.NodeID{{low, g.rails[i+1].last}, {high, g.rails[i].last}},
	})
	g.x += 8
}

func (g *generator) derailer(i int) {
	_, at := g.extend(i+1, 2)
	g.extend(i+1, 4)
	g.project.Derailers = append(g.project.Derailers, station.Derailer{ID: station.PointsID(g.id("d")), Node: at})
	g.x += 6
}
