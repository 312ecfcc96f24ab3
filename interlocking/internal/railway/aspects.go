package railway

import (
	"slices"

	"itinera/interlocking/station"
)

// Promise is what an aspect says of the next signal.
type Promise uint8

// The promises, from the least to the most that a driver may rely on.
const (
	CloseStop Promise = iota
	Stop
	At30
	At60
	// At100 is all that can be promised of a signal at 130, too.
	At100
	// EarlyWarning says that the next signal is clear, but has too little room for what it announces.
	EarlyWarning
	Clear
	// Repeat is no aspect's promise. It says that the next signal is clear, but that its warning must be given here, as for a stop.
	Repeat
)

// Headroom is how much room a signal's path leaves for what the signal announces.
type Headroom uint8

// The degrees of room. Short needs an early warning, and Cramped more than that.
const (
	Ample Headroom = iota
	Short
	Cramped
)

// HeadroomOf judges the distance to the next signal.
func (g *Ground) HeadroomOf(p Path) Headroom {
	room, least := g.Room(p), g.Parameters.Siting.AfterGx
	if slices.ContainsFunc(g.SectionsOf(p.Steps), func(s station.SectionIndex) bool { return g.Sections[s].Coded }) {
		least = g.Parameters.Siting.AfterGxCoded
	}
	switch {
	case room >= g.Parameters.ShortWarning:
		return Ample
	case room >= least:
		return Short
	}
	return Cramped
}

// Aspect is what a signal tells a driver.
type Aspect struct {
	AtStop bool
	// Speed is the limit from the signal on.
	Speed   station.Speed
	Promise Promise
}

// Exceeds reports whether an aspect allows more than another.
func (a Aspect) Exceeds(other Aspect) bool {
	if a.AtStop || other.AtStop {
		return !a.AtStop
	}
	return a.Speed.Lower(other.Speed) != a.Speed || a.Promise > other.Promise
}

// Announced is the most that can be promised of a signal which shows an aspect, with so much room to the one after it.
func (g *Ground) Announced(next Aspect, itsRoom Headroom) Promise {
	switch {
	case next.AtStop:
		return Stop
	case next.Speed != station.Unrestricted:
		return map[station.Speed]Promise{station.Speed30: At30, station.Speed60: At60, station.Speed100: At100, station.Speed130: At100}[next.Speed]
	case next.Promise < EarlyWarning && itsRoom == Cramped && g.Parameters.LeastGx:
		return Repeat
	case next.Promise < EarlyWarning && itsRoom != Ample:
		return EarlyWarning
	}
	return Clear
}

// Outlook is all about a path that bears on its signal's aspect.
type Outlook struct {
	Speed station.Speed
	// Close is true if a stop at its end comes sooner than a driver expects.
	Close bool
	// OnSight is true toward a berth that is short, dead-ended or occupied.
	OnSight bool
}

// Room is the distance to the next signal, drawn or not.
func (g *Ground) Room(p Path) station.Metres {
	end := g.LineEnd(p.Last().Track())
	if end == station.None || g.Project.Lines[end].NextSignal == nil {
		return p.Length
	}
	// The file counts it from the line's home signal.
	inward := g.Follow(Full, p.Last().Back(), nil)
	if !g.HasRole(inward.Next, station.Home) || inward.Lies != nil {
		inward.Length = 0
	}
	return max(0, p.Length+*g.Project.Lines[end].NextSignal-inward.Length)
}

// OutlookOf sums a path up for the signal at its start.
func (g *Ground) OutlookOf(s station.SignalIndex, p Path) Outlook {
	outlook := Outlook{Speed: p.Speed, Close: g.Room(p) < g.Parameters.ShortStop}
	if g.HasRole(s, station.Distant) {
		return Outlook{}
	}
	if berth := g.Berth(p); berth != station.None && !g.HasRole(s, station.Block) {
		outlook.OnSight = g.Sections[berth].Berth.Short || g.Sections[berth].Berth.DeadEnd
	}
	return outlook
}

// Allowed is the most that a signal may show, given what can be promised of the next.
func (o Outlook) Allowed(next Promise) Aspect {
	if o.OnSight {
		return Aspect{Speed: station.Speed30, Promise: CloseStop}
	}
	allowed := Aspect{Speed: o.Speed, Promise: next}
	if next == Repeat {
		allowed.Promise = Stop
	}
	if allowed.Promise == Stop && o.Speed > station.Speed60 {
		allowed.Speed = station.Speed60
	}
	if next == Stop && o.Close {
		allowed.Promise = CloseStop
	}
	return allowed
}

// AllowedCode is the highest code before a signal that shows an aspect, on a path with a
// speed, where at least so much track is clear beyond that signal if it shows V.
func (g *Ground) AllowedCode(speed station.Speed, next Aspect, beyond station.Metres) station.Code {
	figures, code := g.Parameters.Codes, station.Code270
	reaches := func(speed, least station.Speed) bool { return least != station.Unrestricted && speed >= least }
	warned := map[Promise]station.Speed{At30: station.Speed30, At60: station.Speed60, At100: station.Speed100}[next.Promise]
	switch {
	case next.AtStop:
		return station.Code75
	case next.Speed != station.Unrestricted && reaches(next.Speed, figures.Speed120TwoStars):
		code = station.Code120TwoStars
	case next.Speed != station.Unrestricted && reaches(next.Speed, figures.Speed120Star):
		code = station.Code120Star
	case next.Speed != station.Unrestricted:
		code = station.Code120
	case next.Promise < EarlyWarning && reaches(warned, figures.Speed180Star):
		code = station.Code180Star
	case next.Promise < EarlyWarning:
		code = station.Code180
	case next.Promise == Clear && beyond >= figures.Distance270TwoStars:
		code = station.Code270TwoStars
	case next.Promise == Clear && beyond >= figures.Distance270Star:
		code = station.Code270Star
	}
	if speed != station.Unrestricted {
		return slices.MinFunc([]station.Code{code, station.Code120}, station.CompareCodes)
	}
	return code
}
