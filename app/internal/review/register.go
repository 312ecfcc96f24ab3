package review

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
)

// register lists the numbered comments, each with its reply and status.
type register struct {
	host    Host
	content fyne.CanvasObject
	rows    *fyne.Container
}

func newRegister(host Host) *register {
	r := &register{host: host, rows: container.NewVBox()}
	r.content = container.NewVScroll(r.rows)
	return r
}

func (r *register) refresh() {
	r.rows.Objects = nil
	for i, remark := range r.host.Session().Project().Remarks {
		r.rows.Objects = append(r.rows.Objects, r.row([]station.Ref{{Kind: station.KindRemark, Index: i}}, remark), widget.NewSeparator())
	}
	if r.rows.Objects == nil {
		r.rows.Add(ui.Paragraph(locale.T("No comments yet. Select an object or a cell, and use Edit, Add a comment.")))
	}
	r.rows.Refresh()
}

func (r *register) row(ref []station.Ref, remark station.Remark) fyne.CanvasObject {
	text := remark.Number + ". " + locale.Say(review.Place(remark)) + ": " + remark.Text
	if remark.Reply != "" {
		text += "\n" + locale.T("Reply") + ": " + remark.Reply
	}
	statuses, names := remark.Status.Choices(), []string{}
	for _, status := range statuses {
		names = append(names, locale.Say(review.Status(station.RemarkStatus(status))))
	}
	status := widget.NewSelect(names, nil)
	status.SetSelected(locale.Say(review.Status(remark.Status)))
	status.OnChanged = func(string) {
		ui.Report(r.host, r.host.Session().Apply(editor.SetField(ref, "status", statuses[status.SelectedIndex()])))
	}
	reply := ui.Button("Reply…", func() {
		ui.Prompt(r.host, ui.Question{Title: "Reply", Label: "The reply to this comment:", Text: remark.Reply, Answer: func(text string) error {
			return r.host.Session().Apply(func(p station.Project) (station.Project, error) {
				p, err := editor.SetField(ref, "reply", text)(p)
				if err != nil || remark.Status == station.Closed {
					return p, err
				}
				return editor.SetField(ref, "status", string(station.Answered))(p)
			})
		}})
	})
	return container.NewBorder(nil, nil, nil, container.NewCenter(container.NewHBox(ui.Button("Go to", func() { r.goTo(remark) }), reply, status)), ui.Paragraph(text))
}

func (r *register) goTo(remark station.Remark) {
	if objects := editor.RemarkedObjects(r.host.Session().Project(), remark); len(objects) > 0 {
		r.host.ShowObjects(objects)
	} else if d := soundDesign(r.host); d != nil {
		if at, err := d.Locate(remark.Cell()); err == nil {
			r.host.ShowCell(at)
		} else {
			r.host.Say(message.New("the object is gone"))
		}
	}
}
