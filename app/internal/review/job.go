package review

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// job is a long check with its progress, its Cancel button and its lines of result.
type job struct {
	host     Host
	content  fyne.CanvasObject
	progress *widget.ProgressBar
	stop     *widget.Button
	verdict  *widget.Label
	detail   *widget.Label
	play     *widget.Button
	list     *widget.List
	lines    []actions.Line
	cancel   context.CancelFunc
}

// finished shows a job's result. It runs on the window's goroutine.
type finished func()

func newJob(host Host, buttons ...fyne.CanvasObject) *job {
	j := &job{host: host, progress: widget.NewProgressBar(), verdict: ui.Line(""), detail: ui.Paragraph(""), cancel: func() {}}
	j.verdict.TextStyle.Bold = true
	j.stop = ui.Button("Cancel", func() { j.reset(message.New("Cancelled.")) })
	j.play = ui.Button("Play on the panel", nil)
	j.list = ui.NewList(func() int { return len(j.lines) }, func(i int, line *widget.Label) {
		if line.Importance = widget.MediumImportance; j.lines[i].Alarming {
			line.Importance = widget.DangerImportance
		}
		line.SetText(locale.Say(j.lines[i].Text))
	}, j.pick)
	split := container.NewVSplit(j.list, container.NewBorder(nil, nil, nil, container.NewVBox(j.play), container.NewVScroll(j.detail)))
	split.Offset = 0.6
	j.content = container.NewBorder(container.NewVBox(container.NewBorder(nil, nil, container.NewHBox(buttons...), j.stop, j.progress), j.verdict), nil, nil, nil, split)
	return j
}

// reset stops the job if it runs, and replaces its result with a word.
func (j *job) reset(why message.Message) {
	j.cancel()
	j.stop.Disable()
	j.progress.SetValue(0)
	j.show(why, widget.MediumImportance, nil)
}

func (j *job) show(verdict message.Message, importance widget.Importance, lines []actions.Line) {
	j.lines, j.verdict.Importance = lines, importance
	j.verdict.SetText(locale.Say(verdict))
	j.list.Refresh()
	j.pick(0)
}

func (j *job) pick(i int) {
	j.detail.SetText("")
	if j.play.Hide(); i >= len(j.lines) {
		return
	}
	line := j.lines[i]
	j.detail.SetText(locale.Say(line.Text) + "\n\n" + line.Script)
	j.play.SetText(locale.T("Go to"))
	switch {
	case line.Script != "":
		j.play.SetText(locale.T("Play on the panel"))
		j.play.OnTapped = func() { j.host.Play(line.Script) }
	case line.Cell.Table != "":
		j.play.OnTapped = func() { j.host.ShowCell(line.Cell) }
	case line.Object != station.Ref{}:
		j.play.OnTapped = func() { j.host.ShowObjects([]station.Ref{line.Object}) }
	default:
		return
	}
	j.play.Show()
}

// start runs work beside the window.
func (j *job) start(work func(ctx context.Context, progress func(done, total int)) (finished, error)) {
	j.reset(message.New("Working…"))
	j.stop.Enable()
	j.cancel = ui.Start(j.host, j.progress, func(ctx context.Context, progress func(done, total int)) func() {
		then, err := work(ctx, progress)
		return func() {
			if j.stop.Disable(); err != nil {
				j.reset(message.From(err))
				return
			}
			j.progress.SetValue(1)
			then()
		}
	})
}
