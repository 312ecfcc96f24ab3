package rules

import (
	"regexp"
	"strconv"
	"strings"

	"itinera/interlocking/station"
)

// FrozenNames records the name that each route and trolley path has by the rule, so that a
// later path of the same name takes a new suffix. Names that were frozen before stay reserved,
// and so do those of the routes that were renamed or suppressed.
func (d *Layout) FrozenNames(renamed []station.RoutePath) []station.RoutePath {
	var paths []station.RoutePath
	live := map[string]bool{}
	keep := func(path station.RoutePath) { paths, live[path.Route] = append(paths, path), true }
	for r, route := range d.AllRoutes() {
		path := d.Pin(r)
		path.Route = route.prefix() + route.ruleName
		keep(path)
	}
	for t := range d.Trolleys {
		keep(d.PinTrolley(TrolleyIndex(t)))
	}
	for _, path := range d.Project.RouteNames {
		if !live[path.Route] {
			keep(path)
		}
	}
	for _, path := range renamed {
		if from, _ := d.FindSignal(path.From); d.HasRole(from, station.Shunt) {
			path.Route = ShuntingPrefix + path.Route
		}
		if !live[path.Route] {
			keep(path)
		}
	}
	return paths
}

func (r *Route) prefix() string {
	if r.IsTrain() {
		return ""
	}
	return ShuntingPrefix
}

// suffixes gives each path the suffix that tells it from others of the same name. In order of priority:
//
//   - A path that an issued revision named keeps its suffix, and no other path takes it.
//   - A path gets its entry of wanted, if that is not nil and the suffix is free.
//   - The rest get /1, /2… in order, or nothing if alone with their name.
func (d *Layout) suffixes(names, wanted []string, pin func(int32) station.RoutePath, trolleys bool) []string {
	suffixes, settled := make([]string, len(names)), make([]bool, len(names))
	sharers, taken := make(map[string]int, len(names)), map[string]bool{}
	for _, name := range names {
		sharers[name]++
	}
	var byEnds map[[2]string][]int32
	for _, path := range d.Project.RouteNames {
		if strings.HasPrefix(path.Route, TrolleyPrefix) != trolleys {
			continue
		}
		if byEnds == nil {
			byEnds = indexByEnds(len(names), pin)
		}
		name, suffix := splitSuffix(path.Route)
		if i, ok := Along(path, byEnds[[2]string{string(path.From), path.To}], pin); ok && !settled[i] && !taken[names[i]+suffix] {
			name, suffixes[i], settled[i] = names[i], suffix, true
		}
		// The bare name counts as the first variant.
		taken[name+suffix] = true
		if suffix == "" {
			taken[name+"/1"] = true
		}
		sharers[name]++
	}
	for i, suffix := range wanted {
		if name := names[i]; !settled[i] && !taken[name+suffix] {
			suffixes[i], settled[i], taken[name+suffix] = suffix, true, true
			taken[name+"/1"] = taken[name+"/1"] || suffix == ""
		}
	}
	last := map[string]int{}
	for i, name := range names {
		for !settled[i] && sharers[name] > 1 && (suffixes[i] == "" || taken[name+suffixes[i]]) {
			last[name]++
			suffixes[i] = "/" + strconv.Itoa(last[name])
		}
	}
	return suffixes
}

func indexByEnds(count int, pin func(int32) station.RoutePath) map[[2]string][]int32 {
	byEnds := make(map[[2]string][]int32, count)
	for i := range int32(count) {
		path := pin(i)
		ends := [2]string{string(path.From), path.To}
		byEnds[ends] = append(byEnds[ends], i)
	}
	return byEnds
}

var suffixPattern = regexp.MustCompile(`/(\d+)(\.\d+)?$`)

func splitSuffix(name string) (base, suffix string) {
	suffix = suffixPattern.FindString(name)
	return strings.TrimSuffix(name, suffix), suffix
}

// VariantNumber reads the number of a path from a route's name. It is 1 for a name with no suffix.
func VariantNumber(name string) int {
	if match := suffixPattern.FindStringSubmatch(name); match != nil {
		if number, err := strconv.ParseInt(match[1], 10, 32); err == nil {
			return int(number)
		}
	}
	return 1
}
