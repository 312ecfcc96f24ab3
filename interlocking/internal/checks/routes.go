package checks

import (
	"slices"

	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

func (c *checker) warnOfOpenFlanks() {
	for _, open := range c.OpenFlanks {
		c.report(station.OpenFlank, c.JunctionAt(open.Junction),
			message.Compose("route {1} has an open flank: nothing stops a movement from {2}", message.Literal(c.Routes[open.Route].Name), c.DescribeNode(open.End)),
			message.New("add a signal, a trap or a derailer on that leg"))
	}
}

func (c *checker) warnOfLayout() {
	for i := range c.Routes {
		c.warnOfUndetectedTrack(&c.Routes[i])
		c.warnOfShortExitZone(&c.Routes[i])
		c.warnOfRepeatedSection(&c.Routes[i])
	}
	for i, signal := range c.Project.Signals {
		s := station.SignalIndex(i)
		if signal.Role == station.Distant && c.SignalWay(s).Target == rules.FixedStop {
			c.report(station.IdleSignal, signalRef(s), message.New("it has no one main signal to announce, so it always shows G"),
				message.New("turn it, or move it before a main signal"))
		}
	}
}

func (c *checker) warnOfUndetectedTrack(r *rules.Route) {
	if len(r.Sections) == 0 {
		c.report(station.UndetectedTrack, signalRef(r.From),
			message.New("route {1} runs over undetected track only, so its signal never clears", r.Label),
			message.New("give its tracks a section"))
		return
	}
	undetected := func(step station.Step) bool { return c.SectionOf(step.Track()) == station.None }
	path := r.Path
	// Shunting into a siding without detection is everyday practice.
	for !r.IsTrain() && r.Ending == rules.AtBufferStop && undetected(path[len(path)-1]) && c.Nodes[c.Start(path[len(path)-1])].Points == station.None {
		path = path[:len(path)-1]
	}
	if !slices.ContainsFunc(path, undetected) {
		return
	}
	for _, step := range path {
		if undetected(step) {
			c.warnOnce(station.UndetectedTrack, station.Ref{Kind: station.KindTrack, Index: int(step.Track())},
				message.New("route {1} runs over this undetected track", r.Label), message.New("give the track a section"))
		}
	}
}

func (c *checker) warnOfRepeatedSection(r *rules.Route) {
	// Sections lists each once, in running order, so any that is neither the present one nor the next has been left before.
	next, current := 0, station.SectionIndex(station.None)
	for _, step := range r.Path {
		switch s := c.SectionOf(step.Track()); {
		case s == station.None || s == current:
		case next < len(r.Sections) && s == r.Sections[next]:
			next, current = next+1, s
		default:
			c.warnOnce(station.RepeatedSection, station.Ref{Kind: station.KindTrack, Index: int(c.Sections[s].Tracks[0])},
				message.New("route {1} leaves section {2} and enters it again", r.Label, string(c.Sections[s].ID)),
				message.New("part that section with a joint"))
			return
		}
	}
}

func (c *checker) warnOfShortExitZone(r *rules.Route) {
	if !r.IsTrain() || r.Ending != rules.AtSignal || r.Exit.Length >= c.ExitZoneBeyond(r.To) {
		return
	}
	c.warnOnce(station.ShortExitZone, signalRef(r.To),
		message.Compose("the exit zone of route {1} is short: {2} of {3} m", message.Literal(r.Label), c.Distance(r.Exit.Path...).Message(), message.Figure(c.ExitZoneBeyond(r.To))),
		message.New("add detected track beyond the signal, or shorten its exit zone"))
}
