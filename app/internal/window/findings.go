package window

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/editor"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// findings lists the errors and warnings of the last derivation.
type findings struct {
	w       *Window
	content fyne.CanvasObject
	list    *ui.GroupedList
	allWell *widget.Label
	veil    *ui.Veil
	// accept, withdraw and mirror act on the finding that was picked last.
	accept, withdraw, mirror *widget.Button
	picked                   findingKey
}

// findingKey tells a finding again after an edit.
type findingKey struct {
	fault  station.Fault
	object station.Ref
}

func newFindings(w *Window) *findings {
	f := &findings{w: w, allWell: ui.Paragraph(locale.T("No errors or warnings.")), veil: ui.NewVeil()}
	f.list = ui.NewGroupedList(f.pick)
	f.list.Wrap()
	f.accept, f.withdraw = ui.Button("Accept…", f.askReason), ui.Button("Withdraw", func() { f.decide("") })
	f.mirror = ui.Button("Mirror the edit", f.mirrorEdit)
	f.allWell.Hide()
	f.content = container.NewBorder(nil, nil, nil, container.NewVBox(w.button("close", "Close", "Ctrl+L", func() { w.plan.showInDrawer(nil) })),
		ui.Inset(2, f.veil.Over(container.NewStack(f.allWell, container.NewBorder(nil, container.NewHBox(f.mirror, f.accept, f.withdraw), nil, nil, f.list.Content)))))
	return f
}

func (f *findings) refresh() {
	s := f.w.session
	if f.veil.Lower(s.Pending()); s.Pending() {
		return
	}
	result := s.Result()
	rows := make([]ui.Row, len(result.Findings))
	for i, finding := range result.Findings {
		rows[i].Text = locale.Say(describeFinding(result.Graph, finding))
		if finding.Accepted != "" {
			rows[i].Importance = widget.SuccessImportance
		}
		// An error is of no station, so that it is in sight whichever is chosen.
		if finding.Fault.IsError() {
			rows[i].Importance = widget.DangerImportance
		} else if result.Design != nil {
			rows[i].Station = ui.StationOf(result.Design.Territory, finding.Object)
		}
	}
	f.list.SetRows(rows)
	f.offerDecisions()
	setVisible(f.allWell, len(rows) == 0)
	setVisible(f.list.Content, len(rows) > 0)
}

// describeFinding writes a finding as sentences, and names its object as the inspector does.
func describeFinding(g *station.Graph, f station.Finding) message.Message {
	sentence := func(m message.Message) string { return capitalised(strings.TrimSuffix(locale.Say(m), ".")) + "." }
	problem := f.Problem
	if f.Object.Kind != station.KindProject {
		problem = message.Join(": ", g.Describe(f.Object), problem)
	}
	switch {
	case f.Accepted != "":
		return message.New("Accepted · {1} The reason: {2}", sentence(problem), f.Accepted)
	case f.Fault.IsError():
		return message.New("Error · {1} {2}", sentence(problem), sentence(f.Remedy))
	default:
		return message.New("Warning · {1} {2}", sentence(problem), sentence(f.Remedy))
	}
}

func (f *findings) pick(i int) {
	s := f.w.session
	if s.Pending() {
		return
	}
	finding := s.Result().Findings[i]
	f.picked = findingKey{finding.Fault, finding.Object}
	f.offerDecisions()
	// The buttons that have come may hide it.
	f.list.Reveal(i)
	if projects.Has(s.Project(), finding.Object) {
		f.w.ShowObjects(placeOf(s.Result().Graph, finding))
	}
	f.w.Say(describeFinding(s.Result().Graph, finding))
}

// placeOf lists what a finding is about: its object, or all the tracks whose length is assumed.
func placeOf(g *station.Graph, f station.Finding) (place []station.Ref) {
	if f.Fault != station.AssumedLength {
		return []station.Ref{f.Object}
	}
	for t := range g.Project.Tracks {
		if !g.IsMeasured(station.TrackIndex(t)) {
			place = append(place, station.Ref{Kind: station.KindTrack, Index: t})
		}
	}
	return place
}

// current returns the picked finding, if it is still there and can be accepted.
func (f *findings) current() (station.Finding, bool) {
	for _, finding := range f.w.session.Result().Findings {
		if f.picked == (findingKey{finding.Fault, finding.Object}) {
			return finding, finding.Fault.CanBeAccepted() && !f.w.session.Pending()
		}
	}
	return station.Finding{}, false
}

func (f *findings) offerDecisions() {
	finding, ok := f.current()
	f.list.SetCurrent(slices.IndexFunc(f.w.session.Result().Findings, func(other station.Finding) bool { return f.picked == findingKey{other.Fault, other.Object} }))
	setVisible(f.accept, ok)
	setVisible(f.mirror, ok && finding.Fault == station.OneSided)
	setVisible(f.withdraw, ok && finding.Accepted != "")
	f.content.Refresh()
}

func (f *findings) askReason() {
	if finding, ok := f.current(); ok {
		ui.Prompt(f.w, ui.Question{
			Title: "Accept…", Label: "Why this is acceptable:", Text: finding.Accepted,
			Above: []fyne.CanvasObject{ui.Paragraph(locale.Say(describeFinding(f.w.session.Result().Graph, finding)))},
			Answer: func(reason string) error {
				f.decide(reason)
				return nil
			},
		})
	}
}

func (f *findings) decide(reason string) {
	if finding, ok := f.current(); ok {
		f.w.complain(f.w.session.Apply(func(p station.Project) (station.Project, error) {
			return actions.AcceptWarning(p, finding, reason), nil
		}))
	}
}

func (f *findings) mirrorEdit() {
	if finding, ok := f.current(); ok {
		d := f.w.session.Current()
		f.w.complain(f.w.session.ReplaceFrom(d, editor.Mirrored(d, finding.Object.Index)))
	}
}
