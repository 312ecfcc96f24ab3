package window

import (
	"context"
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/merge"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file holds what comes in from other people: their copy of the project, and the register with their replies.

// work runs a job behind a dialog, and then what it returns, or else shows its error.
func (w *Window) work(job func(ctx context.Context) (finish func(), err error)) {
	ui.Busy(w, "Working…", func() { w.Say(message.New("Cancelled.")) }, func(ctx context.Context, _ func(done, total int)) func() {
		finish, err := job(ctx)
		if err != nil {
			return func() { ui.Report(w, err) }
		}
		return finish
	})
}

func (w *Window) chooseProject(title message.Template, chosen func(path string)) {
	ui.ChooseFile(w, ui.FileQuestion{Title: title, Path: w.Folder(), Extensions: []string{".toml"}, Chosen: chosen})
}

func (w *Window) chooseAndMerge() {
	ui.CommitTyping(w)
	w.chooseProject("Merge another copy…", w.mergeFile)
}

func (w *Window) mergeFile(path string) {
	m := &merging{Window: w, name: filepath.Base(path), ours: w.session.Project()}
	w.work(func(context.Context) (func(), error) {
		file, _, err := actions.Read(path)
		m.theirs = file.Project
		base, letter := merge.CommonIssue(m.ours, m.theirs)
		if base == nil {
			return m.askForBase, err
		}
		return func() {
			m.start(base, message.New("Changes are counted from revision {1}, the last that both copies hold.", letter))
		}, err
	})
}

func (m *merging) askForBase() {
	ui.Ask(m, "Merge another copy…", locale.T("The two copies hold no issued revision in common, so Itinera cannot tell who changed what. If you kept the file that both started from, choose it. Otherwise every difference in the design is yours to choose; marks and comments come in by themselves."),
		ui.Cancel(), ui.Choice{Label: "Choose that file…", Do: m.chooseBase},
		ui.Choice{Label: "Go on without it", Do: func() {
			m.start(nil, message.New("With no file to start from, every difference in the design is a choice."))
		}})
}

func (m *merging) chooseBase() {
	m.chooseProject("The file that both copies started from", func(path string) {
		m.work(func(context.Context) (func(), error) {
			file, _, err := actions.Read(path)
			return func() { m.start(&file.Project, message.New("Changes are counted from {1}.", filepath.Base(path))) }, err
		})
	})
}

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

// mostListed is how many lines of one heading a dialog shows.
const mostListed = 200

// headed puts lines under a heading that counts them. Without lines there is no heading.
func headed(heading message.Template, icon fyne.Resource, lines []message.Message) []ui.ReadingRow {
	if len(lines) == 0 {
		return nil
	}
	rows := []ui.ReadingRow{{Text: locale.T(heading, message.Number(len(lines))), Heading: true}}
	for _, line := range lines[:min(len(lines), mostListed)] {
		rows = append(rows, ui.ReadingRow{Text: locale.Say(line), Icon: icon})
	}
	if len(lines) > mostListed {
		rows = append(rows, ui.ReadingRow{Text: locale.T("… and {1} more", message.Number(len(lines)-mostListed))})
	}
	return rows
}

func reading(rows []ui.ReadingRow) *ui.ReadingList {
	list := ui.NewReadingList(func(int) {})
	list.SetRows(rows, -1)
	return list
}
