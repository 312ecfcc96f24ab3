package checks

import (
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
