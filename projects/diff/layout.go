package diff

import (
	"cmp"
	"slices"
	"strconv"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// ObjectChange is an object that is new, is gone, or has other values.
type ObjectChange struct {
	// Old or New is the zero Ref where the object is not there.
	Old, New station.Ref
	// Fields spells each value that differs.
	Fields []string
}

// identified is a kind of object, with the keys that tell one from another. A project has only one of a kind with none.
type identified struct {
	kind station.Kind
	keys []string
}

// identifiedBy lists the kinds that make the design.
// Marks are only drawn, and revisions, reviews and comments are about the design, not of it.
var identifiedBy = []identified{
	{station.KindPoints, []string{"id"}},
	{station.KindCrossing, []string{"id"}},
	{station.KindDerailer, []string{"id"}},
	{station.KindSignal, []string{"id"}},
	{station.KindLine, []string{"id"}},
	{station.KindBerth, []string{"section"}},
	{station.KindStation, []string{"id"}},
	{station.KindLineTrack, []string{"id"}},
	{station.KindLevelCrossing, []string{"id"}},
	{station.KindZone, []string{"id"}},
	{station.KindKey, []string{"id"}},
	{station.KindRegime, []string{"station", "modes"}},
	{station.KindAdjacency, []string{"section", "beside"}},
	{station.KindPreferredPath, []string{"from", "to"}},
	{station.KindAlternative, []string{"from", "to", "route"}},
	{station.KindSuppression, []string{"from", "to"}},
	{station.KindOverride, []string{"table", "row", "column"}},
	{station.KindRules, nil},
	{station.KindTimers, nil},
	{station.KindSiting, nil},
	{station.KindEquipment, nil},
	{station.KindCodes, nil},
	{station.KindProject, nil},
}

// leg is a track as seen from one of its nodes.
type leg struct{ from, to station.NodeID }

func (c *Changes) compareLayouts() {
	old, now := c.Old.Graph, c.New.Graph
	// A track that was only cut, or joined to the next, is still the same track.
	oldLegs, newLegs := map[leg]station.NodeID{}, map[leg]station.NodeID{}
	c.oldLegs, c.newLegs = oldLegs, newLegs
	oldKept, newKept := map[station.TrackIndex]bool{}, map[station.TrackIndex]bool{}
	c.shifted = shiftedPoints(old, now)
	c.matchTracks(old, now, oldKept, newKept, newLegs, false)
	c.matchTracks(now, old, newKept, oldKept, oldLegs, true)
	for i := range now.Project.Tracks {
		if !newKept[station.TrackIndex(i)] {
			c.Objects = append(c.Objects, ObjectChange{New: station.Ref{Kind: station.KindTrack, Index: i}})
		}
	}
	for i := range old.Project.Tracks {
		if !oldKept[station.TrackIndex(i)] {
			c.Objects = append(c.Objects, ObjectChange{Old: station.Ref{Kind: station.KindTrack, Index: i}})
		}
	}
	for _, by := range identifiedBy {
		c.compareObjects(objectsOf(old.Project, by.kind, by.keys, oldLegs), objectsOf(now.Project, by.kind, by.keys, newLegs))
	}
	places := map[station.NodeID]station.Point{}
	for _, node := range old.Project.Nodes {
		places[node.ID] = station.Or(node.At, station.Point{})
	}
	for _, node := range now.Project.Nodes {
		if at, known := places[node.ID]; known && at != station.Or(node.At, station.Point{}) {
			c.Moved++
		}
	}
}

// matchTracks finds each track of one graph in the other, as one track or as several in a row.
// It notes in legs where the ends of such a row lead. With backward set, one is the new graph and other the old.
func (c *Changes) matchTracks(one, other *station.Graph, oneKept, otherKept map[station.TrackIndex]bool, legs map[leg]station.NodeID, backward bool) {
	for i, track := range one.Project.Tracks {
		t, row := station.TrackIndex(i), c.rowBetween(other, one, track.From, track.To)
		if row == nil || oneKept[t] {
			continue
		}
		oneKept[t] = true
		legs[leg{track.From, other.Nodes[other.End(row[0])].ID}] = track.To
		legs[leg{track.To, other.Nodes[other.Start(row[len(row)-1])].ID}] = track.From
		length := station.Metres(0)
		for _, step := range row {
			otherKept[step.Track()], length = true, length+other.Length(step.Track())
		}
		for place, step := range row {
			part, values := other.Project.Tracks[step.Track()], [][3]string{}
			if place == 0 && max(length-one.Length(t), one.Length(t)-length) > 0.5 {
				values = append(values, [3]string{"length", message.Number(one.Length(t)), message.Number(length)})
			}
			values = append(values, [3]string{"section", string(track.Section), string(part.Section)},
				[3]string{"shunting", strconv.FormatBool(track.Shunting), strconv.FormatBool(part.Shunting)},
				[3]string{"line_speed", figure(track.LineSpeed), figure(part.LineSpeed)},
				[3]string{"gradient", figure(track.Gradient), figure(part.Gradient)})
			was, is := station.Ref{Kind: station.KindTrack, Index: i}, station.Ref{Kind: station.KindTrack, Index: int(step.Track())}
			c.noteTrack(was, is, values, backward)
			pair := [2]station.SectionID{track.Section, part.Section}
			if backward {
				slices.Reverse(pair[:])
			}
			c.sectionPairs = append(c.sectionPairs, pair)
		}
	}
}

func figure(value *float64) string {
	if value == nil {
		return ""
	}
	return message.Number(*value)
}

// noteTrack records the values of a track that differ. Each is a key, its text in was, and its text in is.
func (c *Changes) noteTrack(was, is station.Ref, values [][3]string, backward bool) {
	var fields []string
	for _, v := range values {
		if backward {
			v[1], v[2] = v[2], v[1]
		}
		if v[1] != v[2] {
			fields = append(fields, spell(v[0], v[1], v[2]))
		}
	}
	if backward {
		was, is = is, was
	}
	if fields != nil {
		c.Objects = append(c.Objects, ObjectChange{was, is, fields})
	}
}

// unset stands for a value that is not given.
const unset = "-"

func spell(key, from, to string) string {
	return key + " " + cmp.Or(from, unset) + " → " + cmp.Or(to, unset)
}

// rowBetween finds the fewest tracks of g that lead from one node to another, through nodes that the other graph lacks.
func (c *Changes) rowBetween(g, other *station.Graph, from, to station.NodeID) []station.Step {
	start, ok := g.FindNode(from)
	if !ok || c.shifted[from] || c.shifted[to] {
		return nil
	}
	var queue [][]station.Step
	for _, step := range g.Nodes[start].Out {
		queue = append(queue, []station.Step{step})
	}
	for seen := map[station.Step]bool{}; len(queue) > 0; queue = queue[1:] {
		last := queue[0][len(queue[0])-1]
		end := g.Nodes[g.End(last)].ID
		if end == to {
			return queue[0]
		}
		if _, known := other.FindNode(end); known && !c.shifted[end] || seen[last] {
			continue
		}
		seen[last] = true
		for _, turn := range g.Turns(last) {
			queue = append(queue, append(slices.Clone(queue[0]), turn.Onto))
		}
	}
	return nil
}

type object struct {
	ref    station.Ref
	name   string
	fields []projects.Field
}

var legKeys = []string{"toe", "normal", "reverse", "toward"}

// objectsOf lists the objects of a kind, their legs named by the nodes that both projects have.
func objectsOf(p station.Project, kind station.Kind, keys []string, legs map[leg]station.NodeID) (objects []object) {
	count, seen := projects.Count(p, kind), map[string]int{}
	if keys == nil {
		count = 1
	}
	for i := range count {
		o, node := object{ref: station.Ref{Kind: kind, Index: i}}, station.NodeID("")
		for _, field := range projects.Fields(p, o.ref) {
			if field.Key == "node" {
				node = station.NodeID(field.Text)
			}
			if far, ok := legs[leg{node, station.NodeID(field.Text)}]; ok && slices.Contains(legKeys, field.Key) {
				field.Text = string(far)
			}
			if slices.Contains(keys, field.Key) {
				o.name += field.Text + "\x00"
			}
			if field.Key == "paths" && kind == station.KindCrossing {
				field.Text = crossingPaths(p.Crossings[i], legs)
			}
			if field.Key != "auto" && (field.Key != "paths" || kind == station.KindCrossing) {
				o.fields = append(o.fields, field)
			}
		}
		seen[o.name]++
		o.name += strconv.Itoa(seen[o.name])
		objects = append(objects, o)
	}
	return objects
}

func crossingPaths(crossing station.Crossing, legs map[leg]station.NodeID) string {
	var paths []string
	for _, path := range crossing.Paths {
		var ends []station.NodeID
		for _, end := range path {
			ends = append(ends, cmp.Or(legs[leg{crossing.Node, end}], end))
		}
		paths = append(paths, station.JoinNames(slices.Sorted(slices.Values(ends)), "–"))
	}
	return station.JoinNames(slices.Sorted(slices.Values(paths)), " ")
}

func (c *Changes) compareObjects(old, now []object) {
	byName := make(map[string]object, len(old))
	for _, o := range old {
		byName[o.name] = o
	}
	for _, o := range now {
		was, kept := byName[o.name]
		change := ObjectChange{Old: was.ref, New: o.ref}
		for i := 0; kept && i < len(o.fields); i++ {
			if was.fields[i].Text != o.fields[i].Text {
				change.Fields = append(change.Fields, spell(o.fields[i].Key, was.fields[i].Text, o.fields[i].Text))
			}
		}
		if delete(byName, o.name); !kept || change.Fields != nil {
			c.Objects = append(c.Objects, change)
		}
	}
	for _, o := range old {
		if _, gone := byName[o.name]; gone {
			c.Objects = append(c.Objects, ObjectChange{Old: o.ref})
		}
	}
}
