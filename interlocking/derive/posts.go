package derive

import (
	"regexp"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file holds what Disposizione 43/2007 says of block posts.

// Protected picks the level crossings that signals must protect: all but the automatic ones.
func (d *Design) Protected(crossings []station.LevelCrossingIndex) []station.LevelCrossingIndex {
	return slices.DeleteFunc(slices.Clone(crossings), func(c station.LevelCrossingIndex) bool { return d.Project.LevelCrossings[c].Automatic })
}

// IsPermanentlyPermissive reports whether a signal is a PBA that protects nothing but its block.
func (d *Design) IsPermanentlyPermissive(s station.SignalIndex) bool {
	return d.HasRole(s, station.Block) && d.LetterOf(s) != LetterA && !d.Signal(s).Singular && len(d.Protected(d.signalWays[s].Crossings)) == 0
}

// IsAlwaysLit reports whether a signal is lit whichever way the block is set. Block
// signals are, if they protect a singular point or announce a home signal; a distant
// goes with the signal that it announces.
func (d *Design) IsAlwaysLit(s station.SignalIndex) bool {
	way := d.signalWays[s]
	if d.HasRole(s, station.Distant) {
		return way.Target != DrawnSignal || way.Block.Line == station.None || d.IsAlwaysLit(way.Next)
	}
	return d.LetterOf(s) == "" || d.Signal(s).Singular || d.HasRole(way.Next, station.Home) && !d.hasDistant(way.Next)
}

func (d *Design) hasDistant(s station.SignalIndex) bool {
	for distant, way := range d.signalWays {
		if way.Next == s && d.HasRole(distant, station.Distant) {
			return true
		}
	}
	return false
}

// BlockWaysFrom lists a route's way, then those of the block signals that follow it up to the next station.
func (d *Design) BlockWaysFrom(r RouteIndex) []Way {
	ways := []Way{d.RouteWay(r)}
	for next := ways[0].Next; d.HasRole(next, station.Block) && len(ways) <= len(d.signalWays); next = ways[len(ways)-1].Next {
		ways = append(ways, d.signalWays[next])
	}
	return ways
}

// ApproachTo lists the sections of a line that a train in a heading occupies up to
// and on a level crossing's node. It returns Line None for a node inside a station.
func (d *Design) ApproachTo(n station.NodeIndex, from int) Block {
	back := d.Nodes[n].Out[from]
	approach := d.LineOf(back.Back())
	if s := d.SectionOf(d.Nodes[n].Out[1-from].Track()); s != station.None {
		approach.Sections = append(approach.Sections, s)
	}
	for range d.Project.Tracks {
		if d.LineOf(back).Line == station.None {
			break
		}
		if s := d.SectionOf(back.Track()); s != station.None {
			approach.Sections = appendNew(approach.Sections, s)
		} else {
			approach.Undetected = true
		}
		if len(d.Turns(back)) == 0 {
			approach.Undetected = true
			break
		}
		back = d.Turns(back)[0].Onto
	}
	return approach
}

func (d *deriver) warnOfLines() {
	for _, line := range d.Lines {
		for _, step := range line.Steps {
			for _, n := range []station.NodeIndex{d.Start(step), d.End(step)} {
				if d.Nodes[n].Points != station.None {
					d.warnOnce(station.UnlockedPoints, junctionRef(d.Nodes[n]),
						message.New("they lie on the open line, where no route locks them"), message.New("protect them with home signals"))
				}
			}
		}
	}
	for i, track := range d.Project.LineTracks {
		if l := d.lineOfTrack(i).Line; l == station.None || d.Lines[l].Track.ID != track.ID {
			d.report(station.MisplacedObject, station.Ref{Kind: station.KindLineTrack, Index: i},
				message.New("it is not on the open line, or another describes that track already"), message.New("move it outside the home signals, or remove it"))
		}
	}
	if track := d.unclaimedTrack(); len(d.Project.Stations) > 0 && track != station.None {
		d.report(station.MisplacedObject, station.Ref{Kind: station.KindTrack, Index: int(track)},
			message.New("it is in no station, and not on the open line"), message.New("add a station, or add its node to one"))
	}
	for i, crossing := range d.Project.LevelCrossings {
		d.warnOfLevelCrossing(station.LevelCrossingIndex(i), crossing)
	}
	for s := range d.Project.Signals {
		d.checkNumber(station.SignalIndex(s))
	}
}

func (d *deriver) warnOfLevelCrossing(c station.LevelCrossingIndex, crossing station.LevelCrossing) {
	for _, id := range crossing.Nodes() {
		n, _ := d.FindNode(id) // The graph's checks passed.
		if crossing.Automatic && d.LineOf(d.Nodes[n].Out[0]).Line == station.None {
			d.warnOnce(station.MisplacedObject, station.Ref{Kind: station.KindLevelCrossing, Index: int(c)},
				message.New("it is automatic, but inside a station, where no approach closes it in time"), message.New("let the signals protect it"))
		}
	}
}

var (
	repeatedNumber = regexp.MustCompile(`(?i)^(.*\d)[ .]?(bis|ter)$`)
	lastNumber     = regexp.MustCompile(`0*(\d+)\D*$`)
)

func numberIn(name string) string {
	if match := lastNumber.FindStringSubmatch(name); match != nil {
		return match[1]
	}
	return ""
}

// checkNumber allows "bis" and "ter" only on a permanently permissive PBA that takes the
// number of the block section before it. That section has the number of its own signal.
func (d *deriver) checkNumber(s station.SignalIndex) {
	id := string(d.Signal(s).ID)
	if last := id[len(id)-1] | ' '; last != 's' && last != 'r' || d.HasRole(s, station.Distant) {
		return
	}
	match := repeatedNumber.FindStringSubmatch(id)
	if match == nil {
		return
	}
	if !d.IsPermanentlyPermissive(s) {
		d.report(station.BadNumbering, signalRef(s), message.New(`only a permanently permissive PBA may be numbered "{1}"`, match[2]), message.New("give it a number of its own"))
		return
	}
	var before []string
	for other, way := range d.signalWays {
		if way.Next == s && d.HasRole(other, station.Block) {
			before = append(before, string(d.Signal(other).ID))
		}
	}
	for _, turn := range d.Turns(d.SignalStep(s).Back()) {
		if section := d.SectionOf(turn.Onto.Track()); section != station.None && before == nil {
			before = append(before, string(d.Sections[section].ID))
		}
	}
	if !slices.ContainsFunc(before, func(name string) bool {
		return numberIn(name) == numberIn(match[1]) && strings.EqualFold(match[2], "ter") == strings.HasSuffix(strings.ToLower(name), "bis")
	}) {
		d.report(station.BadNumbering, signalRef(s), message.New(`"{1}" does not follow from the number of the block section before it`, id),
			message.New(`repeat that number with "bis", and a "bis" with "ter"`))
	}
}

// HasLevelCrossings reports whether any level crossing lies on a line.
func (d *Territory) HasLevelCrossings(l LineIndex) bool {
	return slices.ContainsFunc(d.Lines[l].Steps, func(step station.Step) bool {
		return d.LevelCrossingAt(d.Start(step)) != station.None || d.LevelCrossingAt(d.End(step)) != station.None
	})
}
