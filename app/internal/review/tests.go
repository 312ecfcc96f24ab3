package review

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/ui"
	"itinera/interlocking/acceptance"
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
)

// Tests is the view of the acceptance test.
type Tests struct {
	Content fyne.CanvasObject
	job     *job
	design  *derive.Design
	report  acceptance.Report
}

// NewTests returns the view, with no test run yet.
func NewTests(host Host) *Tests {
	v := &Tests{}
	export := func(label message.Template, suffix string, write func(*derive.Design, acceptance.Report, string) ([]message.Message, error)) fyne.CanvasObject {
		return ui.Button(label, func() {
			if d, report := v.design, v.report; report == nil {
				host.Say(message.New("Run it first."))
			} else {
				host.Export(label, host.Propose(suffix), func(path string) ([]message.Message, error) { return write(d, report, path) })
			}
		})
	}
	v.job = newJob(host, ui.Button("Run the test", v.run), export("Export report…", "-tests.pdf", actions.WriteAcceptance),
		export("Export JUnit…", "-tests.xml", func(d *derive.Design, report acceptance.Report, path string) ([]message.Message, error) {
			return nil, actions.WriteJUnit(d, report, path)
		}))
	v.Content = v.job.content
	v.Forget()
	return v
}

// Forget drops a result that an edit has outdated.
func (v *Tests) Forget() {
	v.report = nil
	v.job.reset(message.New("Each route is set and released, each conflict tried, and each of its sections and points failed in turn."))
}

func (v *Tests) run() {
	d := soundDesign(v.job.host)
	if d == nil {
		return
	}
	v.job.start(func(ctx context.Context, progress func(done, total int)) (finished, error) {
		report, err := acceptance.Run(ctx, logic.Compile(d), progress)
		if err != nil {
			return nil, err
		}
		listed := newListing(d, actions.AcceptanceLines(d, report))
		return func() {
			importance := widget.SuccessImportance
			if v.design, v.report = d, report; report.Failures() > 0 {
				importance = widget.DangerImportance
			}
			v.job.show(report.Summary(), importance, listed)
		}, nil
	})
}
