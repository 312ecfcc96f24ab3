package window

import (
	"context"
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
