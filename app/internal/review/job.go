package review

import (
	"context"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
)

// job is a long check with its progress, its Cancel button and its lines of result.
type job struct {
	*runner
	content fyne.CanvasObject
	verdict *widget.Label
	detail  *widget.Label
	play    *widget.Button
	list    *ui.GroupedList
	listing
	// split has the list over the detail, beside which stand buttons.
	split   *container.Split
	buttons *fyne.Container
	// picked is told of the line last picked. Where there is none, it gets the zero Line.
	picked func(actions.Line)
}

func newJob(host Host, buttons ...fyne.CanvasObject) *job {
	j := &job{verdict: ui.Paragraph(""), detail: ui.Paragraph(""), picked: func(actions.Line) {}}
	j.verdict.TextStyle.Bold = true
	j.runner = newRunner(host, j.reset)
	j.play = ui.Button("Play on the panel", nil)
	j.list = ui.NewGroupedList(j.pick)
	j.buttons = container.NewVBox(j.play)
	j.split = container.NewVSplit(j.list.Content, container.NewBorder(nil, nil, nil, j.buttons, container.NewVScroll(j.detail)))
	j.split.Offset = 0.6
	j.content = container.NewBorder(container.NewVBox(container.NewBorder(nil, nil, container.NewHBox(buttons...), nil, j.running), j.verdict), nil, nil, nil, j.split)
	return j
}

// reset stops the job if it runs, and replaces its result with a word.
func (j *job) reset(why message.Message) {
	j.halt()
	j.show(why, widget.MediumImportance, listing{})
}

func (j *job) show(verdict message.Message, importance widget.Importance, l listing) {
	j.verdict.Importance = importance
	j.verdict.SetText(locale.Say(verdict))
	j.setListing(l)
	if passing := j.list.Passing(); len(passing) > 0 {
		j.pick(passing[0])
	} else {
		j.pick(len(j.lines))
	}
}

func (j *job) setListing(l listing) {
	j.listing = l
	j.list.SetRows(l.rows)
}

func (j *job) pick(i int) {
	var line actions.Line
	if i < len(j.lines) {
		line = j.lines[i]
	}
	j.list.SetCurrent(i)
	j.detail.SetText(strings.TrimSpace(locale.Say(line.Text) + "\n\n" + line.Script))
	j.offer(line)
	j.picked(line)
	// The buttons that have come or gone leave the detail another width.
	j.split.Trailing.Refresh()
}

// offer has the button lead to what a line is about.
func (j *job) offer(line actions.Line) {
	j.play.Hide()
	j.play.SetText(locale.T("Go to"))
	switch {
	case line.Script != "":
		j.play.SetText(locale.T("Play on the panel"))
		j.play.OnTapped = func() { j.host.Play(line.Script) }
	case line.Cell.Table != "":
		j.play.OnTapped = func() { j.host.ShowCell(line.Cell) }
	case len(line.Place()) > 0:
		j.play.OnTapped = func() { j.host.ShowObjects(line.Place()) }
	default:
		return
	}
	j.play.Show()
}

// start runs work beside the window.
func (j *job) start(work func(ctx context.Context, progress func(done, total int)) (finished, error)) {
	j.reset(message.New("Working…"))
	j.run(work)
}
