package review

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"itinera/app/internal/ui"
	"itinera/interlocking/message"
)

// finished shows a check's result. It runs on the window's goroutine.
type finished func()

// runner runs a long check beside the window. Its bar and its Cancel button are there only meanwhile.
type runner struct {
	host    Host
	running *fyne.Container
	bar     *ui.ProgressBar
	cancel  context.CancelFunc
	// interrupted is told why a check has ended with no result.
	interrupted func(why message.Message)
}

func newRunner(host Host, interrupted func(why message.Message)) *runner {
	r := &runner{host: host, bar: ui.NewProgressBar(), cancel: func() {}, interrupted: interrupted}
	r.running = container.NewBorder(nil, nil, nil, ui.Button("Cancel", func() { r.interrupted(message.New("Cancelled.")) }), r.bar)
	r.halt()
	return r
}

func (r *runner) halt() {
	r.cancel()
	r.running.Hide()
	r.bar.SetValue(0)
}

func (r *runner) run(work func(ctx context.Context, progress func(done, total int)) (finished, error)) {
	r.halt()
	r.running.Show()
	r.cancel = ui.Start(r.host, r.bar, func(ctx context.Context, progress func(done, total int)) func() {
		then, err := work(ctx, progress)
		return func() {
			if r.halt(); err != nil {
				r.interrupted(message.From(err))
			} else {
				then()
			}
		}
	})
}
