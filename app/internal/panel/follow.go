package panel

import (
	"strings"

	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// ShowStation looks at one station, and lists only its regime and timers. With no name it lists all.
func (p *Panel) ShowStation(name string) {
	if p.station = name; p.mimic.plan != nil {
		p.viewport.ShowStation(p.mimic.plan, name)
		p.state.list.ShowStation(ui.StationName(p.mimic.plan.Territory, name))
	}
}

// Reveal brings an object into view and marks it until the next click or command. It reports whether the panel draws it.
func (p *Panel) Reveal(object station.Ref) bool {
	if p.mimic.plan == nil {
		return false
	}
	p.found = p.mimic.plan.MarkPlace([]station.Ref{object})
	p.refresh()
	return p.viewport.Reveal(p.found)
}

// RevealRoute is Reveal for the route of a name. It marks the route's ends, since a lit path would look set.
func (p *Panel) RevealRoute(name string) bool {
	if p.design == nil {
		return false
	}
	r, err := p.design.FindRoute(name)
	if err != nil {
		return false
	}
	route := &p.design.Routes[r]
	p.found = p.mimic.plan.MarkPlace([]station.Ref{
		{Kind: station.KindSignal, Index: int(route.From)}, {Kind: station.KindTrack, Index: int(route.Path[len(route.Path)-1].Track())},
	})
	p.refresh()
	p.followRoute(route)
	return true
}

func (p *Panel) followRoute(route *derive.Route) {
	p.viewport.Follow(p.mimic.plan.LightRoute(route), p.mimic.plan.Signals[route.From].Foot)
}

// follow brings into view the first route that some commands name.
func (p *Panel) follow(commands ...scenario.Command) {
	for _, command := range commands {
		if r := routeOf(p.design, command); r != station.None {
			p.followRoute(&p.design.Routes[r])
			return
		}
	}
}

// routeOf returns the route whose name ends a command, or None. The longest name wins: "shunting 10-13" is not "10-13".
func routeOf(d *derive.Design, command scenario.Command) derive.RouteIndex {
	for rest, more := command.Text, true; more; {
		_, rest, more = strings.Cut(rest, " ")
		if r, err := d.FindRoute(strings.Trim(rest, ` "`)); more && err == nil {
			return r
		}
	}
	return station.None
}
