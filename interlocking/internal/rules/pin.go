package rules

import (
	"slices"

	"itinera/interlocking/station"
)

// Pin records where a route runs, for an override that names it.
func (d *Layout) Pin(r RouteIndex) station.RoutePath {
	route := &d.Routes[r]
	return station.RoutePath{Route: route.Name, From: d.Signal(route.From).ID, To: d.EndID(route.To, route.Path), Via: d.via(slices.Concat(route.Path, route.Exit.Path))}
}

// PinTrolley does the same for a trolley path.
func (d *Layout) PinTrolley(t TrolleyIndex) station.RoutePath {
	trolley := &d.Trolleys[t]
	return station.RoutePath{
		Route: TrolleyPrefix + trolley.Name, From: d.Signal(trolley.From).ID, To: d.EndID(trolley.To, trolley.Path), Via: d.via(trolley.Path),
	}
}

// via lists how a path takes each facing points, which is what tells it from
// the other paths of its signal.
func (d *Layout) via(path []station.Step) []station.Setting {
	var via []station.Setting
	for i, onto := range path[1:] {
		if turn := d.turnBetween(path[i], onto); turn.Facing {
			via = append(via, station.NewSetting(d.Project.Points[d.Nodes[d.Start(onto)].Points].ID, turn.Lie.Position))
		}
	}
	return via
}

// Along finds the candidate that still takes a recorded path. Points laid since
// may part it into several: the one that keeps straight over them is the old one.
func Along[Index ~int32](path station.RoutePath, candidates []Index, pin func(Index) station.RoutePath) (Index, bool) {
	var fitting, straight []Index
	for _, r := range candidates {
		now := pin(r)
		via := now.Via
		if now.To != path.To || slices.ContainsFunc(path.Via, func(old station.Setting) bool { return !stillTaken(old, via) }) {
			continue
		}
		fitting = append(fitting, r)
		if !slices.ContainsFunc(via, func(s station.Setting) bool { return isReverse(s) && !slices.Contains(path.Via, s) }) {
			straight = append(straight, r)
		}
	}
	if len(straight) > 0 {
		fitting = straight
	}
	if len(fitting) != 1 {
		return station.None, false
	}
	return fitting[0], true
}

// stillTaken allows for points that are gone, if the path ran straight over them.
func stillTaken(old station.Setting, via []station.Setting) bool {
	name, position, _ := old.Split()
	return slices.Contains(via, old) ||
		position == station.Normal && !slices.Contains(via, station.NewSetting(name, station.Reverse))
}

func isReverse(s station.Setting) bool {
	_, position, _ := s.Split()
	return position == station.Reverse
}
