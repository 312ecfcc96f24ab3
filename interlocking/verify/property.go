package verify

import "itinera/interlocking/message"

// Property is one of the things proved, numbered from 1.
type Property int

// The properties.
const (
	SignalsProtected Property = iota + 1
	ConflictsExcluded
	PointsStill
	TrainProtected
	AspectsHonest
	DirectionKept
	RoutesUsable
	WorksProtected
	CrossingsClosed
	IndicationsHonest
	NoCollision
	NoDerailment
	NoOpenCrossing
	OverrunsContained
	FlanksProtected
	RoomAndTime
	properties = iota
)

// Statement words a property.
func (p Property) Statement() message.Message {
	return message.New([...]message.Template{
		SignalsProtected:  "A clear signal has its points detected and locked, and its sections clear",
		ConflictsExcluded: "No two signals are clear for routes that conflict",
		PointsStill:       "Points never start to move while occupied or held",
		TrainProtected:    "What lies ahead of a train stays locked, and nothing else is signalled into it",
		AspectsHonest:     "No aspect promises more than the next signal and the route's speed allow",
		DirectionKept:     "No departure is signalled against the line's direction, so no two stations send trains toward each other",
		RoutesUsable:      "A train that stands before a signal can be given each of its routes, and release it",
		WorksProtected:    "No signal clears into a trolley path, an excluded zone or a line out of service, or with a key out",
		CrossingsClosed:   "No signal clears over a level crossing that it protects while that is open",
		IndicationsHonest: "No code, and no nMD-LB, says more than the rules allow",
		NoCollision:       "No train collides with, or fouls, another train, a shunting movement, a trolley or a standing vehicle",
		NoDerailment:      "Nothing runs onto points that lie wrong or are moving, or onto a derailer",
		NoOpenCrossing:    "No train runs onto an open level crossing, and none opens under a vehicle",
		OverrunsContained: "A train that overruns its signal by the exit zone meets no other route",
		FlanksProtected:   "A vehicle that runs away is turned aside from every train route",
		RoomAndTime:       "Trains have the room to brake, and barriers the time to close",
	}[p])
}

// Assumptions lists what the proof takes for granted.
func Assumptions() []message.Message {
	return []message.Message{
		message.New("No emergency command is given: release of a route, section or trolley path, forced points, an excluded condition, avanzamento, avvio, a prescription, or reactivation by dispatch."),
		message.New("Drivers and escorts obey. One who has slowed to a crawl expects the next signal at stop. A movement on sight stops short of what it sees, and a trolley is off the track before its path is given back."),
		message.New("No equipment fails to the wrong side. A section may show occupied by mistake, but not so as to imitate a train that is about to pass its signal."),
		message.New("Nobody puts a vehicle on locked track or in front of a train, and vehicles that stand behind a signal are secured."),
		message.New("One thing happens at a time, and any running timer may expire at any moment. That the timers are long enough is arithmetic."),
		message.New("The drawing and its lengths are true to the ground, and what lies beyond a line end obeys the block."),
	}
}
