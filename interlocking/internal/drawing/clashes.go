package drawing

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// checkClashes finds the tracks that meet on the drawing, and not in the graph. Each is reported once, against the first that it meets.
func (c *checker) checkClashes(strokes []stroke) {
	strokes = slices.DeleteFunc(strokes, func(s stroke) bool { return c.misplaced[c.Start(s.step)] || c.misplaced[c.End(s.step)] })
	met := map[int]int{}
	finished := newTree(strokes).pairs(1, 1, func(i, j int) bool {
		earlier, later := min(i, j), max(i, j)
		if first, known := met[later]; (!known || earlier < first) && (strokes[i].crosses(strokes[j]) || c.touch(strokes[i], strokes[j])) {
			met[later] = earlier
		}
		return len(met) <= mostFindings
	})
	for i, s := range strokes {
		if other, clashes := met[i]; clashes {
			c.reportClash(s, strokes[other])
		}
	}
	if !finished && len(c.findings) <= mostFindings {
		c.giveUp()
	}
}

// touch reports whether an end of one stroke lies on the other, and is not a node that the two share.
func (c *checker) touch(s, t stroke) bool {
	endsOn := func(s, t stroke) bool {
		isShared := func(n station.NodeIndex) bool { return n == c.Start(t.step) || n == c.End(t.step) }
		return !isShared(c.Start(s.step)) && t.passesOver(s.from) || !isShared(c.End(s.step)) && t.passesOver(s.to)
	}
	return endsOn(s, t) || endsOn(t, s)
}

func (c *checker) reportClash(s, other stroke) {
	track := station.Ref{Kind: station.KindTrack, Index: int(s.step.Track())}
	if c.touch(s, other) {
		c.report(station.TracksClash, track, message.Compose("it is drawn touching or over {1}, and the tables do not join them there", c.nameOfTrack(other.step)),
			message.New("draw the tracks apart"))
		return
	}
	c.report(station.TracksClash, track, message.Compose("it is drawn across {1}, and the tables have no crossing there", c.nameOfTrack(other.step)),
		message.New("lay it again to make a diamond, or accept this if it is a flyover"))
}
