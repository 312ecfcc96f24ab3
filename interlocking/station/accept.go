package station

import (
	"slices"
	"strings"
)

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

// CanBeAccepted reports whether a designer may live with a fault. Errors, and slips in the file, can only be mended.
func (f Fault) CanBeAccepted() bool {
	return !f.IsError() && !slices.Contains([]Fault{UnknownKey, AmbiguousFigure, StaleOverride, StaleChoice, UnreadableOverride}, f)
}

// MarkAccepted gives each finding the reason for which the project accepts it, if it does.
func (p Project) MarkAccepted(findings []Finding) []Finding {
	reasons := map[[2]string]string{}
	for _, a := range p.Acceptances {
		reasons[[2]string{a.Kind, a.Object}] = strings.TrimSpace(a.Reason)
	}
	for i, f := range findings {
		if len(reasons) > 0 && f.Fault.CanBeAccepted() {
			findings[i].Accepted = reasons[[2]string{string(f.Fault), p.ID(f.Object)}]
		}
	}
	return findings
}

// Acceptance is the designer's reason for living with a warning, or with a reservation of the proof.
type Acceptance struct {
	// Kind and Object are as `check --json` and `verify --json` spell them.
	Kind   string `toml:"kind,required"`
	Object string `toml:"object"`
	Reason string `toml:"reason,required"`
	Kept
}
