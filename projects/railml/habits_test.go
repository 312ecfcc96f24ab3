package railml_test

import (
	"fmt"
	"strings"
	"testing"

	"itinera/interlocking/station"
)

// These files have the habits of other programs' railML.

func spotted(name, id, attributes, edge string, pos int, direction string) string {
	return fmt.Sprintf(`<%s id="%s" %s><spotLocation netElementRef="%s" pos="%d" applicationDirection="%s"/></%[1]s>`, name, id, attributes, edge, pos, direction)
}

// joined relates the end of one netElement to the beginning of another.
func joined(a, b string) string {
	return fmt.Sprintf(`<netRelation id="%s%s" navigability="Both" positionOnA="1" positionOnB="0"><elementA ref="%[1]s"/><elementB ref="%[2]s"/></netRelation>`, a, b)
}

func edges(ids ...string) (text string) {
	for _, id := range ids {
		text += fmt.Sprintf(`<netElement id="%s" length="500"/>`, id)
	}
	return text
}

func route(entry, exit, more string) string {
	return fmt.Sprintf(`<route id="r">%s<routeEntry><refersTo ref="%s"/></routeEntry><routeExit><refersTo ref="%s"/></routeExit></route>`, more, entry, exit)
}

func document(parts ...string) string { return "<railML>" + strings.Join(parts, "") + "</railML>" }

func TestHabitsOfRailML3(t *testing.T) {
	const branches = `<leftBranch netRelationRef="ac"/><rightBranch netRelationRef="ab"/>`
	var (
		ends = spotted("border", "W", `isOpenEnd="true"`, "a", 0, "") + spotted("bufferStop", "B", "", "b", 500, "") + spotted("bufferStop", "C", "", "c", 500, "")
		fork = edges("a", "b", "c") + joined("a", "b") + joined("a", "c") + ends + spotted("signalIS", "H", "", "a", 200, "normal")
		// plain has its points described.
		plain      = fork + `<switchIS id="P" branchCourse="left">` + branches + `</switchIS>`
		fast, slow = "H-B 0 [P N] 800, H-C 30 [P R] 800", "H-B 30 [P N] 800, H-C 30 [P R] 800"
		starter    = spotted("signalIS", "S", "", "b", 100, "reverse") + `<signalIL function="exit"><refersTo ref="S"/></signalIL><signalIL function="entry"><refersTo ref="H"/></signalIL>`
	)
	for name, c := range map[string]struct{ file, routes, report string }{
		"no course":       {fork + `<switchIS id="P">` + branches + `</switchIS>`, "H-B 30 [P R] 800, H-C 30 [P N] 800", "which leg is normal"},
		"only a radius":   {fork + `<switchIS id="P"><leftBranch netRelationRef="ac" radius="-500"/><rightBranch netRelationRef="ab" radius="0"/></switchIS>`, fast, ""},
		"both legs curve": {strings.Replace(plain, `id="P"`, `id="P" type="outsideCurvedSwitch"`, 1), slow, ""},
		"no branches":     {fork + spotted("switchIS", "P", "", "c", 0, "normal"), slow, "which leg is normal"},
		"overview": {
			plain + `<netElement id="m"/><level descriptionLevel="Micro"><networkResource ref="a"/></level><level descriptionLevel="Macro"><networkResource ref="m"/></level>` +
				spotted("signalIS", "M", "", "m", 0, "normal"), fast, "refer to no track: M",
		},
		"no navigability":       {strings.Replace(plain, `navigability="Both"`, "", 1), fast, "relations ab"},
		"no length":             {strings.Replace(plain, `id="b" length="500"`, `id="b"`, 1), fast, "last thing that stands on them"},
		"buffer stop on a leg":  {plain + spotted("bufferStop", "X", "", "c", 0, ""), "H-B 0 [P N] 800", "runs on past them"},
		"withdrawn derailer":    {plain + spotted("derailerIS", "D", "", "c", 90, "") + `<infrastructureState value="closed"><elementState refersToElement="D"/></infrastructureState>`, fast, "derailers D"},
		"hand-worked points":    {plain + `<switchIL localOperated="mechanical"/>`, fast, "switchIL/localOperated"},
		"road with no barriers": {plain + `<levelCrossingIS id="L"><linearLocation><associatedNetElement netElementRef="b" posBegin="90" posEnd="110"/></linearLocation><protection barriers="none"/></levelCrossingIS>`, fast, "level crossings L"},
		"board at the end":      {plain + spotted("signalIS", "E", "", "b", 490, "normal") + `<signalIL function="trackEnd"><refersTo ref="E"/></signalIL>` + route("H", "E", ""), fast, "1 of the file's 1"},
		"board before points": {
			plain + spotted("signalIS", "E", "", "a", 400, "normal") + `<signalIL function="intermediateStop"><refersTo ref="E"/></signalIL>` + route("H", "E", ""),
			"H-E 0 [] 200", "1 of the file's 1",
		},
		"gradient":              {plain + `<geometry><gradientCurves><gradientCurve gradient="-12"/></gradientCurves></geometry>`, fast, "as level: 1 gradientCurve"},
		"route from a border":   {plain + route("W", "H", ""), fast, "starts at no signal"},
		"route to a detector":   {plain + spotted("trainDetectionElement", "J", "", "b", 90, "") + route("H", "J", ""), fast, "ends at no signal or end"},
		"shunting from a main":  {plain + `<hasRouteType id="s" genericRouteType="shunting"/>` + route("H", "B", `<handlesRouteType ref="s"/>`), fast, "H is no shunting signal"},
		"departure to a border": {plain + starter + route("S", "W", ""), "H-C 30 [P R] 800, H-S 0 [P N] 800, S-H 0 [P N] 400", "r of the file is derived as S-H"},
	} {
		t.Run(name, func(t *testing.T) {
			d, report := imported(t, []byte(document(c.file)))
			if got := summary(d); got != c.routes || !strings.Contains(report, c.report) {
				t.Errorf("got %s, want %s, and %q in:\n%s", got, c.routes, c.report, report)
			}
		})
	}
}

func TestCrossingWithoutBranchesIsADiamond(t *testing.T) {
	const spot = `<spotLocation netElementRef="%s" intrinsicCoord="1"/>`
	tracks := edges("a", "b", "c", "d") + joined("a", "b") + joined("c", "d")
	for _, crossing := range []string{
		fmt.Sprintf(`<crossing id="X">`+spot+spot+`</crossing>`, "a", "c"),
		fmt.Sprintf(`<crossing id="X">`+spot+`</crossing>`, "a") + strings.Replace(joined("a", "d"), "Both", "None", 1),
	} {
		if d, report := imported(t, []byte(document(tracks, crossing))); len(d.Project.Crossings) != 1 || d.Project.Crossings[0].ID != "X" || strings.Contains(report, "left out") {
			t.Errorf("got %v:\n%s", d.Project.Crossings, report)
		}
	}
}

func TestRouteOverASlipTakesTheLegThatItsHalfNames(t *testing.T) {
	// Two tracks lead from the points P to the slip X.
	tracks := edges("w", "a", "b", "c", "d") + joined("w", "a") + joined("w", "b") + joined("a", "c") + joined("a", "d") + joined("b", "c") + joined("b", "d") +
		`<switchIS id="P" branchCourse="right"><leftBranch netRelationRef="wa"/><rightBranch netRelationRef="wb"/></switchIS>
		<switchIS id="X" type="doubleSwitchCrossing"><straightBranch netRelationRef="ac"/><straightBranch netRelationRef="bd"/><turningBranch netRelationRef="ad"/><turningBranch netRelationRef="bc"/></switchIS>
		<switchIL id="half"><refersTo ref="X"/><branchLeft ref="a"/><branchRight ref="b"/></switchIL>` +
		spotted("signalIS", "H", "", "w", 200, "normal") + spotted("bufferStop", "C", "", "c", 500, "")
	for side, want := range map[string]string{"left": "P N", "right": "P R"} {
		d, report := imported(t, []byte(document(tracks, route("H", "C", `<trailingSwitchInPosition inPosition="`+side+`"><refersToSwitch ref="half"/></trailingSwitchInPosition>`))))
		if first, _, _ := strings.Cut(summary(d), ","); !strings.HasPrefix(first, "H-C") || !strings.Contains(first, want) {
			t.Errorf("%s gives %s:\n%s", side, summary(d), report)
		}
	}
}

func TestTrackWithNoEndReachesPastItsSignals(t *testing.T) {
	d, _ := imported(t, []byte(document(`<track id="t"><trackTopology><trackBegin><openEnd id="W"/></trackBegin><trackEnd><bufferStop id="B"/></trackEnd></trackTopology>
		<signal id="H" pos="500" dir="up" type="main"/></track>`)))
	if got := summary(d); got != "H-B 0 [] 100" || d.IsMeasured(0) {
		t.Errorf("got %s, measured %t", got, d.IsMeasured(0))
	}
}

func TestHabitsOfRailML2(t *testing.T) {
	const track = `<track id="t"><trackTopology><trackBegin pos="0"><openEnd id="W"/></trackBegin><trackEnd pos="900"><bufferStop id="B"/></trackEnd></trackTopology>
		<signal id="H" pos="500" dir="up" type="main"/>%s</track>%s`
	for name, c := range map[string]struct {
		within, beside string
		speed          float64
		routes         int
		report         string
	}{
		"restriction that ends": {`<speedChange pos="0" dir="up" vMax="160"/><speedChange pos="100" dir="up" vMax="20"/><speedChange pos="200" dir="up" vMax="end"/>`, "", 160, 1, ""},
		"speed of a group":      {`<infraAttrGroupRef ref="g"/>`, `<infraAttributes id="g"><speeds><speed vMax="140"/></speeds></infraAttributes>`, 140, 1, ""},
		"closed line":           {"", `<trackGroups><line><states><state disabled="true"/></states><trackRef ref="t"/></line></trackGroups>`, 0, 0, "out of use"},
		"mandatory stop":        {`<speedChange pos="0" vMax="40" mandatoryStop="true"/>`, "", 40, 1, "speedChange/mandatoryStop"},
		"treadle":               {`<trainDetector id="T" pos="500" axleCounting="false"/>`, "", 0, 1, "count no axles"},
	} {
		d, report := imported(t, []byte(document(fmt.Sprintf(track, c.within, c.beside))))
		for _, got := range d.Project.Tracks {
			if speed := station.Or(got.LineSpeed, 0); speed != c.speed || len(d.Routes) != c.routes || !strings.Contains(report, c.report) {
				t.Errorf("%s: %v km/h, %d routes:\n%s", name, speed, len(d.Routes), report)
			}
		}
	}
}
