package window

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

func (w *Window) reattachFirst() { w.reattachFrom(0) }

// reattachFrom offers the first lapsed override from an index on.
func (w *Window) reattachFrom(first int) {
	d := w.session.Current()
	if next := nextLapsed(d, first); next >= 0 {
		w.reattach(next)
	} else if d == nil {
		w.complain(errCorrectFirst)
	} else {
		w.Say(message.New("No edit has lapsed."))
	}
}

func nextLapsed(d *derive.Design, first int) int {
	for i := first; d != nil && i < len(d.Project.Overrides); i++ {
		if d.IsStale(i) {
			return i
		}
	}
	return -1
}

// reattach asks which of today's routes a lapsed override is meant for, and then goes on to the next.
func (w *Window) reattach(override int) {
	d, ref := w.session.Current(), station.Ref{Kind: station.KindOverride, Index: override}
	o, lost := d.Project.Overrides[override], editor.LostRoutes(d, override)
	content := container.NewVBox(ui.Paragraph(describeOverride(d.Project, ref)), ui.Paragraph(locale.T("Its reason: {1}", o.Reason)))
	choices := []ui.Choice{ui.Cancel()}
	goOn := func() {
		if next := nextLapsed(w.session.Current(), override+1); next >= 0 {
			w.reattach(next)
		}
	}
	if nextLapsed(d, override+1) >= 0 {
		choices = append(choices, ui.Choice{Label: "Skip it", Do: goOn})
	}
	if len(lost) == 0 || slices.ContainsFunc(lost, func(l editor.LostRoute) bool { return len(l.Heirs) == 0 }) {
		content.Add(ui.Paragraph(locale.T("No route can take the place of what it names. Correct it or delete it in the inspector.")))
		ui.Offer(w, "Attach an edit again", content, append(choices, ui.Choice{Label: "Inspector", Do: func() { w.ShowObjects([]station.Ref{ref}) }})...)
		return
	}
	heirs := make([]derive.RouteIndex, len(lost))
	for i, route := range lost {
		var options []string
		for _, r := range route.Heirs {
			options = append(options, describeHeir(d, r))
		}
		chooser := widget.NewSelect(options, func(option string) { heirs[i] = route.Heirs[slices.Index(options, option)] })
		chooser.SetSelectedIndex(0)
		content.Add(ui.Paragraph(locale.T("The path of {1} is gone. If the reason still holds, attach the edit to:", route.Name)))
		content.Add(chooser)
	}
	ui.Offer(w, "Attach an edit again", content, append(choices, ui.Choice{Label: "Attach", Do: func() {
		if w.complain(w.session.ReplaceFrom(d, editor.Reattach(d, override, lost, heirs))) {
			w.session.WhenDerived(func() {
				if now := w.session.Current(); now != nil && override < len(now.Project.Overrides) && now.IsStale(override) {
					w.complain(message.New("The edit does not fit that route either. The warnings say why."))
				}
				goOn()
			})
		}
	}})...)
}

func describeOverride(p station.Project, ref station.Ref) string {
	o := p.Overrides[ref.Index]
	parts := []message.Message{p.Describe(ref)}
	if len(o.Add) > 0 {
		parts = append(parts, message.New("added {1}", strings.Join(o.Add, "; ")))
	}
	if len(o.Remove) > 0 {
		parts = append(parts, message.New("removed {1}", strings.Join(o.Remove, "; ")))
	}
	return capitalised(locale.Say(message.Join(" · ", parts...)))
}

// describeHeir tells a route from its variants by the points that it reverses.
func describeHeir(d *derive.Design, r derive.RouteIndex) string {
	var reversed []string
	for _, lie := range d.Routes[r].Points {
		if lie.Position == station.Reverse {
			reversed = append(reversed, string(d.Setting(lie)))
		}
	}
	if reversed == nil {
		return d.Routes[r].Label
	}
	return d.Routes[r].Label + "  (" + strings.Join(reversed, ", ") + ")"
}
