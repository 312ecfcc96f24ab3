package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/interlocking/message"
)

const dialogWidth = 560

// dialog is a title, some content and a row of buttons, over the window. Content that is too tall
// for the window scrolls, where Fyne's own dialog would put its buttons out of reach.
type dialog struct {
	popUp   *widget.PopUp
	body    *container.Scroll
	buttons *fyne.Container
	closed  func()
	// escape is what that key does while no widget has the keyboard.
	escape func()
	// keysBehind takes the window's keys back once the dialog goes.
	keysBehind func(*fyne.KeyEvent)
}

func newDialog(w fyne.Window, title message.Template, content fyne.CanvasObject) *dialog {
	const margin, gap = 12, 6
	// A title is often the label of the command that opened it.
	heading := &widget.Label{Text: strings.TrimSuffix(locale.T(title), "…"), TextStyle: fyne.TextStyle{Bold: true}, SizeName: theme.SizeNameSubHeadingText}
	// An entry's border lies just outside it.
	d := &dialog{body: container.NewVScroll(Inset(1, content)), buttons: container.New(layout.NewCustomPaddedHBoxLayout(gap)), closed: func() {}, escape: func() {}}
	foot := container.New(layout.NewCustomPaddedLayout(margin, 0, 0, 0), container.NewBorder(nil, nil, nil, d.buttons))
	d.popUp = widget.NewModalPopUp(Inset(margin, container.NewBorder(heading, foot, nil, nil, d.body)), w.Canvas())
	return d
}

func (d *dialog) setButtons(buttons ...*widget.Button) {
	const leastWidth, margins = 84, 12
	for _, button := range buttons {
		d.buttons.Add(Wide(max(leastWidth, button.MinSize().Width+margins), button))
	}
}

// show sizes the dialog twice, since wrapped text knows its height only once it has a width.
func (d *dialog) show() {
	const clear = 16
	if c := d.popUp.Canvas; !slices.Contains(c.Overlays().List(), fyne.CanvasObject(d.popUp)) {
		d.keysBehind = c.OnTypedKey()
		c.SetOnTypedKey(d.typedKey)
	}
	d.popUp.Show()
	for range 2 {
		height := d.popUp.MinSize().Height - d.body.MinSize().Height + d.body.Content.MinSize().Height
		d.popUp.Resize(fyne.NewSize(dialogWidth, min(height, d.popUp.Canvas.Size().Height-2*clear)))
		d.body.Refresh()
	}
}

func (d *dialog) typedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape && d.popUp.Canvas.Overlays().Top() == d.popUp {
		d.escape()
	}
}

func (d *dialog) hide() {
	if d.popUp.Visible() {
		d.popUp.Hide()
		d.popUp.Canvas.SetOnTypedKey(d.keysBehind)
		d.closed()
	}
}
