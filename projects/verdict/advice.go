package verdict

import (
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
)

var meanings = map[verify.Standing]message.Template{
	verify.StandsProved:    "Under the assumptions below, no order of commands and train movements leads to an accident.",
	verify.StandsReserved:  "No accident can happen, provided that the assumptions hold and each reservation below is acceptable.",
	verify.StandsBroken:    "The design fails at least one property. Each failure is listed below, with how it comes about.",
	verify.StandsUndecided: "The proof could not be completed. Do not take the design as safe.",
	verify.StandsEmpty:     "The project has no route and no main signal yet.",
}

// Meaning says what a verdict lets a reviewer conclude.
func Meaning(s verify.Standing) message.Message { return message.New(meanings[s]) }

var advice = map[verify.ReservationKind]message.Template{
	verify.AssumedLineSpeed:  "State the figure in the project's rules.",
	verify.AssumedBraking:    "State the figure in the project's rules.",
	verify.AssumedLength:     "Give the track its length, or its ends their chainages.",
	verify.LooseParameter:    "Restore the usual value.",
	verify.OpenFlank:         "Protect the flank with points or a derailer.",
	verify.ShortExitZone:     "Move the signal back, or lengthen the detected track beyond it.",
	verify.DeadEnd:           "Add a signal from which a train can leave.",
	verify.ImmobilisedPoints: "Move the joint or the signal, so that a waiting train stands clear of the points.",
	verify.NoDistant:         "Draw the distant signal.",
	verify.BrakingDistance:   "Move the signals apart, or lower the speed.",
	verify.ShortApproach:     "Lengthen the approach section.",
	verify.ShortCancelDelay:  "Lengthen the timer.",
	verify.ShortBerthTime:    "Lengthen the timer.",
	verify.LateBarriers:      "Have the barriers start to close sooner.",
}

// Advice says how a designer does away with the reservations of a group.
func (g Group) Advice() message.Message {
	accept := message.New("If it is meant to be so, accept it: your reason is printed with the verdict.")
	if remedy, ok := advice[g.Kind]; ok {
		return message.Join(" ", message.New(remedy), accept)
	}
	return accept
}
