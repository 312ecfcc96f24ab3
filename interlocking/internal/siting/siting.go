// Package siting measures where signals stand against where they should. [Measure] lists
// every distance with what it needs; the warnings and the table distanze both print that list.
package siting

import (
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/station"
)

// Check is a kind of distance.
type Check uint8

// The checks, in the order in which a train meets them.
const (
	// Announcement runs from a signal to the main signal that it announces.
	Announcement Check = iota
	// Unannounced is a home signal that nothing announces. It has no distance.
	Unannounced
	Sighting
	HomeToPoints
	// AfterGx runs between the two signals that follow a Gx.
	AfterGx
	UsefulLength
	// Clearance runs from a starter to the points or crossing whose clearance point it must stand before.
	Clearance
	ExitZone
	StarterToBuffer
)

// Measurement is one distance from a signal, and what it should be.
type Measurement struct {
	Check  Check
	Signal station.SignalIndex
	// To is the id of the signal, junction, section or node at the other end.
	To    string
	Has   station.Distance
	Needs station.Metres
	// Speed is the line speed that Needs follows from. It is 0 if none is given, or none matters.
	Speed float64
	// Announcer is the signal that shows the Gx.
	Announcer station.SignalIndex
}

// FallsShort reports whether the distance is less than it needs to be.
func (m Measurement) FallsShort() bool {
	const rounding = 0.01
	return m.Has.Metres+rounding < m.Needs
}

type survey struct {
	*rules.Signalling
	needs station.SitingParameters
	// announcers holds, by signal, a distant that announces it or else any signal that does.
	announcers []station.SignalIndex
	// arrivals holds, by signal, the train route to it with the shortest exit zone.
	arrivals []*rules.Route
	found    []Measurement
}

// Measure lists the distances, signal by signal.
func Measure(layout *rules.Signalling) []Measurement {
	v := &survey{Signalling: layout, needs: layout.Parameters.Siting}
	ways := v.findWays()
	for i, signal := range v.Project.Signals {
		s := station.SignalIndex(i)
		v.measureAnnouncement(s, ways[s])
		v.measureSighting(s)
		switch signal.Role {
		case station.Home:
			v.measureHome(s)
		case station.Starter, station.Intermediate:
			v.measureStarter(s)
		default:
		}
		v.measureGx(s, ways[s])
		if r := v.arrivals[s]; r != nil {
			v.add(Measurement{Check: ExitZone, Signal: s, To: v.exitZoneEnd(r), Has: v.Distance(r.Exit.Path...), Needs: v.ExitZoneBeyond(r.To)})
		}
	}
	return v.found
}

func (v *survey) add(m Measurement) { v.found = append(v.found, m) }

func (v *survey) exitZoneEnd(r *rules.Route) string {
	if len(r.Exit.Sections) == 0 {
		return ""
	}
	return string(v.Sections[r.Exit.Sections[len(r.Exit.Sections)-1]].ID)
}

// keepTightest returns whichever of two measurements has less to spare. The first may be nil.
func keepTightest(kept *Measurement, m Measurement) *Measurement {
	if kept == nil || m.Has.Metres-m.Needs < kept.Has.Metres-kept.Needs {
		return &m
	}
	return kept
}

func (v *survey) addAny(m *Measurement) {
	if m != nil {
		v.add(*m)
	}
}
