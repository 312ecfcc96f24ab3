package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// Fold is a heading that opens and closes what is under it. It starts closed.
type Fold struct {
	*fyne.Container
	Heading *FlatButton
	body    *fyne.Container
}

// NewFold returns a fold. It calls toggled once its height has changed.
func NewFold(title string, toggled func(), contents ...fyne.CanvasObject) *Fold {
	f := &Fold{body: container.NewVBox(contents...)}
	f.Heading = NewFlatButton("folded", title, func() {
		f.body.Hidden = !f.body.Hidden
		if f.Heading.Icon = "unfolded"; f.body.Hidden {
			f.Heading.Icon = "folded"
		}
		toggled()
	})
	f.Heading.Small, f.body.Hidden = true, true
	f.Container = container.NewVBox(widget.NewSeparator(), f.Heading, f.body)
	return f
}
