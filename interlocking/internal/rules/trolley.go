package rules

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
)

// Movement is what a trolley path is for.
type Movement uint8

// The movements of Disposizione 40/2002. That along the line needs no path: the line is put out of service.
const (
	// EntryAndExit is the one path of V401 between a home signal and a berth.
	EntryAndExit Movement = iota
	// Through crosses a V401 station on its unrestricted track.
	Through
	// Junction crosses a station that has no starters.
	Junction
	// Entry and Exit are the two directions of V407.
	Entry
	Exit
	// PostToPost runs from one main signal of V350 to the next, whichever way that faces.
	PostToPost
)

func (m Movement) String() string {
	return [...]string{"Ingresso e uscita", "Attraversamento", "Bivio", "Ingresso", "Uscita", "Fra segnali"}[m]
}

// Trolley is a percorso carrelli.
type Trolley struct {
	Name string
	// Label is the name, with "trolley " before it if a route has it too.
	Label    string
	Movement Movement
	Station  StationIndex
	// To is None at a buffer stop or a line end.
	From, To station.SignalIndex
	Stretch
	// Lamps are the signals whose front C, repeater or telephone lamp the path lights.
	Lamps []station.SignalIndex
	// Lines are those at its ends.
	Lines []LineIndex
	// Berth is None for a path that ends in none.
	Berth station.SectionIndex

	fromPlace, toPlace string
	// beyond holds the sections just past the far ends of its berth.
	beyond []station.SectionIndex
}

// TrolleysOver lists the paths that run over a section.
func (d *Layout) TrolleysOver(s station.SectionIndex) []TrolleyIndex { return d.trolleyUsers[s] }

func (d *Layout) nameTrolleys() {
	names := make([]string, len(d.Trolleys))
	for i := range d.Trolleys {
		t := &d.Trolleys[i]
		t.Name = t.fromPlace + "-" + t.toPlace
		names[i] = TrolleyPrefix + t.Name
	}
	d.trolleyByName, d.trolleyUsers = make(map[string]TrolleyIndex, len(d.Trolleys)), make([][]TrolleyIndex, len(d.Sections))
	for i, suffix := range d.suffixes(names, nil, func(t int32) station.RoutePath { return d.PinTrolley(TrolleyIndex(t)) }, true) {
		t := &d.Trolleys[i]
		t.Name += suffix
		t.Label, d.trolleyByName[t.Name] = t.Name, TrolleyIndex(i)
		for _, routes := range d.byName {
			if _, shared := routes[t.Name]; shared {
				t.Label = TrolleyPrefix + t.Name
			}
		}
		for _, s := range t.Sections {
			d.trolleyUsers[s] = append(d.trolleyUsers[s], TrolleyIndex(i))
		}
	}
}

// TrolleyZones lists the zones that a path needs excluded, and those that it needs included.
func (d *Layout) TrolleyZones(t TrolleyIndex) (excluded, included []station.ZoneIndex) {
	for _, z := range d.zonesOf(d.Trolleys[t].Sections) {
		if d.Project.Zones[z].ForTrolleys {
			excluded = append(excluded, z)
		} else {
			included = append(included, z)
		}
	}
	return excluded, included
}

// TrolleyNamed looks a trolley path up by its exact name.
func (d *Layout) TrolleyNamed(name string) (TrolleyIndex, bool) {
	t, ok := d.trolleyByName[name]
	return t, ok
}

// BeyondBerth lists the sections just past the far ends of a path's berth.
func (d *Layout) BeyondBerth(t TrolleyIndex) []station.SectionIndex { return d.Trolleys[t].beyond }

// TrolleysInRowOrder divides the paths in two. Those that end in the station can meet a route beyond their end, and go
// in the order of the arrivals. Those right through it cannot, and have no row of incompatibilities.
func (d *Layout) TrolleysInRowOrder() (meeting, through []TrolleyIndex) {
	for t, path := range d.Trolleys {
		if path.Movement == Through {
			through = append(through, TrolleyIndex(t))
		} else {
			meeting = append(meeting, TrolleyIndex(t))
		}
	}
	slices.SortStableFunc(meeting, func(i, j TrolleyIndex) int {
		a, b := &d.Trolleys[i], &d.Trolleys[j]
		return cmp.Or(station.CompareNames(a.fromPlace, b.fromPlace), station.CompareNames(b.toPlace, a.toPlace))
	})
	return meeting, through
}
