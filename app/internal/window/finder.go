package window

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/session"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// finder is the station selector and the search box. Both work on the tab in sight.
type finder struct {
	w        *Window
	content  *fyne.Container
	stations *widget.Select
	// selector holds stations, and is hidden for a project of one.
	selector fyne.CanvasObject
	search   *ui.Entry
	// station is the name chosen, or "". A view is told of it when next in sight, and told holds what each last heard.
	station string
	told    map[view]string
	// turn counts the searches for one text, each of which goes to the next thing of that name.
	turn int
}

func newFinder(w *Window) *finder {
	f := &finder{w: w, search: ui.NewEntry(), told: map[view]string{}}
	f.stations = widget.NewSelect(nil, func(name string) {
		if f.station = name; f.stations.SelectedIndex() <= 0 {
			f.station = ""
		}
		f.catchUp()
	})
	f.search.SetPlaceHolder(locale.T("Find (Ctrl+F)"))
	f.search.OnChanged = func(string) { f.turn = 0 }
	f.search.OnSubmitted = func(text string) { w.session.WhenDerived(func() { f.find(strings.TrimSpace(text)) }) }
	f.search.OnEscape = func() { w.pageInSight().plan.Focus() }
	// Both are narrow enough to leave the longest verdict whole on a screen 1366 wide.
	f.selector = ui.Wide(150, f.stations)
	f.content = container.NewHBox(f.selector, ui.Wide(115, f.search))
	return f
}

func (f *finder) changed(change session.Change) {
	switch change {
	case session.Opened:
		f.station = ""
		f.listStations()
	case session.Drawn:
		f.listStations()
	case session.Derived:
		f.catchUp()
	default:
	}
}

func (f *finder) listStations() {
	names := []string{locale.T("All stations")}
	for _, s := range f.w.session.Plan().Territory.Stations {
		names = append(names, s.Name)
	}
	chosen := 1 + slices.Index(names[1:], f.station)
	if len(names) <= 2 || chosen == 0 {
		f.station, chosen = "", 0
	}
	f.stations.Options, f.stations.Selected = names, names[chosen]
	setVisible(f.selector, len(names) > 2)
	f.content.Refresh()
}

// catchUp tells the view in sight of the station that is chosen.
func (f *finder) catchUp() {
	if v := f.w.pageInSight().view; f.told[v] != f.station && !f.w.session.Pending() {
		f.told[v] = f.station
		v.ShowStation(f.station)
	}
}

func (f *finder) showAllStations() { f.stations.SetSelectedIndex(0) }

// leaveFor gives up the chosen station if what is sought is in another.
func (f *finder) leaveFor(name string) {
	if f.station != "" && name != "" && name != f.station {
		f.stations.SetSelected(name)
	}
}

func (f *finder) focus() {
	f.w.Canvas().Focus(f.search)
	f.search.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// match is one thing of a name: a route, or objects of one kind, as the tracks of a section are.
type match struct {
	objects []station.Ref
	route   bool
	station string
	title   message.Message
}

func (f *finder) matches(name string) (found []match) {
	p, d := f.w.session.Project(), f.w.session.Current()
	for _, object := range editor.Find(p, name) {
		if last := len(found) - 1; last >= 0 && found[last].objects[0].Kind == object.Kind {
			found[last].objects = append(found[last].objects, object)
			continue
		}
		if object.Kind == station.KindNode && len(found) > 0 {
			// A node often has the name of what stands on it.
			continue
		}
		m := match{objects: []station.Ref{object}, title: p.Describe(object)}
		if d != nil {
			m.station = ui.StationOf(d.Territory, object)
		}
		found = append(found, m)
	}
	// The tables keep the last sound design's routes while the project has errors.
	sound := f.w.session.Design()
	if r, ok := routeNamed(sound, name); ok {
		found = append(found, match{route: true, station: ui.StationOfRoute(sound, r), title: message.New("route {1}", sound.Routes[r].Label)})
	}
	return found
}

func (f *finder) find(name string) {
	if name == "" {
		return
	}
	if v := f.w.delivery.preview; f.w.tabs.SelectedIndex() == deliveryTabIndex && v.progress.Visible() {
		v.waiting = func() { f.find(name) }
		f.w.Say(message.New("The search will run once the sheets are ready."))
		return
	}
	found := f.matches(name)
	if len(found) == 0 {
		f.w.complain(message.New(`Nothing is named "{1}".`, name))
		return
	}
	turn := f.turn % len(found)
	m, inSight := found[turn], f.w.pageInSight()
	f.turn++
	if f.leaveFor(m.station); inSight.selects && !m.route {
		f.w.session.Select(m.objects)
	}
	text := message.Compose("Found: {1}.", m.title)
	if shown := m.route && inSight.RevealRoute(name) || slices.ContainsFunc(m.objects, inSight.Reveal); !shown {
		text = message.Compose("This tab has nothing on {1}.", m.title)
	}
	if len(found) > 1 {
		text = message.Join(" ", text, message.New("It is {1} of {2} with this name: Enter goes to the next.", message.Number(turn+1), message.Number(len(found))))
	}
	f.w.Say(text)
}
