package plan

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/station"
)

// The widths of lines, in grid units.
const (
	runningWidth, loopWidth, sidingWidth = 0.3, 0.18, 0.11
	hairline                             = 0.05
	// zoneAside is how far from its track a zone's line runs.
	zoneAside = 0.36
)

// drawnTracks lists the tracks that have two ends, and are shown.
func (p *Plan) drawnTracks() (tracks []station.TrackIndex) {
	for t := range station.TrackIndex(len(p.Graph.Project.Tracks)) {
		if p.Graph.Start(station.Forward(t)) != station.None && p.shows(ref(station.KindTrack, t)) {
			tracks = append(tracks, t)
		}
	}
	return tracks
}

func (p *Plan) reserveTracks() {
	for _, t := range p.drawnTracks() {
		rail := Line(InkTrack, p.TrackWidth(), p.Course(station.Forward(t))...)
		if rail.Owner = ref(station.KindTrack, t); len(p.zonesOf(t)) > 0 {
			rail.Size = 2 * zoneAside
		}
		p.room.rails.Add(rail)
	}
}

func (p *Plan) tracks() (shapes []Shape) {
	running := p.runningLines()
	for _, t := range p.drawnTracks() {
		track, line := p.Graph.Project.Tracks[t], Shape{Form: Stroke, Ink: InkTrack, Owner: ref(station.KindTrack, t)}
		switch {
		case p.look == Panel && track.Shunting:
			line.Size = 0.6 * p.TrackWidth()
		case track.Shunting:
			line.Size, line.Symbol = sidingWidth, SymbolSiding
		case p.look == Panel, running[t]:
			line.Size, line.Symbol = p.TrackWidth(), SymbolRunningLine
		default:
			line.Size, line.Symbol = loopWidth, SymbolLoop
		}
		if track.Section == "" {
			line.Form, line.Symbol = Dashes, SymbolUndetected
		}
		for _, line.Points = range interrupted(p.Course(station.Forward(t)), p.gaps[t]) {
			shapes = append(shapes, line)
		}
	}
	return shapes
}

// runningLines marks the open line, and all that a train reaches from it without a speed limit.
func (p *Plan) runningLines() []bool {
	running, seen := make([]bool, len(p.Graph.Project.Tracks)), make([]bool, p.Graph.Steps())
	var todo []station.Step
	for _, line := range p.Territory.Lines {
		for _, step := range line.Steps {
			todo = append(todo, step, step.Back())
		}
	}
	for _, node := range p.Graph.Nodes {
		if node.Line != station.None {
			todo = append(todo, node.Out...)
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		if step := todo[0]; !seen[step] && !p.Graph.Project.Tracks[step.Track()].Shunting {
			seen[step], running[step.Track()] = true, true
			for _, turn := range p.Graph.Turns(step) {
				if turn.Speed == station.Unrestricted {
					todo = append(todo, turn.Onto)
				}
			}
		}
	}
	return running
}

// interrupted returns the pieces of a line that lie outside some gaps.
func interrupted(course []Point, gaps []Rect) (pieces [][]Point) {
	if len(gaps) == 0 {
		return [][]Point{course}
	}
	for i, end := range course[1:] {
		start := course[i]
		cuts := [][2]float64{{1, 1}}
		for _, gap := range gaps {
			if from, to, inside := gap.Clip(start, end); inside {
				cuts = append(cuts, [2]float64{from.Along(start, end), to.Along(start, end)})
			}
		}
		slices.SortFunc(cuts, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
		done := 0.0
		for _, cut := range cuts {
			if (cut[0]-done)*end.Sub(start).Len() > hairline {
				pieces = append(pieces, []Point{start.Toward(end, done), start.Toward(end, cut[0])})
			}
			done = max(done, cut[1])
		}
	}
	return pieces
}

// Unbroken returns the track among some shapes with its gaps for numbers closed, for a map too small to show those.
func Unbroken(shapes []Shape) (tracks []Shape) {
	for _, shape := range shapes {
		switch last := len(tracks) - 1; {
		case shape.Ink != InkTrack || shape.Form != Stroke && shape.Form != Dashes:
		case last >= 0 && shape.Owner.Kind == station.KindTrack && tracks[last].Owner == shape.Owner:
			tracks[last].Points = slices.Concat(tracks[last].Points, shape.Points)
		default:
			tracks = append(tracks, shape)
		}
	}
	return tracks
}

// zonesOf lists the zones that are drawn along a track.
func (p *Plan) zonesOf(t station.TrackIndex) []station.ZoneIndex {
	s := p.Graph.SectionOf(t)
	if s == station.None || p.look == Panel || p.Graph.Project.Drawing.HideZones || p.only != nil {
		return nil
	}
	return p.Graph.Sections[s].Zones
}

// zoneLines draws a fine line under the track of each zone, dashed for a shunting zone, with a dot where the zone ends.
func (p *Plan) zoneLines() (shapes []Shape) {
	for _, t := range p.drawnTracks() {
		for i, z := range p.zonesOf(t) {
			line, aside := Shape{Form: Stroke, Ink: InkZone, Size: Thin, Owner: ref(station.KindZone, z), Symbol: SymbolZone}, zoneAside
			if p.Graph.Project.Zones[z].Shunting {
				line.Form, line.Symbol = Dashes, SymbolShuntingZone
			}
			if i%2 == 1 {
				aside = -aside
			}
			for _, piece := range interrupted(p.Course(station.Forward(t)), p.gaps[t]) {
				for j, end := range piece[1:] {
					by := below(end.Sub(piece[j])).Times(aside)
					line.Points = []Point{piece[j].Add(by), end.Add(by)}
					shapes = append(shapes, line)
				}
			}
			for _, step := range []station.Step{station.Forward(t), station.Forward(t).Back()} {
				n, along := p.Graph.Start(step), p.Direction(step)
				if slices.ContainsFunc(p.Graph.Nodes[n].Out, func(s station.Step) bool { return !slices.Contains(p.zonesOf(s.Track()), z) }) {
					line := line
					line.Form, line.Size, line.Points = Disc, 0.16, []Point{p.Nodes[n].Add(along.Times(0.45)).Add(below(along).Times(aside))}
					shapes = append(shapes, line)
				}
			}
		}
	}
	return shapes
}

// below is the direction across a line that leads down the sheet.
func below(along Point) Point {
	across := along.Unit().Left()
	if across.Y > 0 || across.Y == 0 && across.X < 0 {
		return across.Times(-1)
	}
	return across
}

// longestFirst orders tracks by how long and how level they are drawn.
func (p *Plan) longestFirst(tracks []station.TrackIndex) []station.TrackIndex {
	merit := func(t station.TrackIndex) float64 {
		span := p.Nodes[p.Graph.End(station.Forward(t))].Sub(p.Nodes[p.Graph.Start(station.Forward(t))])
		return math.Abs(span.X) - math.Abs(span.Y)/2
	}
	return slices.SortedStableFunc(slices.Values(tracks), func(s, t station.TrackIndex) int { return cmp.Compare(merit(t), merit(s)) })
}

// seatsOn lists places for something so wide on the level stretches of tracks, from the middle of each outward.
func (p *Plan) seatsOn(tracks []station.TrackIndex, width float64) (seats []seat) {
	const pitch, mostEachWay = 0.5, 8
	seats = make([]seat, 0, 2*(mostEachWay+1))
	for _, t := range tracks {
		course := p.Course(station.Forward(t))
		for i, end := range course[1:] {
			middle, slack := course[i].Toward(end, 0.5), (math.Abs(end.X-course[i].X)-width)/2
			for by := 0.0; end.Y == course[i].Y && by <= slack; by += max(pitch, slack/mostEachWay) {
				seats = append(seats, seat{t, middle.Add(Point{X: by})}, seat{t, middle.Sub(Point{X: by})})
			}
		}
	}
	return seats
}
