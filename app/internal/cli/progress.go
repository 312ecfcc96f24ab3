package cli

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progress returns a function that draws a bar, if standard error is a terminal.
func (c *console) progress() func(done, total int) {
	terminal, ok := c.Stderr.(*os.File)
	if !ok || !term.IsTerminal(int(terminal.Fd())) {
		return func(int, int) {}
	}
	var bar *progressbar.ProgressBar
	return func(done, total int) {
		if bar == nil {
			bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(terminal), progressbar.OptionClearOnFinish(), progressbar.OptionThrottle(100*time.Millisecond))
		}
		if done == 1 || total != bar.GetMax() {
			bar.Reset()
			bar.ChangeMax(total)
		}
		_ = bar.Set(done) // A bar that cannot be drawn stops nothing.
	}
}
