package cli

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

func (c *console) hasTerminal() bool {
	file, ok := c.Stderr.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// clearProgress wipes a bar that stopped short of its end.
func (c *console) clearProgress() {
	if c.hasTerminal() {
		_, _ = io.WriteString(c.Stderr, "\r\x1b[K") // A bar that stays stops nothing.
	}
}

// progress returns a function that draws a bar, if standard error is a terminal.
func (c *console) progress() func(done, total int) {
	if !c.hasTerminal() {
		return func(int, int) {}
	}
	var bar *progressbar.ProgressBar
	last := 0
	return func(done, total int) {
		if bar == nil {
			bar = progressbar.NewOptions(
				total,
				progressbar.OptionSetWriter(c.Stderr),
				progressbar.OptionClearOnFinish(),
				progressbar.OptionThrottle(100*time.Millisecond),
			)
		}
		if done < last || total != bar.GetMax() {
			bar.Reset()
			bar.ChangeMax(total)
		}
		last = done
		_ = bar.Set(done) // A bar that cannot be drawn stops nothing.
	}
}
