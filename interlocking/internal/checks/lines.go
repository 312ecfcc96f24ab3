package checks

import (
	"regexp"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

func (c *checker) warnOfLines() {
	for _, line := range c.Lines {
		for _, step := range line.Steps {
			for _, n := range []station.NodeIndex{c.Start(step), c.End(step)} {
				if c.Nodes[n].Points != station.None {
					c.warnOnce(station.UnlockedPoints, c.JunctionAt(n),
						message.New("they lie on the open line, where no route locks them"), message.New("protect them with home signals"))
				}
			}
		}
	}
	for i, track := range c.Project.LineTracks {
		if l := c.LineOfTrack(i); l == station.None || c.Lines[l].Track.ID != track.ID {
			c.report(station.MisplacedObject, station.Ref{Kind: station.KindLineTrack, Index: i},
				message.New("it is not on the open line, or another describes that track already"), message.New("move it outside the home signals, or remove it"))
		}
	}
	if track := c.UnclaimedTrack(); len(c.Project.Stations) > 0 && track != station.None {
		c.report(station.MisplacedObject, station.Ref{Kind: station.KindTrack, Index: int(track)},
			message.New("it is in no station, and not on the open line"), message.New("add a station, or add its node to one"))
	}
	for i, crossing := range c.Project.LevelCrossings {
		c.warnOfLevelCrossing(station.LevelCrossingIndex(i), crossing)
	}
	for s := range c.Project.Signals {
		c.checkNumber(station.SignalIndex(s))
	}
}

func (c *checker) warnOfLevelCrossing(x station.LevelCrossingIndex, crossing station.LevelCrossing) {
	for _, id := range crossing.Nodes() {
		n, _ := c.FindNode(id) // The graph's checks passed.
		if crossing.Automatic && c.LineOf(c.Nodes[n].Out[0]).Line == station.None {
			c.warnOnce(station.MisplacedObject, station.Ref{Kind: station.KindLevelCrossing, Index: int(x)},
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
func (c *checker) checkNumber(s station.SignalIndex) {
	id := string(c.Signal(s).ID)
	if last := id[len(id)-1] | ' '; last != 's' && last != 'r' || c.HasRole(s, station.Distant) {
		return
	}
	match := repeatedNumber.FindStringSubmatch(id)
	if match == nil {
		return
	}
	if !c.IsPermanentlyPermissive(s) {
		c.report(station.BadNumbering, signalRef(s), message.New(`only a permanently permissive PBA may be numbered "{1}"`, match[2]), message.New("give it a number of its own"))
		return
	}
	var before []string
	for other := range station.SignalIndex(len(c.Project.Signals)) {
		if c.HasRole(other, station.Block) && c.SignalWay(other).Next == s {
			before = append(before, string(c.Signal(other).ID))
		}
	}
	for _, turn := range c.Turns(c.SignalStep(s).Back()) {
		if section := c.SectionOf(turn.Onto.Track()); section != station.None && before == nil {
			before = append(before, string(c.Sections[section].ID))
		}
	}
	if !slices.ContainsFunc(before, func(name string) bool {
		return numberIn(name) == numberIn(match[1]) && strings.EqualFold(match[2], "ter") == strings.HasSuffix(strings.ToLower(name), "bis")
	}) {
		c.report(station.BadNumbering, signalRef(s), message.New(`"{1}" does not follow from the number of the block section before it`, id),
			message.New(`repeat that number with "bis", and a "bis" with "ter"`))
	}
}
