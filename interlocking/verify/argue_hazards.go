package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// harms gives each kind of harm its property and its words. Those take where the movement is, and then the points or the other place.
var harms = map[railway.Harm]*caseKind{
	railway.Obstruction:      hazard(NoCollision, "a train is signalled over {1} with a vehicle on {2}"),
	railway.Collision:        hazard(NoCollision, "a train has authority over {1} while another movement has it over {2}"),
	railway.TrolleyCollision: hazard(NoCollision, "a train has authority over {1} while a trolley may be on {2}"),
	railway.EndlessRing:      hazard(NoCollision, "a movement is let onto {1}, on a ring that has no signal to stop it"),
	railway.Derailment:       hazard(NoDerailment, "a movement has authority from {1} over points {3}, which lie wrong or are moving"),
	railway.PointsMove:       hazard(PointsStill, "points {3} start to move with a vehicle on {1}"),
	railway.OpenCrossing:     hazard(NoOpenCrossing, "a level crossing is open to the road while a train is signalled toward it over {1}, or is on it"),
	railway.EarlyTimer:       hazard(TrainProtected, "a delay that should let a train stop runs while it is still signalled over {1}"),
	railway.SignalsConflict:  hazard(ConflictsExcluded, "two signals let movements onto {1} at once"),
	railway.Overrun:          hazard(OverrunsContained, "a train that overran the signal at the end of {1} would meet another route, or loose points, on {2}"),
	railway.TrolleyOverrun:   hazard(WorksProtected, "a train is signalled over {1}, across the end of a trolley's berth"),
}

var (
	lockedAhead = hazard(TrainProtected, "points {3} are free ahead of a movement on {1}")
	aloneAhead  = hazard(TrainProtected, "a movement is signalled onto {2}, into the way of one on {1}")
	flankKept   = hazard(FlanksProtected, "points {3} are free, and no longer protect the flank of a train that has authority over {1}")
)

func hazard(property Property, template message.Template) *caseKind {
	return &caseKind{property, func(a *argument, c propertyCase) message.Message {
		h, points := a.hazards[c.subject], message.Message{}
		if h.Group != station.None {
			points = message.Literal(string(a.Groups[h.Group].ID))
		}
		return message.Compose(template, a.placeName(h.Step), a.placeName(h.Other), points)
	}}
}

// hazardOf returns the hazard that a case is about, if it is about one.
func (a *argument) hazardOf(c propertyCase) (railway.Hazard, bool) {
	if c.route != aboutHazard {
		return railway.Hazard{}, false
	}
	return a.hazards[c.subject], true
}

// aboutHazard stands in a case's route where its subject indexes the hazards.
const aboutHazard derive.RouteIndex = -2

func (s *system) placeName(step station.Step) message.Message {
	switch area := s.areas[step.Track()]; {
	case s.SectionOf(step.Track()) != station.None:
		return message.New("section {1}", string(s.Graph.Sections[s.SectionOf(step.Track())].ID))
	case area.line != station.None:
		return message.New("line {1}", s.design.Lines[area.line].Names[0])
	default:
		return s.Project.Describe(station.Ref{Kind: station.KindTrack, Index: int(step.Track())})
	}
}

func (a *argument) requireSafety(h railway.Hazard) { a.requireAgainst(harms[h.Harm], h) }

func (a *argument) requireAgainst(kind *caseKind, h railway.Hazard) {
	before := len(a.cases)
	a.require(kind, aboutHazard, int32(len(a.hazards)), h.Safe)
	if len(a.cases) > before {
		a.hazards = append(a.hazards, h)
	}
}

func (a *argument) argueHazards() {
	for _, area := range a.inOrder {
		s := a.surroundings(area)
		if area.line != station.None {
			a.takeUpLine(area, s)
		}
		a.takeUpTrolleys(area, s)
		a.begin(s)
		for _, track := range area.tracks {
			for _, step := range railway.BothWays(track) {
				a.claimOnStep(area, step)
			}
		}
		for _, track := range area.tracks {
			a.Hazards(track, a.requireSafety)
			a.TrolleyCollisions(track, a.trolleysOut, a.requireSafety)
		}
	}
	for g := range station.GroupIndex(len(a.Points)) {
		s := expanding()
		a.PointsHazards(g, func(h railway.Hazard) {
			s.expand(a.areas[h.Step.Track()].owner).mention(a.of(a.detector(h.Step.Track())))
		})
		a.begin(s)
		a.PointsHazards(g, a.requireSafety)
	}
}

func (a *argument) takeUpLine(area *area, s *scope) {
	line := &a.logic.Lines[area.line]
	s.mention(a.of(line.Asked[0]), a.of(line.Asked[1]), a.of(line.Direction[0]), a.of(line.Direction[1]))
}

func (a *argument) claimOnStep(area *area, step station.Step) {
	for kind := range railway.Kinds {
		layer := &a.Layers[kind]
		a.Claim(never(a.Layers[railway.Full].Offered[step].Now(), layer.Moving[step].Now()))
		if area.line == station.None {
			a.requireWayAhead(kind, step)
			continue
		}
		a.Claim(never(layer.Mover[step].Now()).Unless(a.Body[step.Track()].Now()))
		if kind != railway.Shunt {
			direction := a.logic.Lines[area.line].Direction[a.blockOf(a.Ground, step).Heading]
			a.Claim(never(layer.Authority[step].Now()).Unless(a.now(direction)))
		}
	}
}

// requireWayAhead keeps the points before a movement held or immobilised, and other signals out of the section that it is heading for.
func (a *argument) requireWayAhead(kind railway.Kind, step station.Step) {
	layer := &a.Layers[kind]
	for _, turn := range a.Onward(kind, step) {
		heads, section := never(layer.Moving[step].Now(), a.Leads(turn)), a.SectionOf(turn.Onto.Track())
		if turn.Lie.Group != station.None {
			kept := heads.Unless(a.held(turn.Lie).Now(), a.now(a.detector(step.Track())), a.now(a.detector(turn.Onto.Track())))
			a.requireAgainst(lockedAhead, railway.Hazard{Safe: kept, Step: step, Other: turn.Onto, Group: turn.Lie.Group})
		}
		if section == station.None || section == a.SectionOf(step.Track()) || a.areas[turn.Onto.Track()].line != station.None || a.mayGoOnAlone(kind, step, turn.Onto) {
			continue
		}
		for otherKind, other := range a.Entries(section) {
			ownSignal := other == turn.Onto && otherKind == kind
			if !ownSignal && !a.comesBack(turn.Onto, other) {
				a.requireAgainst(aloneAhead, railway.Hazard{Safe: heads.Unless(a.Layers[otherKind].Offered[other].Now().Not()), Step: step, Other: other, Group: station.None})
			}
		}
	}
	for _, p := range a.over[classOf(kind)][step] {
		if kind != railway.Full || len(a.over[trainClass][step]) > 1 && !a.shareFlank(a.over[trainClass][step], p) {
			continue
		}
		for _, lie := range p.flank {
			kept := never(layer.Authority[step].Now()).Unless(a.held(lie).Now(), a.alone[kind][step].Now())
			a.requireAgainst(flankKept, railway.Hazard{Safe: kept, Step: step, Other: step, Group: lie.Group})
		}
	}
}

// shareFlank reports whether all of some passages have the flank protection of one of them.
func (a *argument) shareFlank(passages []*passage, one *passage) bool {
	return one == passages[0] && !slices.ContainsFunc(passages, func(p *passage) bool { return !slices.Equal(p.flank, one.flank) })
}

// comesBack reports whether any one route runs over both of two steps.
func (a *argument) comesBack(one, other station.Step) bool {
	for _, byStep := range a.over {
		for _, p := range byStep[one] {
			for _, q := range byStep[other] {
				if p != q && slices.Contains(p.members[0].passages, q) {
					return true
				}
			}
		}
	}
	return false
}
