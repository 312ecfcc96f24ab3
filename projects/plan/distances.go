package plan

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/station"
)

// This file writes the real distances on a plan that is not to scale.

// labelBerths writes each berth's useful length by its number.
func (p *Plan) labelBerths() {
	if p.look == Panel || p.only != nil {
		return
	}
	berths := map[station.SectionIndex]bool{}
	for s, signal := range p.Graph.Project.Signals {
		if step := p.Graph.SignalStep(station.SignalIndex(s)); signal.Role == station.Starter && step != station.None {
			for _, turn := range p.Graph.Turns(step.Back()) {
				berths[p.Graph.SectionOf(turn.Onto.Track())] = true
			}
		}
	}
	for i, section := range p.Graph.Sections {
		s := station.SectionIndex(i)
		// A length that is only the default would be a figure out of nothing.
		if !berths[s] || !slices.ContainsFunc(section.Tracks, p.Graph.HasLength) {
			continue
		}
		length, ok := p.Graph.BerthLength(s)
		if !ok {
			continue
		}
		text := station.Distance{Metres: station.Metres(math.Floor(float64(length.Metres) + 1e-6))}.String() + " m"
		shapes, tracks := as(SymbolBerthLength, Label(InkLabel, Point{}, TinySize, text)), p.longestFirst(section.Tracks)
		if length.Assumed {
			shapes = assumed(SymbolAssumedLength, text)
		}
		l := label{id: LabelID{station.BerthLengthLabel, string(section.ID)}, owner: ref(station.KindTrack, tracks[0]), anchor: p.middleOf(s)}.showing(shapes...)
		l.size.X += 2 * runningWidth
		l.onTrack, l.spots = p.seatsOn(tracks, l.size.X), around(l.anchor, Point{Y: 1}, 0.9)
		p.want(l)
	}
}

// post is an entry of the chainage band: the objects that are drawn one above the other, and share a chainage.
type post struct {
	station.Location
	names []string
	// at is the lowest of them, and x where the entry is written.
	at Point
	x  float64
}

func (o post) text() string {
	const mostNames = 3
	names := strings.Join(o.names, ", ")
	if before, points, ok := strings.Cut(names, pointsPrefix); ok {
		names = before + pointsPrefix + strings.ReplaceAll(points, pointsPrefix, "")
	}
	if len(o.names) > mostNames {
		names = o.names[0] + " e altri " + strconv.Itoa(len(o.names)-1)
	}
	return strings.TrimSpace(strings.Replace(o.String(), ".", ",", 1) + " " + names)
}

const pointsPrefix = "dev. "

// posts lists the signals, points and level crossings that have a chainage, from left to right. With show_chainages, all nodes are among them.
func (p *Plan) posts() (posts []post) {
	type key struct {
		x float64
		station.Location
	}
	project, index := p.Graph.Project, map[key]int{}
	for site := range project.Sites() {
		n, drawn := p.Graph.FindNode(site.Node)
		name := nameOf(project, site.Object)
		if !drawn || name == "" && !project.Drawing.ShowChainages {
			continue
		}
		location, known := p.Graph.Location(n)
		if !known {
			continue
		}
		at := p.Nodes[n]
		i, listed := index[key{at.X, location}]
		if !listed {
			i, index[key{at.X, location}], posts = len(posts), len(posts), append(posts, post{Location: location, at: at, x: at.X})
		}
		if posts[i].at.Y = min(posts[i].at.Y, at.Y); name != "" {
			posts[i].names = append(posts[i].names, name)
		}
	}
	slices.SortStableFunc(posts, func(a, b post) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.Chainage, b.Chainage)) })
	return posts
}

// nameOf is how the band names an object. It leaves out joints and shunting signals.
func nameOf(p station.Project, object station.Ref) string {
	switch i := object.Index; {
	case object.Kind == station.KindSignal && p.Signals[i].Role != station.Shunt:
		return string(p.Signals[i].ID)
	case object.Kind == station.KindPoints:
		return pointsPrefix + string(p.Points[i].ID)
	case object.Kind == station.KindLevelCrossing:
		return string(p.LevelCrossings[i].ID)
	default:
		return ""
	}
}

// spread parts the entries that stand too close, moving each run of them as little as it can.
func spread(posts []post, pitch float64) {
	type run struct {
		first, count int
		start        float64
	}
	var runs []run
	for i, o := range posts {
		next := run{i, 1, o.x}
		for len(runs) > 0 {
			last := runs[len(runs)-1]
			width := float64(last.count) * pitch
			if last.start+width <= next.start {
				break
			}
			count := last.count + next.count
			next, runs = run{last.first, count, (last.start*float64(last.count) + (next.start-width)*float64(next.count)) / float64(count)}, runs[:len(runs)-1]
		}
		runs = append(runs, next)
	}
	for _, r := range runs {
		for i := range r.count {
			posts[r.first+i].x = r.start + float64(i)*pitch
		}
	}
}

// drawChainageBand writes the chainages upright over the plan, each on a dashed leader down to its object.
func (p *Plan) drawChainageBand() {
	if p.look == Panel || p.Graph.Project.Drawing.HideChainages {
		return
	}
	const fan = 1.4
	posts, knee := p.posts(), p.room.bounds().Max.Y+0.3
	spread(posts, TinySize+0.2)
	for _, o := range posts {
		text, foot := Label(InkLabel, Point{}, TinySize, o.text()), Point{o.x, knee + fan}
		text.Upright, text.Symbol, text.Points[0] = true, SymbolChainage, foot.Add(Point{Y: 0.25 + TextWidth(text.Text)*TinySize/2})
		if o.Assumed {
			text.Ink, text.Symbol = InkFaint, SymbolAssumedChainage
		}
		bend := Point{o.at.X, knee}
		leader := append(p.room.leader(bend, o.at, Dashes), Line(InkFaint, hairline, foot, bend))
		p.paint(station.Ref{}, append(as(text.Symbol, leader...), text)...)
	}
}
