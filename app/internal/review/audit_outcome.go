package review

import (
	"cmp"
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
)

// This file holds what a reviewer does with an audit's report.

// mapHeadings asks which of our columns each strange heading is.
func (v *Audit) mapHeadings() {
	offered := map[string][]string{}
	for theirs, ours := range v.headings {
		offered[theirs] = []string{ours}
	}
	for _, heading := range v.report.Strange {
		offered[heading.Text] = append(offered[heading.Text], heading.Candidates...)
	}
	form, chosen := container.New(layout.NewFormLayout()), map[string]*widget.Select{}
	for _, theirs := range slices.Sorted(maps.Keys(offered)) {
		none := locale.T("Leave it out")
		chosen[theirs] = widget.NewSelect(append([]string{none}, slices.Compact(slices.Sorted(slices.Values(offered[theirs])))...), nil)
		chosen[theirs].SetSelected(cmp.Or(v.headings[theirs], none))
		form.Add(ui.Wide(280, ui.Line(theirs)))
		form.Add(chosen[theirs])
	}
	scroll := container.NewVScroll(form)
	scroll.SetMinSize(fyne.NewSize(600, min(360, form.MinSize().Height)))
	content := container.NewBorder(widget.NewLabel(locale.T("Which of our columns is each heading of theirs?")), nil, nil, nil, scroll)
	ui.Offer(v.job.host, "Map headings…", content, ui.Cancel(), ui.Choice{Label: "Compare again", Do: func() {
		for theirs, choice := range chosen {
			if v.headings[theirs] = choice.Selected; choice.SelectedIndex() == 0 {
				delete(v.headings, theirs)
			}
		}
		v.compareAgain()
	}})
}

func (v *Audit) sendToRegister() {
	d, report, lines, listed := v.design, v.report, v.lines, v.job.listing
	p, added := actions.RemarkOnDifferences(d, report.Differences, v.source, Stamp(v.job.host))
	if added > 0 {
		v.job.host.Session().Replace(p)
	}
	// Comments change no table, so the findings stay to be read. They are of the design without those comments,
	// so the buttons that would edit it are disabled.
	v.setReport(d, report, lines)
	v.register.Disable()
	v.adopt.Disable()
	v.job.show(message.New("Comments added to the register: {1}", message.Number(added)), widget.MediumImportance, listed)
}

func (v *Audit) exportFindings() {
	d, report, source := v.design, v.report, v.source
	v.job.host.Export("Export the findings…", v.job.host.Propose("-audit.csv"), func(path string) ([]message.Message, error) {
		return nil, actions.WriteFindings(path, d, report, source)
	})
}

func (v *Audit) takeOver() {
	p, left := actions.Adopt(v.design, v.report, locale.T("As in {1}", v.source))
	v.job.host.Session().Replace(p)
	var lines []actions.Line
	for _, text := range left {
		lines = append(lines, actions.Line{Text: text})
	}
	v.job.show(message.New("The differences are now overrides. The proof runs by itself, and Undo takes them back."), widget.MediumImportance, newListing(nil, lines))
}
