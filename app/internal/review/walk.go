package review

import (
	"context"
	"reflect"
	"slices"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/acceptance"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// Walk is the tab in which a reviewer goes through all that is printed, item by item.
type Walk struct {
	Content fyne.CanvasObject
	View    *canvas.View

	host     Host
	proof    *Proof
	viewport *ui.Viewport
	// folio is nil while there is nothing to review. marks are those of its items, as the project stands.
	folio   *folio
	marks   []review.Mark
	current int
	// card is that of the current item, or nil while it is being made. Only an item whose card is in sight can be marked.
	card *card
	// blamed is nil until the folio's design has been proved.
	blamed map[review.Item]verify.Breach
	lit    []plan.Shape
	// pointed is set while an object that was clicked is marked on the plan.
	pointed               bool
	stopListing, stopCard context.CancelFunc

	list                  *ui.GroupedList
	title, summary, blame *widget.Label
	desk, facts           *fyne.Container
	scroll                *container.Scroll
	comment               *ui.Entry
	severity              picker[station.RemarkSeverity]
	play, goTo            *widget.Button
	progress              *ui.ProgressBar
	register              *register
	tabs                  *container.AppTabs
}

// NewWalk returns the tab, which is empty until it is refreshed.
func NewWalk(host Host) *Walk {
	v := &Walk{
		host: host, View: canvas.NewView(), title: ui.Line(""), summary: widget.NewLabel(""), blame: ui.Paragraph(""), comment: ui.NewEntry(),
		facts: container.NewVBox(), severity: newSeverityPicker(), progress: ui.NewProgressBar(), register: newRegister(host),
		stopListing: func() {}, stopCard: func() {},
	}
	v.list, v.viewport = ui.NewGroupedList(v.picked), ui.NewViewport(v.View)
	v.View.OnRune, v.View.OnTap = v.typed, v.tapped
	items := container.NewHSplit(container.NewBorder(nil, ui.Button("Accept all listed…", v.acceptListed), nil, nil, v.list.Content), v.newDesk())
	items.Offset = 0.26
	v.tabs = container.NewAppTabs(container.NewTabItem(locale.T("To review"), items), container.NewTabItem(locale.T("Register of comments"), v.register.content))
	v.tabs.OnSelected = func(*container.TabItem) {
		v.View.Focus()
		v.relight()
	}
	v.register.picked = v.relight
	split := container.NewVSplit(v.viewport.Content, v.tabs)
	split.Offset = 0.33
	top := container.NewBorder(nil, nil, v.summary, container.NewHBox(newAuthorEntry(v.View.Focus), ui.Button("Export report…", v.export)), v.progress)
	v.Content = container.NewBorder(top, nil, nil, nil, split)
	return v
}

// newDesk lays out the card, with the ways to move on above it and the verdict below.
func (v *Walk) newDesk() fyne.CanvasObject {
	key := func(label message.Template, key rune) *widget.Button {
		return ui.Button(label, func() { v.typed(key) })
	}
	accept, reject := key("Accept  A", 'a'), key("Reject  X", 'x')
	accept.Importance, reject.Importance = widget.SuccessImportance, widget.DangerImportance
	v.title.TextStyle.Bold, v.blame.Importance, v.blame.Hidden = true, widget.DangerImportance, true
	v.comment.SetPlaceHolder(locale.T("Comment  C"))
	v.comment.OnLeft, v.comment.OnEscape, v.comment.OnSubmitted = v.keepDraft, v.View.Focus, func(string) { v.View.Focus() }
	v.play = ui.Button("Play a train through", func() { v.host.Play(acceptance.Passage(v.folio.Design, v.marks[v.current].Route)) })
	v.goTo = ui.Button("Go to", func() {
		at, _ := v.folio.Cell(v.marks[v.current].Item)
		v.host.ShowCell(at)
	})
	v.scroll = container.NewVScroll(container.NewVBox(v.blame, v.facts))
	moves := container.NewHBox(key("Previous  P", 'p'), key("Next  N", 'n'), key("Next to review  R", 'r'))
	v.desk = container.NewBorder(
		container.NewVBox(container.NewBorder(nil, nil, moves, container.NewHBox(v.play, v.goTo)), v.title),
		container.NewBorder(nil, nil, nil, container.NewHBox(accept, reject, v.severity.Select), v.comment), nil, nil, v.scroll)
	return v.desk
}

// Follow has the walk warn of what a proof finds, and put its verdict in the report.
func (v *Walk) Follow(proof *Proof) {
	v.proof, proof.ended = proof, v.takeBlame
}

// Refresh shows the project as it stands.
func (v *Walk) Refresh() {
	v.register.refresh()
	drawn, d := v.host.Session().Plan(), soundDesign(v.host)
	v.View.SetScene(render.Scene{Palette: ui.Palette(), Still: &drawn.List, Overlay: v.lit})
	if v.folio != nil && sameButForReview(v.folio.Design, d) {
		v.relist(v.folio, v.refreshCard)
		return
	}
	v.stopListing()
	v.folio, v.blamed = nil, nil
	v.setMarks(nil)
	v.viewport.Fit()
	if d == nil {
		v.clearCard(locale.T("There is nothing to review."))
		return
	}
	v.clearCard(locale.T("Working…"))
	v.relist(newFolio(d), func() {
		if passing := v.list.Passing(); len(passing) > 0 && !slices.Contains(passing, v.current) {
			v.current = passing[0]
		}
		v.takeBlame()
		v.show(v.current)
	})
}

func sameButForReview(a, b *derive.Design) bool {
	return a == b || a != nil && b != nil && reflect.DeepEqual(a.Pinned().WithoutReview(), b.Pinned().WithoutReview())
}

// relist works out the marks as the project has them now, beside the window if the design is large.
func (v *Walk) relist(f *folio, then func()) {
	v.stopListing()
	given := v.host.Session().Project().Reviews
	v.stopListing = ui.Prepare(v.host, f.Design, func() func() {
		marks := f.Marks(given)
		return func() {
			v.folio = f
			v.setMarks(marks)
			then()
		}
	})
}

func (v *Walk) setMarks(marks []review.Mark) {
	v.marks = marks
	done, summary := review.Progress(marks)
	v.summary.SetText(locale.Say(summary))
	v.progress.SetValue(float64(done) / float64(max(1, len(marks))))
	rows, user := make([]ui.Row, len(marks)), Author()
	for i, mark := range marks {
		rows[i] = ui.Row{Text: locale.Say(message.Join("   ", v.folio.Name(mark), mark.Standing())), Importance: colourOf(mark)}
		if mark.Verdict != "" && mark.Given.Author != user && mark.Given.Author != "" {
			rows[i].Text += " (" + mark.Given.Author + ")"
		}
		if at, inTable := v.folio.Cell(mark.Item); inTable {
			if s := v.folio.Design.RowStation(at.Table, at.Row); s != station.None {
				rows[i].Station = v.folio.Design.Stations[s].Name
			}
		}
	}
	v.list.SetRows(rows)
}

// colourOf keeps a rejection red until it is read again.
func colourOf(mark review.Mark) widget.Importance {
	switch {
	case mark.Verdict == station.Rejected:
		return widget.DangerImportance
	case mark.Lapsed:
		return widget.WarningImportance
	case mark.Verdict == station.Accepted:
		return widget.SuccessImportance
	default:
		return widget.MediumImportance
	}
}

// picked shows an item of the list, and gives the keys back to the walk.
func (v *Walk) picked(i int) {
	v.View.Focus()
	v.show(i)
}

// tapped selects an object of the plan, for a comment to be pinned to.
func (v *Walk) tapped(p canvas.Pointer) {
	s := v.host.Session()
	var selection []station.Ref
	if object := s.Plan().ObjectAt(p.At, p.Tolerance); object != (station.Ref{}) {
		selection = append(selection, object)
		v.host.Say(message.Compose("{1}: Ctrl+K pins a comment to it.", s.Project().Describe(object)))
	}
	s.Select(selection)
	v.View.SetOverlay(slices.Concat(v.lit, s.Plan().MarkPlace(selection)))
	v.pointed = len(selection) > 0
}

// neighbour returns the item some places on among those listed, or the present one at either end.
func (v *Walk) neighbour(by int) int {
	passing := v.list.Passing()
	if len(passing) == 0 {
		return v.current
	}
	at := slices.Index(passing, v.current)
	return passing[max(0, min(at+by, len(passing)-1))]
}

// showNextDue goes on to the next listed item that has no mark or a lapsed one, from the top again if need be.
func (v *Walk) showNextDue() {
	passing := v.list.Passing()
	at := slices.Index(passing, v.current)
	for _, i := range slices.Concat(passing[at+1:], passing[:at+1]) {
		if v.marks[i].IsDue() {
			v.show(i)
			return
		}
	}
	v.host.Say(message.New("Nothing in the list is left to review."))
	v.show(v.current)
}

func (v *Walk) showsRegister() bool { return v.tabs.SelectedIndex() != 0 }

func (v *Walk) typed(key rune) {
	// Behind the register the card is out of sight.
	if v.View.Focus(); len(v.marks) == 0 || v.showsRegister() {
		return
	}
	switch unicode.ToLower(key) {
	case 'n':
		v.show(v.neighbour(1))
	case 'p':
		v.show(v.neighbour(-1))
	case 'r':
		v.showNextDue()
	case 'c':
		v.host.Canvas().Focus(v.comment)
	case 'a':
		v.accept()
	case 'x':
		v.judge(station.Rejected)
	}
}
