package traffic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Place stands a train before a signal.
func (t *Traffic) Place(name string, signal station.SignalIndex) error {
	train, err := t.newTrain(name)
	if err != nil {
		return err
	}
	behind, ok := t.onward(t.track(t.design.SignalStep(signal).Back()), train)
	if !ok || !t.layOut(train, behind, stopShort) {
		return message.New("there is no room for a train before signal {1}", string(t.design.Signal(signal).ID))
	}
	return t.putDown(train, untilSignal)
}

// Stand stands a train with its head some metres along the track from one node to another. It stays until it is started.
func (t *Traffic) Stand(name string, from, to station.NodeIndex, along station.Metres) error {
	train, err := t.newTrain(name)
	if err != nil {
		return err
	}
	start, end := t.design.Nodes[from], t.design.Nodes[to]
	i := slices.IndexFunc(start.Out, func(step station.Step) bool { return t.design.End(step) == to })
	if i < 0 {
		return message.New("no track joins nodes {1} and {2}", string(start.ID), string(end.ID))
	}
	back := t.track(start.Out[i].Back())
	if along < 0 || float64(along) > back.length || !t.layOut(train, back, back.length-float64(along)) {
		return message.New("there is no room for a train {3} m from node {1} toward {2}", string(start.ID), string(end.ID), message.Number(along))
	}
	return t.putDown(train, byCommand)
}

// layOut lays a train backward as the points lie, from some metres along a piece, and then turns it round.
func (t *Traffic) layOut(train *Train, at piece, gap float64) bool {
	for needed, ok := float64(train.Length)+gap, true; needed > 0; at, ok = t.onward(at, train) {
		if !ok || len(train.body) > t.design.Steps() {
			return false
		}
		train.body, train.head = append(train.body, at), min(needed, at.length)
		needed -= at.length
	}
	train.trim()
	train.turnRound()
	return true
}

func (t *Traffic) putDown(train *Train, hold hold) error {
	train.hold = hold
	t.giveUpAuthority(train)
	t.notePosition(train)
	if other := t.inTheWay(train); other != nil {
		return message.New("train {1} stands there", other.Name)
	}
	if _, lie, found := t.loosePoints(train); found {
		return message.New("points {1} do not lie that way", t.groupName(lie))
	}
	for _, p := range train.body {
		if err := t.checkFree(t.stepOf(p).Track()); err != nil {
			return err
		}
	}
	t.Notice()
	t.trains = append(t.trains, train)
	t.detect()
	return nil
}

// inTheWay returns a train that is where a new one would stand, or cannot stop short of it; or nil.
func (t *Traffic) inTheWay(train *Train) *Train {
	for _, other := range t.trains {
		if _, meet := t.meeting(train.covers, other.claims); meet {
			return other
		}
	}
	return nil
}

// checkFree refuses a track on which nobody would put a vehicle, since a movement has been given it.
func (t *Traffic) checkFree(track station.TrackIndex) error {
	line := t.lineOf(track)
	isNear := func(other station.TrackIndex) bool {
		return other == track || slices.Contains(t.ground.Fouls(track), other)
	}
	for _, other := range t.trains {
		if slices.ContainsFunc(t.authorityOf(other), func(o station.TrackIndex) bool { return isNear(o) || line != station.None && t.lineOf(o) == line }) {
			return message.New("that is in the way of train {1}", other.Name)
		}
	}
	for r, route := range t.design.AllRoutes() {
		vars := &t.engine.Logic().Routes[r]
		offers := route.IsTrain() && (t.engine.Value(vars.Clear) || t.engine.Value(vars.Cancelling))
		reaches := func(step station.Step) bool { return isNear(step.Track()) }
		if t.locks(r, track) || offers && (slices.ContainsFunc(route.Path, reaches) || line != station.None && t.design.RouteWay(r).Block.Line == line) {
			return message.New("that is in the way of route {1}", route.Label)
		}
	}
	for i, path := range t.design.Trolleys {
		if t.engine.Value(t.engine.Logic().Trolleys[i].IsSet) && runsOver(path.Path, track) {
			return message.New("that is in the way of route {1}", path.Label)
		}
	}
	if line == station.None && slices.ContainsFunc(t.offeredByBlock(), isNear) {
		return message.New("the block lets a train come there")
	}
	return nil
}

func runsOver(path []station.Step, track station.TrackIndex) bool {
	return slices.ContainsFunc(path, func(step station.Step) bool { return step.Track() == track })
}

// locks reports whether a route holds a track.
func (t *Traffic) locks(r derive.RouteIndex, track station.TrackIndex) bool {
	vars, section := &t.engine.Logic().Routes[r], t.ground.SectionOf(track)
	if section == station.None {
		return t.engine.Value(vars.IsSet) && runsOver(t.design.Routes[r].Path, track)
	}
	for _, passage := range vars.Passages {
		if passage.Section == section && t.engine.Value(passage.Held) {
			return true
		}
	}
	return false
}

// lineOf returns the open line that a track is part of, or None.
func (t *Traffic) lineOf(track station.TrackIndex) derive.LineIndex {
	if end := t.ground.LineEnd(track); end != station.None {
		return t.design.LineAt(end).Line
	}
	return t.design.LineOf(station.Forward(track)).Line
}

// authorityOf lists the tracks that a train has under full authority: those under it, and on to the next main signal.
func (t *Traffic) authorityOf(train *Train) (tracks []station.TrackIndex) {
	if train.authority != full {
		return nil
	}
	for _, e := range train.covers.signalled {
		tracks = append(tracks, e.track)
	}
	return append(tracks, t.runFrom(train.front())...)
}

// offeredByBlock lists the tracks that clear block signals, and lines set inward, give to any train that comes.
func (t *Traffic) offeredByBlock() (tracks []station.TrackIndex) {
	for s := range station.SignalIndex(len(t.design.Project.Signals)) {
		if t.design.HasRole(s, station.Block) && t.engine.Value(t.engine.Logic().Signals[s].Proceed) {
			tracks = append(tracks, t.runFrom(t.track(t.design.SignalStep(s)))...)
		}
	}
	for end := range station.LineIndex(len(t.design.Project.Lines)) {
		if t.admits(end) {
			tracks = append(tracks, t.runFrom(beyond(end, &Train{}, true))...)
		}
	}
	return tracks
}

// runFrom lists the tracks from a piece to the next main signal, as the points lie.
func (t *Traffic) runFrom(first piece) (tracks []station.TrackIndex) {
	for _, p := range t.ahead(&Train{body: []piece{first}}) {
		if tracks != nil && t.ground.Governing(t.stepOf(p)).Main != station.None {
			break
		}
		tracks = append(tracks, t.stepOf(p).Track())
	}
	return tracks
}
