package railml

import (
	"itinera/interlocking/station"
	"itinera/projects/internal/network"
)

// roles gives the role for each of railML's functions. Those that only say "main" are not here: the signal's place then tells its role.
var roles = map[string]station.Role{
	"home": station.Home, "entry": station.Home, "exit": station.Starter, "intermediate": station.Intermediate, "group": station.Common,
	"block": station.Block, "blocking": station.Block, "distant": station.Distant, "shunting": station.Shunt, "barrage": station.Shunt,
	"other:common": station.Common, "other:limit": station.Limit,
}

// signalFacts is what either version says of a signal.
type signalFacts struct {
	function, direction string
	// main says that it is for trains. other says that it is of some kind, which is no main signal unless main is set too.
	main, other       bool
	virtual, outOfUse bool
}

// asSignal gives a spot its role, and reports whether the interlocking has a use for it.
func (r *reader) asSignal(spot *network.Spot, s signalFacts) bool {
	role, known := roles[s.function]
	starts, ends := r.entries[spot.ID], r.exits[spot.ID]
	if role == station.Distant && starts {
		role = ""
	}
	spot.Kind, spot.Role, spot.Backward = network.Signal, role, s.direction == "down" || s.direction == "reverse"
	isMain := s.function == "main" || s.function == "main+shunting" || s.function == "junction" || s.main && s.function != "repeater"
	switch {
	case s.outOfUse:
		r.Note("left out, as they are out of use: signals {1}", spot.Label())
		return false
	case (s.function == "other:end" || s.function == "trackEnd" || s.function == "intermediateStop") && !starts:
		spot.Kind = network.EndMarker
		return true
	case s.virtual && !starts && !ends && !r.FromProject:
		r.Note("left out, as they are virtual and no route of the file uses them: signals {1}", spot.Label())
		return false
	case s.virtual && !starts && (role == "" || role == station.Starter):
		spot.Role, spot.Values = station.Starter, append(spot.Values, network.Value{Key: "unsignalled", Text: "true"})
	case s.virtual:
		r.Warn("made real signals, as routes of the file use them: virtual signals {1}", spot.Label())
	case s.function == "main+shunting":
		r.Warn("made main signals only, with no shunting signal beside them: {1}", spot.Label())
	case known || isMain:
	case starts || ends || s.function == "" && !s.other:
		r.Warn("guessed to be main signals: {1}", spot.Label())
	default:
		r.Note("left out, as they are not main, distant or shunting signals: {1}", spot.Label())
		return false
	}
	if !spot.Backward && s.direction != "up" && s.direction != "normal" {
		r.Warn("guessed to face along their track: signals {1}", spot.Label())
	}
	return true
}
