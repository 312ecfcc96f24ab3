package actions

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"itinera/app/internal/locale"
	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/sheets"
)

// WriteRegister writes the register of comments as a workbook to be answered.
func WriteRegister(d *derive.Design, path string) ([]message.Message, error) {
	return writeWarning(path, func(w io.Writer) ([]message.Message, error) { return sheets.WriteRegister(w, d, locale.SheetCatalog()) })
}

// ReadRegister reads a register that has come back.
func ReadRegister(path string) ([]sheets.RegisterRow, error) {
	data, err := projects.ReadBytes(path)
	if err != nil {
		return nil, At(path, 0, message.From(err))
	}
	rows, err := sheets.ReadRegister(data)
	if err != nil {
		return nil, At(path, 0, message.From(err))
	}
	return rows, nil
}

// Replies is a project with what a returned register added to it.
type Replies struct {
	Project station.Project
	// Taken says what was added, and Left what was typed but could not be.
	Taken, Left []message.Message
}

// TakeReplies adds the replies, statuses and new comments of a returned register. What is there already is not added again.
// A row's own signature comes before the author's of the stamp.
func TakeReplies(p station.Project, rows []sheets.RegisterRow, by station.Stamp) Replies {
	r := Replies{Project: p}
	isCoded := func(row sheets.RegisterRow) bool { return row.Sent != nil }
	isOwn := func(row sheets.RegisterRow) bool { return isCoded(row) && p.FindRemark(row.Sent.ID) >= 0 }
	if slices.ContainsFunc(rows, isCoded) && !slices.ContainsFunc(rows, isOwn) {
		r.Left = append(r.Left, message.New("this project has none of the register's comments, so nothing is taken (is it another project's?)"))
		return r
	}
	for _, row := range rows {
		signed := by
		signed.Author = cmp.Or(row.By, by.Author)
		if row.Stray && r.hasAnothersCode(row) {
			r.leave(row, message.New("the row is not taken, since it was moved or copied without its hidden column (sort whole rows)"))
			continue
		}
		if row.Stray {
			r.leave(row, message.New("something was typed outside the columns to fill in, and is not taken"))
		}
		if i := r.commentOf(row, signed); i >= 0 {
			r.answer(r.Project.Remarks[i], row, signed)
		}
	}
	return r
}

func (r *Replies) leave(row sheets.RegisterRow, why message.Message) {
	r.Left = append(r.Left, message.Join(": ", message.New("sheet {1}, row {2}", row.Sheet, message.Number(row.Row)), why))
}

// hasAnothersCode holds where the visible columns alone were sorted, and a reply would go to the wrong comment.
func (r *Replies) hasAnothersCode(row sheets.RegisterRow) bool {
	if row.Sent == nil {
		return false
	}
	i := r.Project.FindRemark(row.Sent.ID)
	return i >= 0 && r.Project.Remarks[i].Number != row.Number
}

func sameWords(a, b string) bool { return slices.Equal(strings.Fields(a), strings.Fields(b)) }

// commentOf finds a row's comment, or adds it if the row is new. It returns -1 if there is none.
func (r *Replies) commentOf(row sheets.RegisterRow, by station.Stamp) int {
	if row.Sent != nil {
		i := r.Project.FindRemark(row.Sent.ID)
		if i < 0 {
			r.leave(row, message.New("this project has no such comment: “{1}”", row.Text))
		}
		return i
	}
	if row.Text == "" {
		r.leave(row, message.New("this reply stands beside no comment: “{1}”", row.Reply))
		return -1
	}
	text := strings.TrimPrefix(row.Place+": "+row.Text, ": ")
	says := func(remark station.Remark) bool {
		return sameWords(remark.Text, row.Text) || sameWords(remark.Text, text)
	}
	if i := slices.IndexFunc(r.Project.Remarks, func(remark station.Remark) bool { return remark.Number == row.Number && says(remark) }); i >= 0 {
		return i
	}
	if i := slices.IndexFunc(r.Project.Remarks, says); i >= 0 {
		return i
	}
	r.Project = editor.AddRemark(r.Project, station.Remark{Text: text}, by)
	last := len(r.Project.Remarks) - 1
	r.Taken = append(r.Taken, message.New("new comment {1}: “{2}”", r.Project.Remarks[last].Number, text))
	return last
}

func (r *Replies) answer(remark station.Remark, row sheets.RegisterRow, by station.Stamp) {
	sent := station.Or(row.Sent, sheets.SentRemark{Status: cmp.Or(remark.Status, station.Open)})
	text, status := row.Reply, r.statusIn(row, sent)
	// An entry's id comes from the row, so that it is known when the same sheet is read again, here or in another copy.
	idOf := func(status station.RemarkStatus) station.RemarkID {
		return station.NewRemarkID(
			string(remark.Identity()),
			message.Number(sent.Replies),
			strings.Join(strings.Fields(row.Reply), " "),
			string(status),
		)
	}
	thread := remark.Thread()
	since := thread[min(max(0, sent.Replies), len(thread)):]
	if slices.ContainsFunc(thread, func(reply station.Reply) bool { return reply.ID == idOf(status) }) {
		return
	}
	if slices.ContainsFunc(since, func(reply station.Reply) bool { return sameWords(reply.Text, text) }) || text == "-" {
		text = ""
	}
	id := idOf(status)
	wentOn := slices.ContainsFunc(since, func(reply station.Reply) bool { return !sameWords(reply.Text, row.Reply) })
	if status == station.Closed && remark.IsOpen() && row.Sent != nil && wentOn {
		r.leave(row, message.New("comment {1} is not closed, since its thread has gone on after the register was sent", remark.Number))
		status = ""
	}
	answered, _ := editor.ReplyTo(remark.Identity(), text, status, by)(r.Project) // The comment is there.
	replies := answered.Remarks[answered.FindRemark(remark.Identity())].Replies
	if len(replies) > len(remark.Replies) {
		replies[len(replies)-1].ID, r.Project = id, answered
		r.Taken = append(r.Taken, message.Join(": ", message.New("comment {1}", remark.Number), review.Said(replies[len(replies)-1])))
	}
}

// statusIn returns the status that was picked in a row, or none if that is as it was sent.
func (r *Replies) statusIn(row sheets.RegisterRow, sent sheets.SentRemark) station.RemarkStatus {
	var names []string
	for _, choice := range station.Open.Choices() {
		status := station.RemarkStatus(choice)
		names = append(names, review.Status(status).In(locale.SheetCatalog()))
		// "Chiusa" is as good as "chiuso".
		stem := func(word string) string { return strings.TrimRight(strings.ToLower(word), "ao") }
		if stem(row.Status) != stem(names[len(names)-1]) && !strings.EqualFold(row.Status, choice) {
			continue
		}
		if status == sent.Status {
			return ""
		}
		return status
	}
	if row.Status != "" {
		r.leave(row, message.New(`"{1}" is not one of: {2}`, row.Status, strings.Join(names, ", ")))
	}
	return ""
}
