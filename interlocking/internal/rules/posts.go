package rules

import "itinera/interlocking/station"

// IsPermanentlyPermissive reports whether a signal is a PBA that protects nothing but its block.
func (d *Signalling) IsPermanentlyPermissive(s station.SignalIndex) bool {
	return d.HasRole(s, station.Block) && d.LetterOf(s) != LetterA && !d.Signal(s).Singular && len(d.Protected(d.signalWays[s].Crossings)) == 0
}

// IsAlwaysLit reports whether a signal is lit whichever way the block is set. Block
// signals are, if they protect a singular point or announce a home signal; a distant
// goes with the signal that it announces.
func (d *Signalling) IsAlwaysLit(s station.SignalIndex) bool {
	way := d.signalWays[s]
	if d.HasRole(s, station.Distant) {
		return way.Target != DrawnSignal || way.Block.Line == station.None || d.IsAlwaysLit(way.Next)
	}
	return d.LetterOf(s) == "" || d.Signal(s).Singular || d.HasRole(way.Next, station.Home) && !d.hasDistant(way.Next)
}

func (d *Signalling) hasDistant(s station.SignalIndex) bool {
	for distant, way := range d.signalWays {
		if way.Next == s && d.HasRole(distant, station.Distant) {
			return true
		}
	}
	return false
}

// BlockWaysFrom lists a route's way, then those of the block signals that follow it up to the next station.
func (d *Signalling) BlockWaysFrom(r RouteIndex) []Way {
	ways := []Way{d.RouteWay(r)}
	for next := ways[0].Next; d.HasRole(next, station.Block) && len(ways) <= len(d.signalWays); next = ways[len(ways)-1].Next {
		ways = append(ways, d.signalWays[next])
	}
	return ways
}
