package editor

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

var (
	errNoBerth = message.New("select a berth: level track between points, or between points and a buffer stop")
	errNoRoom  = message.New("a berth cannot be inserted here without bending other track")
)

// InsertBerth adds a berth beside the one that a track belongs to, on the side away from the running lines, and equips it.
// The berths beyond move out and the station opens in the middle, so that every ladder stays at 45° and no berth is shortened.
func InsertBerth(beside station.Ref) Edit {
	return func(p station.Project) (station.Project, error) {
		d := newDraft(p)
		level, ok := d.levelTrackOf(beside)
		if !ok {
			return p, errNoBerth
		}
		outward := d.awayFromLines(d.place(d.Tracks[level].From).Y)
		inserted, err := drafted(func(d *draft) error { return d.insertBerth(level, outward) })(p)
		if err != nil {
			return drafted(func(d *draft) error { return d.insertBerth(level, -outward) })(p)
		}
		return inserted, nil
	}
}

// levelTrackOf returns the longest level track between the junctions on either side of one.
func (d *draft) levelTrackOf(ref station.Ref) (level int, ok bool) {
	if ref.Kind != station.KindTrack || !isWhole(d.Tracks[ref.Index]) {
		return 0, false
	}
	longest := 0.0
	for _, t := range d.runThrough(ref.Index).tracks {
		if span := d.place(d.Tracks[t].To).Sub(d.place(d.Tracks[t].From)); span.Y == 0 && span.Len() > longest {
			level, longest = t, span.Len()
		}
	}
	return level, longest >= 2
}

// awayFromLines is 1 for upward, and -1 for downward.
func (d *draft) awayFromLines(y float64) float64 {
	above := 0.0
	for _, line := range d.Lines {
		above += y - d.place(line.Node).Y
	}
	if above > coincident {
		return 1
	}
	return -1
}

// berthEnd is how one end of a new berth leaves the berth beside it.
type berthEnd struct {
	// corners runs from the old track to the new berth's level.
	corners []plan.Point
	// foot is where the old berth ends, and rung is the next node of a ladder that goes on outward from there.
	foot, rung station.NodeID
	// slant is the room that the end takes along the line: none at a buffer stop.
	slant float64
	// atBend is set where the old berth was the ladder's last, and its bend becomes points.
	atBend bool
}

// berthEndFrom walks out from a node of a berth, to the right for a way of 1.
func (d *draft) berthEndFrom(id station.NodeID, way, side float64) (berthEnd, error) {
	along, step := plan.Point{X: way}, plan.Point{X: -way, Y: side}.Times(trackSpacing)
	for next, ok := d.neighbourToward(id, along); ok && len(d.at[id]) == 2; next, ok = d.neighbourToward(id, along) {
		id = next
	}
	at, end := d.place(id), berthEnd{foot: id, slant: trackSpacing}
	inner, _ := d.neighbourToward(id, along.Times(-1))
	rung, goesOn := d.neighbourToward(id, step.Unit())
	_, arrives := d.neighbourToward(id, step.Unit().Times(-1))
	switch room := d.place(inner).Sub(at).Len(); {
	case d.isLineEnd(id):
		return end, errNoBerth
	case len(d.at[id]) == 1:
		end.corners, end.slant = []plan.Point{at.Add(plan.Point{Y: step.Y})}, 0
	case goesOn && len(d.at[id]) > 2:
		end.corners, end.rung = []plan.Point{at.Add(step)}, rung
	case arrives && len(d.at[id]) == 2 && !d.isJoint(id):
		end.corners, end.atBend = []plan.Point{at, at.Add(step)}, true
	case len(d.at[id]) > 2 && room > trackSpacing/2:
		// No ladder leads this way, so one starts a little inside the points.
		start := at.Sub(along.Times(2 * min(2, math.Ceil(room/2)-1)))
		end.corners = []plan.Point{start, start.Add(step)}
	default:
		return end, errNoRoom
	}
	return end, nil
}

func (d *draft) insertBerth(level int, side float64) error {
	west, east := d.Tracks[level].From, d.Tracks[level].To
	if d.place(west).X > d.place(east).X {
		west, east = east, west
	}
	left, leftErr := d.berthEndFrom(west, -1, side)
	right, rightErr := d.berthEndFrom(east, 1, side)
	if err := cmp.Or(leftErr, rightErr); err != nil {
		return err
	}
	if left.slant+right.slant == 0 {
		return errNoBerth
	}
	hasShunt := slices.ContainsFunc(d.Signals, func(s station.Signal) bool { return s.Role == station.Shunt && (s.Node == west || s.Node == east) })
	cut := d.place(west).Toward(d.place(east), 0.5)
	cut.X = math.Floor(cut.X) + 0.25
	opening := plan.Point{X: left.slant + right.slant}
	if err := d.makeRoom(cut, opening, plan.Point{X: left.slant, Y: side * trackSpacing}, left.rung, right.rung); err != nil {
		return err
	}
	for i := range right.corners {
		right.corners[i] = right.corners[i].Add(opening)
	}
	d.lengthenLadder(left)
	d.lengthenLadder(right)
	slices.Reverse(right.corners)
	corners := slices.Concat(left.corners, right.corners)
	laid := d.layUnparted(corners...)
	if len(laid) != len(corners)-1 || left.corners[len(left.corners)-1].X+2*trackSpacing > right.corners[0].X {
		return errNoRoom
	}
	d.equipInserted(laid, hasShunt)
	for _, end := range []berthEnd{left, right} {
		if end.atBend {
			d.turnChosenPathsAt(end.foot)
		}
	}
	return nil
}

// turnChosenPathsAt keeps the designer's paths into a berth whose bend has become points. They would run straight on, up the ladder.
func (d *draft) turnChosenPathsAt(id station.NodeID) {
	points := d.Points[d.pointsAt(id)]
	berth, nodes := d.inside(d.runFrom(id, d.between(id, points.Reverse))), map[string]station.NodeID{}
	for _, s := range d.Signals {
		nodes[string(s.ID)] = s.Node
	}
	for _, paths := range [][]station.RoutePath{d.PreferredPaths, d.Alternatives} {
		for i, path := range paths {
			facesThem := d.direction(nodes[string(path.From)], id).X*d.direction(id, points.Reverse).X > 0
			if facesThem && slices.Contains(berth, nodes[path.To]) {
				paths[i].Via = append(slices.Clone(path.Via), station.NewSetting(points.ID, station.Reverse))
			}
		}
	}
}

// makeRoom pushes the tracks beyond a berth outward, all in one piece, and opens the rest of the drawing at a cut through that berth.
func (d *draft) makeRoom(cut, opening, push plan.Point, rungs ...station.NodeID) error {
	beyond := func(at plan.Point) float64 { return (at.Y - cut.Y) * math.Copysign(1, push.Y) }
	pending := slices.Clone(rungs)
	if t, at := d.firstTrackAcross(-1, cut, math.Copysign(1, push.Y)); t >= 0 && beyond(at) < 2*trackSpacing {
		pending = append(pending, d.Tracks[t].From, d.Tracks[t].To)
	}
	outer, extent := map[station.NodeID]bool{}, plan.Enclose(cut)
	for i := 0; i < len(pending); i++ {
		if id := pending[i]; id != "" && !outer[id] && beyond(d.place(id)) > coincident {
			outer[id], pending, extent = true, append(pending, d.neighbours(id)...), extent.Union(plan.Enclose(d.place(id)))
		}
	}
	moved := func(at plan.Point, isOuter bool) plan.Point {
		switch {
		case isOuter:
			return at.Add(push)
		case at.X > cut.X:
			return at.Add(opening)
		default:
			return at
		}
	}
	for _, t := range d.Tracks {
		span := moved(d.place(t.To), outer[t.To]).Sub(moved(d.place(t.From), outer[t.From]))
		if isWhole(t) && span.Unit().Sub(d.direction(t.From, t.To)).Len() > coincident {
			return errNoRoom
		}
	}
	if slices.ContainsFunc(d.Lines, func(l station.Line) bool { return outer[l.Node] }) {
		return errNoRoom
	}
	for _, node := range d.Nodes {
		if node.At != nil {
			d.moveNode(node.ID, moved(plan.Point(*node.At), outer[node.ID]))
		}
	}
	for i, mark := range d.Marks {
		// A platform along the old berth stays with it.
		isOuter := beyond(plan.Point(mark.At)) > trackSpacing && extent.Grow(2*trackSpacing).Contains(plan.Point(mark.At))
		d.transformMarks([]station.Ref{{Kind: station.KindMark, Index: i}}, func(at plan.Point) plan.Point { return moved(at, isOuter) })
	}
	return nil
}

// lengthenLadder puts the node of the new points on a ladder that was drawn out. The old piece of that keeps its length.
func (d *draft) lengthenLadder(end berthEnd) {
	if end.rung == "" {
		return
	}
	t := d.between(end.foot, end.rung)
	old, id := d.Tracks[t], d.split(t, end.corners[0])
	added, kept := &d.Tracks[d.between(end.foot, id)], &d.Tracks[d.between(id, end.rung)]
	added.Length, added.Assumed, kept.Length, kept.Assumed = nil, false, old.Length, old.Length != nil
}

// equipInserted gives a new berth its starters, and each of its points a section of their own.
func (d *draft) equipInserted(laid []int, hasShunt bool) {
	d.inferJunctions()
	ends := []station.NodeID{d.Tracks[laid[0]].From, d.Tracks[laid[len(laid)-1]].To}
	y := d.yardstick()
	for _, r := range d.bareRuns(y) {
		switch left, right := r.levelPart(); {
		case slices.Contains(laid, r.tracks[0]):
			d.equipBerth(y, r, left, right, hasShunt)
		case len(d.at[r.far]) > 2 && (slices.Contains(ends, r.near) || slices.Contains(ends, r.far)):
			d.equip(r, r.length()/2, "", false)
		}
	}
	for _, id := range ends {
		tracks := d.betweenJoints(d.at[id][0])
		if !slices.ContainsFunc(d.nodesOf(tracks), func(other station.NodeID) bool { return other != id && len(d.at[other]) > 2 }) {
			d.openSection(tracks)
		}
	}
}

// openSection makes a new section of tracks, so that the one which they were cut from keeps its name however short it is left.
func (d *draft) openSection(tracks []int) {
	section := station.SectionID(d.placeholder())
	for _, t := range tracks {
		d.inherit(d.Tracks[t].Section, section)
		d.Tracks[t].Section, d.Tracks[t].Auto = section, true
	}
}
