package review

import (
	"context"

	"fyne.io/fyne/v2"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/acceptance"
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
)

// Tests is the view of the acceptance test.
type Tests struct {
	Content fyne.CanvasObject
	// View shows the route of the line that is picked.
	View   *canvas.View
	page   *page
	design *derive.Design
	report acceptance.Report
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
	v.page = newPage(host, "Run the test, and each route will be listed here.", v.withdraw, ui.Button("Run the test", v.run), export("Export report…", "-tests.pdf", actions.WriteAcceptance),
		export("Export JUnit…", "-tests.xml", func(d *derive.Design, report acceptance.Report, path string) ([]message.Message, error) {
			return nil, actions.WriteJUnit(d, report, path)
		}))
	v.Content, v.View = v.page.content, v.page.view
	v.Forget()
	return v
}

// Repaint shows the plan as it now stands, in the theme's colours.
func (v *Tests) Repaint() { v.page.pick(v.page.current) }

// Forget drops a result that an edit has outdated.
func (v *Tests) Forget() { v.withdraw(message.New(whatIsTested)) }

const whatIsTested message.Template = "Each route is set and released, each conflict tried, and each of its sections and points failed in turn."

func (v *Tests) withdraw(why message.Message) {
	v.report = nil
	v.page.halt()
	v.page.show(unknown, message.New("Not tested yet"), why)
}

func (v *Tests) run() {
	d := soundDesign(v.page.host)
	if d == nil {
		return
	}
	v.Forget()
	v.page.title.SetText(locale.T("Working…"))
	v.page.run(func(ctx context.Context, progress func(done, total int)) (finished, error) {
		compiled := logic.Compile(d)
		report, err := acceptance.Run(ctx, compiled, progress)
		if err != nil {
			return nil, err
		}
		sections := testSections(v.page.host, compiled, report)
		return func() {
			verdict := passed
			if v.design, v.report = d, report; report.Failures() > 0 {
				verdict = failed
			} else if len(report) == 0 {
				verdict = unknown
			}
			v.page.show(verdict, report.Summary(), message.New(whatIsTested), sections...)
			v.page.pickFirst(func(it *item) bool { return it.sign == failed })
		}, nil
	})
}
