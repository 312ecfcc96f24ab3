package scenario

import "itinera/interlocking/message"

var alarmVerbs = []verb{
	{"acknowledge", []operand{number("NUMBER", 0, 1, largestQuantity)}, "Acknowledges one alarm.", func(r *Run, a arguments) Outcome {
		return Outcome{Refused: r.Engine.Acknowledge(int(a.numbers[0]))}
	}},
	{"acknowledge", nil, "Acknowledges every alarm.", func(r *Run, _ arguments) Outcome {
		for _, alarm := range r.Engine.Unacknowledged() {
			r.Engine.Acknowledge(alarm.Number)
		}
		return Outcome{}
	}},
	{
		"expect alarms",
		[]operand{number("LISTED", 0, 0, largestQuantity), number("NEW", 1, 0, largestQuantity)},
		"Checks how many alarms are listed, and how many of those are yet to be acknowledged.",
		func(r *Run, a arguments) Outcome {
			return compare(message.Number(a.numbers[0])+" "+message.Number(a.numbers[1]),
				message.Number(len(r.Engine.Alarms()))+" "+message.Number(len(r.Engine.Unacknowledged())))
		},
	},
}
