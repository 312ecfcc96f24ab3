package plan

import (
	"cmp"

	"itinera/interlocking/station"
)

// PlatformOf returns the ground that a platform covers.
func PlatformOf(mark station.Mark) Rect {
	return Enclose(Point(mark.At), Point(station.Or(mark.To, station.Point{X: mark.At.X + 10, Y: mark.At.Y + 1})))
}

func buildingOf(mark station.Mark) Rect {
	return Enclose(Point(mark.At), Point(station.Or(mark.To, station.Point{X: mark.At.X + 8, Y: mark.At.Y + 2})))
}

func (p *Plan) platforms() (shapes []Shape) {
	for i, mark := range p.Graph.Project.Marks {
		if owner := ref(station.KindMark, i); mark.Kind == station.Platform && p.shows(owner) {
			shapes = append(shapes, Shape{Form: Fill, Ink: InkPlatform, Points: PlatformOf(mark).Corners(), Owner: owner, Symbol: SymbolPlatform})
		}
	}
	return shapes
}

func (p *Plan) drawMarks() {
	for i, mark := range p.Graph.Project.Marks {
		owner, at := ref(station.KindMark, i), Point(mark.At)
		switch {
		case !p.shows(owner):
		case mark.Kind == station.Text:
			p.place(label{owner: owner, anchor: at, spots: []spot{{at: at}}}.showing(Label(InkLabel, at, labelSize, mark.Text)))
		case mark.Kind == station.ShuntingLimit:
			p.add(owner, limitPost(at)...)
		case mark.Kind == station.Building:
			p.add(owner, building(buildingOf(mark))...)
			p.room.take(buildingOf(mark))
		}
	}
}

func (p *Plan) labelMarks() {
	for i, mark := range p.Graph.Project.Marks {
		l := label{owner: ref(station.KindMark, i), anchor: Point(mark.At)}
		switch {
		case mark.Kind == station.Platform && mark.Text != "":
			l.anchor = PlatformOf(mark).Centre()
			l.spots = []spot{{at: l.anchor}}
			p.want(l.showing(Label(InkFaint, Point{}, SmallSize, mark.Text)))
		case mark.Kind == station.ShuntingLimit:
			l.spots = around(l.anchor, Point{Y: 1}, 0.8)
			p.want(l.showing(Label(InkFaint, Point{}, SmallSize, cmp.Or(mark.Text, "L.M."))))
		case mark.Kind == station.Building:
			ground := buildingOf(mark)
			l.anchor = Point{ground.Centre().X, ground.Min.Y}
			l.spots = []spot{{l.anchor.Sub(Point{Y: axisBeyond + 0.2}), Point{Y: -1}}, {Point{ground.Max.X + 0.4, ground.Centre().Y}, Point{X: 1}}}
			p.want(l.showing(Label(InkLabel, Point{}, labelSize, cmp.Or(mark.Text, "F.V."))))
		}
	}
}
