package rules

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
)

// Territory is a track graph divided into stations and open lines. It can be
// made of a graph with errors, so that the plan can draw what follows from it.
type Territory struct {
	*station.Graph
	Lines    []Line
	Stations []Station

	lineOfStep  map[station.Step]Block
	lineOfEntry []Block
	// stationOf holds, by track, the entry of `stations` that reaches it, or None.
	stationOf []StationIndex
}

// Station is a posto di servizio. The last one takes all that no entry of `stations`
// reaches; if it is there only for that, it has the project's name and no ID.
type Station struct {
	ID           station.StationID
	Name         string
	Trolleys     station.Scheme
	Installation station.Installation
	Regimes      []station.Regime
}

// Label is the name by which scenarios and commands know the station.
func (s Station) Label() string { return cmp.Or(string(s.ID), s.Name) }

// Modes lists the station's modes of control. The first is in force at the start.
func (s Station) Modes() (modes []station.Mode) {
	for _, regime := range s.Regimes {
		for _, mode := range regime.Modes {
			modes = appendNew(modes, mode)
		}
	}
	return modes
}

// NewTerritory finds a graph's lines and stations.
func NewTerritory(g *station.Graph) *Territory {
	d := &Territory{Graph: g, stationOf: slices.Repeat([]StationIndex{station.None}, len(g.Project.Tracks))}
	d.findLines()
	for i, entry := range g.Project.Stations {
		d.addStation(entry)
		d.claimTracks(StationIndex(i), entry.Nodes)
	}
	if len(d.Stations) == 0 || d.unclaimedTrack() != station.None {
		d.addStation(station.Station{Name: g.Project.Name})
	}
	return d
}

func (d *Territory) addStation(entry station.Station) {
	regimesOf := func(id station.StationID) []station.Regime {
		return slices.DeleteFunc(slices.Clone(d.Project.Regimes), func(r station.Regime) bool { return r.Station != id })
	}
	regimes := regimesOf(entry.ID)
	if len(regimes) == 0 {
		regimes = regimesOf("")
	}
	if len(regimes) == 0 {
		regimes = DefaultRegimes()
	}
	equipment := d.Project.Equipment
	d.Stations = append(d.Stations, Station{
		entry.ID, cmp.Or(entry.Name, string(entry.ID)),
		cmp.Or(entry.Trolleys, equipment.Trolleys, station.V401), cmp.Or(entry.Installation, equipment.Installation, station.ACEI), regimes,
	})
}

// DefaultRegimes are those of a project that lists none.
func DefaultRegimes() []station.Regime {
	return []station.Regime{
		{Modes: []station.Mode{station.ModeJ}, Functions: []station.Function{station.FunctionMD, station.FunctionCallOn, station.FunctionRelease}},
		{Modes: []station.Mode{station.ModeSPT, station.ModeEDCO}, Functions: []station.Function{station.FunctionMD}},
	}
}

func (d *Territory) claimTracks(s StationIndex, nodes []station.NodeID) {
	var pending []station.Step
	for _, id := range nodes {
		if n, ok := d.FindNode(id); ok {
			pending = append(pending, d.Nodes[n].Out...)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if step := pending[0]; d.stationOf[step.Track()] == station.None && d.LineOf(step).Line == station.None {
			d.stationOf[step.Track()] = s
			pending = append(pending, d.Nodes[d.End(step)].Out...)
		}
	}
}

// unclaimedTrack returns a track that is in no listed station and on no line, or None.
func (d *Territory) unclaimedTrack() station.TrackIndex {
	for track, s := range d.stationOf {
		if s == station.None && d.LineOf(station.Forward(station.TrackIndex(track))).Line == station.None {
			return station.TrackIndex(track)
		}
	}
	return station.None
}

// StationOf returns a track's station. Open line counts to the last.
func (d *Territory) StationOf(track station.TrackIndex) StationIndex {
	if s := d.stationOf[track]; s != station.None {
		return s
	}
	return StationIndex(len(d.Stations) - 1)
}

// StationOfSignal returns the station of the track that a signal leads onto.
func (d *Territory) StationOfSignal(s station.SignalIndex) StationIndex {
	return d.StationOf(d.SignalStep(s).Track())
}

func (d *Territory) stationOfGroup(g station.GroupIndex) StationIndex {
	return d.StationOf(d.Nodes[d.Groups[g].Nodes[0]].Out[0].Track())
}

// FindStation looks a station up by its id or its name.
func (d *Territory) FindStation(name string) (StationIndex, bool) {
	i := slices.IndexFunc(d.Stations, func(s Station) bool { return s.Label() == name })
	if i < 0 {
		i = slices.IndexFunc(d.Stations, func(s Station) bool { return s.Name == name })
	}
	return StationIndex(i), i >= 0
}
