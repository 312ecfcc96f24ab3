package railml

import (
	"cmp"
	"slices"

	"itinera/projects/internal/network"
)

// This file reads the points, slips and diamonds of railML 3.

// branches returns the links that an element's children of a name refer to, with their speeds.
func (v version3) branches(e *element, name string) (links []*network.Link) {
	for branch := range e.All(name) {
		if i, found := v.links[branch.Get("netRelationRef")]; found {
			branching, _ := branch.Number("branchingSpeed")
			joining, _ := branch.Number("joiningSpeed")
			v.Links[i].Speed, v.described[i] = lower(v.Links[i].Speed, lower(branching, joining)), true
			links = append(links, &v.Links[i])
		}
	}
	return links
}

// passages returns the indices of the links by which trains leave an end.
func (v version3) passages(end network.End) []int {
	return slices.DeleteFunc(slices.Clone(v.meeting[end]), func(i int) bool { return v.Links[i].Barred })
}

// closeLinks bars both ways over some links.
func (v version3) closeLinks(links []*network.Link) {
	for _, link := range links {
		v.Tip(link.A).NoEntry, v.Tip(link.B).NoEntry = true, true
	}
}

func (v version3) readPoints() {
	for e := range v.root.All("switchIS") {
		object := v.object(e)
		left, right, turning := v.branches(e, "leftBranch"), v.branches(e, "rightBranch"), v.branches(e, "turningBranch")
		for _, link := range turning {
			link.Diverges = true
		}
		if len(left) > 0 && len(right) > 0 {
			v.readLegs(e, left[0], right[0])
		}
		all := slices.Concat(left, right, turning, v.branches(e, "straightBranch"))
		if len(all) == 0 {
			all = v.linksAt(e)
		}
		for _, link := range all {
			link.Object, v.around[object.ID] = object, append(v.around[object.ID], link.A, link.B)
		}
		if v.isClosed(object) {
			v.closeLinks(all)
		}
	}
}

// linksAt stands in for branches that points do not list. They may be placed on their toe or on a leg.
func (v version3) linksAt(e *element) (links []*network.Link) {
	v.Warn("guessed which leg is normal: points {1}", e.Get("id"))
	end, found := v.endAt(e)
	if !found {
		return nil
	}
	at := v.passages(end)
	if len(at) == 1 {
		at = v.passages(v.Links[at[0]].A + v.Links[at[0]].B - end)
	}
	for _, i := range at {
		links = append(links, &v.Links[i])
	}
	return links
}

// slowUnknownLegs takes for a curve each way through a junction of which the file says nothing.
func (v version3) slowUnknownLegs() {
	for end := range v.meeting {
		ways := v.passages(end)
		for _, i := range ways {
			v.Links[i].Diverges = v.Links[i].Diverges || len(ways) > 1 && !v.described[i]
		}
	}
}

func (v version3) readLegs(e *element, left, right *network.Link) {
	toe, id := left.A, e.Get("id")
	if toe != right.A && toe != right.B {
		toe = left.B
	}
	leftLeg, rightLeg := left.A+left.B-toe, right.A+right.B-toe
	if toe != right.A && toe != right.B {
		v.Warn("guessed which leg is normal: points {1}", id)
		left.Diverges, right.Diverges = true, true
		return
	}
	v.Tip(leftLeg).Turn, v.Tip(rightLeg).Turn = 1, -1
	v.legs[[2]string{id, "left"}], v.legs[[2]string{id, "right"}] = leftLeg, rightLeg
	if e.Get("type") == "switchCrossingPart" {
		return
	}
	preferred := v.assets[id].Get("preferredPosition")
	left.Normal, right.Normal = preferred == "left", preferred == "right"
	course := cmp.Or(turn(e.Get("branchCourse")), -turn(e.Get("continueCourse")), curvedSide(e))
	if course == 0 && left.Normal == right.Normal {
		v.Warn("guessed which leg is normal: points {1}", id)
		if left.Speed != right.Speed {
			course = map[bool]float64{true: 1, false: -1}[lower(left.Speed, right.Speed) == left.Speed]
		}
	}
	if left.Normal == right.Normal {
		left.Normal, right.Normal = course <= 0, course > 0
	}
	// Where nothing says which leg is straight, neither is taken to be fast.
	bothCurve := course == 0 || e.Get("type") == bothLegsCurved
	left.Diverges, right.Diverges = bothCurve || course > 0, bothCurve || course < 0
}

// curvedSide is the turn of the only branch that has a radius, or 0.
func curvedSide(e *element) (side float64) {
	for _, course := range []string{"left", "right"} {
		if radius, _ := e.First(course + "Branch").Number("radius"); radius != 0 {
			side += turn(course)
		}
	}
	return side
}

func (v version3) readCrossings() {
	for e := range v.root.All("crossing") {
		object, paths := v.object(e), v.branches(e, "straightBranch")
		if len(paths) != 2 {
			paths = v.pathsAt(e)
		}
		if len(paths) != 2 {
			v.Warn("left out, as their paths are not given: crossings {1}", object.Label())
			continue
		}
		paths[0].Object, paths[1].Diverges = object, true
		if v.isClosed(object) {
			v.closeLinks(paths)
		}
		v.Links = append(v.Links, network.Link{A: paths[0].A, B: paths[1].A, Barred: true})
	}
}

// pathsAt finds a crossing's paths by where it stands, and by the ends that meet there: railML 3.1 lists none.
func (v version3) pathsAt(e *element) (paths []*network.Link) {
	var open []network.End
	for _, place := range v.locate(e) {
		if end, isThere := v.nearestEnd(place); isThere {
			open = append(open, end)
		}
	}
	for seen := map[int]bool{}; len(open) > 0; open = open[1:] {
		for _, i := range v.meeting[open[0]] {
			link := &v.Links[i]
			if seen[i] {
				continue
			}
			if seen[i], open = true, append(open, link.A, link.B); !link.Barred {
				paths = append(paths, link)
			}
		}
	}
	return paths
}
