package window

import (
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	_ "itinera/app/internal/fynelocale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/editor/grid"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/plan"
)

// user works a window through pointer and key events.
type user struct {
	*Window
	t              testing.TB
	posted         chan func()
	recoveryFolder string
}

func newUser(t testing.TB, recoveryFolder string) *user {
	u := &user{t: t, posted: make(chan func(), 4096), recoveryFolder: recoveryFolder}
	u.Window = newWindow(test.NewTempApp(t), func(f func()) { u.posted <- f }, recoveryFolder)
	u.furnish()
	if err := u.session.OpenExample(projects.DefaultExample); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(u.close)
	u.settle()
	return u
}

// await runs what background work posts, until a condition holds.
func (u *user) await(done func() bool) {
	u.t.Helper()
	for !done() {
		select {
		case f := <-u.posted:
			f()
		case <-time.After(2 * time.Minute):
			u.t.Fatalf("nothing more happens; the status is %q", u.status.Text)
		}
	}
}

// settle waits until the plan and the tables have followed the last edit.
func (u *user) settle() {
	u.t.Helper()
	u.await(func() bool { return !u.session.Pending() && !u.tables.loading })
}

// design returns that of the project as it stands, or nil if it has errors.
func (u *user) design() *derive.Design {
	u.settle()
	return u.session.Current()
}

func (u *user) on(object fyne.CanvasObject, at fyne.Position) fyne.Position {
	return u.app.Driver().AbsolutePositionForObject(object).Add(at)
}

func (u *user) at(view *canvas.View, x, y float64) fyne.Position {
	return u.on(view, view.PositionOf(plan.Point{X: x, Y: y}))
}

func (u *user) click(view *canvas.View, x, y float64) {
	test.TapCanvas(u.Canvas(), u.at(view, x, y))
	u.settle()
}

func (u *user) rightClick(view *canvas.View, at plan.Point) {
	view.TappedSecondary(&fyne.PointEvent{Position: view.PositionOf(at), AbsolutePosition: u.at(view, at.X, at.Y)})
	u.settle()
}

func (u *user) drag(x0, y0, x1, y1 float64) {
	from, to := u.at(u.plan.drawing.View, x0, y0), u.at(u.plan.drawing.View, x1, y1)
	test.Drag(u.Canvas(), to, to.X-from.X, to.Y-from.Y)
	u.settle()
}

func (u *user) typeText(text string) {
	for _, r := range text {
		u.Canvas().Focused().TypedRune(r)
		u.settle()
	}
}

func (u *user) press(keys ...fyne.KeyName) {
	for _, key := range keys {
		u.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: key})
		u.settle()
	}
}

func (u *user) answer(text string) {
	u.typeText(text)
	u.press(fyne.KeyReturn)
}

// visible lists the objects of the dialog on top, or else of the window.
func (u *user) visible() []fyne.CanvasObject {
	if top := u.Canvas().Overlays().Top(); top != nil {
		return allOf(top)
	}
	return allOf(u.tabs.Selected().Content)
}

func (u *user) push(label string) {
	u.t.Helper()
	for _, object := range u.visible() {
		if button, ok := object.(*widget.Button); ok && button.Text == label {
			test.Tap(button)
			u.settle()
			return
		}
	}
	u.t.Fatalf("there is no button %q", label)
}

func (u *user) choose(label string) {
	u.t.Helper()
	for _, menu := range u.MainMenu().Items {
		for _, item := range menu.Items {
			if item.Label == label {
				item.Action()
				u.settle()
				return
			}
		}
	}
	u.t.Fatalf("there is no menu item %q", label)
}

// rename types into the inspector's first entry, which is the name.
func (u *user) rename(name string) {
	for _, object := range allOf(u.plan.inspector.form.Container) {
		if entry, ok := object.(*ui.Entry); ok {
			u.Canvas().Focus(entry)
			u.choose("Select all")
			u.answer(name)
			return
		}
	}
}

func (u *user) clickCell(name table.Name, row, column string) {
	u.t.Helper()
	at, err := u.design().Locate(station.Override{Table: string(name), Row: row, Column: column})
	if err != nil {
		u.t.Fatal(err)
	}
	u.ShowCell(table.Address{Table: name, Row: at.Row, Column: max(0, at.Column-1)})
	u.settle()
	centre := u.tables.grid.CellArea(grid.Position{Row: at.Row, Column: at.Column + u.tables.addedColumns()}).Centre()
	test.TapCanvas(u.Canvas(), u.on(u.tables.grid, fyne.NewPos(float32(centre.X), float32(centre.Y))))
}
