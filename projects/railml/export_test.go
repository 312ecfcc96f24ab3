package railml_test

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/internal/xmltree"
	"itinera/projects/projecttest"
	"itinera/projects/railml"
)

var private = regexp.MustCompile(`<designator register="_Itinera[^>]*></designator>`)

// facts spells a design's track and level crossings, and each route with what it holds and excludes.
func facts(d *derive.Design) []string {
	lines := trackGraph(d)
	for _, section := range d.Sections {
		var length station.Metres
		for _, track := range section.Tracks {
			length += d.Length(track)
		}
		lines = append(lines, fmt.Sprintf("section %s %.0f", section.ID, length))
	}
	for _, c := range d.Project.LevelCrossings {
		lines = append(lines, fmt.Sprint(c.ID, len(c.Also), c.Automatic))
	}
	for label, route := range routesOf(d) {
		lines = append(lines, label+": "+route)
	}
	for r, route := range d.AllRoutes() {
		for _, c := range d.DependenciesOf(r).Crossings {
			lines = append(lines, fmt.Sprint(route.Label, " needs ", d.Project.LevelCrossings[c].ID))
		}
	}
	slices.Sort(lines)
	return lines
}

func expectRoundTrip(t *testing.T, p station.Project) {
	t.Helper()
	want, whole := facts(projecttest.Design(t, p)), exported(t, p)
	for how, data := range map[string][]byte{"whole": whole, "stripped": private.ReplaceAll(whole, nil)} {
		if how == "stripped" && strings.Contains(string(data), "_Itinera") {
			t.Fatal("a private designator is left")
		}
		again, _ := imported(t, data)
		if got := facts(again); !slices.Equal(got, want) {
			lacking := func(a, b []string) []string {
				return slices.DeleteFunc(slices.Clone(a), func(line string) bool { return slices.Contains(b, line) })
			}
			t.Errorf("%s, %s:\nlost %.600s\ngained %.600s", p.Name, how, strings.Join(lacking(want, got), "\n"), strings.Join(lacking(got, want), "\n"))
		}
	}
}

func TestExamplesComeBackWithoutThePrivateDesignators(t *testing.T) {
	for _, p := range projecttest.Examples(t) {
		expectRoundTrip(t, p)
	}
}

func TestLevelCrossingKeepsAllItsTracks(t *testing.T) {
	expectRoundTrip(t, projecttest.LoadShared(t, "faults/import/crossing-on-two-tracks.toml"))
}

func TestChoicesOfRoutesComeBack(t *testing.T) {
	p := projecttest.Named(t, "roccalvena")
	d := projecttest.Design(t, p)
	for r := range d.AllRoutes() {
		for path := range d.Paths(d.PairOf(r)) {
			if _, isRoute := d.RouteAlong(path); isRoute {
				continue
			}
			if len(p.PreferredPaths) == 0 {
				p.PreferredPaths = append(p.PreferredPaths, d.PinPath(path, 1))
			} else if len(p.Alternatives) == 0 {
				p.Alternatives = append(p.Alternatives, d.PinPath(path, 3))
			}
			break
		}
		if len(p.Alternatives) > 0 {
			break
		}
	}
	from, to := d.PairIDs(d.PairOf(derive.RouteIndex(len(d.Routes) - 1)))
	if p.Suppressed = []station.Suppression{{From: from, To: to}}; len(p.Alternatives) == 0 {
		t.Fatal("the station has no second path")
	}
	expectRoundTrip(t, p)
}

func TestCommonAndUnsignalledStartersComeBack(t *testing.T) {
	expectRoundTrip(t, projecttest.Parse(t, `format = 1
name = "Comune"
tracks = [
  { from = "w", to = "h", section = "0" }, { from = "h", to = "c", section = "1" }, { from = "c", to = "p", section = "2" },
  { from = "p", to = "a", section = "2" }, { from = "p", to = "b", section = "2" },
  { from = "a", to = "u", section = "I" }, { from = "u", to = "x", section = "3" }, { from = "b", to = "y", section = "II" },
]
points = [{ id = "01", node = "p", toe = "c", normal = "a", reverse = "b" }]
lines = [{ id = "W", node = "w" }]
signals = [
  { id = "H", role = "home", node = "h", toward = "c" }, { id = "C", role = "common", node = "c", toward = "h" },
  { id = "A", role = "starter", node = "a", toward = "p", common = "C" }, { id = "B", role = "starter", node = "b", toward = "p", common = "C" },
  { id = "U", role = "starter", node = "u", toward = "x", unsignalled = true },
]`))
}

// sequences gives the children that an element may have, in the order of railML 3.2, with the most of each.
var sequences = map[string]string{
	"railML":                   "common? infrastructure? interlocking? visualizations?",
	"functionalInfrastructure": "borders? bufferStops? crossings? derailersIS? levelCrossingsIS? operationalPoints? signalsIS? speeds? switchesIS? tracks? trainDetectionElements?",
	"interlocking":             "assetsForInterlockings? specificInfrastructureManagers?",
	"assetsForInterlocking":    "tracksIL? tvdSections? switchesIL? derailersIL? levelCrossingsIL? signalsIL? routes? overlaps?",
	"infrastructure":           "topology? functionalInfrastructure?",
	"topology":                 "netElements netRelations? networks",
	"netElement":               "associatedPositioningSystem+",
	"netRelation":              "elementA elementB",
	"network":                  "level+",
	"border":                   "name* spotLocation* designator*",
	"bufferStop":               "name* spotLocation* designator*",
	"crossing":                 "name* spotLocation* designator* straightBranch{0,2}",
	"derailerIS":               "name* spotLocation* designator*",
	"levelCrossingIS":          "name* spotLocation* designator*",
	"operationalPoint":         "name* designator*",
	"signalIS":                 "name* spotLocation* designator* isTrainMovementSignal?",
	"speedSection":             "linearLocation*",
	"switchIS":                 "name* spotLocation* designator* leftBranch? rightBranch?",
	"track":                    "linearLocation* designator* length*",
	"linearLocation":           "associatedNetElement+",
	"trackIL":                  "refersTo hasTvdSection*",
	"tvdSection":               "assetName* hasDemarcatingBufferstop{0,2} hasDemarcatingTraindetector*",
	"switchIL":                 "refersTo hasTvdSection? relatedMovableElement? branchLeft branchRight",
	"derailerIL":               "refersTo hasTvdSection? relatedMovableElement?",
	"levelCrossingIL":          "isLevelCrossingType refersTo",
	"route":                    "objectName* facingSwitchInPosition* trailingSwitchInPosition* hasTvdSection* routeEntry routeExit",
	"usesTypes":                "hasAspect{2,} hasRouteType+ hasLevelCrossingType*",
}

// required gives the attributes that the infrastructure's schema demands.
var required = map[string]string{
	"netElement": "id", "netRelation": "id", "associatedPositioningSystem": "id", "intrinsicCoordinate": "id intrinsicCoord", "level": "id",
	"spotLocation": "id netElementRef", "linearLocation": "id", "associatedNetElement": "netElementRef keepsOrientation",
	"border": "id type", "track": "id type", "length": "type value", "leftBranch": "netRelationRef", "rightBranch": "netRelationRef", "straightBranch": "netRelationRef",
}

func TestAssumedLengthsStayAssumed(t *testing.T) {
	whole := exported(t, projecttest.Parse(t, `format = 1
name = "Stima"
tracks = [
  { from = "w", to = "a", section = "1", length = 300 }, { from = "a", to = "b", section = "2", length = 250, assumed = true },
  { from = "b", to = "c", section = "3" },
]`))
	for _, data := range [][]byte{whole, private.ReplaceAll(whole, nil)} {
		d, _ := imported(t, data)
		var got []string
		for track := range station.TrackIndex(len(d.Project.Tracks)) {
			got = append(got, fmt.Sprintf("%.0f %t", d.Length(track), d.IsMeasured(track)))
		}
		if want := []string{"300 true", "250 false", "100 false"}; !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestExportNamesTheKeysThatItLeavesOut(t *testing.T) {
	p := projecttest.Parse(t, `format = 1
name = "Tempi"
nodes = [{ id = "w", chainage = "1+000" }]
tracks = [{ from = "w", to = "a", section = "1" }]
timers = { exit_zone = 120 }`)
	warnings, err := railml.Export(io.Discard, projecttest.Design(t, p))
	if err != nil || len(warnings) != 1 || !strings.HasSuffix(warnings[0].Error(), ": nodes.chainage, timers") {
		t.Errorf("got %v, %v", warnings, err)
	}
}

func TestExportHasTheSchemasOrderAndDirections(t *testing.T) {
	for _, p := range projecttest.Examples(t) {
		root, err := xmltree.Parse(exported(t, p))
		if err != nil {
			t.Fatal(err)
		}
		for name, sequence := range sequences {
			pattern := regexp.MustCompile("^" + strings.ReplaceAll(regexp.MustCompile(`[a-zA-Z]+`).ReplaceAllString(sequence, "(<$0>)"), " ", "") + "$")
			for e := range (&xmltree.Element{Children: []*xmltree.Element{root}}).All(name) {
				var children strings.Builder
				for _, child := range e.Children {
					children.WriteString("<" + child.Name + ">")
				}
				if !pattern.MatchString(children.String()) {
					t.Errorf("%s: %s has %s", p.Name, name, &children)
				}
			}
		}
		for name, attributes := range required {
			for e := range root.All(name) {
				if slices.ContainsFunc(strings.Fields(attributes), func(a string) bool { return e.Get(a) == "" }) {
					t.Errorf("%s: a %s lacks one of %s", p.Name, name, attributes)
				}
			}
		}
		// Points stand on their toe's track and look off its end, toward their legs. So does a buffer stop.
		for _, name := range []string{"switchIS", "bufferStop", "border"} {
			for e := range root.All(name) {
				if at := e.First("spotLocation"); (at.Get("intrinsicCoord") == "1") != (at.Get("applicationDirection") == "normal") {
					t.Errorf("%s: %s faces backwards", p.Name, e.Get("id"))
				}
			}
		}
	}
}
