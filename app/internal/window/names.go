package window

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// nameOf is Project.Describe for those who never see the file: it uses no node's id, and no table's key.
func nameOf(p station.Project, ref station.Ref) message.Message {
	if name, ok := settingsNames[ref.Kind]; ok {
		return message.New(name)
	}
	switch i := ref.Index; ref.Kind {
	case station.KindTrack:
		if p.Tracks[i].Section == "" {
			return message.New("undetected track")
		}
		return message.New("section {1}", string(p.Tracks[i].Section))
	case station.KindNode:
		return nameOfNode(p, p.Nodes[i])
	case station.KindMark:
		return message.Join(" ", message.New(valueNames[string(p.Marks[i].Kind)]), message.Literal(p.Marks[i].Text))
	case station.KindOverride:
		return message.Compose("edit of row {1}, {2}", station.DescribeRow(p.Overrides[i].Row), message.Literal(p.Overrides[i].Column))
	case station.KindNote:
		return message.New("note {1}", message.Number(i+1))
	case station.KindAcceptance:
		return message.New("accepted reservation {1}", message.Number(i+1))
	default:
		return p.Describe(ref)
	}
}

func nameOfNode(p station.Project, node station.Node) message.Message {
	var sections []string
	for _, track := range p.Tracks {
		if track.From == node.ID || track.To == node.ID {
			sections = append(sections, string(track.Section))
		}
	}
	switch {
	case len(sections) == 1:
		return message.New("end of track")
	case len(sections) != 2:
		return message.New("meeting of tracks")
	case sections[0] == sections[1] && !node.Joint:
		return message.New("point on the track")
	case slices.Contains(sections, ""):
		return message.New("joint of {1}", sections[0]+sections[1])
	default:
		return message.New("joint between {1} and {2}", sections[0], sections[1])
	}
}

// tableTitle returns the printed title of the table of a key, or "".
func tableTitle(key string) string {
	if name := table.Name(key); slices.Contains(derive.TableNames(), name) {
		return derive.Headings(name).Title
	}
	return ""
}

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
