package window

import (
	"unicode"
	"unicode/utf8"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/station"
	"itinera/projects"
)

func capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// nameKey returns the key that holds the name of what the plan draws, or "" if it has none.
func nameKey(kind station.Kind) string {
	switch kind {
	case station.KindTrack:
		return "section"
	case station.KindMark:
		return "text"
	case station.KindNode:
		return ""
	default:
		return "id"
	}
}

var kindIcons = map[station.Kind]ui.Icon{
	station.KindNode: "joint", station.KindTrack: "track", station.KindPoints: "points", station.KindCrossing: "crossing",
	station.KindDerailer: "derailer", station.KindSignal: "starter", station.KindLine: "line-end", station.KindBerth: "platform",
	station.KindStation: "station", station.KindProject: "station", station.KindLineTrack: "line-track", station.KindLevelCrossing: "level-crossing",
	station.KindZone: "zone", station.KindKey: "key", station.KindAdjacency: "adjacent", station.KindMark: "text", station.KindCodes: "coded",
}

func valueName(value string) string { return locale.Say(projects.DescribeValue(value)) }
