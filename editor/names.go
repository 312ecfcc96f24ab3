package editor

import (
	"reflect"

	"itinera/interlocking/station"
)

// namespace is a kind of name that parts of a project refer to each other by.
type namespace uint8

const (
	nodeNames namespace = iota
	sectionNames
	pointsNames
	groupNames
	signalNames
	crossingNames
	lineNames
	stationNames
	lineTrackNames
	levelCrossingNames
	zoneNames
	keyNames
	namespaces
)

// namespaceOfType is all that renaming knows of a project: any field of one of these types holds such a name.
var namespaceOfType = map[reflect.Type]namespace{
	reflect.TypeFor[station.NodeID]():          nodeNames,
	reflect.TypeFor[station.SectionID]():       sectionNames,
	reflect.TypeFor[station.PointsID]():        pointsNames,
	reflect.TypeFor[station.GroupID]():         groupNames,
	reflect.TypeFor[station.SignalID]():        signalNames,
	reflect.TypeFor[station.CrossingID]():      crossingNames,
	reflect.TypeFor[station.LineID]():          lineNames,
	reflect.TypeFor[station.StationID]():       stationNames,
	reflect.TypeFor[station.LineTrackID]():     lineTrackNames,
	reflect.TypeFor[station.LevelCrossingID](): levelCrossingNames,
	reflect.TypeFor[station.ZoneID]():          zoneNames,
	reflect.TypeFor[station.KeyID]():           keyNames,
}

var remarkSpaces = map[station.Subject]namespace{
	station.OnSignal: signalNames, station.OnPoints: pointsNames, station.OnSection: sectionNames,
	station.OnCrossing: crossingNames, station.OnLine: lineNames, station.OnNode: nodeNames,
	station.OnLevelCrossing: levelCrossingNames, station.OnZone: zoneNames, station.OnKey: keyNames,
}

// acceptedSpaces holds the warnings that are always about one kind of object, so that accepting one follows its name.
var acceptedSpaces = map[station.Fault]namespace{
	station.NearDistant: signalNames, station.NoDistant: signalNames, station.ShortSighting: signalNames, station.NearPoints: signalNames,
	station.ShortGx: signalNames, station.ShortBerth: signalNames, station.InsideClearance: signalNames, station.NearBuffer: signalNames,
	station.ShortExitZone: signalNames, station.SignalOffJoint: signalNames, station.IdleSignal: signalNames,
	station.OpenFlank: pointsNames, station.UnlockedPoints: pointsNames, station.InvertedCrossover: pointsNames,
}
