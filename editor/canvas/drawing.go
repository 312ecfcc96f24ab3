package canvas

import (
	"slices"
	"unicode"

	"fyne.io/fyne/v2"

	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// Host is the open project, as a Drawing needs it.
type Host interface {
	// Plan is that of the project as it stands, whenever Drawing.WhenDrawn lets input through.
	Plan() *plan.Plan
	Selection() []station.Ref
	Select([]station.Ref)
	// Apply makes an edit, or tells the user why not.
	Apply(editor.Edit) bool
	AskText(then func(string))
	ToolChanged(Tool)
}

// Drawing is a view whose pointer and keys edit the plan.
type Drawing struct {
	*View
	// WhenDrawn holds input back, in its order, while the host's plan is behind its last edit.
	// By default it holds nothing back.
	WhenDrawn func(then func())
	// Beside does work away from the window's goroutine, and finishes it there. By default it does both at once.
	Beside func(work func() (finish func()))

	host   Host
	tool   Tool
	turned bool
	hover  plan.Point
	// lit is the host's overlay; a gesture's preview goes on top.
	lit []plan.Shape
	// moving is what a drag of the selection carries, worked out once as it starts.
	moving *carried
	ghost  ghost
}

// NewDrawing returns a drawing with the selection tool in hand.
func NewDrawing(host Host) *Drawing {
	d := &Drawing{View: NewView(), host: host, tool: Tools()[0], WhenDrawn: func(then func()) { then() }}
	d.Beside = func(work func() func()) { work()() }
	d.Handlers = Handlers{
		OnTap:   func(p Pointer) { d.WhenDrawn(func() { d.tap(p) }) },
		OnKey:   func(name fyne.KeyName) { d.WhenDrawn(func() { d.key(name) }) },
		OnRune:  func(r rune) { d.WhenDrawn(func() { d.rune(r) }) },
		OnHover: d.hovered,
		OnLeave: d.dropGhost,
		OnDrag: func(from, to Pointer, done bool) bool {
			d.WhenDrawn(func() { d.drag(from, to, done) })
			return true
		},
	}
	return d
}

// Use takes up a tool.
func (d *Drawing) Use(tool Tool) {
	d.tool, d.turned = tool, false
	d.dropGhost()
	d.host.ToolChanged(tool)
}

// Light sets the overlay that shows the selection.
func (d *Drawing) Light(shapes []plan.Shape) {
	d.lit = shapes
	d.preview()
}

// Hover returns the grid point that the pointer was last over.
func (d *Drawing) Hover() plan.Point { return snapped(d.hover, 2) }

func (d *Drawing) preview(shapes ...plan.Shape) {
	d.SetOverlay(slices.Concat(d.lit, d.ghost.shapes, shapes))
}

func (d *Drawing) apply(edit editor.Edit) bool {
	d.Hold()
	d.dropGhost()
	return d.host.Apply(edit)
}

func (d *Drawing) tap(p Pointer) {
	if d.tool.tap != nil {
		d.tool.tap(d, p)
	}
}

func (d *Drawing) drag(from, to Pointer, done bool) {
	if d.tool.drag != nil {
		d.tool.drag(d, from, to, done)
	} else {
		d.dropAt(from, to, done)
	}
	if done {
		d.preview()
	}
}

func (d *Drawing) hovered(p Pointer) {
	d.hover = p.At
	d.showGhost(p.At)
}

func (d *Drawing) key(name fyne.KeyName) {
	switch name {
	case fyne.KeyEscape:
		d.Use(Tools()[0])
		d.host.Select(nil)
	case fyne.KeyDelete, fyne.KeyBackspace:
		d.Delete()
	default:
	}
}

// Delete removes what is selected.
func (d *Drawing) Delete() {
	selection := d.host.Selection()
	d.host.Select(nil)
	d.apply(editor.Delete(selection))
}

// Flip turns the selected signals round, and swaps the legs of the selected points.
func (d *Drawing) Flip() {
	d.apply(func(p station.Project) (station.Project, error) { return editor.Flip(p, d.host.Selection()), nil })
}

func (d *Drawing) rune(r rune) {
	r = unicode.ToLower(r)
	switch i := slices.IndexFunc(Tools(), func(t Tool) bool { return t.Key == r }); {
	case i >= 0:
		d.Use(Tools()[i])
		if d.pointed {
			d.showGhost(d.hover)
		}
	case r != 'r':
	case d.tool.directed:
		d.turned = !d.turned
		d.showGhost(d.hover)
	case d.tool.Key == 't':
		d.turned = !d.turned
	default:
		d.Flip()
	}
}
