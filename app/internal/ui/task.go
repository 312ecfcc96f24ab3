package ui

import (
	"context"
	"time"

	"fyne.io/fyne/v2"

	"itinera/interlocking/message"
)

// Work is a long job. It returns what is to be done with its result on the window's goroutine.
type Work func(ctx context.Context, progress func(done, total int)) (finish func())

// Runner is a window that can run work beside itself.
type Runner interface {
	fyne.Window
	// Post runs a function on the window's goroutine; Go starts one on another.
	Post(func())
	Go(func())
}

// Start runs work beside the window, and shows its progress on a bar, which may be nil. Once it is cancelled, its finish is not called.
func Start(host Runner, bar *ProgressBar, work Work) context.CancelFunc {
	ctx, cancel := context.WithCancel(context.Background())
	unlessCancelled := func(f func()) {
		host.Post(func() {
			if ctx.Err() == nil {
				f()
			}
		})
	}
	host.Go(func() {
		var shown time.Time
		unlessCancelled(work(ctx, func(done, total int) {
			if bar != nil && time.Since(shown) > 100*time.Millisecond {
				shown = time.Now()
				unlessCancelled(func() { bar.SetValue(float64(done) / float64(total)) })
			}
		}))
	})
	return cancel
}

// Busy runs work behind a dialog with its progress and a Cancel button.
func Busy(host Runner, title message.Template, cancelled func(), work Work) {
	bar, cancel := NewProgressBar(), func() {}
	hide := Offer(host, title, bar, Choice{Label: "Cancel", Do: func() {
		cancel()
		cancelled()
	}})
	cancel = Start(host, bar, func(ctx context.Context, progress func(done, total int)) func() {
		finish := work(ctx, progress)
		return func() {
			hide()
			finish()
		}
	})
}
