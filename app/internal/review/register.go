package review

import (
	"cmp"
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

// register lists the numbered comments. The one that is picked is shown whole, with its thread.
type register struct {
	host    Host
	content fyne.CanvasObject
	list    *ui.GroupedList
	detail  *container.Scroll
	current int
	// picked is called when the user has chosen a comment.
	picked func()
	// replies holds what is being typed, so that it outlasts a look at another comment.
	replies map[station.RemarkID]string
}

func newRegister(host Host) *register {
	r := &register{host: host, detail: container.NewVScroll(container.NewStack()), replies: map[station.RemarkID]string{}}
	r.list = ui.NewGroupedList(func(i int) {
		r.show(i)
		r.picked()
	})
	split := container.NewHSplit(r.list.Content, r.detail)
	split.Offset, r.content = 0.45, split
	return r
}

func (r *register) refresh() {
	s := r.host.Session()
	var rows []ui.Row
	for _, remark := range s.Project().Remarks {
		state := locale.Say(review.State(remark))
		row := ui.Row{
			Text:    strings.Join(strings.Fields(remark.Number+". ["+state+"] "+locale.Say(review.Place(remark))+": "+remark.Text), " "),
			Station: ui.StationOf(s.Plan().Territory, editor.RemarkedObjects(s.Project(), remark)...),
		}
		if review.IsUnconfirmed(remark) {
			row.Importance = widget.WarningImportance
		} else if !remark.IsOpen() {
			row.Importance = widget.SuccessImportance
		} else if remark.Severity == station.Blocking {
			row.Importance = widget.DangerImportance
		}
		rows = append(rows, row)
	}
	r.list.SetRows(rows)
	r.show(min(r.current, max(0, len(rows)-1)))
}

func (r *register) show(i int) {
	r.current = i
	r.list.SetCurrent(i)
	if remarks := r.host.Session().Project().Remarks; i < len(remarks) {
		r.detail.Content = r.card(remarks[i])
	} else {
		r.detail.Content = ui.Paragraph(locale.T("No comments yet. Select an object or a cell, and use Edit, Add a comment."))
	}
	r.detail.Refresh()
}

func (r *register) card(remark station.Remark) fyne.CanvasObject {
	id, reply := remark.Identity(), ui.NewEntry()
	apply := func(edit editor.Edit) { ui.Report(r.host, r.host.Session().Apply(edit)) }
	send := func(status station.RemarkStatus) {
		text := reply.Text
		reply.SetText("")
		apply(editor.ReplyTo(id, text, status, Stamp(r.host)))
	}
	reply.SetPlaceHolder(locale.T("Write a reply"))
	reply.SetText(r.replies[id])
	reply.OnChanged, reply.OnSubmitted = func(text string) { r.replies[id] = text }, func(string) { send("") }
	status := newPicker(cmp.Or(remark.Status, station.Open), review.Status, send)
	severity := newPicker(remark.Severity, review.Severity, func(chosen station.RemarkSeverity) { apply(editor.GradeRemark(id, chosen, Stamp(r.host))) })
	title := ui.Line(remark.Number + ". " + locale.Say(review.Place(remark)))
	title.TextStyle.Bold = true
	return container.NewVBox(
		container.NewBorder(nil, nil, nil, container.NewHBox(severity.Select, status.Select, ui.Button("Go to", func() { r.goTo(remark) })), title),
		closeRows(threadView(remark)...),
		container.NewBorder(nil, nil, nil, ui.Button("Send", func() { send("") }), reply))
}

func (r *register) goTo(remark station.Remark) {
	if remark.On == station.OnTitleBlock {
		r.host.ShowObjects([]station.Ref{{Kind: station.KindTitle}})
	} else if remark.On == station.OnRules {
		r.host.ShowObjects([]station.Ref{{Kind: station.KindRules}})
	} else if remark.Table == "" && remark.Name == "" {
		r.host.ShowObjects(nil)
	} else if objects := editor.RemarkedObjects(r.host.Session().Project(), remark); len(objects) > 0 {
		r.host.ShowObjects(objects)
	} else if d := soundDesign(r.host); d != nil {
		if at, err := d.Locate(remark.Cell()); err == nil {
			r.host.ShowCell(at)
		} else {
			r.host.Say(message.New("the object is gone"))
		}
	}
}
