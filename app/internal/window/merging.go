package window

import (
	"context"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/merge"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// merging leads from another copy of the project, through its conflicts and a summary, to one step of the history.
type merging struct {
	*Window
	// name is that of their file.
	name         string
	ours, theirs station.Project
	hasBase      bool
	// origin says what the base is.
	origin  message.Message
	merger  *merge.Merger
	choices merge.Choices
}

func (m *merging) start(base *station.Project, origin message.Message) {
	m.work(func(ctx context.Context) (func(), error) {
		merger := merge.New(ctx, base, m.ours, m.theirs)
		return func() {
			m.merger, m.hasBase, m.origin, m.choices = merger, base != nil, origin, merge.Choices{ByNumber: map[int]merge.Choice{}}
			m.goOn()
		}, nil
	})
}

// goOn shows the conflicts while any is undecided, and then the summary.
func (m *merging) goOn() {
	m.work(func(ctx context.Context) (func(), error) {
		result := m.merger.Merge(m.choices)
		if len(result.Undecided()) > 0 {
			return func() { m.showConflicts(result.Conflicts) }, nil
		}
		checked := m.merger.Check(ctx, result.Project)
		return func() { m.showSummary(result, checked) }, nil
	})
}

func (m *merging) offer(content fyne.CanvasObject, choices ...ui.Choice) {
	room := m.Canvas().Size()
	size := fyne.NewSize(min(980, room.Width*0.85), min(520, room.Height*0.68))
	ui.Offer(m, "Merge another copy…", container.NewGridWrap(size, container.NewBorder(ui.Paragraph(locale.Say(m.origin)), nil, nil, nil, content)), choices...)
}

func (m *merging) showConflicts(conflicts []merge.Conflict) {
	view := newConflictView(conflicts, m.choices.ByNumber, m.name, m.hasBase)
	m.offer(view.content, ui.Cancel(), ui.Choice{Label: "Continue", Do: m.goOn})
}

func (m *merging) showSummary(result merge.Result, checked merge.Checked) {
	var errors, warnings, chosen []message.Message
	for _, line := range actions.MergeWarnings(result, checked) {
		if line.Alarming {
			errors = append(errors, line.Text)
		} else {
			warnings = append(warnings, line.Text)
		}
	}
	for _, conflict := range result.Conflicts {
		chosen = append(chosen, message.Join(": ", conflict.Object, message.New(choiceNames[conflict.Choice])))
	}
	incoming := each(result.Incoming, merge.Change.Line)
	rows := slices.Concat(headed("Errors in the merged design: {1}", theme.ErrorIcon(), errors), headed("To look at after the merge: {1}", theme.WarningIcon(), warnings),
		headed("Conflicts settled: {1}", nil, chosen), headed("Changes that come in: {1}", nil, incoming))
	if len(incoming)+len(chosen) == 0 {
		rows = append(rows, ui.ReadingRow{Text: locale.T("{1} holds nothing that this copy lacks.", m.name)})
	}
	choices := []ui.Choice{ui.Cancel()}
	if len(result.Conflicts) > 0 {
		choices = append(choices, ui.Choice{Label: "Back to the conflicts", Do: func() { m.showConflicts(result.Conflicts) }})
	}
	m.offer(reading(rows), append(choices, ui.Choice{Label: "Merge", Do: func() { m.accept(checked.Project, len(incoming)) }})...)
}

func (m *merging) accept(merged station.Project, changes int) {
	// A shortcut can reach the project behind a dialog, and its edit would be lost.
	if projects.Hash(m.session.Project()) != projects.Hash(m.ours) {
		ui.Report(m, message.New("The project was changed meanwhile. Merge again."))
		return
	}
	m.session.Replace(merged)
	m.Say(message.New("Merged {1}: {2} {2|change|changes} came in. Undo takes the merge back.", m.name, message.Number(changes)))
}

var choiceNames = map[merge.Choice]message.Template{
	merge.Undecided: "to choose", merge.KeepOurs: "mine is kept", merge.TakeTheirs: "theirs is taken", merge.KeepBoth: "both are kept",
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

func (w *Window) chooseProject(title message.Template, chosen func(path string)) {
	ui.ChooseFile(w, ui.FileQuestion{Title: title, Path: w.Folder(), Extensions: []string{".toml"}, Chosen: chosen})
}
