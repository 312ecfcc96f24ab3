package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// expect ends a script with "expect" lines that show the unsafe state: the signals of the routes that were set, and
// the owners of the variables that cause the breach.
func (r *replayer) expect(causes []logic.Var, events []circuit.Var) {
	const most = 8
	var owners []logic.Owner
	for _, event := range events {
		if r.isLogic(event) && event != 0 && r.logic.OwnerOf(logic.Var(event)).Noun == logic.AboutRoute {
			owners = append(owners, r.logic.OwnerOf(logic.Var(event)))
		}
	}
	for _, v := range causes {
		// A signal's other routes bear on the breach only by not being set.
		if owner := r.logic.OwnerOf(v); len(causes) <= most || r.run.Engine.Value(v) {
			owners = append(owners, owner)
		}
	}
	var written []string
	for _, owner := range owners {
		for _, line := range r.stateOf(owner) {
			if len(written) < most && !slices.Contains(written, line) {
				written = append(written, line)
				r.do("expect", line)
			}
		}
	}
}

// stateOf spells what an object shows, as the operands of expectations.
func (s *script) stateOf(owner logic.Owner) []string {
	e, d, i := s.run.Engine, s.design, owner.Subject
	either := func(v logic.Var, yes, no string) string { return map[bool]string{true: yes, false: no}[e.Value(v)] }
	switch owner.Noun {
	case logic.AboutRoute:
		return s.stateOf(logic.Owner{Noun: logic.AboutSignal, Subject: int32(d.Routes[i].From)})
	case logic.AboutSignal:
		name, shown := s.signalName(station.SignalIndex(i)), e.Signal(station.SignalIndex(i))
		lines := []string{"signal " + name + " " + string(shown.Aspect)}
		if shown.Rappel.Bars() > 0 {
			lines = append(lines, "rappel "+name+" "+shown.Rappel.Word())
		}
		return lines
	case logic.AboutPoints:
		return []string{"points " + scenario.Quote(d.Groups[i].ID) + " " + string(e.Points(station.GroupIndex(i)))}
	case logic.AboutSection:
		name := scenario.Quote(d.Sections[i].ID)
		lines := []string{"section " + name + " " + either(s.logic.Occupied[i], "occupied", "clear")}
		if d.Sections[i].Coded {
			lines = append(lines, "code "+name+" "+string(e.Code(station.SectionIndex(i))))
		}
		return lines
	case logic.AboutLine:
		return []string{"line " + scenario.Quote(d.Lines[i].Names[0]) + " " + string(e.Service(derive.LineIndex(i)))}
	case logic.AboutTrolley:
		return []string{"route trolley " + scenario.Quote(d.Trolleys[i].Name) + " " + string(e.Trolley(derive.TrolleyIndex(i)))}
	case logic.AboutCrossing:
		return []string{"crossing " + scenario.Quote(d.Project.LevelCrossings[i].ID) + " " + string(e.Crossing(station.LevelCrossingIndex(i)))}
	case logic.AboutKey:
		return []string{"key " + scenario.Quote(d.Keys[i].ID) + " " + either(s.logic.Keys[i].Out.State, "out", "in")}
	case logic.AboutZone:
		zone := &s.logic.Zones[i]
		return []string{"zone " + scenario.Quote(d.Project.Zones[i].ID) + " " + either(zone.Stabilised.State, "stabilised", either(zone.Excluded.State, "excluded", "included"))}
	case logic.AboutStation:
		return []string{"normal " + scenario.Quote(d.Stations[i].Label()) + " " + either(s.logic.Stations[i].Normal, "yes", "no")}
	}
	return nil
}
