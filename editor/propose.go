package editor

import (
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// shortestMeasuredBerth tells a berth from a connection, where lengths are known.
const shortestMeasuredBerth station.Metres = 250

// Propose equips bare track with joints and signals: a home and a distant toward
// each line, starters at both ends of each berth, a shunting signal out of each
// siding, and a section for each points. Track that has any already is left alone,
// but for a loop that has no signal. Signals that stand at no joint are given one, and no twin.
// Where there is room, the signals stand as the siting checks ask.
func Propose(p station.Project) (station.Project, error) {
	return drafted(func(d *draft) error {
		if len(d.Lines) == 0 {
			d.proposeLines()
		}
		y := d.yardstick()
		runs := d.bareRuns(y)
		if len(runs) == 0 {
			return message.New("there is no bare track between points and ends to equip")
		}
		left, right, hasBerths := d.berthGap()
		inMainGroup := func(r run) (from, to float64, ok bool) {
			if r.metres > 0 {
				from, to = r.levelPart()
				return from, to, r.metres >= shortestMeasuredBerth && to-from >= 2*trackSpacing && len(d.at[r.far]) > 1 && !d.Tracks[r.tracks[0]].Shunting
			}
			extent := plan.Enclose(r.corners...)
			return left, right, hasBerths && extent.Min.X <= left && extent.Max.X >= right
		}
		berthOf := func(r run) (from, to float64, ok bool) {
			if from, to, ok = inMainGroup(r); ok {
				return from, to, true
			}
			return d.berthOfLoop(r, runs)
		}
		wasEquipped := len(d.Signals) > 0
		isBerth := func(r run) bool { _, _, ok := berthOf(r); return ok }
		const longestStub = 6
		isSiding := func(r run) bool {
			return len(d.at[r.far]) == 1 && !d.isLineEnd(r.far) && !isBerth(r) && !r.has(routeStarts...)
		}
		shunts := slices.ContainsFunc(runs, func(r run) bool { return isSiding(r) && r.length() > longestStub })
		for _, r := range runs {
			for _, t := range r.tracks {
				d.Tracks[t].Shunting = d.Tracks[t].Shunting || isSiding(r)
			}
		}
		for _, r := range runs {
			switch {
			case len(r.signals) > 0:
				d.complete(r, isBerth(r))
			case d.isLineEnd(r.far):
				d.equipApproach(y, r, shunts)
			case isBerth(r) && d.isLoop(r) && (wasEquipped || len(r.joints) > 0):
				from, to, _ := berthOf(r)
				d.equipAddedLoop(y, r, from, to, shunts || d.hasShuntingStarters())
			case len(r.joints) > 0:
			case isBerth(r):
				from, to, _ := berthOf(r)
				d.equipBerth(y, r, from, to, shunts)
			case !isSiding(r):
				d.equip(r, r.length()/2, "", false)
			case r.length() > longestStub:
				d.equip(r, r.behindDerailers(min(r.length()-2, max(2*trackSpacing, r.firstSlope()+trackSpacing)), r.length()), station.Shunt, false)
			}
		}
		return nil
	})(p)
}

// proposeLines takes the one or two outermost ends on each side for lines.
func (d *draft) proposeLines() {
	for _, side := range []float64{-1, 1} {
		var ends []station.NodeID
		farthest := math.Inf(-1)
		for _, node := range d.Nodes {
			if x := side * d.place(node.ID).X; len(d.at[node.ID]) == 1 && x >= farthest {
				if x > farthest {
					ends, farthest = nil, x
				}
				ends = append(ends, node.ID)
			}
		}
		for i := 0; len(ends) <= 2 && i < len(ends); i++ {
			d.addLine(ends[i])
		}
	}
}

func (d *draft) bareRuns(y yardstick) []run {
	var runs []run
	seen, signals := map[int]bool{}, map[station.NodeID][]station.Signal{}
	for _, s := range d.Signals {
		signals[s.Node] = append(signals[s.Node], s)
	}
	for _, node := range d.Nodes {
		for _, t := range d.at[node.ID] {
			if len(d.at[node.ID]) < 3 || seen[t] {
				continue
			}
			r, distance, signalled := d.runFrom(node.ID, t), 0.0, false
			for _, t := range r.tracks {
				seen[t], r.assumed = true, r.assumed || !y.IsMeasured(station.TrackIndex(t))
			}
			for i, id := range d.inside(r) {
				distance += r.corners[i+1].Sub(r.corners[i]).Len()
				r.surveyed, signalled = r.surveyed || y.hasOwnPlace(id), signalled || y.hasSignal(id)
				if d.isJoint(id) {
					r.joints = append(r.joints, id)
				}
				if y.hasDerailer(id) {
					r.derailers = append(r.derailers, distance)
				}
			}
			r.signals = d.signalsOn(r, signals)
			bare := len(r.joints) == 0 || !signalled && d.isLoop(r) && !d.Tracks[t].Shunting
			if r.corners = slices.Compact(r.corners); bare && r.length() >= 2 {
				r.metres = y.measure(r.tracks)
				runs = append(runs, r)
			}
		}
	}
	return runs
}

// equip puts a joint at a distance along a run, with a signal unless role is empty.
// The signal faces back toward the run's start, unless told onward.
func (d *draft) equip(r run, distance float64, role station.Role, onward bool) station.NodeID {
	at, facing := r.at(distance)
	id := d.nodeAt(at)
	if len(d.at[id]) != 2 {
		return ""
	}
	if !onward {
		facing = facing.Times(-1)
	}
	if role == "" || d.addSignal(role, id, facing) != nil {
		d.addJoint(id)
	}
	return id
}

func (d *draft) equipApproach(y yardstick, r run, shunts bool) {
	var inward station.Role
	if shunts {
		inward = station.Shunt
	}
	length := r.length()
	inner, home := d.equip(r, length/5, inward, false), d.equip(r, length/2, station.Home, false)
	d.siteApproach(y, r, inner, home, d.equip(r, length*4/5, station.Distant, false))
}

// equipBerth lines the starters up, a little inside the innermost points.
func (d *draft) equipBerth(y yardstick, r run, left, right float64, shunts bool) (first, last station.NodeID) {
	inset := min(2*trackSpacing, math.Floor((right-left)/4))
	rightward := r.corners[0].X < r.corners[len(r.corners)-1].X
	starter := func(x float64, onward bool) station.NodeID {
		distance := 0.0
		for at, _ := r.at(distance); distance < r.length() && (at.X < x) == rightward && at.X != x; at, _ = r.at(distance) {
			distance += 0.25
		}
		if onward {
			distance = r.beforeDerailers(distance)
		} else {
			distance = r.behindDerailers(distance, r.length()/2)
		}
		if shunts {
			d.equip(r, distance, station.Shunt, onward)
		}
		return d.equip(r, distance, station.Starter, onward)
	}
	near, far := left+inset, right-inset
	if !rightward {
		near, far = far, near
	}
	first, last = starter(near, false), r.far
	if len(d.at[r.far]) > 1 {
		last = starter(far, true)
	}
	d.siteBerth(y, r, first, last)
	return first, last
}
