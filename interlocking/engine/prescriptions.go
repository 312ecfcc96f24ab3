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

// Prescribe lets a train pass the signal of a route that is set, at stop, and returns the written order. Onto a line
// worked by dispatch it may be written out before the route is set, and then lets no train go.
func (e *Engine) Prescribe(r derive.RouteIndex) ([]string, Refusal) {
	d, vars := e.Design(), &e.logic.Routes[r]
	route, line := &d.Routes[r], d.LineOnto(r).Line
	dispatched := line != station.None && e.Service(line) == Dispatched
	switch {
	case !route.IsTrain():
		return nil, Refuse(message.New("{1} is a shunting route, and takes no prescription", route.Label))
	case !e.Value(vars.IsSet) && dispatched:
		return e.Prescriptions(r)
	case !e.Value(vars.IsSet):
		return nil, Refuse(message.New("route {1} is not set", route.Label))
	case e.whyUnequipped(r) != nil:
		return nil, e.whyUnequipped(r)
	case e.Value(vars.Clear):
		return nil, e.machine.Explain(vars.Clear.Now())
	case !e.machine.Holds(vars.MayPrescribe):
		return nil, e.machine.Explain(vars.MayPrescribe)
	}
	for _, hold := range vars.Holds {
		if moving := e.logic.Points[hold.Group].Moving; e.Value(moving) {
			return nil, e.machine.Explain(moving.Now())
		}
	}
	lines, refusal := e.orderToPass(r), Refusal(nil)
	if dispatched {
		var more []string
		more, refusal = e.Prescriptions(r)
		lines = append(lines, more...)
	} else {
		lines = append(lines, e.onSightAtCrossings(r)...)
		lines = append(lines, e.ordersForPosts(r)...)
	}
	if refusal == nil {
		refusal = e.count(InWriting, e.issueRoute(e.logic.Signals[route.From].Prescribe, r))
	}
	if refusal != nil {
		return nil, refusal
	}
	return lines, nil
}

// orderToPass words the order to pass a signal at stop. The wording is Itinera's own, and not an official formula.
func (e *Engine) orderToPass(r derive.RouteIndex) []string {
	d := e.Design()
	route := &d.Routes[r]
	lines := []string{
		"Superate il segnale " + string(d.Signal(route.From).ID) + " disposto a via impedita o spento",
		"Marcia a vista, non oltre 30 km/h, sull'itinerario " + route.Name,
	}
	for _, lie := range route.Points {
		if e.Points(lie.Group) == Lost {
			lines = append(lines, "Fermate prima del deviatoio "+string(d.Groups[lie.Group].ID)+" e accertatene la posizione")
		}
	}
	return lines
}

// PostsToPass lists the block signals beyond a route that a failed block holds at stop.
func (e *Engine) PostsToPass(r derive.RouteIndex) (posts []station.SignalIndex) {
	if line := e.Design().LineOnto(r).Line; line != station.None && e.Value(e.logic.Lines[line].Failed) {
		for _, way := range e.Design().BlockWaysFrom(r)[1:] {
			posts = append(posts, way.Signal)
		}
	}
	return posts
}

func (e *Engine) ordersForPosts(r derive.RouteIndex) []string {
	d := e.Design()
	line := d.LineOnto(r).Line
	if line == station.None || !e.Value(e.logic.Lines[line].Failed) {
		return nil
	}
	lines := []string{"Blocco guasto sul binario " + d.Lines[line].Names[0]}
	for _, post := range e.PostsToPass(r) {
		lines = append(lines, "Superate con marcia a vista il segnale di blocco n° "+string(d.Signal(post).ID))
	}
	return lines
}

func (e *Engine) onSightAtCrossings(r derive.RouteIndex) (lines []string) {
	for _, x := range e.Design().DependenciesOf(r).Crossings {
		if vars := &e.logic.LevelCrossings[x]; !e.Value(vars.Closed) && !e.Value(vars.Manned) {
			lines = append(lines, onSight+e.crossingName(x))
		}
	}
	return lines
}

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
	lines = append(lines, e.onSightAtCrossings(r)...)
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
