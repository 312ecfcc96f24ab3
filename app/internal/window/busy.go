package window

import (
	"context"

	"itinera/app/internal/ui"
	"itinera/interlocking/message"
)

// busy runs work behind a dialog that shows its progress, and can cancel it.
func (w *Window) busy(work ui.Work) {
	ui.Busy(w, "Working…", func() { w.Say(message.New("Cancelled.")) }, work)
}

// work is busy for a job that can fail. It runs what the job returns, or else shows its error.
func (w *Window) work(job func(ctx context.Context) (finish func(), err error)) {
	w.busy(func(ctx context.Context, _ func(done, total int)) func() {
		finish, err := job(ctx)
		if err != nil {
			return func() { ui.Report(w, err) }
		}
		return finish
	})
}
