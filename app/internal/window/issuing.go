package window

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/revision"
)

// issueRevision gathers what should be known of the design, and then asks whether to issue it.
func (w *Window) issueRevision() {
	d := w.session.Current()
	if d == nil {
		ui.Report(w, errUnsound)
		return
	}
	briefing := actions.Briefing{Result: w.session.Result(), Cache: w.proof.Cache()}
	w.busy(func(ctx context.Context, progress func(done, total int)) func() {
		briefing.Progress = progress
		topics, err := briefing.Topics(ctx)
		return func() {
			if ui.Report(w, err); err == nil {
				w.confirmIssue(d, topics)
			}
		}
	})
}

func (w *Window) confirmIssue(d *derive.Design, topics []actions.Topic) {
	letter, description := editor.PendingRevision(d.Project), "Emissione"
	for _, line := range d.Project.Revisions {
		if line.ID == letter && line.Description != "" {
			description = line.Description
		}
	}
	ui.Prompt(w, ui.Question{
		Title: "Issue revision…", Label: "Its description:", Text: description,
		Above: []fyne.CanvasObject{
			ui.Paragraph(locale.T("The project will be frozen inside its file as revision {1}, and saved. From then on, no number shifts by itself.", letter)),
			topicsView(topics), widget.NewSeparator(),
		},
		Answer: func(description string) error {
			// The first save settles which file it is. If that is given up, nothing is issued.
			w.Say(message.New("Revision {1} was not issued.", letter))
			w.save(func() {
				err := w.session.SaveEdit(d, editor.Issue(d, description, time.Now().Format(actions.DateLayout)))
				if err != nil {
					err = message.Join(" ", message.New("Revision {1} was not issued.", letter), message.From(err))
				}
				if ui.Report(w, err); w.complain(err) {
					w.Say(message.New("Issued revision {1}, and saved it in {2}", letter, w.session.Path()))
				}
			})
			return nil
		},
	})
}

func topicsView(topics []actions.Topic) fyne.CanvasObject {
	const mostDetails, overlap = 4, -6
	view := container.New(layout.NewCustomPaddedVBoxLayout(overlap))
	for _, topic := range topics {
		heading := ui.Paragraph(locale.Say(topic.Heading))
		if heading.TextStyle.Bold = true; topic.Alarming {
			heading.Importance = widget.DangerImportance
		}
		if view.Add(heading); topic.Details != nil {
			details := note(locale.Say(message.Join("\n", topic.Abridged(mostDetails)...)))
			details.Importance = widget.MediumImportance
			view.Add(details)
		}
	}
	return view
}

// unlessIssued deletes at once, but asks first if an issued revision would go.
func (w *Window) unlessIssued(doomed []station.Ref, remove func()) {
	revisions := w.session.Project().Revisions
	for _, ref := range doomed {
		if ref.Kind == station.KindRevision && revisions[ref.Index].Frozen != "" {
			ui.Ask(w, "Delete an issued revision?",
				locale.T("Revision {1} was issued. Its frozen copy goes with its line: it can no longer be printed again, or compared with.", revisions[ref.Index].ID),
				ui.Choice{Label: "Delete", Do: remove}, ui.Cancel())
			return
		}
	}
	remove()
}

// undo asks first if the last step brought an issue, whose sheets may be with the client by now.
func (w *Window) undo() {
	earlier := w.session.Earlier().Revisions
	for _, line := range w.session.Project().Revisions {
		if line.Frozen != "" && !slices.ContainsFunc(earlier, func(old station.Revision) bool { return old.Frozen == line.Frozen }) {
			ui.Ask(w, "Take back an issued revision?",
				locale.T("Undo takes revision {1} out of the project. If its sheets were delivered, they can no longer be printed again, and its letter will go to another design.", line.ID),
				ui.Choice{Label: "Take it back", Do: w.session.Undo}, ui.Cancel())
			return
		}
	}
	w.session.Undo()
}

// reprint prints an issued revision again. It proposes the one with a letter, or else the last.
func (w *Window) reprint(letter string) {
	p, v := w.session.Project(), w.delivery.preview
	letters := projects.Issued(p)
	if letters == nil {
		ui.Report(w, message.New("No revision has been issued from this file."))
		return
	}
	if !slices.Contains(letters, letter) {
		letter = letters[len(letters)-1]
	}
	chooser, e := widget.NewSelect(letters, func(chosen string) { letter = chosen }), actions.Export{Reprint: true, PlanOn: v.planOn, Split: v.split}
	chooser.SetSelected(letter)
	ui.Prompt(w, ui.Question{
		Title: "Print an issued revision…", Label: "The folder for the document set, or one file ending in .pdf. Files of the same names are replaced:",
		Text:  w.Propose("-ristampa" + string(filepath.Separator)),
		Above: []fyne.CanvasObject{labelled("Revision", chooser), labelled("Documents", splitChooser(&e.Split)), labelled("Plan", planChooser(&e.PlanOn, func() {}))},
		Answer: func(path string) error {
			issued, err := revision.Reopen(p, letter)
			if err != nil {
				return err
			}
			if !strings.EqualFold(filepath.Ext(path), ".pdf") {
				path = filepath.Clean(path) + string(filepath.Separator)
			}
			w.writeFile(path, func(ctx context.Context, path string, progress func(done, total int)) ([]message.Message, error) {
				e.Result = derive.OnDemand(ctx, issued)
				return writerOf(e)(ctx, path, progress)
			})
			return nil
		},
	})
}
