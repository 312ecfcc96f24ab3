package engine

import (
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// The formulas that Disposizione 43/2007 prescribes word for word, on either side of their numbers.
const (
	formulaPBA      = "Marcia a vista in corrispondenza dei PL protetti dai segnali di blocco intermedi permissivi n° "
	formulaPBAEnd   = " superati a via impedita o spenti"
	formulaPBI      = "Siete autorizzati a superare il segnale di PBI n° "
	formulaPBIDark  = " spento con lettera “A” spenta"
	formulaPBIAtRed = " disposto a via impedita con lettera “A” spenta"
	onSight         = "Marcia a vista in corrispondenza del "
)

// Prescriptions lists what a train must be told before it leaves by a route onto a line that was
// reactivated by dispatch, in the order in which it meets them. They are in Italian, as they are handed over.
func (e *Engine) Prescriptions(r derive.RouteIndex) ([]string, Refusal) {
	d := e.Design()
	block := d.LineOnto(r)
	switch {
	case block.Line == station.None:
		return nil, Refuse(message.New("route {1} does not lead onto a line", d.Routes[r].Label))
	case e.Service(block.Line) != Dispatched:
		return nil, Refuse(message.New("line {1} was not reactivated by dispatch", d.Lines[block.Line].Names[0]))
	case d.Lines[block.Line].Twin != station.None && block.Heading != d.Lines[block.Line].Legal:
		return nil, Refuse(message.New("line {1} is worked by dispatch, and trains keep to the left-hand track", d.Lines[block.Line].Names[0]))
	}
	lines := []string{"Blocco guasto sul binario " + d.Lines[block.Line].Names[0] + ", riattivato con dispaccio"}
	for _, x := range d.DependenciesOf(r).Crossings {
		if vars := &e.logic.LevelCrossings[x]; !e.Value(vars.Closed) && !e.Value(vars.Manned) {
			lines = append(lines, onSight+e.crossingName(x))
		}
	}
	return append(lines, e.prescribeForLine(d.BlockWaysFrom(r), d.Lines[block.Line].Track.Rulebook)...), nil
}

func (e *Engine) crossingName(x station.LevelCrossingIndex) string {
	return "PL " + strings.TrimSpace(strings.TrimPrefix(string(e.Design().Project.LevelCrossings[x].ID), "PL"))
}

func (e *Engine) prescribeForLine(ways []derive.Way, rulebook station.Rulebook) (lines []string) {
	d := e.Design()
	var posts []string
	for _, way := range ways {
		number, protects := string(d.Signal(way.Signal).ID), way.Route == station.None && len(d.Protected(way.Crossings)) > 0
		pbi := d.LetterOf(way.Signal) == derive.LetterA
		switch {
		case !protects || rulebook == station.IELB:
		case !pbi:
			posts = append(posts, number)
		case e.Signal(way.Signal).Aspect == derive.Dark:
			lines = append(lines, formulaPBI+number+formulaPBIDark)
		default:
			lines = append(lines, formulaPBI+number+formulaPBIAtRed)
		}
		for _, x := range way.Crossings {
			if d.Project.LevelCrossings[x].Automatic {
				lines = append(lines, onSight+e.crossingName(x)+", automatico a semibarriere")
			} else if protects && (pbi || rulebook == station.IELB) {
				lines = append(lines, onSight+e.crossingName(x)+", protetto dal segnale n° "+number)
			}
		}
	}
	if posts != nil {
		lines = append(lines, formulaPBA+strings.Join(posts, ", ")+formulaPBAEnd)
	}
	return lines
}
