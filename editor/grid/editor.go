package grid

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Editing is how one cell is edited.
type Editing struct {
	Text string
	// Choices are offered to complete the entry being typed.
	Choices []string
	// Commit takes the text, or returns why not; the cell then stays open.
	Commit func(text string) (refusal string)
}

// Edit opens the cursor's cell for typing, and reports whether it can be edited.
func (g *Grid) Edit() bool {
	if g.cursor.Row < 0 || g.OnEdit == nil {
		return false
	}
	editing := g.OnEdit(g.cursor)
	if editing != nil {
		g.editor.open(editing)
	}
	return editing != nil
}

// cellEditor is the entry that lies over a cell, with its completions beside it.
type cellEditor struct {
	grid    *Grid
	editing *Editing
	layer   *fyne.Container
	entry   *cellEntry
	panel   *fyne.Container
	backing *canvas.Rectangle
	refusal *widget.Label
	choices *fyne.Container
	offered []string
	// picked is the completion that the arrow keys are on, or -1.
	picked int
}

const (
	editorWidth    = 380
	mostChoices    = 16
	choicesPerLine = 4
)

func newCellEditor(g *Grid) *cellEditor {
	e := &cellEditor{grid: g, refusal: widget.NewLabel(""), choices: container.NewGridWithColumns(choicesPerLine), backing: canvas.NewRectangle(nil)}
	e.entry = &cellEntry{editor: e}
	e.entry.ExtendBaseWidget(e.entry)
	e.entry.OnChanged = func(string) { e.offer(-1) }
	e.refusal.Wrapping, e.refusal.Importance = fyne.TextWrapWord, widget.DangerImportance
	e.panel = container.NewStack(e.backing, container.NewVBox(e.refusal, e.choices))
	e.layer = container.NewWithoutLayout(e.panel, e.entry)
	e.layer.Hide()
	return e
}

func (e *cellEditor) open(editing *Editing) {
	e.editing = editing
	e.backing.FillColor, e.backing.StrokeColor = theme.Color(theme.ColorNameOverlayBackground), theme.Color(theme.ColorNamePrimary)
	e.backing.StrokeWidth = 1
	e.layer.Show()
	e.setText(editing.Text)
	e.grid.focus(e.entry)
}

func (e *cellEditor) close() {
	if e.editing != nil {
		e.editing = nil
		e.layer.Hide()
		e.grid.Focus()
	}
}

func (e *cellEditor) setText(text string) {
	e.entry.SetText(text)
	e.entry.CursorColumn = len([]rune(text))
	e.entry.Refresh()
	e.offer(-1)
}

// typing splits the text before the entry that is being typed.
func (e *cellEditor) typing() (done, partial string) {
	cut := strings.LastIndexByte(e.entry.Text, ';') + 1
	return e.entry.Text[:cut], strings.ToLower(strings.TrimSpace(e.entry.Text[cut:]))
}

// offer lists the choices that begin like the entry being typed; all of them, while the cell is as it was.
func (e *cellEditor) offer(picked int) {
	if e.editing == nil {
		return
	}
	_, partial := e.typing()
	e.offered, e.choices.Objects = nil, nil
	for _, choice := range e.editing.Choices {
		untouched := e.entry.Text == e.editing.Text && len(e.editing.Choices) <= mostChoices
		if len(e.offered) < mostChoices && (untouched || strings.HasPrefix(strings.ToLower(choice), partial)) {
			e.offered = append(e.offered, choice)
		}
	}
	e.picked = min(picked, len(e.offered)-1)
	for i, choice := range e.offered {
		button := widget.NewButton(choice, func() { e.complete(choice) })
		if button.Importance = widget.LowImportance; i == e.picked {
			button.Importance = widget.HighImportance
		}
		e.choices.Add(button)
	}
	e.refusal.Hide()
	e.arrange()
}

func (e *cellEditor) complete(choice string) {
	done, _ := e.typing()
	if done != "" {
		done += " "
	}
	e.setText(done + choice)
	e.grid.focus(e.entry)
}

// leave takes what was typed, as a click elsewhere does, and reports whether the cell is now closed.
func (e *cellEditor) leave() bool {
	if e.editing != nil && e.entry.Text != e.editing.Text {
		return e.commit()
	}
	e.close()
	return true
}

func (e *cellEditor) commit() (taken bool) {
	editing, text := e.editing, e.entry.Text
	e.close()
	if refusal := editing.Commit(text); refusal != "" {
		e.open(editing)
		e.setText(text)
		e.refusal.SetText(refusal)
		e.refusal.Show()
		e.arrange()
	}
	return e.editing == nil
}

// arrange puts the entry on its cell, and the panel under it or, at the bottom, above.
func (e *cellEditor) arrange() {
	cell, whole := e.grid.CellArea(e.grid.cursor), e.grid.Size()
	size := fyne.NewSize(max(editorWidth, float32(cell.Size().X), e.choices.MinSize().Width), e.entry.MinSize().Height)
	at := fyne.NewPos(max(0, min(float32(cell.Min.X), whole.Width-size.Width)), min(float32(cell.Min.Y), whole.Height-size.Height))
	e.entry.Resize(size)
	e.entry.Move(at)
	e.refusal.Resize(size)
	e.panel.Hidden = len(e.offered) == 0 && e.refusal.Hidden
	e.panel.Resize(fyne.NewSize(size.Width, e.panel.MinSize().Height))
	if at.Y += size.Height; at.Y+e.panel.Size().Height > whole.Height {
		at.Y -= size.Height + e.panel.Size().Height
	}
	e.panel.Move(at)
	e.layer.Refresh()
	e.grid.raster.Refresh()
}

// cellEntry is an entry whose Enter, Escape, Tab and arrows work the editor.
type cellEntry struct {
	widget.Entry
	editor *cellEditor
}

func (c *cellEntry) AcceptsTab() bool { return true }

func (c *cellEntry) TypedKey(key *fyne.KeyEvent) {
	e := c.editor
	switch key.Name {
	case fyne.KeyEscape:
		e.close()
	case fyne.KeyDown:
		e.offer(e.picked + 1)
	case fyne.KeyUp:
		e.offer(max(-1, e.picked-1))
	case fyne.KeyTab:
		if len(e.offered) > 0 {
			e.complete(e.offered[max(0, e.picked)])
		}
	case fyne.KeyReturn, fyne.KeyEnter:
		if e.picked >= 0 {
			e.complete(e.offered[e.picked])
		}
		if g := e.grid; e.commit() {
			g.Select(Position{g.cursor.Row + 1, g.cursor.Column})
		}
	default:
		c.Entry.TypedKey(key)
	}
}
