package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

var (
	_ desktop.Keyable = (*Grid)(nil)
	_ fyne.Tabbable   = (*Grid)(nil)
)

// modifiers are followed key by key, since Fyne does not say which are held when another is typed.
var modifiers = map[fyne.KeyName]fyne.KeyModifier{
	desktop.KeyShiftLeft: fyne.KeyModifierShift, desktop.KeyShiftRight: fyne.KeyModifierShift,
	desktop.KeyControlLeft: fyne.KeyModifierControl, desktop.KeyControlRight: fyne.KeyModifierControl,
	desktop.KeySuperLeft: fyne.KeyModifierSuper, desktop.KeySuperRight: fyne.KeyModifierSuper,
}

// FocusGained is called by Fyne.
func (g *Grid) FocusGained() {}

// FocusLost is called by Fyne, which will not tell of the keys that are let go from now on.
func (g *Grid) FocusLost() { g.held = 0 }

// KeyUp is called by Fyne.
func (g *Grid) KeyUp(e *fyne.KeyEvent) { g.held &^= modifiers[e.Name] }

// KeyDown takes Ctrl with an arrow, Home or End to the table's edge. Those never come to TypedKey.
func (g *Grid) KeyDown(e *fyne.KeyEvent) {
	if g.held |= modifiers[e.Name]; g.held&fyne.KeyModifierShortcutDefault == 0 {
		return
	}
	rows, columns := g.model.Rows, len(g.model.Columns)
	g.move(e.Name, map[fyne.KeyName]Position{
		fyne.KeyUp: {Row: -rows}, fyne.KeyDown: {Row: rows}, fyne.KeyLeft: {Column: -columns}, fyne.KeyRight: {Column: columns},
		fyne.KeyHome: {-rows, -columns}, fyne.KeyEnd: {rows, columns},
	})
}

// move moves the cursor as a key says or, with Shift, the selection's other corner.
func (g *Grid) move(key fyne.KeyName, moves map[fyne.KeyName]Position) {
	switch by, moved := moves[key]; {
	case !moved:
	case g.held&fyne.KeyModifierShift != 0:
		g.extend(Position{g.corner.Row + by.Row, g.corner.Column + by.Column})
	default:
		g.Select(Position{g.cursor.Row + by.Row, g.cursor.Column + by.Column})
	}
}

func (g *Grid) afterTab() Position {
	if g.held&fyne.KeyModifierShift != 0 {
		return Position{g.cursor.Row, g.cursor.Column - 1}
	}
	return Position{g.cursor.Row, g.cursor.Column + 1}
}

// AcceptsTab has Tab move along the row, and leave the grid at its end.
func (g *Grid) AcceptsTab() bool { return g.nearest(g.afterTab()) == g.afterTab() }

// TypedRune starts to type the cell anew.
func (g *Grid) TypedRune(r rune) {
	if g.Edit() {
		g.editor.setText(string(r))
	}
}

// TypedKey moves the cursor, stretches the selection, or edits.
func (g *Grid) TypedKey(e *fyne.KeyEvent) {
	switch e.Name {
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyF2:
		g.Edit()
	case fyne.KeyDelete, fyne.KeyBackspace:
		if g.OnDelete != nil {
			g.OnDelete()
		}
	case fyne.KeyTab:
		g.Select(g.afterTab())
	case fyne.KeyEscape:
		if g.cursor.Row >= 0 {
			g.extend(g.cursor)
		}
	default:
		page, columns := max(1, int((g.room().Y-g.header)/(leading+padding))-1), len(g.model.Columns)
		g.move(e.Name, map[fyne.KeyName]Position{
			fyne.KeyUp: {Row: -1}, fyne.KeyDown: {Row: 1}, fyne.KeyLeft: {Column: -1}, fyne.KeyRight: {Column: 1},
			fyne.KeyPageUp: {Row: -page}, fyne.KeyPageDown: {Row: page}, fyne.KeyHome: {Column: -columns}, fyne.KeyEnd: {Column: columns},
		})
	}
}
