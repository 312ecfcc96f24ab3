package rules

import (
	"cmp"
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// Chain is a row of the aspect table: signals in running order, each announcing the next.
type Chain []Showing

// Routes lists the routes that are set along a chain.
func (chain Chain) Routes() (routes []RouteIndex) {
	for _, link := range chain {
		if link.Route != station.None {
			routes = appendNew(routes, link.Route)
		}
	}
	return routes
}

// chainer enumerates chains.
type chainer struct {
	*Signalling
	// distants holds the nearest distant of each signal that has any.
	distants map[station.SignalIndex]station.SignalIndex
	chains   []Chain
	spent    int
}

// Chains lists the chains from each home signal, then those of the further runs of routes that
// the designer asks for. A chain may come more than once.
func (d *Signalling) Chains(asked [][]RouteIndex) ([]Chain, error) {
	c := &chainer{Signalling: d, distants: d.nearestDistants()}
	for _, home := range d.homesInOrder() {
		c.add([]tail{stopTail(home)})
		for _, r := range d.byBerth(d.byOrigin[home]) {
			c.add(c.tailsOfRoute([]RouteIndex{r}, nil))
		}
	}
	if d.Parameters.AllDepartures {
		c.addRemainingDepartures()
	}
	for _, routes := range asked {
		c.add(c.tailsOfRoute(routes, nil))
	}
	if c.spent > MaxChains {
		return nil, PastLimit{Limit: OnChains}
	}
	return c.chains, nil
}

func (d *Signalling) nearestDistants() map[station.SignalIndex]station.SignalIndex {
	distants := map[station.SignalIndex]station.SignalIndex{}
	for s := range station.SignalIndex(len(d.Project.Signals)) {
		way := d.signalWays[s]
		if !d.HasRole(s, station.Distant) || way.Target != DrawnSignal {
			continue
		}
		if other, taken := distants[way.Next]; !taken || way.Distance < d.signalWays[other].Distance {
			distants[way.Next] = s
		}
	}
	return distants
}

func (g *Ground) homesInOrder() (homes []station.SignalIndex) {
	for s := range station.SignalIndex(len(g.Project.Signals)) {
		if g.HasRole(s, station.Home) {
			homes = append(homes, s)
		}
	}
	slices.SortFunc(homes, func(a, b station.SignalIndex) int {
		return cmp.Or(station.CompareNames(g.Signal(a).PlaceName(), g.Signal(b).PlaceName()), cmp.Compare(g.Signal(a).ID, g.Signal(b).ID))
	})
	return homes
}

func (c *chainer) addRemainingDepartures() {
	listed := map[RouteIndex]bool{}
	for _, row := range c.chains {
		for _, link := range row {
			listed[link.Route] = true
		}
	}
	for _, r := range c.byBerth(c.InRowOrder(Departure)) {
		if !listed[r] {
			c.add(c.tailsOfRoute([]RouteIndex{r}, nil))
		}
	}
}

// add puts the distant before each chain.
func (c *chainer) add(tails []tail) {
	for _, t := range tails {
		chain, first := t.links, t.links[0]
		if distant, ok := c.distants[first.Signal]; ok {
			rule, _ := c.Indicate(c.signalWays[distant], t.outlook)
			chain = slices.Concat(Chain{{Signal: distant, Route: first.Route, Rule: rule, Next: first.Rule}}, chain)
		}
		c.chains = append(c.chains, chain)
	}
}

// tail is the rest of a chain, with the outlook that its first signal gives.
type tail struct {
	links   Chain
	outlook Outlook
}

func stopTail(s station.SignalIndex) tail {
	return tail{links: Chain{{Signal: s, Route: station.None, Rule: conditions.AtStop()}}}
}

func (d *Signalling) byBerth(routes []RouteIndex) []RouteIndex {
	return slices.SortedFunc(slices.Values(routes), func(a, b RouteIndex) int {
		x, y := &d.Routes[a], &d.Routes[b]
		return cmp.Or(station.CompareNames(x.endPlace, y.endPlace), station.CompareNames(x.ruleName, y.ruleName))
	})
}

// tailsOfRoute lists the chains that start with wanted[0] and go on through the
// rest of wanted; from there they take each route listed under an Ordine heading.
func (c *chainer) tailsOfRoute(wanted, passed []RouteIndex) []tail {
	r := wanted[0]
	route := &c.Routes[r]
	var ahead []tail
	switch way := c.RouteWay(r); {
	case len(wanted) > 1:
		ahead = c.tailsOfRoute(wanted[1:], append(passed, r))
	case route.Ending == AtSignal:
		ahead = []tail{stopTail(route.To)}
		for _, next := range c.orderedAfter(r) {
			c.spent++
			if c.spent <= MaxChains && !slices.Contains(passed, next) {
				ahead = append(ahead, c.tailsOfRoute([]RouteIndex{next}, append(passed, r))...)
			}
		}
	case c.HasRole(way.Next, station.Block):
		ahead = append([]tail{stopTail(way.Next)}, c.lastLinks(c.signalWays[way.Next])...)
	}
	var tails []tail
	for i, way := range c.routeWays(r) {
		if ahead == nil {
			tails = append(tails, c.lastLinks(way)...)
		}
		for _, next := range ahead {
			if i > 0 && next.outlook != Stop {
				continue
			}
			rule, outlook := c.Indicate(way, next.outlook)
			tails = append(tails, tail{slices.Concat(Chain{{Signal: way.Signal, Route: r, Rule: rule, Next: next.links[0].Rule}}, next.links), outlook})
		}
	}
	c.spent += len(tails)
	return tails
}

// lastLinks lists each indication of a way whose target the table does not show.
func (c *chainer) lastLinks(way Way) []tail {
	var tails []tail
	for _, next := range c.OutlooksAhead(way) {
		rule, outlook := c.Indicate(way, next)
		if len(tails) == 0 || tails[len(tails)-1].links[0].Rule != rule {
			tails = append(tails, tail{Chain{{Signal: way.Signal, Route: way.Route, Rule: rule}}, outlook})
		}
	}
	return tails
}

// orderedAfter lists the routes that follow r under an Ordine heading of its edited row.
func (d *Signalling) orderedAfter(r RouteIndex) (routes []RouteIndex) {
	for _, relation := range []Relation{conditions.OrdineLiberoTransito, conditions.OrdineDiProsecuzione} {
		for _, exclusion := range *d.set.Listed(r, conditions.Trains, relation) {
			if Follows(&d.Routes[exclusion.Route], &d.Routes[r]) {
				routes = appendNew(routes, exclusion.Route)
			}
		}
	}
	return routes
}
