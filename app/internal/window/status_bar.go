package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
)

// statusBar says what the tool in hand does, where the pointer is, and how the design stands.
type statusBar struct {
	status, position *widget.Label
	summary          *ui.FlatButton
	bar              *fyne.Container
}

func newStatusBar(w *Window) statusBar {
	b := statusBar{status: ui.Line(""), position: ui.Caption(""), summary: ui.NewFlatButton("", "", func() { w.plan.toggleFindings() })}
	b.status.SizeName, b.position.Alignment = theme.SizeNameCaptionText, fyne.TextAlignTrailing
	fit := w.button("fit", "Fit to window", "0", func() { w.pageInSight().plan.Fit() })
	fit.Small, b.summary.Small = true, true
	// The labels' own margins are more than the bar needs.
	b.bar = container.New(layout.NewCustomPaddedLayout(-2, -1, 2, 2),
		container.NewBorder(nil, nil, nil, container.NewHBox(b.position, container.NewCenter(b.summary), container.NewCenter(fit)), b.status))
	return b
}

// summarise counts the routes and the findings.
func (w *Window) summarise() {
	errors, warnings, result, routes := 0, 0, w.session.Result(), "?"
	for _, finding := range result.Findings {
		if finding.Fault.IsError() {
			errors++
		} else if finding.Accepted == "" {
			warnings++
		}
	}
	if result.Design != nil {
		routes = message.Number(len(result.Design.Routes))
	}
	b := w.summary
	b.Text = locale.T("Routes: {1}   Errors: {2}   Warnings: {3}", routes, message.Number(errors), message.Number(warnings))
	switch {
	case w.session.Pending():
		b.Icon, b.Colour, b.Text = "", theme.ColorNameDisabled, locale.T("Updating…")
	case errors > 0:
		b.Icon, b.Colour = "error", theme.ColorNameError
	case warnings > 0:
		b.Icon, b.Colour = "warning", theme.ColorNameWarning
	default:
		b.Icon, b.Colour = "sound", theme.ColorNameForeground
	}
	w.bar.Refresh()
}

// Say puts a message in the status bar.
func (w *Window) Say(text message.Message) {
	w.status.Importance = widget.MediumImportance
	w.status.SetText(locale.Say(text))
}

// complain puts an error in the status bar, and reports whether there was none. Success takes an earlier error away.
func (w *Window) complain(err error) bool {
	if err != nil {
		w.status.Importance = widget.DangerImportance
		w.status.SetText(locale.Error(err))
	} else if w.status.Importance == widget.DangerImportance {
		w.Say(message.Message{})
	}
	return err == nil
}
