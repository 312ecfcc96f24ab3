package panel

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
)

// whyView lists the conditions that fail, each leading to its object and its cell.
type whyView struct {
	p       *Panel
	content fyne.CanvasObject
	title   *widget.Label
	rows    *fyne.Container
	// reasons is asked again at each refresh, so that the list stays true.
	reasons func() []logic.Reason
	texts   []string
}

func newWhyView(p *Panel) *whyView {
	v := &whyView{p: p, title: ui.Line(""), rows: container.NewVBox()}
	v.title.TextStyle.Bold = true
	v.content = container.NewBorder(v.title, nil, nil, nil, container.NewVScroll(v.rows))
	return v
}

func (v *whyView) show(title message.Message, reasons func() []logic.Reason) {
	if title.IsZero() {
		title = message.New("Why?")
	}
	v.title.SetText(locale.Say(title))
	v.reasons, v.texts = reasons, nil
	v.refresh()
}

func (v *whyView) refresh() {
	var reasons []logic.Reason
	texts := []string{locale.T("Click a signal, or a line of the log in bold.")}
	if v.reasons != nil && v.p.journal != nil {
		reasons, texts[0] = v.reasons(), locale.T("Nothing holds it now.")
	}
	for i, reason := range reasons {
		texts = append(texts[:i], locale.Say(reason.Text))
	}
	if slices.Equal(texts, v.texts) {
		return
	}
	v.texts, v.rows.Objects = texts, nil
	for i, text := range texts {
		links := container.NewHBox()
		if i < len(reasons) {
			v.addLinks(links, reasons[i])
		}
		v.rows.Add(container.NewBorder(nil, nil, nil, container.NewCenter(links), ui.Paragraph(text)))
	}
	v.rows.Refresh()
}

func (v *whyView) addLinks(links *fyne.Container, reason logic.Reason) {
	if objects := v.p.journal.Engine.Logic().Objects(reason.Var); objects != nil {
		links.Add(ui.Button("Object", func() { v.p.host.ShowObjects(objects) }))
	}
	if reason.Cell.Table != "" {
		links.Add(ui.Button("Cell", func() { v.p.host.ShowCell(reason.Cell) }))
	}
}
