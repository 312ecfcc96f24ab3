package review

import (
	"slices"

	"itinera/app/internal/actions"
	"itinera/app/internal/ui"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
)

// ShowStation lists only the items and comments of one station. With no name it lists all.
func (v *Walk) ShowStation(name string) {
	name = ui.StationName(v.host.Session().Plan().Territory, name)
	v.list.ShowStation(name)
	v.register.list.ShowStation(name)
	if passing := v.list.Passing(); len(passing) > 0 && !slices.Contains(passing, v.current) {
		v.show(passing[0])
	}
}

// Reveal goes to the first route of a signal, brings an object into view, and reports whether the plan draws it.
func (v *Walk) Reveal(object station.Ref) bool {
	if object.Kind == station.KindSignal && v.folio != nil {
		d, s := v.folio.Design, station.SignalIndex(object.Index)
		if d.HasRole(s, station.Distant) {
			s = d.SignalWay(s).Next
		}
		at := slices.IndexFunc(v.marks, func(m review.Mark) bool { return m.Route != station.None && d.Routes[m.Route].From == s })
		if at < 0 && s != station.None {
			at = slices.IndexFunc(v.marks, func(m review.Mark) bool { return m.Route != station.None && d.Routes[m.Route].To == s })
		}
		if at >= 0 {
			v.show(at)
		}
	}
	marks := v.host.Session().Plan().MarkPlace([]station.Ref{object})
	v.View.SetOverlay(slices.Concat(v.lit, marks))
	return v.viewport.Reveal(marks)
}

// RevealRoute goes to the route of a name, and reports whether there is one.
func (v *Walk) RevealRoute(name string) bool {
	if v.folio == nil {
		return false
	}
	r, err := v.folio.Design.FindRoute(name)
	if err == nil {
		v.show(slices.IndexFunc(v.marks, func(m review.Mark) bool { return m.Route == r }))
	}
	return err == nil
}

// ShowStation leaves out the breaches and reservations of other stations. With no name it lists all.
func (v *Proof) ShowStation(name string) { v.page.showStation(name) }

// Reveal picks the first line about an object, if any, and brings the object into view. It reports whether the plan draws it.
func (v *Proof) Reveal(object station.Ref) bool { return v.page.reveal(object) }

// RevealRoute lights the route of a name on the plan, and reports whether there is one.
func (v *Proof) RevealRoute(name string) bool { return v.page.revealRoute(name) }

// ShowStation lists only the routes of one station. With no name it lists all.
func (v *Tests) ShowStation(name string) { v.page.showStation(name) }

// Reveal brings an object into view, and reports whether the plan draws it.
func (v *Tests) Reveal(object station.Ref) bool { return v.page.reveal(object) }

// RevealRoute picks the first line about the route of a name, and reports whether there is such a route.
func (v *Tests) RevealRoute(name string) bool { return v.page.revealRoute(name) }

// ShowStation picks the station that the next table is compared with. With no name that is all.
func (v *Audit) ShowStation(name string) {
	t := v.job.host.Session().Plan().Territory
	if s, found := t.FindStation(name); found && name != "" && int(s) < len(t.Project.Stations) {
		v.place.SetSelectedIndex(int(s) + 1)
	} else {
		v.place.SetSelectedIndex(0)
	}
	v.job.showStation(name)
}

// Reveal picks the first line about an object, and reports whether there is one.
func (v *Audit) Reveal(object station.Ref) bool { return v.job.reveal(object) }

// RevealRoute picks the first line about the route of a name, and reports whether there is one.
func (v *Audit) RevealRoute(name string) bool { return v.job.revealRoute(name) }

// ShowStation looks at one station, and lists only its changes. With no name it shows all.
func (v *Compare) ShowStation(name string) {
	if v.job.showStation(name); name == "" {
		v.viewport.Fit()
	} else {
		v.viewport.ShowStation(v.job.host.Session().Plan(), name)
	}
}

// Reveal picks the first change to an object, if any, and brings the object into view. It reports whether it could do either.
func (v *Compare) Reveal(object station.Ref) bool {
	listed := v.job.reveal(object)
	return v.showPlace([]station.Ref{object}) || listed
}

// RevealRoute picks the first change to the route of a name, and reports whether there is one.
func (v *Compare) RevealRoute(name string) bool { return v.job.revealRoute(name) }

func (j *job) showStation(name string) {
	j.list.ShowStation(ui.StationName(j.host.Session().Plan().Territory, name))
}

func (j *job) reveal(object station.Ref) bool {
	return j.pickFirst(func(line actions.Line) bool { return slices.Contains(line.Place(), object) })
}

func (j *job) revealRoute(name string) bool {
	if j.design == nil {
		return false
	}
	r, err := j.design.FindRoute(name)
	return err == nil && j.pickFirst(func(line actions.Line) bool {
		return line.Cell.Table != "" && slices.Contains(j.design.RowRoutes(line.Cell.Table, line.Cell.Row), r)
	})
}

func (j *job) pickFirst(wanted func(actions.Line) bool) bool {
	i := slices.IndexFunc(j.lines, wanted)
	if i >= 0 {
		j.list.Reveal(i)
		j.pick(i)
	}
	return i >= 0
}
