package derive

import (
	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/station"
)

// TrolleyIndex is a path's place in Design.Trolleys.
type TrolleyIndex = conditions.TrolleyIndex

// KeyIndex is a key's place in Design.Keys.
type KeyIndex = conditions.KeyIndex

// Trolley is the path of a maintenance trolley (percorso carrelli), which track circuits may fail to detect.
type Trolley = rules.Trolley

// Movement is what a trolley path is for.
type Movement = rules.Movement

// TrolleySurvey finds, by the rules, the train routes that concern a trolley path. It is not for concurrent use.
type TrolleySurvey = rules.TrolleySurvey

// Key is an entry of `keys` or, after those, the key of a V407 berth.
type Key = rules.Key

// The movements of Disposizione 40/2002. That along the line needs no path: the line is put out of service.
const (
	EntryAndExit = rules.EntryAndExit
	Through      = rules.Through
	Junction     = rules.Junction
	Entry        = rules.Entry
	Exit         = rules.Exit
	PostToPost   = rules.PostToPost
)

// TrolleyPrefix tells a trolley path from a route of the same name.
const TrolleyPrefix = rules.TrolleyPrefix

// TrolleysOver lists the paths that run over a section.
func (d *Design) TrolleysOver(s station.SectionIndex) []TrolleyIndex { return d.book.TrolleysOver(s) }

// TrolleysAt lists the paths that a degrader's line point stands for.
func (d *Design) TrolleysAt(s station.SignalIndex) (paths []TrolleyIndex) {
	return d.book.TrolleysAt(s)
}

// TrolleyZones lists the zones that a path needs excluded, and those that it needs included.
func (d *Design) TrolleyZones(t TrolleyIndex) (excluded, included []station.ZoneIndex) {
	return d.book.TrolleyZones(t)
}

// NewTrolleySurvey prepares to look at one path after another.
func (d *Design) NewTrolleySurvey() *TrolleySurvey { return d.book.NewTrolleySurvey() }

// BerthKey returns the key of a V407 berth, or None.
func (d *Design) BerthKey(s station.SectionIndex) KeyIndex { return d.book.BerthKey(s) }

// FindKey looks a key up by id.
func (d *Design) FindKey(id station.KeyID) (KeyIndex, bool) { return d.book.FindKey(id) }

// FindZone looks a zone up by id.
func (d *Design) FindZone(id station.ZoneID) (station.ZoneIndex, bool) { return d.book.FindZone(id) }

// FindLevelCrossing looks a level crossing up by id.
func (d *Design) FindLevelCrossing(id station.LevelCrossingID) (station.LevelCrossingIndex, bool) {
	return d.book.FindLevelCrossing(id)
}

// Protected picks the level crossings that signals must protect: all but the automatic ones.
func (d *Design) Protected(crossings []station.LevelCrossingIndex) []station.LevelCrossingIndex {
	return d.book.Protected(crossings)
}

// ApproachTo lists the sections of a line that a train in a heading occupies up to
// and on a level crossing's node. It returns Line None for a node inside a station.
func (d *Design) ApproachTo(n station.NodeIndex, from int) Block { return d.book.ApproachTo(n, from) }
