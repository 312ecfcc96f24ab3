package railml

import (
	"fmt"
	"slices"
	"strings"
)

// used lists the elements whose lists the readers take, or that hold nothing of the railway.
var used = strings.Fields(`switch crossing signal trainDetector trackCircuitBorder derailer levelCrossing connection track ocp route area speedChange
	switchIS signalIS trainDetectionElement derailerIS levelCrossingIS bufferStop border operationalPoint speedSection
	signalIL switchIL derailerIL levelCrossingIL trackIL tvdSection overlap`)

// unused lists, for elements that are read, the attributes and children that bear on a route, a speed or a protection and are not.
var unused = []struct{ element, parts string }{
	{"track", "mainDir mainDirection"},
	{"signal", "speed"},
	{"switchIL", "isKeyLocked hasPositionRestriction hasFoulingTrainDetectors hasGaugeClearanceMarker"},
	{"derailerIL", "isKeyLocked"},
	{"signalIL", "approachSpeed passingSpeed releaseSpeed"},
	{"levelCrossingIL", "activationCondition"},
	{"overlap", "isLimitedBy requiresSwitchInPosition hasTvdSection overlapRelease"},
	{"route", `proceedSpeed approachSpeed releaseSpeed approachPointRef conditional overlapEndRef releaseGroup
		routeActivationSection switchPositionInDepartureTrack additionalRelation intermediateCodePoint approachReleaseDelay`},
}

// noteUnread counts the kinds of object, and the parts of others, that the project does not get.
func (r *reader) noteUnread() {
	var kinds []string
	counts := map[string]int{}
	count := func(kind string) {
		if counts[kind]++; counts[kind] == 1 {
			kinds = append(kinds, kind)
		}
	}
	for _, part := range []string{"trackElements", "ocsElements", "geometry", "functionalInfrastructure", "assetsForInterlocking", "assetsForIL"} {
		for lists := range r.root.All(part) {
			for _, list := range lists.Children {
				for _, e := range list.Children {
					if !slices.Contains(used, e.Name) {
						count(e.Name)
					}
				}
			}
		}
	}
	for _, u := range unused {
		for e := range r.root.All(u.element) {
			for part := range strings.FieldsSeq(u.parts) {
				if !slices.Contains([]string{"", "0", "false", "none", "both", "unknown"}, e.Get(part)) || e.First(part) != nil {
					count(u.element + "/" + part)
				}
			}
		}
	}
	for _, kind := range kinds {
		r.Warn("left out, as a project has no place for them: {1}", fmt.Sprintf("%d %s", counts[kind], kind))
	}
}
