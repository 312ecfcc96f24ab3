package window

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
)

// iconOf returns the icon that has a tool's English name.
func iconOf(tool canvas.Tool) ui.Icon {
	return ui.Icon(strings.ReplaceAll(strings.ToLower(string(tool.Name)), " ", "-"))
}

// toolRail returns the tools in their groups, two abreast, and under them what acts at once.
func (t *planTab) toolRail() fyne.CanvasObject {
	const width = 62
	var groups [][]fyne.CanvasObject
	tips := ui.Tooltips{Layer: t.w.tips.Layer, Margin: width}
	for _, tool := range canvas.Tools() {
		tip := ui.Tip{Title: locale.T(tool.Name), Keys: strings.ToUpper(string(tool.Key)), Hint: locale.T(tool.Hint)}
		if t.buttons[tool.Key] = tips.Button(iconOf(tool), tip, func() { t.use(tool) }); tool.Row == len(groups) {
			groups = append(groups, nil)
		}
		groups[tool.Row] = append(groups[tool.Row], t.buttons[tool.Key])
	}
	groups = append(groups, []fyne.CanvasObject{
		tips.Button("propose", ui.Tip{Title: locale.T("Propose joints and signals"), Hint: locale.T("Equips all bare track with a first draft (Ctrl+J).")}, t.propose),
		tips.Button("adjacent", ui.Tip{
			Title: locale.T("Propose adjacent tracks"), Hint: locale.T("Finds the sections that lie side by side, for the codes (Ctrl+Shift+J)."),
		}, t.proposeAdjacent),
	}, []fyne.CanvasObject{t.w.layersButton(), t.w.button("inspector", "Inspector", "Ctrl+I", t.toggleInspector)})
	rail := container.New(layout.NewCustomPaddedVBoxLayout(5))
	for i, group := range groups {
		if i > 0 {
			rail.Add(widget.NewSeparator())
		}
		rail.Add(ui.Flow(2*group[0].MinSize().Width, group...))
	}
	return container.NewVScroll(container.New(layout.NewCustomPaddedLayout(4, 4, 1, 1), rail))
}

func (t *planTab) use(tool canvas.Tool) {
	t.w.tabs.SelectIndex(planTabIndex)
	t.drawing.Use(tool)
	t.drawing.Focus()
}
