package railml

import (
	"cmp"
	"encoding/xml"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
)

// writer makes a netElement of each track. A step stands for the end of one that it leaves.
type writer struct {
	*derive.Design
	layout plan.Layout
}

// Export writes a design's track, signals, sections and routes as railML 3.2. It returns a warning if the project has more.
func Export(out io.Writer, d *derive.Design) (warnings []message.Message, err error) {
	w := writer{d, plan.LayOut(d.Graph)}
	root := (&tag{}).add("railML", "xmlns", "https://www.railml.org/schemas/3.2", "version", "3.2")
	root.add("common", "id", "co").add("organizationalUnits").add("organizationalUnit", "id", "im").add("isInfrastructureManager")
	infrastructure := root.add("infrastructure", "id", "is")
	w.topology(infrastructure.add("topology"))
	w.equipment(infrastructure.add("functionalInfrastructure"))
	interlocking := root.add("interlocking")
	w.assets(interlocking.add("assetsForInterlockings").add("assetsForInterlocking", "id", "il"))
	w.types(interlocking)
	w.drawing(root.add("visualizations").add("infrastructureVisualizations").add("infrastructureVisualization", "id", "vis"))
	if _, err := io.WriteString(out, xml.Header); err != nil {
		return nil, err
	}
	if p := d.Project; len(p.Overrides)+len(p.Berths)+len(p.Zones)+len(p.Keys)+len(p.LineTracks)+len(p.Stations) > 0 {
		warnings = append(warnings, message.New("warning: the railML leaves out overrides, berths, zones, keys, stations and block"))
	}
	if slices.ContainsFunc(d.Project.Tracks, func(t station.Track) bool { return t.Gradient != nil }) {
		warnings = append(warnings, message.New("warning: the railML leaves out the gradients of tracks"))
	}
	if keys := keysLeftOut(d.Project); keys != nil {
		warnings = append(warnings, message.New("warning: the railML also leaves out these keys of the project: {1}", strings.Join(keys, ", ")))
	}
	encoder := xml.NewEncoder(out)
	encoder.Indent("", " ")
	return warnings, encoder.Encode(root)
}

// keysLeftOut lists the other parts of a project that bear on its tables, and that an import would not get back.
func keysLeftOut(p station.Project) (keys []string) {
	for key, given := range map[string]bool{
		"nodes.chainage": slices.ContainsFunc(p.Nodes, func(n station.Node) bool { return n.Chainage != nil }),
		"regimes":        len(p.Regimes) > 0,
		"adjacent":       len(p.Adjacent) > 0,
		"aspect_rows":    len(p.AspectRows) > 0,
		"columns":        len(p.Columns) > 0,
		"timers":         !reflect.ValueOf(p.Timers).IsZero(),
		"siting":         !reflect.ValueOf(p.Siting).IsZero(),
		"equipment":      !reflect.ValueOf(p.Equipment).IsZero(),
		"codes":          !reflect.ValueOf(p.Codes).IsZero(),
	} {
		if given {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys
}

// lengthTypes names a track's length by whether it is measured.
var lengthTypes = map[bool]string{true: "physical", false: "other:assumed"}

// measured spells the distance to an end of a track. It is empty for an assumed one, which a reader would take for surveyed.
func (w writer) measured(track station.TrackIndex, end int) string {
	if !w.IsMeasured(track) {
		return ""
	}
	return number(w.Length(track) * station.Metres(end))
}

func relation(a, b station.Step) string { return id("nr", min(a, b)) + id("_", max(a, b)) }

func (w writer) topology(t *tag) {
	level := (&tag{}).add("level", "id", "micro", "descriptionLevel", "Micro")
	for track := range station.TrackIndex(len(w.Project.Tracks)) {
		system := t.list("netElements").add("netElement", "id", id("ne", track), "length", w.measured(track, 1)).add("associatedPositioningSystem", "id", id("aps", track))
		for end := range station.Step(2) {
			system.add("intrinsicCoordinate", "id", id("ic", station.Forward(track)+end), "intrinsicCoord", id("", end))
		}
		level.add("networkResource", "ref", id("ne", track))
	}
	for _, node := range w.Nodes {
		for i, a := range node.Out {
			for j, b := range node.Out[i+1:] {
				navigability := "None"
				if slices.ContainsFunc(w.Turns(a.Back()), func(turn station.Turn) bool { return turn.Onto == b }) {
					navigability = "Both"
				} else if len(node.Out) == 4 && j != 1 {
					continue
				}
				r := t.list("netRelations").add("netRelation", "id", relation(a, b), "positionOnA", id("", a%2), "positionOnB", id("", b%2), "navigability", navigability)
				r.add("elementA", "ref", id("ne", a.Track()))
				r.add("elementB", "ref", id("ne", b.Track()))
				level.add("networkResource", "ref", relation(a, b))
			}
		}
	}
	t.add("networks").add("network", "id", "net").Children = []*tag{level}
}

// facing is the way that an object looks from the start of a step.
type facing int

const (
	along facing = iota
	// against is for what a train meets as it leaves the track: points from their toe, a buffer stop, a border.
	against
	bothWays
)

// spot is a place at the start of a step.
type spot struct {
	station.Step
	facing
}

// place names an element, puts it in its spots, and gives it the keys of its object as designators.
func (w writer) place(e *tag, name string, object station.Ref, spots ...spot) *tag {
	if name != "" {
		e.add("name", "name", name, "language", "it")
	}
	for i, at := range spots {
		end, direction := int(at.Step%2), "both"
		if at.facing != bothWays {
			direction = []string{"normal", "reverse"}[end^int(at.facing)]
		}
		e.add("spotLocation", "id", id(e.Attrs[0].Value+"_at", i), "netElementRef", id("ne", at.Track()), "intrinsicCoord", id("", end),
			"pos", w.measured(at.Track(), end), "applicationDirection", direction)
	}
	if object.Kind == "" {
		return e
	}
	for _, field := range projects.Fields(w.Project, object) {
		structural := []string{"id", "node", "toe", "normal", "reverse", "toward", "paths", "also", "role", "auto"}
		if field.Text != "" && (!field.Flag || field.Text != "false") && !slices.Contains(structural, field.Key) {
			e.add("designator", "register", register+field.Key, "entry", field.Text)
		}
	}
	return e
}

// nodes visits the nodes of a kind.
func (w writer) nodes(wanted func(station.Vertex) bool, visit func(station.NodeIndex, station.Vertex)) {
	for n, node := range w.Nodes {
		if wanted(node) {
			visit(station.NodeIndex(n), node)
		}
	}
}

func isBufferStop(v station.Vertex) bool { return len(v.Out) == 1 && v.Line == station.None }

func (w writer) equipment(t *tag) {
	p, ref := w.Project, func(kind station.Kind, index int32) station.Ref { return station.Ref{Kind: kind, Index: int(index)} }
	w.nodes(func(v station.Vertex) bool { return v.Line != station.None }, func(n station.NodeIndex, v station.Vertex) {
		w.place(t.list("borders").add("border", "id", id("end", n), "isOpenEnd", "true", "type", "area"), string(p.Lines[v.Line].ID), ref(station.KindLine, int32(v.Line)), spot{v.Out[0], against})
	})
	w.nodes(isBufferStop, func(n station.NodeIndex, v station.Vertex) {
		w.place(t.list("bufferStops").add("bufferStop", "id", id("end", n)), string(v.ID), station.Ref{}, spot{v.Out[0], against})
	})
	w.nodes(func(v station.Vertex) bool { return v.Crossing != station.None }, func(n station.NodeIndex, v station.Vertex) {
		e := w.place(t.list("crossings").add("crossing", "id", id("cr", n)), string(p.Crossings[v.Crossing].ID), ref(station.KindCrossing, int32(v.Crossing)), spot{v.Out[0], against})
		e.add("straightBranch", "netRelationRef", relation(v.Out[0], v.Out[1]))
		e.add("straightBranch", "netRelationRef", relation(v.Out[2], v.Out[3]))
	})
	w.nodes(func(v station.Vertex) bool { return v.Derailer != station.None }, func(n station.NodeIndex, v station.Vertex) {
		w.place(t.list("derailersIS").add("derailerIS", "id", id("sw", n)), string(p.Derailers[v.Derailer].ID), ref(station.KindDerailer, int32(v.Derailer)), spot{v.Out[0], bothWays})
	})
	for i, crossing := range p.LevelCrossings {
		var spots []spot
		for _, node := range append([]station.NodeID{crossing.Node}, crossing.Also...) {
			if n, found := w.FindNode(node); found {
				spots = append(spots, spot{w.Nodes[n].Out[0], bothWays})
			}
		}
		w.place(t.list("levelCrossingsIS").add("levelCrossingIS", "id", id("lc", i)), string(crossing.ID), ref(station.KindLevelCrossing, int32(i)), spots...)
	}
	place := w.place(t.list("operationalPoints").add("operationalPoint", "id", "op"), p.Name, station.Ref{Kind: station.KindRules})
	if p.Rules.Variants == "" {
		// An import would otherwise take a file with no key of ours for another program's.
		place.add("designator", "register", register+"variants", "entry", string(station.AllVariants))
	}
	for s, signal := range p.Signals {
		e := t.list("signalsIS").add("signalIS", "id", id("sig", s), "isSwitchable", strconv.FormatBool(!signal.Unsignalled && signal.Role != station.Limit))
		w.place(e, string(signal.ID), ref(station.KindSignal, int32(s)), spot{w.SignalStep(station.SignalIndex(s)), along}).add("isTrainMovementSignal")
	}
	for i, track := range p.Tracks {
		if speed := cmp.Or(track.LineSpeed, p.Rules.LineSpeed); speed != nil {
			t.list("speeds").add("speedSection", "id", id("speed", i), "maxSpeed", number(*speed)).add("linearLocation", "id", id("speedAt", i), "applicationDirection", "both").
				add("associatedNetElement", "netElementRef", id("ne", i), "keepsOrientation", "true")
		}
	}
	w.nodes(func(v station.Vertex) bool { return v.Points != station.None }, func(n station.NodeIndex, v station.Vertex) {
		normal, reverse := w.course(n, station.Normal), w.course(n, station.Reverse)
		e := t.list("switchesIS").add("switchIS", "id", id("sw", n), "type", "ordinarySwitch", "continueCourse", normal, "branchCourse", reverse)
		w.place(e, string(p.Points[v.Points].ID), ref(station.KindPoints, int32(v.Points)), spot{v.Out[0], against})
		for _, side := range []string{"left", "right"} {
			turn := w.Turns(v.Out[0].Back())[map[string]station.Position{normal: station.Normal, reverse: station.Reverse}[side]]
			speed := w.legSpeed(turn)
			e.add(side+"Branch", "netRelationRef", relation(v.Out[0], turn.Onto), "branchingSpeed", speed, "joiningSpeed", speed)
		}
	})
	for i, track := range p.Tracks {
		e := t.list("tracks").add("track", "id", id("tr", i), "type", map[bool]string{false: "mainTrack", true: "sidingTrack"}[track.Shunting])
		e.add("linearLocation", "id", id("ll", i)).add("associatedNetElement", "netElementRef", id("ne", i), "keepsOrientation", "true")
		// A blank entry says that the track is undetected.
		e.add("designator", "register", register+"section", "entry", cmp.Or(string(track.Section), " "))
		e.add("length", "type", lengthTypes[w.IsMeasured(station.TrackIndex(i))], "value", number(w.Length(station.TrackIndex(i))))
	}
	for n, node := range w.Nodes {
		if w.IsJoint(station.NodeIndex(n)) {
			w.place(t.list("trainDetectionElements").add("trainDetectionElement", "id", id("joint", n), "type", "insulatedRailJoint"), "", station.Ref{}, spot{node.Out[0], bothWays})
		}
	}
}

// legSpeed spells the speed over a leg of points. A reader would take a branch with none for a slow one, so that gets the line's.
func (w writer) legSpeed(turn station.Turn) string {
	switch {
	case turn.Speed != station.Unrestricted:
		return id("", turn.Speed)
	case turn.Lie.Position == station.Reverse:
		return number(station.Or(w.Project.Tracks[turn.Onto.Track()].LineSpeed, w.Parameters.LineSpeed))
	default:
		return ""
	}
}

// course says to which side of the other a leg of points is drawn, seen from the toe.
func (w writer) course(n station.NodeIndex, position station.Position) string {
	leg := func(i int) plan.Point { return w.layout.Nodes[w.End(w.Nodes[n].Out[i])].Sub(w.layout.Nodes[n]) }
	if reverseIsLeft := leg(1).Left().Dot(leg(2)) > 0; reverseIsLeft == (position == station.Reverse) {
		return "left"
	}
	return "right"
}

func (w writer) drawing(t *tag) {
	for step := range station.Step(w.Steps()) {
		at := w.layout.Nodes[w.Start(step)]
		t.add("spotElementProjection", "id", id("at", step), "refersToElement", id("ic", step)).add("coordinate", "x", number(at.X), "y", number(-at.Y))
	}
}
