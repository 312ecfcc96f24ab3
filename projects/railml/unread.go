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

// harmless lists the elements that bear on no route, speed or protection.
var harmless = strings.Fields(`platform platformEdge geoMapping geometryPoint mileageChange ownerChange electrificationChange electrificationSection
	trainRadio trainRadioChange trackBed serviceSection tunnel brigde bridge`)

// unused lists, for elements that are read, the attributes and children that bear on a route, a speed or a protection and are not.
// A slash leads to an attribute of a child.
var unused = []struct{ element, parts string }{
	{"netElement", "isValid"},
	{"track", "mainDir mainDirection isValid"},
	{"trackGroups", "locallyControlledArea"},
	{"macroscopicNode", "flowDirection"},
	{"connection", "branchDist"},
	{"crossing", "normalPosition connection/maxSpeed straightBranch/branchingSpeed straightBranch/joiningSpeed"},
	{"switchIS", "basedOnTemplate isValid"},
	{"derailer", "dir"},
	{"derailerIS", "spotLocation/applicationDirection isValid"},
	{"signal", "speed etcs distNearestDangerPoint"},
	{"signalIS", "isSpeedSignal isEtcsSignal basedOnTemplate isValid"},
	{"speedChange", "mandatoryStop"},
	{"speedSection", "isTemporary"},
	{"levelCrossing", "protection"},
	{"levelCrossingIS", `activation supervision obstacleDetection opensOnDemand protection linkedSpeedSection
		lengthOfStoppingAreaBeforeLevelCrossing basedOnTemplate`},
	{"switchIL", "localOperated isKeyLocked hasPositionRestriction hasFoulingTrainDetectors hasGaugeClearanceMarker"},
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
				// Unlike a diamond, a double slip has points to hold its speeds.
				if states(e, part) && (part != "connection/maxSpeed" || e.Get("type") != "doubleSwitchCrossing") {
					count(u.element + "/" + part)
				}
			}
		}
	}
	for _, kind := range kinds {
		if subject := fmt.Sprintf("%d %s", counts[kind], kind); slices.Contains(harmless, kind) {
			r.Mention("left out, as the interlocking has no use for them: {1}", subject)
		} else if kind == "gradientChange" || kind == "gradientCurve" {
			r.Warn("left out, so that braking distances take the track as level: {1}", subject)
		} else {
			r.Warn("left out, as a project has no place for them: {1}", subject)
		}
	}
}

// states reports whether an element has a part that says something.
func states(e *element, part string) bool {
	if child, attribute, nested := strings.Cut(part, "/"); nested {
		return slices.ContainsFunc(e.Children, func(c *element) bool { return c.Name == child && states(c, attribute) })
	}
	return !slices.Contains([]string{"", "0", "0.0", "false", "none", "both", "unknown"}, e.Get(part)) || e.First(part) != nil
}
