package railml

import (
	"cmp"
	"slices"

	"itinera/projects/internal/network"
)

// This file reads the interlocking's part of railML 3.

// refersTo returns the id of the physical object that an element's child refers to, maybe by way of the interlocking's own.
func (v version3) refersTo(e *element, child string) string {
	ref := e.First(child).Get("ref")
	return cmp.Or(v.physical[ref], ref)
}

// legOf returns the leg that a route takes over points.
func (v version3) legOf(set *element) (network.End, bool) {
	points, side := v.refersTo(set, "refersToSwitch"), set.Get("inPosition")
	if leg, found := v.legs[[2]string{points, side}]; found {
		return leg, true
	}
	// Both halves of a slip may refer to the whole, and then only they name their legs.
	branch := v.switches[set.First("refersToSwitch").Get("ref")].First(branchNames[side])
	begin, found := v.edges[branch.Get("ref")]
	if i := slices.IndexFunc(v.around[points], func(end network.End) bool { return end == begin || end == begin.Other() }); found && branch != nil && i >= 0 {
		return v.around[points][i], true
	}
	return 0, false
}

func (v version3) readRoutes() {
	types := byID(v.root, "hasRouteType")
	for e := range v.root.All("route") {
		object := v.object(e)
		route := network.Route{Name: cmp.Or(object.Name, object.ID), Entry: v.refersTo(e.First("routeEntry"), "refersTo"), Exit: v.refersTo(e.First("routeExit"), "refersTo")}
		handles := refs(e, "handlesRouteType")
		route.Shunting = len(handles) > 0 && !slices.ContainsFunc(handles, func(ref string) bool { return types[ref].Get("genericRouteType") != "shunting" })
		if rank, given := e.Number("priorityRank"); given {
			route.Rank = &rank
		}
		for _, set := range slices.Concat(slices.Collect(e.All("facingSwitchInPosition")), slices.Collect(e.All("trailingSwitchInPosition"))) {
			if leg, found := v.legOf(set); found {
				route.Via = append(route.Via, leg)
			}
		}
		v.addRoute(route)
	}
}

// readSections takes the sections that no track has named already.
func (v version3) readSections() {
	named := map[string]bool{}
	for _, edge := range v.Edges {
		if edge.Section != nil {
			named[string(*edge.Section)] = true
		}
	}
	for e := range v.root.All("tvdSection") {
		if o := v.object(e); !named[cmp.Or(o.Name, o.ID)] {
			v.Sections = append(v.Sections, network.Section{Name: o.Name, Limits: refs(e, "hasDemarcatingTraindetector", "hasDemarcatingBufferstop")})
		}
	}
}

func (v version3) readCouplings() {
	// The halves of a slip name each other too, but do not move alike.
	halves := map[string]bool{}
	for e := range v.root.All("switchIS") {
		halves[e.Get("id")] = e.Get("type") == "switchCrossingPart"
	}
	for _, name := range []string{"switchIL", "derailerIL"} {
		for e := range v.root.All(name) {
			own, other := v.refersTo(e, "refersTo"), v.refersTo(e, "relatedMovableElement")
			if other != "" && other != own && !halves[own] && !halves[other] {
				v.Couplings = append(v.Couplings, [2]string{own, other})
			}
		}
	}
	v.AllCouplings = len(v.Couplings) > 0 || len(v.Routes) > 0 && v.root.First("switchIL") != nil
}

// automaticTypes holds the ids of the types of level crossing that trains work.
func (v version3) automaticTypes() map[string]bool {
	automatic := map[string]bool{}
	for e := range v.root.All("hasLevelCrossingType") {
		automatic[e.Get("id")] = e.Get("controlType") == "autonomous"
	}
	return automatic
}

// exitZones gives, by a signal's id, the longest of the overlaps beyond it.
func (v version3) exitZones() map[string]*element {
	longest, byID := map[string]*element{}, map[string]*element{}
	offer := func(signal string, overlap *element) {
		length, _ := overlap.Number("length")
		if known, _ := longest[signal].Number("length"); signal != "" && length > known {
			longest[signal] = overlap
		}
	}
	for e := range v.root.All("overlap") {
		byID[e.Get("id")] = e
		offer(v.refersTo(e, "relatedToTrackAsset"), e)
	}
	for exit := range v.root.All("routeExit") {
		for _, overlap := range refs(exit, "hasOverlap") {
			offer(v.refersTo(exit, "refersTo"), byID[overlap])
		}
	}
	return longest
}
