package verify

import (
	"iter"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// claimant is a route or a trolley path, as something that is commanded and then holds track.
type claimant struct {
	// taken is true in the step in which it becomes set. That needs one of its commands, while free is true.
	isSet, taken, free circuit.Var
	commands           []circuit.Var
	// commanded is true while any of the commands is.
	commanded circuit.Expr
	// commandVars lists the variables in the facts of claimCommand. A slice mentions them to assume those facts.
	commandVars []circuit.Var
	// avoids lists what must be false for it to be free, besides points held against it.
	avoids []circuit.Var
}

// route is a route with what the railway, and not the rules, makes of its path.
type route struct {
	claimant
	index derive.RouteIndex
	*logic.Route
	signal station.SignalIndex
	path   railway.Path
	zone   railway.ExitZone
	// exitFlank is empty unless the project asks for it.
	flank, exitFlank railway.Flank

	exitTimer railway.Timer
	// passages has an entry for each of the logic's Passages.
	passages []*passage
}

func (r *route) isTrain() bool { return r.path.Kind != railway.Shunt }

func (r *route) holds(lie station.Lie) bool {
	return slices.ContainsFunc(r.Holds, func(hold logic.Hold) bool { return hold.Lie == lie })
}

// holdsForPath leaves out the exit zone's flank, which takes only what the path's has left.
func (r *route) holdsForPath(lie station.Lie) bool {
	return slices.ContainsFunc(r.Holds, func(hold logic.Hold) bool { return hold.Lie == lie && hold.Part != derive.ExitFlankPart })
}

func (s *system) findRoutes(ground *railway.Ground) {
	exitTimers := map[int32]railway.Timer{}
	for _, timer := range s.logic.Timers {
		if running := s.logic.Variables[timer.Running]; running.Role == logic.RouteExitTiming {
			exitTimers[running.Subject] = s.timer(timer.Running)
		}
	}
	s.routes = make([]route, len(s.design.Routes))
	for i, derived := range s.design.AllRoutes() {
		r, kind := &s.routes[i], railway.Full
		if s.design.HasRole(derived.From, station.Shunt) {
			kind = railway.Shunt
		}
		r.index, r.Route, r.signal, r.exitTimer = i, &s.logic.Routes[i], derived.From, exitTimers[int32(i)]
		r.path = ground.Follow(kind, ground.SignalStep(derived.From), derived.Path)
		r.zone = ground.ExitZoneOf(r.path, r.holds)
		if r.isTrain() && ground.Parameters.Flank {
			if r.flank = ground.FlankOf(r.path, r.zone, r.holdsForPath); ground.Parameters.ExitFlank {
				r.exitFlank = ground.ExitFlankOf(r.path, r.zone, r.flank, r.holds)
			}
		}
		r.claimant = s.newClaimant(s.owner(logic.AboutRoute, int(i)), r.IsSet, r.Free, r.Set, r.Receive)
	}
	for t, vars := range s.logic.Trolleys {
		s.trolleys = append(s.trolleys, s.newClaimant(s.owner(logic.AboutTrolley, t), vars.IsSet, vars.Free, vars.Set))
	}
}

func (s *system) newClaimant(owner circuit.Owner, isSet logic.Var, free logic.Expr, commands ...logic.Command) claimant {
	named := func(what string) circuit.Name {
		return func(circuit.Var) string { return s.logic.Name(isSet) + "." + what }
	}
	c := claimant{isSet: s.of(isSet), taken: s.c.Declare(owner, named("rises"))}
	s.c.Define(c.taken, s.c.And(c.isSet.Now(), c.isSet.Before().Not()))
	for _, command := range commands {
		if command.Pulse != 0 {
			c.commands = append(c.commands, s.of(command.Pulse))
		}
	}
	isLong := free.Form() == logic.FormAnd && !free.Negated() && len(s.logic.Operands(free)) > 1
	if isLong {
		owner = s.c.NewOwner()
	}
	c.free = s.c.Declare(owner, named("free"))
	s.c.Define(c.free, s.copy(free))
	if isLong {
		s.copies[free.Gate()] = c.free.Now()
	}
	c.commanded, c.commandVars = s.c.Any(c.commands...), append([]circuit.Var{c.taken, c.free, c.isSet}, c.commands...)
	return c
}

// claimants visits the routes and then the trolley paths, each with the points that it holds.
func (s *system) claimants() iter.Seq2[*claimant, []station.Lie] {
	return func(yield func(*claimant, []station.Lie) bool) {
		for i := range s.routes {
			var lies []station.Lie
			for _, hold := range s.routes[i].Holds {
				lies = append(lies, hold.Lie)
			}
			if !yield(&s.routes[i].claimant, lies) {
				return
			}
		}
		for t := range s.trolleys {
			if !yield(&s.trolleys[t], s.design.Trolleys[t].Points) {
				return
			}
		}
	}
}

func (s *system) held(lie station.Lie) circuit.Var {
	return s.of(s.logic.Points[lie.Group].Held[lie.Position])
}

func (s *system) detected(lie station.Lie) circuit.Var {
	return s.of(s.logic.Points[lie.Group].Detected[lie.Position])
}

func (s *system) home(lie station.Lie) circuit.Var { return s.Points[lie.Group].Home[lie.Position] }

// sent is true while points were last sent to a position.
func (s *system) sent(lie station.Lie) circuit.Expr {
	return s.Leads(station.Turn{Lie: lie, Facing: true})
}

func (s *system) occupied(section station.SectionIndex) circuit.Var {
	return s.of(s.logic.Occupied[section])
}

// lineOnto returns the line that a path leads onto, with Line None if it leads onto none.
func (s *system) lineOnto(path railway.Path) derive.Block {
	if !path.OntoLine || path.Kind == railway.Shunt {
		return derive.Block{Line: station.None}
	}
	if block := s.blockOf(s.Ground, path.Last()); block.Line != station.None || path.Next == station.None {
		return block
	}
	// The path ends at a block signal that stands at the station's edge.
	return s.blockOf(s.Ground, s.SignalStep(path.Next))
}
