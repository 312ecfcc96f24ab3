package review

import (
	"slices"

	"fyne.io/fyne/v2"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/plan"
	"itinera/projects/render"
	"itinera/projects/verdict"
)

// longestUnfolded is how many reservations of a kind are listed without being asked for.
const longestUnfolded = 4

// lines puts what needs the designer first: doubts and failures, then reservations, and last what is proved.
func (v *Proof) lines() []actions.Line {
	lines := actions.DoubtLines(v.result)
	var proved []actions.Line
	for _, outcome := range v.result.Outcomes {
		if own := actions.PropertyLines(v.design, outcome); outcome.Verdict == verify.Proved {
			proved = append(proved, own...)
		} else {
			lines = append(lines, own...)
		}
	}
	for _, group := range verdict.Groups(v.result.Reservations) {
		mark, under := "+ ", []actions.Line(nil)
		if short := len(group.Reservations) <= longestUnfolded; short != v.toggled[group.Kind] || v.job.list.Filter.Text != "" {
			mark, under = "– ", byStation(v.design, actions.ReservationLines(group))
		}
		lines = append(append(lines, actions.Line{Text: message.Join("", message.Literal(mark), group.Heading()), Heads: group.Kind}), under...)
	}
	return append(lines, proved...)
}

func (v *Proof) relist() {
	if v.design != nil {
		v.job.setListing(newListing(v.design, v.lines()).namingStations())
	}
}

// unfoldingFor has a filter look among the folded reservations too.
func (v *Proof) unfoldingFor(filter func(string)) func(string) {
	return func(text string) {
		v.relist()
		v.job.list.SetCurrent(len(v.job.lines))
		filter(text)
	}
}

// firstToRead is the line to pick when a result arrives, or -1.
func (v *Proof) firstToRead() int {
	if v.decided == nil {
		return actions.PlainestBreach(v.job.lines)
	}
	return slices.IndexFunc(v.job.lines, func(l actions.Line) bool {
		return l.Reservation != nil && l.Reservation.Kind == v.decided.Kind && l.Reservation.Object == v.decided.Object
	})
}

// picked folds or unfolds a heading, and for any other line shows its place and what can be done about it.
func (v *Proof) picked(line actions.Line) {
	v.accept.Hide()
	v.withdraw.Hide()
	v.showPlace(line.Place())
	if line.Heads != "" {
		v.toggled[line.Heads] = !v.toggled[line.Heads]
		v.relist()
		v.job.detail.SetText(locale.T("Pick a reservation to see its place, and to accept it with a reason."))
	}
	if r := line.Reservation; r != nil {
		v.accept.OnTapped = func() { v.askReason(r) }
		v.withdraw.OnTapped = func() { v.decide(r, actions.Withdraw(v.job.host.Session().Project(), r.Kind, r.Object)) }
		if v.accept.Show(); r.Accepted != "" {
			v.withdraw.Show()
		}
	}
}

func (v *Proof) showPlace(place []station.Ref) bool {
	return v.showShapes(v.job.host.Session().Plan().MarkPlace(place))
}

// showShapes looks at shapes laid over the plan or, if there are none, at the whole.
func (v *Proof) showShapes(shapes []plan.Shape) bool {
	v.View.SetScene(render.Scene{Palette: ui.Palette(), Still: &v.job.host.Session().Plan().List, Overlay: shapes})
	v.viewport.Fit()
	return v.viewport.Reveal(shapes)
}

func (v *Proof) askReason(r *verify.Reservation) {
	host := v.job.host
	ui.Prompt(host, ui.Question{
		Title: "Accept…", Label: "Why this is acceptable. The reason is printed with the verdict:", Text: r.Accepted,
		Above: []fyne.CanvasObject{ui.Paragraph(locale.Say(r.Text))},
		Answer: func(reason string) error {
			if reason != r.Accepted {
				v.decide(r, actions.Accept(host.Session().Project(), *r, reason))
			}
			return nil
		},
	})
}

// decide takes the project's acceptances from another, as one step of the history.
func (v *Proof) decide(r *verify.Reservation, decided station.Project) {
	v.decided = r
	_ = v.job.host.Session().Apply(func(p station.Project) (station.Project, error) { // This edit has no error.
		p.Acceptances = decided.Acceptances
		return p, nil
	})
}
