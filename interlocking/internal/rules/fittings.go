package rules

import (
	"slices"

	"itinera/interlocking/station"
)

// Fittings are what a signal's post carries for trolleys.
type Fittings struct {
	// FrontC is seen by movements that the signal faces, and RearC by the others.
	FrontC, RearC bool
	// Device is the stabilising device of the escort.
	Device bool
	// Repeater is on the panel, by a starter; Telephone is the lamp by a home signal.
	Repeater, Telephone bool
}

// FittingsOf applies the criteria of Disposizione 40/2002 to a signal.
func (d *Territory) FittingsOf(s station.SignalIndex) Fittings {
	role := d.Signal(s).Role
	if !role.StartsTrainRoutes() || d.SignalStep(s) == station.None {
		return Fittings{}
	}
	home, line := role == station.Home, d.LineBehind(s).Line
	rear := home && (line == station.None || !d.Lines[line].Track.Branch)
	switch d.Stations[d.StationOfSignal(s)].Trolleys {
	case station.V407:
		return Fittings{RearC: rear, Repeater: role == station.Starter, Telephone: home}
	case station.V350:
		return Fittings{FrontC: true, RearC: rear, Device: true}
	default:
		return Fittings{FrontC: true, RearC: rear, Device: home}
	}
}

// HasHandle reports whether a line is a branch of a V350 station, whose signals a handle inhibits.
func (d *Territory) HasHandle(l LineIndex) bool {
	return d.Lines[l].Track.Branch && slices.ContainsFunc(d.Lines[l].Homes[:], func(home station.SignalIndex) bool {
		return home != station.None && d.Stations[d.StationOfSignal(home)].Trolleys == station.V350
	})
}

// Letter is the plate of a block post.
type Letter string

// The letters: that of a PBA, and that of a PBI.
const (
	LetterP Letter = "P"
	LetterA Letter = "A"
)

// LetterOf returns a signal's letter. Only block signals of a line in `line_tracks` have one.
func (d *Territory) LetterOf(s station.SignalIndex) Letter {
	if !d.HasRole(s, station.Block) || d.SignalStep(s) == station.None {
		return ""
	}
	switch track := d.Lines[d.LineOf(d.SignalStep(s)).Line].Track; {
	case track.ID == "":
		return ""
	case track.Block == station.AxleCounterBlock:
		return LetterA
	default:
		return LetterP
	}
}
