package review

import (
	"strings"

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

// register lists the numbered comments. The one that is picked is shown whole, with its reply and status.
type register struct {
	host    Host
	content fyne.CanvasObject
	list    *ui.GroupedList
	detail  *container.Scroll
	current int
}

func newRegister(host Host) *register {
	r := &register{host: host, detail: container.NewVScroll(container.NewStack())}
	r.list = ui.NewGroupedList(r.show)
	split := container.NewHSplit(r.list.Content, r.detail)
	split.Offset, r.content = 0.45, split
	return r
}

func (r *register) refresh() {
	s := r.host.Session()
	var rows []ui.Row
	for _, remark := range s.Project().Remarks {
		rows = append(rows, ui.Row{
			Text:    strings.Join(strings.Fields("["+locale.Say(review.Status(remark.Status))+"] "+wording(remark)), " "),
			Station: ui.StationOf(s.Plan().Territory, editor.RemarkedObjects(s.Project(), remark)...),
		})
	}
	r.list.SetRows(rows)
	r.show(min(r.current, max(0, len(rows)-1)))
}

func (r *register) show(i int) {
	r.current = i
	r.list.SetCurrent(i)
	if remarks := r.host.Session().Project().Remarks; i < len(remarks) {
		r.detail.Content = r.card([]station.Ref{{Kind: station.KindRemark, Index: i}}, remarks[i])
	} else {
		r.detail.Content = ui.Paragraph(locale.T("No comments yet. Select an object or a cell, and use Edit, Add a comment."))
	}
	r.detail.Refresh()
}

func wording(remark station.Remark) string {
	text := remark.Number + ". " + locale.Say(review.Place(remark)) + ": " + remark.Text
	if remark.Reply != "" {
		text += "\n" + locale.T("Reply") + ": " + remark.Reply
	}
	return text
}

func (r *register) card(ref []station.Ref, remark station.Remark) fyne.CanvasObject {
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
	return container.NewVBox(container.NewHBox(ui.Button("Go to", func() { r.goTo(remark) }), reply, status), ui.Paragraph(wording(remark)))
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
