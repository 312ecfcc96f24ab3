package window

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/editor/canvas"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// mostPathsListed keeps the list short: a pair may have thousands, and clicking points reaches any of them.
const mostPathsListed = 20

// option is a path between the ends that are picked.
type option struct {
	derive.Path
	// route is None if the path is not a route.
	route derive.RouteIndex
}

// pathList lists the paths of a pair, its routes first, and lights them on the plan.
type pathList struct {
	t                   *routesTab
	content             fyne.CanvasObject
	title               *widget.Label
	list                *widget.List
	add, prefer, remove *widget.Button
	notices             *routeNotices

	pairing derive.PairState
	// through holds the points that the user has clicked, which the paths on offer must take.
	through []station.Lie
	options []option
	current int
	// kept is the path just chosen, which is picked again once the routes follow.
	kept   []station.Step
	cancel context.CancelFunc
}

func newPathList(t *routesTab) *pathList {
	l := &pathList{t: t, title: ui.Line(""), notices: newRouteNotices(t), cancel: func() {}}
	l.title.TextStyle.Bold = true
	l.list = ui.NewList(func() int { return len(l.options) }, l.fill, l.pick)
	choose := func(label message.Template, edit func(*derive.Design, derive.Path) (station.Project, error)) *widget.Button {
		return ui.Button(label, func() {
			l.kept = l.options[l.current].Path.Path
			t.apply(func(d *derive.Design) (station.Project, error) { return edit(d, l.options[l.current].Path) })
		})
	}
	l.add, l.prefer, l.remove = choose("Add as alternative", editor.AddAlternative), choose("Make preferred", editor.PreferPath), choose("Remove alternative", editor.RemoveAlternative)
	l.content = container.NewBorder(container.NewVBox(container.NewHScroll(container.NewHBox(l.add, l.prefer, l.remove)), l.notices.content, l.title), nil, nil, nil, l.list)
	return l
}

// show lists the paths between some ends, and brings them into view.
func (l *pathList) show(e ends) {
	l.pairing, l.through = l.t.matrix.pairs[e], nil
	l.search()
	if at := slices.IndexFunc(l.options, func(o option) bool { return slices.Equal(o.Path.Path, l.kept) }); at >= 0 {
		l.pick(at)
	}
	l.kept = nil
	l.t.viewport.Reveal(l.shapes())
}

// search lists the pair's routes at once, and its other paths as they are found.
func (l *pathList) search() {
	l.cancel()
	d, pair, through := l.t.matrix.design, l.pairing.Pair, slices.Clone(l.through)
	l.options = nil
	for _, r := range l.pairing.Routes {
		l.options = append(l.options, option{d.PathOf(r), r})
	}
	l.showTitle(true)
	if l.pick(0); len(l.options) == 0 {
		return
	}
	l.cancel = ui.Prepare(l.t.w, d, func() func() {
		found := findPaths(d, pair, through)
		return func() { l.offer(found) }
	})
}

func findPaths(d *derive.Design, pair derive.Pair, through []station.Lie) (found []derive.Path) {
	if len(through) > 0 {
		if best, ok := d.PathThrough(pair, through...); ok {
			found = append(found, best)
		}
		return found
	}
	for path := range d.Paths(pair) {
		if found = append(found, path); len(found) == mostPathsListed {
			break
		}
	}
	return found
}

func (l *pathList) offer(found []derive.Path) {
	for _, path := range found {
		at := slices.IndexFunc(l.options, func(o option) bool { return slices.Equal(o.Path.Path, path.Path) })
		if at < 0 {
			at, l.options = len(l.options), append(l.options, option{path, station.None})
		}
		if len(l.through) > 0 {
			l.current = at
		}
	}
	l.showTitle(len(found) > 0)
	l.pick(l.current)
}

func (l *pathList) showTitle(found bool) {
	d, e := l.t.matrix.design, l.t.picked
	var text string
	switch l.title.Importance = widget.MediumImportance; {
	case d == nil && l.t.w.session.Pending():
	case d == nil:
		text = locale.T("No routes: the design has errors.")
	case !l.t.matrix.joins(e):
		text = locale.T("Pick a cell with a number to see its paths.")
	case len(l.options) == 0:
		text = locale.T("From {1} to {2}: suppressed", string(e.from), e.to)
	case len(l.through) == 0:
		text = locale.T("From {1} to {2}", string(e.from), e.to)
	case found:
		text = locale.T("From {1} to {2}, over {3}", string(e.from), e.to, spell(d, l.through))
	default:
		text, l.title.Importance = locale.T("No path from {1} to {2} takes {3}", string(e.from), e.to, spell(d, l.through)), widget.DangerImportance
	}
	l.title.SetText(text)
}

func spell(d *derive.Design, lies []station.Lie) string {
	var settings []string
	for _, lie := range lies {
		settings = append(settings, string(station.NewSetting(station.PointsID(d.Groups[lie.Group].ID), lie.Position)))
	}
	return strings.Join(settings, ", ")
}

func (l *pathList) fill(i int, line *widget.Label) {
	d, o := l.t.matrix.design, l.options[i]
	parts := []string{locale.T("Not a route")}
	if line.Importance = widget.MediumImportance; o.route != station.None {
		parts[0], line.Importance = d.Routes[o.route].Label, widget.SuccessImportance
		if d.IsAlternative(o.route) && l.canChoose() {
			parts = append(parts, locale.T("alternative"))
		} else if l.canChoose() {
			parts = append(parts, locale.T("preferred"))
		}
	}
	if o.Speed != station.Unrestricted {
		parts = append(parts, message.Number(o.Speed)+" km/h")
	}
	reversed := slices.DeleteFunc(slices.Clone(o.Points), func(lie station.Lie) bool { return lie.Position != station.Reverse })
	line.TextStyle.Bold = i == l.current
	line.SetText(strings.Join(append(parts, locale.Say(d.Distance(o.Path.Path...).Message()), spell(d, reversed)), "   "))
}

// canChoose is false where every path is a route already.
func (l *pathList) canChoose() bool {
	d := l.t.matrix.design
	return d != nil && d.Project.Rules.Variants == station.PreferredVariant
}

func (l *pathList) pick(i int) {
	l.current = i
	listed := i < len(l.options) && l.canChoose()
	isRoute := listed && l.options[i].route != station.None
	isAlternative := isRoute && l.t.matrix.design.IsAlternative(l.options[i].route)
	enable(l.add, listed && !isRoute)
	enable(l.prefer, listed && !isRoute || isAlternative)
	enable(l.remove, isAlternative)
	l.list.Refresh()
	l.list.ScrollTo(i)
	l.light()
}

func (l *pathList) light() { l.t.view.SetOverlay(l.shapes()) }

// shapes shows the pair's routes in thin lines, the path that is picked in a bold one, and the points that it must take.
func (l *pathList) shapes() (shapes []plan.Shape) {
	if !l.t.isCurrent() {
		return nil
	}
	d, drawn := l.t.matrix.design, l.t.w.session.Plan()
	for _, r := range l.pairing.Routes {
		shapes = append(shapes, drawn.Trace(d.Routes[r].Path, plan.InkOther, 1.2*drawn.TrackWidth())...)
	}
	if l.current < len(l.options) {
		if o := l.options[l.current]; o.route != station.None {
			shapes = append(shapes, drawn.LightRoute(&d.Routes[o.route])...)
		} else {
			shapes = append(shapes, drawn.Trace(o.Path.Path, plan.InkRoute, 3*drawn.TrackWidth())...)
		}
	}
	for _, lie := range l.through {
		for _, n := range d.Groups[lie.Group].Nodes {
			shapes = append(shapes, plan.Encircle(drawn.Nodes[n], plan.InkSelected)...)
		}
	}
	return shapes
}

// tapped asks for the points under the pointer reversed, then normal, then no longer.
func (l *pathList) tapped(p canvas.Pointer) {
	if !l.t.isCurrent() || len(l.pairing.Routes) == 0 {
		return
	}
	group := groupNear(l.t.matrix.design, l.t.w.session.Plan(), p)
	switch i := slices.IndexFunc(l.through, func(lie station.Lie) bool { return lie.Group == group }); {
	case group == station.None:
		return
	case i < 0:
		l.through = append(l.through, station.Lie{Group: group, Position: station.Reverse})
	case l.through[i].Position == station.Reverse:
		l.through[i].Position = station.Normal
	default:
		l.through = slices.Delete(l.through, i, i+1)
	}
	l.search()
}

// groupNear returns the group of the nearest points within a generous reach, or None.
func groupNear(d *derive.Design, drawn *plan.Plan, p canvas.Pointer) station.GroupIndex {
	nearest, reach := station.GroupIndex(station.None), max(2, 2*p.Tolerance)
	for g, group := range d.Groups {
		for _, n := range group.Nodes {
			if distance := drawn.Nodes[n].Sub(p.At).Len(); distance < reach && d.Nodes[n].Points != station.None {
				nearest, reach = station.GroupIndex(g), distance
			}
		}
	}
	return nearest
}

func (l *pathList) key(name fyne.KeyName) {
	if name == fyne.KeyEscape {
		l.through = nil
		l.search()
	}
}
