package panel

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/editor/canvas"
	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// destination is where one route, or several that run through, can take a train.
type destination struct {
	routes []derive.RouteIndex
	at     plan.Point
}

// choose makes a signal the origin, or clears the choice with None.
func (p *Panel) choose(origin station.SignalIndex) {
	p.mimic.origin, p.mimic.destinations = origin, nil
	if origin == station.None {
		return
	}
	for _, r := range p.design.RoutesFrom(origin) {
		p.addDestination([]derive.RouteIndex{r})
	}
}

// addDestination also adds each chain that goes on under an Ordine heading.
func (p *Panel) addDestination(routes []derive.RouteIndex) {
	const longestChain = 4
	d, last := p.design, routes[len(routes)-1]
	route := &d.Routes[last]
	end := d.End(route.Path[len(route.Path)-1])
	if route.To != station.None {
		end = d.Start(d.SignalStep(route.To))
	}
	p.mimic.destinations = append(p.mimic.destinations, destination{routes, p.mimic.plan.Nodes[end]})
	for _, next := range d.Exclusions(last) {
		if next.Relation.IsOrder() && len(routes) < longestChain && !slices.Contains(routes, next.Route) {
			p.addDestination(append(slices.Clone(routes), next.Route))
		}
	}
}

// meant lists the destinations that a click picks: by their ring, their signal, their berth or their line.
func (p *Panel) meant(at canvas.Pointer, object station.Ref) []destination {
	d := p.design
	return slices.DeleteFunc(slices.Clone(p.mimic.destinations), func(to destination) bool {
		r := to.routes[len(to.routes)-1]
		route, line := &d.Routes[r], derive.LineIndex(station.None)
		if route.IsTrain() {
			line = d.RouteWay(r).Block.Line
		}
		switch near := to.at.Sub(at.At).Len() <= 1.2; object.Kind {
		case station.KindSignal:
			return route.To != station.SignalIndex(object.Index)
		case station.KindLine:
			return !near && line != d.LineAt(station.LineIndex(object.Index)).Line
		case station.KindTrack:
			track := station.TrackIndex(object.Index)
			onLine := line != station.None && line == d.LineOf(station.Forward(track)).Line
			return !near && !onLine && (route.Berth() == station.None || route.Berth() != d.SectionOf(track))
		default:
			return !near
		}
	})
}

func (p *Panel) tap(at canvas.Pointer) {
	if p.journal == nil {
		return
	}
	defer p.refresh()
	p.found = nil
	object, choosing := p.mimic.plan.ObjectAt(at.At, at.Tolerance), p.mimic.origin
	meant := p.meant(at, object)
	p.choose(station.None)
	switch group, movable := p.groupOf(object); {
	case len(meant) > 0:
		p.setOneOf(meant, at)
	case object.Kind == station.KindSignal && station.SignalIndex(object.Index) != choosing:
		p.choose(station.SignalIndex(object.Index))
		p.explainSignal(p.mimic.origin)
	case choosing != station.None:
	case movable:
		p.ask("throw " + p.otherLie(group))
	case object.Kind == station.KindTrack:
		if command := p.occupyCommand(station.TrackIndex(object.Index)); command != "" {
			p.Do(command)
		}
	}
}

func (p *Panel) explainSignal(s station.SignalIndex) {
	p.why.show(message.New("Why is {1} at stop?", string(p.design.Signal(s).ID)), func() []logic.Reason { return p.journal.Engine.WhyAtStop(s) })
}

// setOneOf sets the route that a click meant, asking first if there are variants.
func (p *Panel) setOneOf(meant []destination, at canvas.Pointer) {
	var items []*fyne.MenuItem
	for _, to := range meant {
		var names []string
		for _, r := range to.routes {
			names = append(names, p.design.Routes[r].Label)
		}
		first := &p.design.Routes[to.routes[0]]
		var via []string
		for _, lie := range slices.Concat(first.Points, first.Exit.Points) {
			via = append(via, string(p.design.Setting(lie)))
		}
		items = append(items, fyne.NewMenuItem(strings.Join(names, " + ")+"   "+strings.Join(via, ", "), func() {
			for i := 0; i < len(names) && p.Do("set "+scenario.Quote(names[i])); i++ {
			}
		}))
		if len(names) == 1 && p.design.AllowsOccupiedArrival(first) && p.journal.Engine.Occupied(first.Berth()) {
			items = append(items, fyne.NewMenuItem(locale.T("{1} onto the occupied berth", names[0]), func() { p.Do("receive " + scenario.Quote(names[0])) }))
		}
	}
	if len(items) == 1 {
		items[0].Action()
		return
	}
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), p.host.Canvas(), at.Absolute)
}

func (p *Panel) groupOf(object station.Ref) (station.GroupIndex, bool) {
	switch object.Kind {
	case station.KindPoints:
		return p.design.FindGroup(p.design.Project.Points[object.Index].GroupID())
	case station.KindDerailer:
		return p.design.FindGroup(p.design.Project.Derailers[object.Index].GroupID())
	default:
		return station.None, false
	}
}

// otherLie spells a group with the position that it is not in.
func (p *Panel) otherLie(g station.GroupIndex) string {
	return scenario.Quote(p.design.Groups[g].ID) + " " + p.journal.Engine.Sent(g).Opposite().String()
}

// occupyCommand toggles the vehicle on a track's section or line. It is "" if the track has neither.
func (p *Panel) occupyCommand(track station.TrackIndex) string {
	verb := func(causes engine.Cause) string { return either(causes&engine.ByHand != 0, "clear ", "occupy ") }
	if s := p.design.SectionOf(track); s != station.None {
		return verb(p.journal.Engine.Causes(s)) + scenario.Quote(p.design.Sections[s].ID)
	}
	if l := p.design.LineOf(station.Forward(track)).Line; l != station.None {
		return verb(p.journal.Engine.LineCauses(l)) + "line " + scenario.Quote(p.design.Lines[l].Names[0])
	}
	return ""
}

func either[T any](condition bool, ifTrue, ifFalse T) T {
	if condition {
		return ifTrue
	}
	return ifFalse
}
