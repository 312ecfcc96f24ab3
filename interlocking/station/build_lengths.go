package station

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/message"
)

// certainty is how far a track's length can be trusted.
type certainty uint8

const (
	unknown certainty = iota
	assumed
	measured
)

// longestWalk bounds a search along the track, so that no layout makes measuring slow.
const longestWalk = 500

// anchor is a node's chainage, with the object that carries it.
type anchor struct {
	Location
	object Ref
	// local is set for a node's chainage typed as a plain number. It measures only a track that has a chainage at each
	// end.
	local bool
}

// span is the track from one chainage to the next, straight over any points that have none.
type span struct {
	steps    []Step
	from, to anchor
	// junctions counts the points and crossings on the way. Spans with fewer are measured first.
	junctions int
}

func (s span) rise() float64 { return float64(s.to.Chainage - s.from.Chainage) }

func (s span) isMeasured() bool { return !s.from.Assumed && !s.to.Assumed }

// measureTracks gives each track its length: the typed one, or else what the chainages leave for it.
func (b *builder) measureTracks() {
	tracks := b.Project.Tracks
	b.lengths, b.certainties, b.ascending = make([]Metres, len(tracks)), make([]certainty, len(tracks)), make([]bool, b.Steps())
	for t, track := range tracks {
		if b.lengths[t] = Or(track.Length, DefaultLength); track.Length != nil {
			b.certainties[t] = certaintyOf(track.Assumed)
		}
	}
	b.findAnchors()
	if len(b.anchors) == 0 {
		return
	}
	spans, places := b.findSpans(), make([]*Point, len(b.Nodes))
	for _, node := range b.Project.Nodes {
		if n, ok := b.FindNode(node.ID); ok {
			places[n] = node.At
		}
	}
	b.checkOrder(spans)
	for _, s := range spans {
		for _, step := range s.steps {
			// An assumed length gives way to measured chainages.
			if tracks[step.Track()].Assumed && s.isMeasured() {
				b.certainties[step.Track()] = unknown
			}
		}
	}
	slices.SortStableFunc(spans, func(x, y span) int { return x.junctions - y.junctions })
	checked := map[[2]Step]bool{}
	for _, s := range spans {
		if first, last := s.steps[0], s.steps[len(s.steps)-1]; !checked[[2]Step{last.Back(), first.Back()}] {
			checked[[2]Step{first, last}] = true
			b.checkSpan(s)
			b.shareSpan(s, places)
		}
	}
}

func certaintyOf(isAssumed bool) certainty {
	if isAssumed {
		return assumed
	}
	return measured
}

func (b *builder) findAnchors() {
	b.anchors = map[NodeIndex]anchor{}
	for site := range b.Project.Sites() {
		if *site.Chainage == nil {
			continue
		}
		n, placed := b.FindNode(site.Node)
		own := anchor{Location{**site.Chainage, *site.Assumed}, site.Object, site.Object.Kind == KindNode && site.Kept.InMetres()}
		if first, taken := b.anchors[n]; taken && first.Chainage != own.Chainage {
			b.report(ChainageConflict, site.Object, "chainage",
				message.Compose("it is at {1}, and {2} on the same spot is at {3}", chainageText(own), b.Project.Describe(first.object), chainageText(first)),
				message.New("correct one of the chainages"))
		} else if placed && !taken {
			b.anchors[n] = own
		}
	}
	// A road crosses all its tracks at one chainage.
	for i, crossing := range b.Project.LevelCrossings {
		road, known := b.LocationOf(Ref{KindLevelCrossing, i})
		for _, id := range crossing.Also {
			n, placed := b.FindNode(id)
			if _, taken := b.anchors[n]; known && placed && !taken && crossing.Chainage != nil {
				b.anchors[n] = anchor{Location: road, object: Ref{KindLevelCrossing, i}}
			}
		}
	}
}

func chainageText(a anchor) message.Message { return message.Literal(a.String()) }

func (b *builder) findSpans() (spans []span) {
	for n := range NodeIndex(len(b.Nodes)) {
		if from, ok := b.anchors[n]; ok {
			for _, step := range b.Nodes[n].Out {
				if s, ok := b.spanFrom(from, step); ok {
					spans = append(spans, s)
				}
			}
		}
	}
	return spans
}

func (b *builder) spanFrom(from anchor, step Step) (span, bool) {
	s := span{from: from}
	for range min(b.Steps(), longestWalk) {
		s.steps = append(s.steps, step)
		if to, ok := b.anchors[b.End(step)]; ok {
			s.to = to
			return s, b.End(step) != b.Start(s.steps[0]) && (len(s.steps) == 1 || !from.local && !to.local)
		}
		if len(b.Turns(step)) == 0 {
			break
		}
		if len(b.Nodes[b.End(step)].Out) > 2 {
			s.junctions++
		}
		step = b.Turns(step)[0].Onto
	}
	return s, false
}

// checkOrder reports a chainage that does not lie between its neighbours on either side, which is how a typing mistake
// usually shows.
func (b *builder) checkOrder(spans []span) {
	leaving, reported := make(map[Step]span, len(spans)), map[Ref]bool{}
	for _, s := range spans {
		leaving[s.steps[0]] = s
	}
	for _, s := range spans {
		for _, turn := range b.Turns(s.steps[len(s.steps)-1]) {
			if next, ok := leaving[turn.Onto]; ok && s.rise()*next.rise() < 0 && !reported[s.to.object] {
				reported[s.to.object] = true
				b.report(ChainageConflict, s.to.object, "chainage",
					message.Compose("its chainage {1} is not between {2} of {3} and {4} of {5}",
						chainageText(s.to), chainageText(s.from), b.Project.Describe(s.from.object), chainageText(next.to), b.Project.Describe(next.to.object)),
					message.New("correct one of the chainages"))
			}
		}
	}
}

// checkSpan reports typed lengths that disagree with the chainages at the ends of a span.
func (b *builder) checkSpan(s span) {
	var typed Distance
	whole := true
	for _, step := range s.steps {
		if track := b.Project.Tracks[step.Track()]; track.Length == nil || track.Assumed && s.isMeasured() {
			whole = false
		} else {
			typed = typed.Plus(b.Distance(step))
		}
	}
	apart := Distance{Metres(math.Abs(s.rise())), !s.isMeasured()}
	if excess, tolerance := typed.Metres-apart.Metres, b.Parameters.Siting.Tolerance; excess > tolerance || whole && -excess > tolerance {
		b.report(ChainageConflict, s.to.object, "chainage",
			message.Compose("its chainage puts it {1} from {2}, and the lengths typed between them come to {3}", apart.Message(), b.Project.Describe(s.from.object), typed.Message()),
			message.New("correct the chainage, or remove the lengths, which prevail"))
	}
}

// shareSpan divides what is left of a span among its tracks that have no length yet, in proportion to their drawn
// lengths.
func (b *builder) shareSpan(s span, places []*Point) {
	left, isAssumed, drawn := math.Abs(s.rise()), !s.isMeasured(), 0.0
	var open []Step
	for i, step := range s.steps {
		if s.rise() != 0 && !b.ascending[step] && !b.ascending[step.Back()] {
			b.ascending[step], b.ascending[step.Back()] = s.rise() > 0, s.rise() < 0
		}
		if b.HasLength(step.Track()) {
			left, isAssumed = left-float64(b.Length(step.Track())), isAssumed || !b.IsMeasured(step.Track())
			continue
		}
		// The shares count as measured only if nothing but bends lies between them. Any other node gets its place from the
		// drawing, which is not to scale.
		if len(open) > 0 && (open[len(open)-1] != s.steps[i-1] || !b.isBend(b.Start(step))) {
			isAssumed = true
		}
		open, drawn = append(open, step), drawn+b.drawnLength(step, places)
	}
	if left < 0 {
		return
	}
	for _, step := range open {
		part := math.Round(1000*left*b.drawnLength(step, places)/drawn) / 1000
		left, drawn = left-part, drawn-b.drawnLength(step, places)
		if len(s.steps) == 1 {
			part = math.Abs(s.rise())
		}
		b.lengths[step.Track()], b.certainties[step.Track()] = Metres(part), certaintyOf(isAssumed)
	}
}

func (b *builder) drawnLength(step Step, places []*Point) float64 {
	from, to := places[b.Start(step)], places[b.End(step)]
	if from == nil || to == nil {
		return 1
	}
	return cmp.Or(math.Hypot(to.X-from.X, to.Y-from.Y), 1)
}

// isBend reports whether a node is plain track with nothing on it.
func (g *Graph) isBend(n NodeIndex) bool {
	node, bare := g.Nodes[n], Spot{None, None, None}
	return len(node.Out) == 2 && !g.IsJoint(n) && node.Derailer == None && g.LevelCrossingAt(n) == None &&
		g.Governing(node.Out[0]) == bare && g.Governing(node.Out[1]) == bare
}
