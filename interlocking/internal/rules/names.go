package rules

import (
	"strconv"
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// ShuntingPrefix tells a shunting route from a train route of the same name.
const ShuntingPrefix = "shunting "

// TrolleyPrefix tells a trolley path from a route of the same name.
const TrolleyPrefix = "trolley "

func (d *Layout) nameRoutes() {
	names := make([]string, len(d.Routes))
	var wanted []string
	for i, route := range d.AllRoutes() {
		route.Name = d.PairName(route)
		names[i] = route.prefix() + route.Name
		if d.keepsPreferredOnly() {
			wanted = append(wanted, route.variantSuffix())
		}
	}
	for i, suffix := range d.suffixes(names, wanted, func(r int32) station.RoutePath { return d.Pin(RouteIndex(r)) }, false) {
		route := &d.Routes[i]
		route.Name += suffix
		route.ruleName = route.Name
	}
}

// variantSuffix is none for a preferred path, and "/2" for its first alternative. A further exit zone
// adds its own number, as in "/1.2", so that no name depends on which other paths are routes.
func (r *Route) variantSuffix() string {
	switch {
	case r.option > 0:
		return "/" + strconv.Itoa(r.variant) + "." + strconv.Itoa(r.option+1)
	case r.variant > 1:
		return "/" + strconv.Itoa(r.variant)
	default:
		return ""
	}
}

// IsAlternative reports whether the designer added a route beside the preferred path of its pair.
func IsAlternative(r *Route) bool { return r.variant > 1 }

// PairName is the name that a route has by the rule, without any suffix.
func (g *Ground) PairName(r *Route) string { return g.Signal(r.From).PlaceName() + "-" + r.endPlace }

// IndexNames must follow any change to the routes or their names.
func (d *Layout) IndexNames() {
	d.byOrigin = make([][]RouteIndex, len(d.Project.Signals))
	d.byName = [...]map[string]RouteIndex{make(map[string]RouteIndex, len(d.Routes)), {}}
	for r, route := range d.AllRoutes() {
		d.byOrigin[route.From] = append(d.byOrigin[route.From], r)
		d.byName[TrafficOf(route)][route.Name] = r
		route.Label = route.Name
		if _, shared := d.byName[conditions.Trains][route.Name]; shared {
			route.Label = route.prefix() + route.Name
		}
	}
}

// Named looks a route up by its exact name.
func (d *Layout) Named(name string, among conditions.Traffic) (RouteIndex, bool) {
	r, ok := d.byName[among][name]
	return r, ok
}

// RuleName is a route's name before any override.
func (d *Layout) RuleName(r RouteIndex) string { return d.Routes[r].ruleName }

// SidedName puts the side of a train route's starter into its name.
func (d *Layout) SidedName(r *Route) string {
	origin := d.Signal(r.From).PlaceName()
	rest, byRule := strings.CutPrefix(r.Name, origin+"-"+r.endPlace)
	switch {
	case !r.IsTrain():
		return ""
	case byRule && d.HasRole(r.From, station.Starter):
		return d.SidedPlace(r.From) + "-" + r.endPlace + rest
	case byRule && d.HasRole(r.To, station.Starter):
		return origin + "-" + d.SidedPlace(r.To) + rest
	default:
		return r.Name
	}
}

var dashes = strings.NewReplacer("–", "-", "—", "-", "−", "-")

// TidyName reads "01 – 03" as "01-03".
func TidyName(name string) string {
	parts := strings.Split(dashes.Replace(name), "-")
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	return strings.Join(parts, "-")
}
