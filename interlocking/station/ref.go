package station

import (
	"cmp"
	"strings"

	"itinera/interlocking/message"
)

// Kind is a kind of object, spelt as its key in the project file.
type Kind string

// The kinds of object. Those from KindRules on exist once in a project.
const (
	KindNode          Kind = "nodes"
	KindTrack         Kind = "tracks"
	KindPoints        Kind = "points"
	KindCrossing      Kind = "crossings"
	KindDerailer      Kind = "derailers"
	KindSignal        Kind = "signals"
	KindLine          Kind = "lines"
	KindBerth         Kind = "berths"
	KindStation       Kind = "stations"
	KindLineTrack     Kind = "line_tracks"
	KindLevelCrossing Kind = "level_crossings"
	KindZone          Kind = "zones"
	KindKey           Kind = "keys"
	KindRegime        Kind = "regimes"
	KindAdjacency     Kind = "adjacent"
	KindMark          Kind = "marks"
	KindPreferredPath Kind = "preferred_paths"
	KindAlternative   Kind = "alternatives"
	KindSuppression   Kind = "suppressed"
	KindOverride      Kind = "overrides"
	KindAspectRow     Kind = "aspect_rows"
	KindColumn        Kind = "columns"
	KindReview        Kind = "reviews"
	KindRemark        Kind = "comments"
	KindAcceptance    Kind = "accepted"
	KindNote          Kind = "notes"
	KindDocument      Kind = "documents"
	KindLogo          Kind = "logos"
	KindRouteName     Kind = "route_names"
	KindRevision      Kind = "revisions"
	KindRules         Kind = "rules"
	KindTimers        Kind = "timers"
	KindSiting        Kind = "siting"
	KindEquipment     Kind = "equipment"
	KindCodes         Kind = "codes"
	KindDrawing       Kind = "drawing"
	KindSheets        Kind = "sheets"
	KindTitle         Kind = "title"
	KindProject       Kind = "project"
)

// Ref points at one object of a project. The zero Ref points at nothing.
type Ref struct {
	Kind  Kind
	Index int
}

// Describe names an object the way messages do: "points 03".
func (p Project) Describe(ref Ref) message.Message {
	i := ref.Index
	switch ref.Kind {
	case KindNode:
		return message.Either(message.New("node {1}", named(p.Nodes[i].ID, i)), p.Nodes[i].inWords())
	case KindTrack:
		return message.Either(message.New("track {1}", string(p.Tracks[i].From+"–"+p.Tracks[i].To)), p.Tracks[i].inWords())
	case KindPoints:
		return message.New("points {1}", named(p.Points[i].ID, i))
	case KindCrossing:
		return message.New("crossing {1}", named(p.Crossings[i].ID, i))
	case KindDerailer:
		return message.New("derailer {1}", named(p.Derailers[i].ID, i))
	case KindSignal:
		return message.New("signal {1}", named(p.Signals[i].ID, i))
	case KindLine:
		return message.New("line {1}", named(p.Lines[i].ID, i))
	case KindBerth:
		return message.New("berth {1}", named(p.Berths[i].Section, i))
	case KindStation:
		return message.New("station {1}", named(p.Stations[i].ID, i))
	case KindLineTrack:
		return message.New("line track {1}", named(p.LineTracks[i].ID, i))
	case KindLevelCrossing:
		return message.New("level crossing {1}", named(p.LevelCrossings[i].ID, i))
	case KindZone:
		return message.New("zone {1}", named(p.Zones[i].ID, i))
	case KindKey:
		return message.New("key {1}", named(p.Keys[i].ID, i))
	case KindRegime:
		return message.New("regime {1}", named(JoinNames(p.Regimes[i].Modes, ", "), i))
	case KindAdjacency:
		return message.New("adjacent sections {1} and {2}", string(p.Adjacent[i].Section), string(p.Adjacent[i].Beside))
	case KindLabel:
		return message.New("label of {1}", named(p.Labels[i].Name, i))
	case KindMark:
		return message.Either(message.New("mark {1}", named(p.Marks[i].Text, i)), p.Marks[i].inWords())
	case KindPreferredPath:
		return message.New("preferred path {1}", named(p.PreferredPaths[i].Route, i))
	case KindAlternative:
		return message.New("alternative route {1}", named(p.Alternatives[i].Route, i))
	case KindSuppression:
		return message.New("suppression of the routes from {1} to {2}", cmp.Or(string(p.Suppressed[i].From), "*"), cmp.Or(p.Suppressed[i].To, "*"))
	case KindOverride:
		o := p.Overrides[i]
		cell := []message.Message{DescribeTable(o.Table), DescribeRow(o.Row), message.Literal(o.Column)}
		return message.Either(message.Compose("override of {1}, row {2}, column {3}", cell...), message.Compose("edit of {1}, row {2}, column {3}", cell...))
	case KindAspectRow:
		return message.New("aspect row {1}", named("", i))
	case KindColumn:
		return message.New("column {1}", named(p.Columns[i].Heading, i))
	case KindReview:
		return message.Compose("review of {1}", p.Reviews[i].subject(i))
	case KindRemark:
		return message.New("comment {1}", named(p.Remarks[i].Number, i))
	case KindAcceptance:
		inFile := message.Literal(named(strings.TrimSpace(p.Acceptances[i].Kind+" "+p.Acceptances[i].Object), i))
		return message.Compose("acceptance of {1}", message.Either(inFile, message.Literal("“"+p.Acceptances[i].Reason+"”")))
	case KindRevision:
		return message.New("revision {1}", named(p.Revisions[i].ID, i))
	case KindNote:
		return message.Compose("note {1} on {2}", message.Literal(named("", i)), DescribeTable(p.Notes[i].Table))
	case KindDocument:
		return message.Either(message.New("document {1}", named(p.Documents[i].ID, i)), p.Documents[i].inWords(i))
	case KindProject:
		return message.New("project")
	default:
		return message.Either(message.Literal("["+string(ref.Kind)+"]"), message.New(cmp.Or(settingsInWords[ref.Kind], "project")))
	}
}

func named[ID ~string](id ID, index int) string {
	if id == "" {
		return "#" + message.Number(index+1)
	}
	return string(id)
}

// ID is the id of an object, as `check --json` and `accepted` spell it. A track's is "from-to". It is empty for what has none.
func (p Project) ID(ref Ref) string {
	switch i := ref.Index; ref.Kind {
	case KindNode:
		return string(p.Nodes[i].ID)
	case KindTrack:
		return string(p.Tracks[i].From + "-" + p.Tracks[i].To)
	case KindPoints:
		return string(p.Points[i].ID)
	case KindCrossing:
		return string(p.Crossings[i].ID)
	case KindDerailer:
		return string(p.Derailers[i].ID)
	case KindSignal:
		return string(p.Signals[i].ID)
	case KindLine:
		return string(p.Lines[i].ID)
	case KindBerth:
		return string(p.Berths[i].Section)
	case KindStation:
		return string(p.Stations[i].ID)
	case KindLineTrack:
		return string(p.LineTracks[i].ID)
	case KindLevelCrossing:
		return string(p.LevelCrossings[i].ID)
	case KindZone:
		return string(p.Zones[i].ID)
	case KindKey:
		return string(p.Keys[i].ID)
	case KindOverride:
		return p.Overrides[i].Row
	case KindPreferredPath:
		return p.PreferredPaths[i].Route
	case KindAlternative:
		return p.Alternatives[i].Route
	case KindRevision:
		return p.Revisions[i].ID
	case KindDocument:
		return p.Documents[i].ID
	default:
		return ""
	}
}
