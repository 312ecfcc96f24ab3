package scenario

import (
	"slices"
	"strings"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/engine/traffic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

var trainName = operand{"TRAIN", func(_ *derive.Design, text string, into *arguments) error {
	into.name = text
	return nil
}}

// lineEnd reads the id of a `lines` entry into one of the entries.
func lineEnd(name string, place int) operand {
	return operand{name, func(d *derive.Design, text string, into *arguments) error {
		i := slices.IndexFunc(d.Project.Lines, func(l station.Line) bool { return strings.EqualFold(string(l.ID), text) })
		if into.entries[place] = station.LineIndex(i); i < 0 {
			return message.New(`there is no line "{1}"`, text)
		}
		return nil
	}}
}

// node reads the id of a node into one of the nodes.
func node(name string, place int) operand {
	return operand{name, func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.nodes[place], text, `there is no node "{1}"`, len(d.Nodes), d.FindNode, func(i int) station.NodeID { return d.Nodes[i].ID })
	}}
}

// offset reads a distance that may be negative into the first of the numbers.
var offset = operand{"METRES", func(_ *derive.Design, text string, into *arguments) (err error) {
	size, negative := strings.CutPrefix(text, "-")
	if into.numbers[0], err = quantity(size); negative {
		into.numbers[0] = -into.numbers[0]
	}
	return err
}}

// number reads a quantity within bounds into one of the numbers.
func number(name string, place int, least, most float64) operand {
	return operand{name, func(_ *derive.Design, text string, into *arguments) (err error) {
		into.numbers[place], err = quantity(text)
		if n := into.numbers[place]; err != nil || n < least || n > most {
			return message.New(`{1} must be from {2} to {3}, not "{4}"`, name, message.Number(least), message.Number(most), text)
		}
		return nil
	}}
}

func (a arguments) duration(place int) time.Duration {
	return engine.Duration(station.Seconds(a.numbers[place]))
}

func refusedIf(err error) Outcome {
	if err != nil {
		return Outcome{Refused: engine.Refuse(message.From(err))}
	}
	return Outcome{}
}

func tell(r *Run, a arguments) Outcome {
	return refusedIf(r.Traffic.Tell(a.name, traffic.Order(a.word)))
}

var trainVerbs = []verb{
	{
		"stock",
		[]operand{number("LENGTH", 0, 10, 2000), number("SPEED", 1, 5, 400), number("BRAKING", 2, 0.1, 3)},
		"Gives the trains added from now on a length in m, a top speed in km/h and a braking rate in m/s².",
		func(r *Run, a arguments) Outcome {
			return refusedIf(r.Traffic.SetStock(traffic.Stock{Length: station.Metres(a.numbers[0]), Speed: a.numbers[1], Braking: a.numbers[2]}))
		},
	},
	{"send", []operand{trainName, lineEnd("LINE", 0)}, "Sends a train in from a line end, once the line is set its way and clear.", func(r *Run, a arguments) Outcome {
		return refusedIf(r.Traffic.Send(a.name, a.entries[0]))
	}},
	{"place", []operand{trainName, signal}, "Stands a train before a signal.", func(r *Run, a arguments) Outcome {
		return refusedIf(r.Traffic.Place(a.name, a.signal))
	}},
	{
		"stand",
		[]operand{trainName, node("FROM", 0), node("TO", 1), number("METRES", 0, 0, largestQuantity)},
		"Stands a train on the track between two nodes, facing TO, with its head METRES past FROM.",
		func(r *Run, a arguments) Outcome {
			return refusedIf(r.Traffic.Stand(a.name, a.nodes[0], a.nodes[1], station.Metres(a.numbers[0])))
		},
	},
	{
		"drive",
		[]operand{trainName, node("NODE", 0), offset},
		"Starts a train, and stops it with its head METRES beyond a node, or short of it if they are negative.",
		func(r *Run, a arguments) Outcome {
			return refusedIf(r.Traffic.Drive(a.name, a.nodes[0], station.Metres(a.numbers[0])))
		},
	},
	{"trolley", []operand{{"NAME", trainName.read}, trolley}, "Puts a trolley on a path whose lamps authorise it. It runs on sight to the end.", func(r *Run, a arguments) Outcome {
		return refusedIf(r.Traffic.PutTrolley(a.name, a.trolley))
	}},
	{
		"train",
		[]operand{trainName, oneOf(string(traffic.Stop), string(traffic.Start), string(traffic.Reverse), string(traffic.Remove))},
		"Gives a train an order.",
		tell,
	},
	{"train", []operand{trainName, oneOf(string(traffic.Runaway))}, "Emergency: the train rolls forward with no driver, past any signal.", tell},
	{
		"service",
		[]operand{trainName, lineEnd("FROM", 0), lineEnd("TO", 1), number("TIME", 0, 0, largestQuantity), number("DWELL", 1, 0, largestQuantity)},
		"Adds a train to the timetable, which sets its routes. It is due at TIME, and stops DWELL seconds at each starter.",
		func(r *Run, a arguments) Outcome {
			return refusedIf(r.Traffic.Schedule(a.name, a.entries[0], a.entries[1], a.duration(0), a.duration(1)))
		},
	},
	{
		"timetable",
		[]operand{number("TRAINS", 0, 1, 5000), number("SECONDS", 1, 0, largestQuantity), number("SEED", 2, 0, largestQuantity)},
		"Adds trains at random over a span of time. The same seed gives the same trains.",
		func(r *Run, a arguments) Outcome {
			return refusedIf(r.Traffic.ScheduleRandom(int(a.numbers[0]), a.duration(1), uint64(a.numbers[2])))
		},
	},
}
