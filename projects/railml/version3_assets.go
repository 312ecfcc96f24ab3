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

func (v version3) readRoutes() {
	for e := range v.root.All("route") {
		object := v.object(e)
		route := network.Route{Name: cmp.Or(object.Name, object.ID), Entry: v.refersTo(e.First("routeEntry"), "refersTo"), Exit: v.refersTo(e.First("routeExit"), "refersTo")}
		if rank, given := e.Number("priorityRank"); given {
			route.Rank = &rank
		}
		for _, set := range slices.Concat(slices.Collect(e.All("facingSwitchInPosition")), slices.Collect(e.All("trailingSwitchInPosition"))) {
			if leg, found := v.legs[[2]string{v.refersTo(set, "refersToSwitch"), set.Get("inPosition")}]; found {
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
