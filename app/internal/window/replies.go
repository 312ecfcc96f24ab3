package window

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file sends the register of comments out, and takes it back with its replies.

func (w *Window) sendRegister() {
	d := w.session.Current()
	if d == nil {
		ui.Report(w, errUnsound)
		return
	}
	w.Export("Send the register, XLSX…", w.Propose("-commenti.xlsx"), func(path string) ([]message.Message, error) { return actions.WriteRegister(d, path) })
}

func (w *Window) chooseReplies() {
	ui.CommitTyping(w)
	ui.ChooseFile(w, ui.FileQuestion{Title: "Take in replies, XLSX…", Path: w.Folder(), Extensions: []string{".xlsx"}, Chosen: w.takeReplies})
}

func (w *Window) takeReplies(path string) {
	w.work(func(context.Context) (func(), error) {
		rows, err := actions.ReadRegister(path)
		return func() {
			var replies actions.Replies
			ui.Report(w, w.session.Apply(func(p station.Project) (station.Project, error) {
				replies = actions.TakeReplies(p, rows, editor.StampOn(p, "", time.Now()))
				return replies.Project, nil
			}))
			if len(replies.Left)+len(replies.Taken) == 0 {
				ui.Ask(w, "Take in replies, XLSX…", locale.T("The register holds nothing new."), ui.Choice{Label: "Close"})
				return
			}
			account := append(headed("Not taken: {1}", theme.WarningIcon(), replies.Left), headed("Taken in: {1}", nil, replies.Taken)...)
			if len(replies.Taken) == 0 {
				account = append(account, ui.ReadingRow{Text: locale.T("The register holds nothing new.")})
			}
			ui.Offer(w, "Take in replies, XLSX…", container.NewGridWrap(fyne.NewSize(680, 320), reading(account)), ui.Choice{Label: "Close"})
		}, err
	})
}
