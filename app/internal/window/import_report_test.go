package window

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"itinera/editor/canvas"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

func TestAnExampleOfTheImportReportLeadsToThePlan(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.open(filepath.Join(projecttest.Root(), "projects", "osm", "testdata", "osm-shared-post.osm.pbf"))
	u.awaitText("Guessed or repaired")
	u.push("Import")
	if name := u.session.Project().Name; name != "osm-shared-post" {
		t.Errorf("the project is called %q", name)
	}
	u.showImportReport()
	u.settle()
	var view *canvas.View
	var example fyne.CanvasObject
	for _, object := range u.visible() {
		if found, ok := object.(*canvas.View); ok {
			view = found
		} else if label, ok := object.(*widget.Label); ok && label.Text == "2" && label.SizeName == "" {
			example = label
		}
	}
	if example == nil {
		t.Fatal("points 2 are no example")
	}
	test.TapCanvas(u.Canvas(), u.app.Driver().AbsolutePositionForObject(example).AddXY(8, 8))
	p := u.session.Project()
	for _, points := range p.Points {
		for _, n := range p.Nodes {
			if n.ID == points.Node && plan.BoundsOf(view.Scene().Overlay).Contains(plan.Point(*n.At)) != (points.ID == "2") {
				t.Errorf("points %s are marked wrongly", points.ID)
			}
		}
	}
}

func TestADrawingToTraceIsInSight(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.open(filepath.Join(projecttest.Root(), "projects", "cad", "testdata", "surveyed.dxf"))
	u.awaitText("Trace it by hand")
	u.push("Trace it by hand")
	u.settle()
	if lines := u.plan.drawing.Scene().Backdrop.Lines; lines == nil || !u.plan.drawing.Shows(lines.Bounds) {
		t.Error("the drawing is out of sight")
	}
}
