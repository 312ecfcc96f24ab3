package rules

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// Feed is one way in which a coded section gets a code: under a route, or on a line set one way.
type Feed struct {
	Section station.SectionIndex
	// Way leads to the signal that the code announces. Its Route is None on the line.
	Way Way
}

// Coded picks the sections that carry a code.
func (d *Layout) Coded(sections []station.SectionIndex) []station.SectionIndex {
	if len(d.Project.Codes.Sections) == 0 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(sections), func(s station.SectionIndex) bool { return !d.Sections[s].Coded })
}

func (d *Signalling) findFeeds() {
	for r, route := range d.AllRoutes() {
		for _, s := range d.Coded(route.Sections) {
			if route.IsTrain() {
				d.Feeds = append(d.Feeds, Feed{s, d.RouteWay(r)})
			}
		}
	}
	for _, line := range d.Lines {
		for _, s := range d.Coded(line.Sections) {
			step := line.Steps[slices.IndexFunc(line.Steps, func(step station.Step) bool { return d.SectionOf(step.Track()) == s })]
			for _, first := range []station.Step{step, step.Back()} {
				way := Way{Signal: station.None, Route: station.None, Block: d.LineOf(first)}
				d.travel(&way, first, map[station.Step]bool{})
				if line.Allows(way.Block.Heading) {
					d.Feeds = append(d.Feeds, Feed{s, way})
				}
			}
		}
	}
}

// CodeByRule gives the code on a way's sections while its target shows an indication.
func (d *Signalling) CodeByRule(way Way, next Indication) station.Code {
	p, code := d.Parameters.Codes, station.Code270
	starred := func(speed, least station.Speed, plain, star station.Code) station.Code {
		if least != station.Unrestricted && speed >= least {
			return star
		}
		return plain
	}
	announced := map[conditions.Aspect]station.Speed{conditions.Expect30: station.Speed30, conditions.Expect60: station.Speed60, conditions.Expect100: station.Speed100}
	switch aspect := next.Announcement(); {
	case next.Aspect == conditions.Red:
		code = station.Code75
	case next.Speed() != station.Unrestricted:
		code = starred(next.Speed(), p.Speed120Star, station.Code120, station.Code120Star)
		code = starred(next.Speed(), p.Speed120TwoStars, code, station.Code120TwoStars)
	case aspect != conditions.Green && aspect != conditions.FlashingYellow:
		code = starred(announced[aspect], p.Speed180Star, station.Code180, station.Code180Star)
	case aspect == conditions.Green && way.Target == DrawnSignal:
		if clear := d.clearBeyond(way.Next, OutlookDepth); clear >= p.Distance270TwoStars {
			code = station.Code270TwoStars
		} else if clear >= p.Distance270Star {
			code = station.Code270Star
		}
	}
	if way.Speed != station.Unrestricted && code.Rank() > station.Code120.Rank() {
		return station.Code120
	}
	return code
}

// clearBeyond is the least length of the next so many stretches between signals. A signal at V promises two.
func (d *Signalling) clearBeyond(s station.SignalIndex, stretches int) station.Metres {
	var lengths []station.Metres
	for _, way := range d.Ways(s) {
		if way.Speed != station.Unrestricted {
			continue
		}
		if way.Target == DrawnSignal && stretches > 1 {
			way.Distance += d.clearBeyond(way.Next, stretches-1)
		}
		lengths = append(lengths, way.Distance)
	}
	if lengths == nil {
		return 0
	}
	return slices.Min(lengths)
}

// CodeCase names the code on a way's sections while its target shows an indication.
func CodeCase(way Way, next Indication) conditions.CodeCase {
	return conditions.CodeCase{Route: way.Route, Target: way.Next, Next: next}
}

// Code is CodeByRule with the edits applied.
func (d *Signalling) Code(way Way, next Indication) station.Code {
	if code, edited := d.set.Codes[CodeCase(way, next)]; edited {
		return code
	}
	return d.CodeByRule(way, next)
}

// BestCode is the highest code that a train route gives.
func (d *Signalling) BestCode(r RouteIndex) station.Code {
	best, way := station.Code75, d.RouteWay(r)
	for _, outlook := range d.OutlooksAhead(way) {
		shown, _ := d.Indicate(way, outlook)
		for _, next := range d.shownAhead(way, shown) {
			best = slices.MaxFunc([]station.Code{best, d.Code(way, next)}, station.CompareCodes)
		}
	}
	return best
}

// CodedStretch is the coded track that lies ahead of a signal of a chain.
type CodedStretch struct {
	Way      Way
	Sections []station.SectionIndex
	// Next holds all that its target may be showing in that chain.
	Next []Indication
}

// CodedAhead returns the stretch ahead of a link of a chain. It has no sections if none is coded.
func (d *Signalling) CodedAhead(chain Chain, link int) (stretch CodedStretch) {
	switch showing := chain[link]; {
	case len(d.Feeds) == 0:
	case d.HasRole(showing.Signal, station.Distant):
		stretch.Way = d.signalWays[showing.Signal]
		stretch.Sections = d.Coded(stretch.Way.Block.Sections)
	case showing.Route != station.None:
		stretch.Way, stretch.Sections = d.RouteWay(showing.Route), d.Coded(d.Routes[showing.Route].Sections)
	}
	switch {
	case len(stretch.Sections) == 0:
	case link+1 < len(chain):
		stretch.Next = []Indication{d.set.Shown(chain[link+1])}
	default:
		stretch.Next = d.shownAhead(stretch.Way, chain[link].Rule)
	}
	return stretch
}
