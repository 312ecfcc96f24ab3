package derive

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// maxAspectRows bounds the table, whose chains multiply with each signal in a row.
const maxAspectRows = 400_000

// aspectRow is a chain of signals in running order, each announcing the next.
type aspectRow []Showing

func (row aspectRow) routes() []RouteIndex {
	var routes []RouteIndex
	for _, link := range row {
		if link.Route != station.None {
			routes = appendNew(routes, link.Route)
		}
	}
	return routes
}

// AspectChain returns the signals of a row of the aspect table, in running order.
func (d *Design) AspectChain(row int) []Showing { return d.aspectRows[row] }

// AspectChainsOf returns the chains of the rows that a route stands in.
func (d *Design) AspectChainsOf(r RouteIndex) [][]Showing {
	var chains [][]Showing
	for _, row := range d.aspectRows {
		if slices.ContainsFunc(row, func(link Showing) bool { return link.Route == r }) {
			chains = append(chains, row)
		}
	}
	return chains
}

// tail is the rest of a chain, with the outlook that its first signal gives.
type tail struct {
	links   aspectRow
	outlook Outlook
}

func stopTail(s station.SignalIndex) tail {
	return tail{links: aspectRow{{Signal: s, Route: station.None, Rule: AtStop()}}}
}

// chainer enumerates the rows of the aspect table.
type chainer struct {
	*deriver
	distants map[station.SignalIndex]station.SignalIndex
	keys     map[string]bool
	spent    int
}

func (d *deriver) findAspectRows() {
	c := &chainer{deriver: d, distants: map[station.SignalIndex]station.SignalIndex{}, keys: map[string]bool{}}
	var homes []station.SignalIndex
	for i, signal := range d.Project.Signals {
		s := station.SignalIndex(i)
		if signal.Role == station.Home {
			homes = append(homes, s)
		}
		if way := d.signalWays[s]; signal.Role == station.Distant && way.Target == DrawnSignal {
			if other, taken := c.distants[way.Next]; !taken || way.Distance < d.signalWays[other].Distance {
				c.distants[way.Next] = s
			}
		}
	}
	slices.SortFunc(homes, func(a, b station.SignalIndex) int {
		return cmp.Or(station.CompareNames(d.Signal(a).PlaceName(), d.Signal(b).PlaceName()), cmp.Compare(d.Signal(a).ID, d.Signal(b).ID))
	})
	for _, home := range homes {
		c.addRows([]tail{stopTail(home)})
		for _, r := range d.byBerth(d.byOrigin[home]) {
			c.addRows(c.tailsOfRoute([]RouteIndex{r}, nil))
		}
	}
	if d.Parameters.AllDepartures {
		c.addRemainingDepartures()
	}
	c.addDesignersRows()
	if c.spent > maxAspectRows {
		d.report(station.PastLimit, station.Ref{Kind: station.KindProject},
			message.New("the aspect table needs more than {1} chains of signals, which is the limit", message.Number(maxAspectRows)),
			message.New("suppress the routes that are not needed"))
	}
}

func (d *Design) byBerth(routes []RouteIndex) []RouteIndex {
	return slices.SortedFunc(slices.Values(routes), func(a, b RouteIndex) int {
		x, y := &d.Routes[a], &d.Routes[b]
		return cmp.Or(station.CompareNames(x.endPlace, y.endPlace), station.CompareNames(x.ruleName, y.ruleName))
	})
}

func (c *chainer) addRemainingDepartures() {
	listed := map[RouteIndex]bool{}
	for _, row := range c.aspectRows {
		for _, link := range row {
			listed[link.Route] = true
		}
	}
	for _, r := range c.byBerth(c.rowRoutes[table.PartenzeTreno]) {
		if !listed[r] {
			c.addRows(c.tailsOfRoute([]RouteIndex{r}, nil))
		}
	}
}

func (c *chainer) addDesignersRows() {
	for i, wanted := range c.Project.AspectRows {
		chain, err := c.ResolveChain(wanted.Routes, wanted.Paths)
		if err != nil {
			c.report(station.StaleOverride, station.Ref{Kind: station.KindAspectRow, Index: i},
				message.Compose("it no longer applies: {1}", message.From(err)), message.New("correct it or remove it"))
			continue
		}
		c.addRows(c.tailsOfRoute(chain, nil))
	}
}

// ResolveChain finds train routes by name, each of which must follow the one before.
func (d *Design) ResolveChain(names []string, paths []station.RoutePath) ([]RouteIndex, error) {
	var chain []RouteIndex
	for i, name := range names {
		r, err := d.Resolve(name, table.TrainRoutes, paths)
		if err != nil {
			return nil, err
		}
		if i > 0 && !follows(&d.Routes[r], &d.Routes[chain[i-1]]) {
			return nil, message.New("{1} does not start where {2} ends", name, names[i-1])
		}
		chain = append(chain, r)
	}
	return chain, nil
}

// addRows puts the distant before each chain, and keeps those that are new.
func (c *chainer) addRows(chains []tail) {
	for _, chain := range chains {
		row, first := chain.links, chain.links[0]
		if distant, ok := c.distants[first.Signal]; ok {
			rule, _ := c.Indicate(c.signalWays[distant], chain.outlook)
			row = slices.Concat(aspectRow{{distant, first.Route, rule, first.Rule}}, row)
		}
		if key := c.aspectKey(row); !c.keys[key] {
			c.keys[key] = true
			c.aspectRows = append(c.aspectRows, row)
		}
	}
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
			if c.spent++; c.spent <= maxAspectRows && !slices.Contains(passed, next) {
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
			tails = append(tails, tail{slices.Concat(aspectRow{{way.Signal, r, rule, next.links[0].Rule}}, next.links), outlook})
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
			tails = append(tails, tail{aspectRow{{Signal: way.Signal, Route: way.Route, Rule: rule}}, outlook})
		}
	}
	return tails
}

// orderedAfter lists the routes that follow r under an Ordine heading of its edited row.
func (d *Design) orderedAfter(r RouteIndex) []RouteIndex {
	var routes []RouteIndex
	for _, exclusion := range d.Exclusions(r) {
		if exclusion.Relation.IsOrder() && follows(&d.Routes[exclusion.Route], &d.Routes[r]) {
			routes = appendNew(routes, exclusion.Route)
		}
	}
	return routes
}

// The separators in the key of an aspect row, as in "01-03 > 03-02 = Gx, G".
const (
	chainSeparator  = " > "
	aspectSeparator = " = "
)

// aspectKey names a row by its routes and the main signals' aspects by the rule.
// A home signal's row at R is named by the signal.
func (d *Design) aspectKey(row aspectRow) string {
	var names, aspects []string
	for _, r := range row.routes() {
		names = append(names, d.Routes[r].Name)
	}
	if len(names) == 0 {
		return string(d.Signal(row[len(row)-1].Signal).ID)
	}
	for _, link := range row {
		if !d.HasRole(link.Signal, station.Distant) {
			aspects = append(aspects, string(link.Rule.Aspect))
		}
	}
	return joinAspectKey(names, strings.Join(aspects, ", "))
}

// SplitAspectKey separates the key of an aspect row into its routes and the rest.
func SplitAspectKey(key string) (routes []string, aspects string) {
	chain, aspects, ok := strings.Cut(key, aspectSeparator)
	if !ok {
		return nil, key
	}
	return strings.Split(chain, chainSeparator), aspects
}

// joinAspectKey undoes SplitAspectKey.
func joinAspectKey(routes []string, aspects string) string {
	if len(routes) == 0 {
		return aspects
	}
	return strings.Join(routes, chainSeparator) + aspectSeparator + aspects
}
