package window

import (
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// view is what every tab does to let the user find their way in it.
type view interface {
	// ShowStation keeps to the station of a name. With no name it shows all.
	ShowStation(name string)
	// Reveal and RevealRoute bring something into view, and report whether the view has it.
	Reveal(object station.Ref) bool
	RevealRoute(name string) bool
}

// page is a view in its tab.
type page struct {
	view
	// plan is the picture that the View menu zooms.
	plan *canvas.View
	// selects is set where what is found is also selected.
	selects bool
}

func (w *Window) pageInSight() page {
	switch w.tabs.SelectedIndex() {
	case planTabIndex:
		return page{w.plan, w.plan.drawing.View, true}
	case routesTabIndex:
		return page{view: w.routes, plan: w.routes.view}
	case tablesTabIndex:
		return page{w.tables, w.tables.view, true}
	case panelTabIndex:
		return page{view: w.panel, plan: w.panel.View}
	case reviewTabIndex:
		return page{view: w.walk, plan: w.walk.View}
	case checksTabIndex:
		return []page{
			{view: w.proof, plan: w.proof.View},
			{view: w.tests, plan: w.tests.View},
			{view: w.audit, plan: w.audit.View},
			{view: w.compare, plan: w.compare.View},
		}[w.checks.SelectedIndex()]
	default:
		return page{view: w.delivery.preview, plan: w.delivery.preview.view}
	}
}

// frameStation looks at the station of a name or, with none, at the whole plan.
func frameStation(viewport *ui.Viewport, drawn *plan.Plan, name string) {
	if name == "" {
		viewport.Fit()
	} else {
		viewport.ShowStation(drawn, name)
	}
}

// routeNamed finds a route in a design, which may be nil.
func routeNamed(d *derive.Design, name string) (derive.RouteIndex, bool) {
	if d == nil {
		return station.None, false
	}
	r, err := d.FindRoute(name)
	return r, err == nil
}
