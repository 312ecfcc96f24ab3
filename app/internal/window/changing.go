package window

import (
	"reflect"
	"slices"
	"strings"

	"itinera/projects/plan"

	"fyne.io/fyne/v2"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// This file holds the commands that change a design which is already drawn.

// changeItems are those of the main menu, and so of the palette.
func (t *planTab) changeItems() []*fyne.MenuItem {
	onPlan := func(action func()) func() {
		return func() {
			if ui.CommitTyping(t.w); t.w.Canvas().Overlays().Top() == nil {
				t.w.tabs.SelectIndex(planTabIndex)
				t.w.session.WhenDrawn(action)
			}
		}
	}
	return []*fyne.MenuItem{
		keyed("Select the whole crossover, slip or loop", fyne.KeyG, 0, onPlan(t.selectWhole)),
		keyed("Insert a berth", fyne.KeyB, 0, onPlan(t.insertBerth)),
		keyed("Renumber…", fyne.KeyU, 0, onPlan(t.renumber)),
		keyed("Swap numbers", fyne.KeyU, fyne.KeyModifierShift, onPlan(t.swapNumbers)),
		item("Number afresh", onPlan(t.numberAfresh)),
		item("Attach lapsed edits again…", t.w.derived(t.w.reattachFirst)),
		item("What the last change did", onPlan(t.changes.showDetails)),
	}
}

// changeItemsFor are those of the plan's own menu that suit a selection.
func (t *planTab) changeItemsFor(selection []station.Ref) (items []*fyne.MenuItem) {
	p := t.w.session.Project()
	if _, isPart := editor.AssemblyOf(p, selection[0]); isPart && len(selection) == 1 {
		items = append(items, keyed("Select it whole", fyne.KeyG, 0, t.selectWhole))
	}
	if _, ok := t.selectedBerth(); ok {
		items = append(items, keyed("Insert a berth", fyne.KeyB, 0, t.insertBerth))
	}
	numbers := editor.Numbers(p, selection)
	if len(numbers) > 0 && len(numbers) <= mostNumbers {
		items = append(items, keyed("Renumber…", fyne.KeyU, 0, t.renumber))
	}
	if a, isWhole := editor.SelectedAssembly(p, selection); len(numbers) == 2 && (!isWhole || a.Kind != editor.Loop) {
		items = append(items, keyed("Swap numbers", fyne.KeyU, fyne.KeyModifierShift, t.swapNumbers))
	}
	return items
}

func (t *planTab) selectWhole() {
	for _, part := range t.Selection() {
		if a, ok := editor.AssemblyOf(t.w.session.Project(), part); ok {
			t.Select(a.Objects)
			return
		}
	}
	t.w.complain(message.New("Select points or track of a crossover, a slip or a loop first."))
}

// selectedBerth returns a selected track that a starter stands on.
func (t *planTab) selectedBerth() (station.Ref, bool) {
	p := t.w.session.Project()
	for _, ref := range t.Selection() {
		if ref.Kind == station.KindTrack && slices.ContainsFunc(p.Signals, func(s station.Signal) bool {
			track := p.Tracks[ref.Index]
			return s.Role == station.Starter && (s.Node == track.From && s.Toward != track.To || s.Node == track.To && s.Toward != track.From)
		}) {
			return ref, true
		}
	}
	return station.Ref{}, false
}

func (t *planTab) insertBerth() {
	berth, ok := t.selectedBerth()
	if !ok && len(t.Selection()) > 0 {
		berth = t.Selection()[len(t.Selection())-1]
	}
	if t.applyInSight(editor.InsertBerth(berth)) {
		t.Select(nil)
	}
}

// applyInSight applies an edit that may enlarge the plan. If all of it was in sight, it stays so.
func (t *planTab) applyInSight(edit editor.Edit) bool {
	wasInSight := t.drawing.Shows(plan.Enclose(t.Plan().Nodes...))
	if !t.Apply(edit) {
		return false
	}
	t.w.session.WhenDrawn(func() {
		if wasInSight && !t.drawing.Shows(t.Plan().Bounds) {
			t.drawing.Fit()
		}
	})
	return true
}

// mostNumbers is how many can be typed in one line.
const mostNumbers = 12

func (t *planTab) renumber() {
	p, selection := t.w.session.Project(), t.Selection()
	numbers := editor.Numbers(p, selection)
	if len(numbers) == 0 || len(numbers) > mostNumbers {
		t.w.complain(message.New("Select the points, signals or sections to renumber: at most {1}.", message.Number(mostNumbers)))
		return
	}
	label := message.Template("The new number. Whatever has it now takes the old one.")
	if len(numbers) > 1 {
		label = "The new numbers, in this order. Whatever has one of them now takes an old one."
	}
	ui.Prompt(t.w, ui.Question{
		Title: "Renumber…", Label: label, Text: strings.Join(numbers, "; "), Above: []fyne.CanvasObject{ui.Paragraph(selectionTitle(p, selection))}, Closed: t.drawing.Focus,
		Answer: func(text string) error {
			names := strings.Split(text, ";")
			for i := range names {
				names[i] = strings.TrimSpace(names[i])
			}
			return t.w.session.Apply(editor.Renumber(selection, names...))
		},
	})
}

func (t *planTab) swapNumbers() { t.Apply(editor.SwapNumbers(t.Selection())) }

// numberAfresh works on the selection or, with none, on all the points.
func (t *planTab) numberAfresh() {
	selection := t.Selection()
	if len(selection) == 0 {
		for i := range projects.Count(t.w.session.Project(), station.KindPoints) {
			selection = append(selection, station.Ref{Kind: station.KindPoints, Index: i})
		}
	}
	t.Apply(editor.NumberAfresh(selection))
}

func selectionTitle(p station.Project, selection []station.Ref) string {
	if title, isWhole := assemblyTitle(p, selection); isWhole {
		return title
	}
	return titleOf(p, selection)
}

// assemblyTitle names a selection that is one assembly: "Crossover 03".
func assemblyTitle(p station.Project, selection []station.Ref) (string, bool) {
	a, ok := editor.SelectedAssembly(p, selection)
	if !ok {
		return "", false
	}
	numbers := editor.Numbers(p, selection)
	if a.Kind == editor.Loop {
		numbers = numbers[:min(1, len(numbers))]
	}
	return locale.Say(a.Name()) + " " + strings.Join(numbers, "/"), true
}

func (t *planTab) putLabelsBack() { t.Apply(editor.PutLabelsBack(t.Plan(), t.Selection())) }

func (t *planTab) tidy() {
	before := t.w.session.Project()
	if t.applyInSight(editor.Tidy(t.Selection())) && reflect.DeepEqual(before.Nodes, t.w.session.Project().Nodes) {
		t.w.Say(message.New("This is tidy already. With nothing selected, Tidy lays out the whole plan anew."))
	}
}
