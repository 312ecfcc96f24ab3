package logic

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// Code holds a coded section's variables. Its code is the lowest that anything asks for.
type Code struct {
	// Fed is true while it has any code.
	Fed Var
	// AtMost holds, by the rank of a code, what is true while the section may have no more.
	AtMost []Var
}

func (c *compiler) addCodes() {
	d, ranks := c.Design, len(station.NoCode.Choices())
	fed, limits := make([][]Expr, len(d.Sections)), make([][][]Expr, len(d.Sections))
	for i, feed := range d.Feeds {
		s, on := feed.Section, c.detail(declare(c, Equation, SectionFeed, feed.Section), i)
		c.Feeding = append(c.Feeding, c.define(on, c.feeds(feed, on)))
		if fed[s] = append(fed[s], on.Now()); limits[s] == nil {
			limits[s] = make([][]Expr, ranks)
		}
		limit := func(code station.Code, when Expr) {
			limits[s][code.Rank()] = append(limits[s][code.Rank()], c.and(on.Now(), when))
		}
		for _, next := range c.Sightings(feed.Way) {
			limit(d.Code(feed.Way, next.Indication), next.When)
		}
		for _, degrader := range d.Degraders(feed) {
			limit(degrader.Code, c.or(c.CausesOf(degrader)...))
		}
	}
	c.Codes = make([]Code, len(d.Sections))
	for s := range d.Sections {
		if fed[s] == nil {
			continue
		}
		code, lower := Code{Fed: equation(c, SectionFed, s, c.or(fed[s]...))}, Var(0)
		for rank, terms := range limits[s] {
			lower = c.detail(equation(c, SectionCodeLimit, s, c.or(append(terms, lower.Now())...)), rank)
			code.AtMost = append(code.AtMost, lower)
		}
		c.Codes[s] = code
	}
}

// feeds is true while a route's signal is clear, and then for as long as its train is on the
// section; or while the line is set that way and, before a home signal, three more conditions hold.
func (c *compiler) feeds(feed derive.Feed, on Var) Expr {
	d, way := c.Design, feed.Way
	if way.Route != station.None {
		r := &c.Routes[way.Route]
		signalled := c.and(c.sectionLatch(way.Route, feed.Section).Now(), c.or(r.Clear.Now(), r.Entered.Now()))
		return c.or(signalled, c.and(on.Before(), c.Occupied[feed.Section].Now()))
	}
	line := &c.Lines[way.Block.Line]
	terms := []Expr{line.Direction[way.Block.Heading].Now(), c.blockWorks(line)}
	if !d.HasRole(way.Next, station.Home) {
		return c.and(terms...)
	}
	if overlap := d.SectionOf(d.SignalStep(way.Next).Track()); overlap != station.None {
		terms = append(terms, c.Occupied[overlap].Now().Not())
		for _, z := range d.Sections[overlap].Zones {
			terms = append(terms, c.Zones[z].Excluded.State.Now().Not())
		}
	}
	for _, t := range d.TrolleysAt(way.Next) {
		terms = append(terms, c.Trolleys[t].Stabilised.State.Now().Not(), c.Trolleys[t].Shown.Now().Not())
	}
	return c.and(terms...)
}

// Sighting is something that a way's target can show, and what is true while it does.
type Sighting struct {
	Indication derive.Indication
	When       Expr
}

// Sightings lists all that a way's target can show.
func (l *Logic) Sightings(way derive.Way) (seen []Sighting) {
	switch way.Target {
	case derive.DrawnSignal:
		for _, shown := range l.Signals[way.Next].Shows {
			seen = append(seen, Sighting{shown.Indication, shown.Var.Now()})
		}
		return seen
	case derive.UndrawnSignal:
		atStop := l.Lines[way.Line].NextAtStop.Now()
		return []Sighting{{derive.AtStop(), atStop}, {derive.Unseen(), atStop.Not()}}
	case derive.FixedStop:
		return []Sighting{{derive.AtStop(), True}}
	default:
		return []Sighting{{derive.Unseen(), True}}
	}
}

// CausesOf lists the states, any one of which brings a degrader into effect.
func (l *Logic) CausesOf(degrader derive.Degrader) (causes []Expr) {
	switch degrader.Cause {
	case station.ByZone, station.ByShuntingZone:
		return []Expr{l.Zones[degrader.Subject].Excluded.State.Now()}
	case station.ByOutOfService:
		return []Expr{l.Lines[degrader.Subject].OutOfService.Now()}
	case station.ByTrolley:
		for _, t := range l.Design.TrolleysAt(station.SignalIndex(degrader.Subject)) {
			causes = append(causes, l.Trolleys[t].IsSet.Now())
		}
		return causes
	default:
		return []Expr{l.Keys[degrader.Subject].Out.State.Now()}
	}
}
