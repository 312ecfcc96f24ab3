package checks

import (
	"math"

	"itinera/interlocking/internal/siting"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// shortfalls words each check. {1} is the distance, {2} what it needs, {3} the other end, and {4} the signal.
// A short exit zone is reported with its route.
var shortfalls = map[siting.Check]struct {
	fault           station.Fault
	problem, remedy message.Template
}{
	siting.Announcement:    {station.NearDistant, "it stands {1} before signal {3}, which it announces, and needs {2}", "move it further out, or lower the line speed"},
	siting.Unannounced:     {station.NoDistant, "no signal announces it, and it needs a distant {2} before it", "add a distant signal"},
	siting.Sighting:        {station.ShortSighting, "it is seen from {1}, and needs {2}", "move it, or clear the view"},
	siting.HomeToPoints:    {station.NearPoints, "it stands {1} before the toe or clearance point of {3}, and needs {2}", "move it further out"},
	siting.AfterGx:         {station.ShortGx, "it shows Gx with {1} from {4} to {3}, and a Gx needs {2}", "move those two signals apart"},
	siting.UsefulLength:    {station.ShortBerth, "berth {3} behind it has a useful length of {1}, and needs {2}", "lengthen the berth, or mark it as short"},
	siting.Clearance:       {station.InsideClearance, "it stands {1} from {3}, inside the clearance point, and needs {2}", "move it back"},
	siting.StarterToBuffer: {station.NearBuffer, "it stands {1} from the buffer stop at {3}, and needs {2}", "move it back, or lengthen the dead end"},
}

func (c *checker) warnOfSiting() {
	for _, m := range siting.Measure(c.Signalling) {
		words, worded := shortfalls[m.Check]
		if !worded || !m.FallsShort() {
			continue
		}
		object, needs := m.Signal, station.Distance{Metres: station.Metres(math.Ceil(float64(m.Needs)))}.Message()
		if m.Check == siting.AfterGx {
			object = m.Announcer
		}
		if m.Speed > 0 {
			needs = message.Compose("{1} at {2} km/h", needs, message.Literal(message.Number(m.Speed)))
		}
		c.report(words.fault, signalRef(object),
			message.Compose(words.problem, m.Has.Message(), needs, message.Literal(m.To), message.Literal(string(c.Signal(m.Signal).ID))), message.New(words.remedy))
	}
}

func (c *checker) warnOfAssumedLengths() {
	var count, unknown int
	for t := range station.TrackIndex(len(c.Project.Tracks)) {
		if !c.IsMeasured(t) {
			count++
		}
		if !c.HasLength(t) {
			unknown++
		}
	}
	if count == 0 {
		return
	}
	problem := message.New("tracks whose length is assumed: {1} of {2}", message.Number(count), message.Number(len(c.Project.Tracks)))
	if unknown > 0 {
		problem = message.Join("; ", problem, message.New("with no figure at all, and counted as {2} m: {1}", message.Number(unknown), message.Number(station.DefaultLength)))
	}
	c.report(station.AssumedLength, station.Ref{Kind: station.KindProject}, problem, message.New("give the measured chainages or lengths"))
}
