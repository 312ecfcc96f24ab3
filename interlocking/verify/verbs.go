package verify

import (
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// verb is how a scenario gives an input to the logic.
type verb struct {
	// on is the command for a pulse, or for a level that rises; off, for one that falls.
	on, off string
	purpose purpose
}

// purpose sorts the inputs by how readily a counterexample uses them.
type purpose uint8

const (
	everyday purpose = iota
	undoing
	failing
)

type verbTable map[logic.Var]verb

func (t verbTable) command(c logic.Command, p purpose, text string) {
	t[c.Pulse] = verb{on: text, purpose: p}
}

func (t verbTable) turn(s logic.Switch, on, off, name string) {
	t.command(s.On, everyday, on+name)
	t.command(s.Off, undoing, off+name)
}

func (t verbTable) fault(level logic.Var, what string) {
	t[level] = verb{"fail " + what, "repair " + what, failing}
}

// verbsOf leaves out the emergency commands, and the inputs that can only make a signal say less.
func verbsOf(l *logic.Logic) verbTable {
	d, t := l.Design, verbTable{}
	for i, r := range l.Routes {
		name := scenario.Quote(d.Routes[i].Label)
		t.command(r.Set, everyday, "set "+name)
		t.command(r.Receive, everyday, "receive "+name)
		t.command(r.Cancel, undoing, "cancel "+name)
	}
	for g, points := range l.Points {
		name := scenario.Quote(d.Groups[g].ID)
		t.command(points.Throw[station.Normal], everyday, "throw "+name+" N")
		t.command(points.Throw[station.Reverse], everyday, "throw "+name+" R")
		t.fault(points.Lost, "points "+name)
		t.fault(points.Obstructed, "blades "+name)
	}
	for s, occupied := range l.Occupied {
		t.fault(occupied, "section "+scenario.Quote(d.Sections[s].ID))
	}
	for s, signal := range l.Signals {
		t.fault(signal.LampOut, "lamp "+scenario.Quote(d.Project.Signals[s].ID))
	}
	for i := range l.Lines {
		t.addLine(&l.Lines[i], scenario.Quote(d.Lines[i].Names[0]))
	}
	t.addEquipment(l)
	delete(t, 0)
	return t
}

func (t verbTable) addLine(line *logic.Line, name string) {
	t.fault(line.Failed, "block "+name)
	t[line.NextAtStop] = verb{on: "neighbour " + name + " stop", off: "neighbour " + name + " clear"}
	for heading, neighbour := range line.Neighbour {
		t[neighbour] = verb{on: "neighbour " + name + " request", off: "neighbour " + name + " release"}
		t.command(line.Turn[heading], everyday, "reverse "+name)
	}
	t.command(line.TakeOut, everyday, "out-of-service "+name)
	t.command(line.Stabilise, everyday, "stabilise line "+name)
	t.command(line.Unstabilise, undoing, "unstabilise line "+name)
	t.command(line.Confirm, undoing, "confirm "+name)
	t.command(line.Reactivate, undoing, "reactivate "+name)
	t.turn(line.Inhibited, "inhibit ", "allow ", name)
}

func (t verbTable) addEquipment(l *logic.Logic) {
	d := l.Design
	for i, trolley := range l.Trolleys {
		name := "trolley " + scenario.Quote(d.Trolleys[i].Name)
		t.command(trolley.Set, everyday, "set "+name)
		t.command(trolley.Cancel, undoing, "cancel "+name)
		t.command(trolley.Report, undoing, "report "+name)
		t.turn(trolley.Stabilised, "stabilise ", "unstabilise ", name)
	}
	for z, zone := range l.Zones {
		name := "zone " + scenario.Quote(d.Project.Zones[z].ID)
		t.turn(zone.Excluded, "exclude ", "include ", name)
		t.turn(zone.Stabilised, "stabilise ", "unstabilise ", name)
	}
	for k, key := range l.Keys {
		t.turn(key.Out, "take key ", "return key ", scenario.Quote(d.Keys[k].ID))
		if g := d.Keys[k].Group; g != station.None {
			t.turn(key.PointsExcluded, "exclude points ", "include points ", scenario.Quote(d.Groups[g].ID))
		}
	}
	for x, crossing := range l.LevelCrossings {
		t.fault(crossing.Failed, "crossing "+scenario.Quote(d.Project.LevelCrossings[x].ID))
	}
	for s, place := range l.Stations {
		name := scenario.Quote(d.Stations[s].Label())
		t[place.HandWorking] = verb{on: "md " + name + " on", off: "md " + name + " off"}
		for i, mode := range d.Stations[s].Modes() {
			t.command(place.Modes[i].Choose, everyday, "regime "+name+" "+string(mode))
		}
	}
}
