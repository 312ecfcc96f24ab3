package siting

import "itinera/interlocking/station"

// This file measures from home signals and starters to the track that they protect.

// horizon is how far beyond a signal a junction or a buffer stop is still looked for.
const horizon station.Metres = 1000

// explore visits the steps beyond a signal, each with the distance to its end, up to the
// next main signal. It goes on from a step only if visit says so.
func (v *survey) explore(s station.SignalIndex, visit func(step station.Step, reached station.Distance) bool) {
	nearest := map[station.Step]station.Metres{}
	var walk func(step station.Step, reached station.Distance)
	walk = func(step station.Step, reached station.Distance) {
		reached = reached.Plus(v.Distance(step))
		if before, seen := nearest[step]; seen && before <= reached.Metres {
			return
		}
		nearest[step] = reached.Metres
		if visit(step, reached) && reached.Metres < horizon && v.Ahead(step).Main == station.None {
			for _, turn := range v.Turns(step) {
				walk(turn.Onto, reached)
			}
		}
	}
	walk(v.SignalStep(s), station.Distance{})
}

func (v *survey) measureHome(s station.SignalIndex) {
	if v.announcers[s] == station.None {
		steps := v.approach(s)
		speed := v.lineSpeed(steps...)
		v.add(Measurement{Check: Unannounced, Signal: s, Needs: v.Parameters.AnnouncementDistance(speed, v.Braking(steps...)), Speed: speed})
	}
	v.explore(s, func(step station.Step, reached station.Distance) bool {
		n := v.End(step)
		if len(v.Nodes[n].Out) <= 2 {
			return true
		}
		if v.Converges(step) {
			reached.Metres = max(0, reached.Metres-v.Clearance(n))
		}
		v.add(Measurement{Check: HomeToPoints, Signal: s, To: v.Project.ID(v.JunctionAt(n)), Has: reached, Needs: v.needs.HomeToPoints})
		return false
	})
}

func (v *survey) measureStarter(s station.SignalIndex) {
	if length, ok := v.UsefulLength(s); ok && v.HasRole(s, station.Starter) {
		if berth := v.SectionOf(v.approach(s)[1].Track()); berth != station.None {
			m := Measurement{Check: UsefulLength, Signal: s, To: string(v.Sections[berth].ID), Has: length}
			if !v.Sections[berth].Berth.Short && v.arrivals[s] != nil {
				m.Needs = v.needs.TrainLength
			}
			v.add(m)
		}
	}
	var clearance, buffer *Measurement
	v.explore(s, func(step station.Step, reached station.Distance) bool {
		if n := v.End(step); v.Converges(step) {
			clearance = keepTightest(clearance, Measurement{Check: Clearance, Signal: s, To: v.Project.ID(v.JunctionAt(n)), Has: reached, Needs: v.Clearance(n)})
		} else if len(v.Nodes[n].Out) == 1 && v.Nodes[n].Line == station.None {
			buffer = keepTightest(buffer, Measurement{Check: StarterToBuffer, Signal: s, To: string(v.Nodes[n].ID), Has: reached, Needs: v.needs.StarterToBuffer})
		}
		// Past the first junction that it converges on, only what is close can still be tighter.
		return !v.Converges(step) || reached.Metres < max(v.needs.StarterToBuffer, v.Parameters.Clearance)
	})
	v.addAny(clearance)
	v.addAny(buffer)
}
