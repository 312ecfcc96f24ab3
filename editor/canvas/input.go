package canvas

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"itinera/projects/plan"
)

// Pointer is where the pointer is on the plan.
type Pointer struct {
	At plan.Point
	// Tolerance is a fingertip's reach, in grid units.
	Tolerance float64
	// Extends is set while Shift or Control is held.
	Extends bool
	// Absolute is the place in the window, for menus.
	Absolute fyne.Position
}

// Handlers give a view's input a meaning. Any may be nil.
type Handlers struct {
	OnTap, OnMenu, OnHover func(Pointer)
	// OnDrag is called as a drag goes on, and last with done set. If it returns
	// false, the drag pans the view.
	OnDrag func(from, to Pointer, done bool) bool
	OnKey  func(fyne.KeyName)
	OnRune func(rune)
	// OnLeave is called as the pointer leaves the view.
	OnLeave func()
}

type gesture struct {
	extends, dragging bool
	from, to          Pointer
	// panButton is the middle or right button while it is down.
	panButton desktop.MouseButton
	last      fyne.Position
	panned    bool
}

var (
	_ desktop.Mouseable = (*View)(nil)
	_ desktop.Hoverable = (*View)(nil)
	_ fyne.Draggable    = (*View)(nil)
	_ fyne.Focusable    = (*View)(nil)
	_ fyne.Scrollable   = (*View)(nil)
)

func (v *View) pointer(e fyne.PointEvent) Pointer {
	const fingertip = 6
	return Pointer{v.PointAt(e.Position), fingertip / v.zoom, v.gesture.extends, e.AbsolutePosition}
}

// Focus gives the view the keyboard.
func (v *View) Focus() {
	if c := fyne.CurrentApp().Driver().CanvasForObject(v); c != nil {
		c.Focus(v)
	}
}

// MouseDown is called by Fyne.
func (v *View) MouseDown(e *desktop.MouseEvent) {
	v.gesture = gesture{extends: e.Modifier&(fyne.KeyModifierShift|fyne.KeyModifierControl) != 0, last: e.Position}
	if e.Button != desktop.MouseButtonPrimary {
		v.gesture.panButton = e.Button
	}
}

// MouseUp is called by Fyne.
func (v *View) MouseUp(*desktop.MouseEvent) { v.gesture.panButton = 0 }

// MouseIn is called by Fyne.
func (v *View) MouseIn(*desktop.MouseEvent) { v.pointed = true }

// MouseOut is called by Fyne.
func (v *View) MouseOut() {
	if v.pointed = false; v.OnLeave != nil {
		v.OnLeave()
	}
}

// MouseMoved is called by Fyne, which does not report a right drag as a drag.
func (v *View) MouseMoved(e *desktop.MouseEvent) {
	const slack = 4
	g, by := &v.gesture, e.Position.Subtract(v.gesture.last)
	switch {
	case g.panButton == desktop.MouseButtonSecondary && e.Button != 0:
		if g.panned = g.panned || max(by.X, -by.X, by.Y, -by.Y) > slack; g.panned {
			g.last = e.Position
			v.Pan(fyne.NewDelta(by.X, by.Y))
		}
	case v.OnHover != nil:
		v.OnHover(v.pointer(e.PointEvent))
	}
}

// Tapped is called by Fyne.
func (v *View) Tapped(e *fyne.PointEvent) {
	if v.Focus(); v.OnTap != nil {
		v.OnTap(v.pointer(*e))
	}
}

// TappedSecondary is called by Fyne.
func (v *View) TappedSecondary(e *fyne.PointEvent) {
	if v.OnMenu != nil && !v.gesture.panned {
		v.OnMenu(v.pointer(*e))
	}
}

// Dragged is called by Fyne.
func (v *View) Dragged(e *fyne.DragEvent) {
	g := &v.gesture
	if !g.dragging {
		v.Focus()
		g.dragging, g.from = true, v.pointer(fyne.PointEvent{Position: e.Position.Subtract(e.Dragged)})
	}
	g.to = v.pointer(e.PointEvent)
	if g.panned = g.panned || g.panButton != 0 || v.OnDrag == nil || !v.OnDrag(g.from, g.to, false); g.panned {
		v.Pan(e.Dragged)
	}
}

// DragEnd is called by Fyne.
func (v *View) DragEnd() {
	g := v.gesture
	if v.gesture = (gesture{}); g.dragging && !g.panned {
		v.OnDrag(g.from, g.to, true)
	}
}

// Scrolled zooms at the pointer.
func (v *View) Scrolled(e *fyne.ScrollEvent) {
	const perNotch = 25
	v.zoomAbout(v.PointAt(e.Position), float64(e.Scrolled.DY)/perNotch)
	v.Pan(fyne.NewDelta(e.Scrolled.DX, 0))
}

// FocusGained is called by Fyne.
func (v *View) FocusGained() {}

// FocusLost is called by Fyne.
func (v *View) FocusLost() {}

// TypedRune is called by Fyne.
func (v *View) TypedRune(r rune) {
	switch {
	case r == '+' || r == '=':
		v.Zoom(1)
	case r == '-':
		v.Zoom(-1)
	case r == '0':
		v.Fit()
	case v.OnRune != nil:
		v.OnRune(r)
	}
}

// TypedKey is called by Fyne.
func (v *View) TypedKey(e *fyne.KeyEvent) {
	const step = 60
	arrows := map[fyne.KeyName]fyne.Delta{fyne.KeyLeft: {DX: step}, fyne.KeyRight: {DX: -step}, fyne.KeyUp: {DY: step}, fyne.KeyDown: {DY: -step}}
	if by, ok := arrows[e.Name]; ok {
		v.Pan(by)
	} else if v.OnKey != nil {
		v.OnKey(e.Name)
	}
}
