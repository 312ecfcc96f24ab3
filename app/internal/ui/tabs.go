package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Tabs shows one of several views. Its bar is apart from its content, so that it can stand in a toolbar.
type Tabs struct {
	Bar, Content *fyne.Container
	Items        []*container.TabItem
	OnSelected   func()

	buttons []*FlatButton
	current int
}

// NewTabs returns tabs with the first in sight. The others are laid out only once shown, which shortens the launch.
func NewTabs(items ...*container.TabItem) *Tabs {
	t := &Tabs{Bar: container.NewHBox(), Content: container.NewStack(items[0].Content), Items: items, OnSelected: func() {}}
	for i, item := range items {
		t.buttons = append(t.buttons, NewFlatButton("", item.Text, func() { t.SelectIndex(i) }))
		t.Bar.Add(t.buttons[i])
	}
	t.buttons[0].SetActive(true)
	return t
}

// SelectedIndex returns the place of the tab in sight.
func (t *Tabs) SelectedIndex() int { return t.current }

// Selected returns the tab in sight.
func (t *Tabs) Selected() *container.TabItem { return t.Items[t.current] }

// SelectIndex brings a tab into sight.
func (t *Tabs) SelectIndex(i int) {
	if i == t.current {
		return
	}
	if c := fyne.CurrentApp().Driver().CanvasForObject(t.Content); c != nil {
		// An entry that goes out of sight hands in its text, and takes no more keys.
		c.Unfocus()
	}
	t.buttons[t.current].SetActive(false)
	t.buttons[i].SetActive(true)
	t.current, t.Content.Objects[0] = i, t.Items[i].Content
	t.Content.Refresh()
	t.OnSelected()
}
