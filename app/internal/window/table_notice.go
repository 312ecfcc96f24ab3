package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
)

// editNotice says under the grid what the last edit did and did not take, and offers what may follow it. The next edit takes it away.
type editNotice struct {
	t              *tablesTab
	content        *fyne.Container
	summary        *widget.Label
	refusals       *fyne.Container
	reason, mirror *widget.Button
}

func newEditNotice(t *tablesTab) *editNotice {
	n := &editNotice{t: t, summary: ui.Line(""), refusals: container.NewStack(), reason: ui.Button("Give a reason…", nil), mirror: ui.Button("Mirror the edit", nil)}
	n.summary.TextStyle.Bold = true
	dismiss := widget.NewButtonWithIcon("", theme.CancelIcon(), func() { n.content.Hide() })
	dismiss.Importance = widget.LowImportance
	n.content = container.NewVBox(container.NewBorder(nil, nil, nil, container.NewHBox(n.reason, n.mirror, dismiss), n.summary), n.refusals, widget.NewSeparator())
	n.content.Hide()
	return n
}

// tell reports on a block that has been made. If it asked nothing, its reason and its mirror are still to be offered.
func (n *editNotice) tell(block editor.BlockChange, unasked bool) {
	t := n.t
	var cells []table.Address
	for _, change := range block.Changes {
		if !change.Reverts() {
			cells = append(cells, change.Text().At)
		}
	}
	var mirror []editor.CellText
	for _, change := range block.Mirror {
		mirror = append(mirror, change.Text())
	}
	n.reason.Hidden, n.mirror.Hidden = !unasked || cells == nil, !unasked || mirror == nil
	n.reason.OnTapped = func() { t.giveReason(cells) }
	n.mirror.OnTapped = func() {
		if t.fresh() {
			t.carryOut(editor.ChangeCells(t.design, mirror))
		}
	}
	summary := message.New("Cells changed: {1}.", message.Number(len(block.Changes)))
	if !n.mirror.Hidden {
		summary = message.Join(" ", summary, message.New("The other routes' rows do not agree yet."))
	}
	if n.refusals.Objects = nil; len(block.Refusals) > 0 {
		var lines []message.Message
		for _, refusal := range block.Refusals {
			lines = append(lines, refusal.Message())
		}
		summary = message.Join(" ", summary, message.New("Left out:"))
		n.refusals.Add(excerpt(lines, widget.DangerImportance))
	}
	n.summary.SetText(locale.Say(summary))
	if n.reason.Hidden && n.mirror.Hidden && block.Refusals == nil {
		t.w.Say(summary)
		n.content.Hide()
		return
	}
	n.content.Show()
	n.content.Refresh()
}
