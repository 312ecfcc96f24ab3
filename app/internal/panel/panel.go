// Package panel is the quadro luminoso: the station as a signaller works it.
package panel

import (
	"context"
	"slices"
	"sync"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/session"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// Host is the window, as its views need it.
type Host interface {
	ui.Runner
	Session() *session.Session
	Say(message.Message)
	ShowObjects([]station.Ref)
	ShowCell(table.Address)
	// Propose and Folder give a place for a file to write, and to read.
	Propose(extension string) string
	Folder() string
	Export(title message.Template, proposed string, write func(path string) ([]message.Message, error))
}

// Panel is the Simulazione tab. Every action on it is a scenario command.
type Panel struct {
	Content fyne.CanvasObject
	View    *canvas.View

	host   Host
	design *derive.Design
	// compiled gives the design's logic, which is slow the first time. journal is nil until a run is ready.
	compiled func() *logic.Logic
	journal  *scenario.Journal
	cancel   context.CancelFunc
	mimic    mimic

	viewport *ui.Viewport
	// station is the one chosen, or "". found marks what was last searched for.
	station string
	found   []plan.Shape

	controls *controls
	log      *logView
	why      *whyView
	state    *stateView
	alarms   *alarmView
	faults   *faultView
	tabs     *container.AppTabs
	caption  *captionView
	// replay is the breach being shown, or nil.
	replay *replay

	active, paused bool
	// pace is how many times faster than the wall clock the run goes.
	pace     int
	lastTick time.Time
	timer    *time.Timer
}

// New returns a panel that starts its run when it first becomes active.
func New(host Host) *Panel {
	p := &Panel{host: host, View: canvas.NewView(), pace: 1, caption: newCaptionView(), cancel: func() {}}
	p.viewport = ui.NewViewport(p.View)
	p.controls, p.log, p.why, p.state = newControls(p), newLogView(p), newWhyView(p), newStateView(p)
	p.View.Handlers = canvas.Handlers{OnTap: p.tap, OnMenu: p.menu, OnKey: p.key}
	p.View.SetScene(render.Scene{Palette: render.Panel(), Still: &plan.List{}})
	p.alarms, p.faults = newAlarmView(p), newFaultView(p)
	p.tabs = container.NewAppTabs(container.NewTabItem(locale.T("Trains and timers"), p.state.content), p.alarms.tab, p.faults.tab)
	right := container.NewHSplit(p.why.content, p.tabs)
	right.Offset = 0.42
	below := container.NewHSplit(p.log.content, right)
	below.Offset = 0.36
	split := container.NewVSplit(p.caption.over(p.viewport.Content), below)
	split.Offset = 0.7
	p.Content = container.NewBorder(p.controls.content, nil, nil, nil, split)
	return p
}

// Journal returns the run, or nil if the design has errors or the run is not ready yet.
func (p *Panel) Journal() *scenario.Journal { return p.journal }

// SetActive tells the panel whether it is in sight. Time passes only while it is.
func (p *Panel) SetActive(active bool) {
	if p.active = active; active {
		p.host.Say(message.New("Click a signal, then a lit destination. Click a section to occupy it, or points to throw them. The right button has the rest."))
	}
	p.DesignChanged()
}

// DesignChanged starts the run afresh if the project is no longer the one running.
func (p *Panel) DesignChanged() {
	if p.active {
		if d := p.host.Session().Current(); d != p.design || d == nil {
			p.load(d)
		}
	}
	p.refresh()
}

func (p *Panel) load(d *derive.Design) {
	before := p.mimic.plan
	p.cancel()
	p.design, p.journal, p.replay, p.found, p.mimic = d, nil, nil, nil, mimic{origin: station.None}
	if d == nil {
		p.why.show(message.Message{}, nil)
		p.View.SetScene(render.Scene{Palette: render.Panel(), Still: &plan.List{}})
		p.host.Say(message.New("The design has errors. Mend them first: the Plan tab lists them."))
		return
	}
	p.compiled, p.mimic.plan = sync.OnceValue(func() *logic.Logic { return logic.Compile(d) }), plan.DrawDesign(d, plan.Panel)
	p.View.SetScene(render.Scene{Palette: render.Panel(), Still: &p.mimic.plan.List})
	// An edit that leaves the plan its size leaves the user where they were.
	if before == nil || before.Bounds != p.mimic.plan.Bounds {
		p.ShowStation(p.station)
	}
	p.start(nil, p.pace, nil)
}

// Play starts the run afresh, and plays a script at a pace.
func (p *Panel) Play(script []scenario.Command, pace int) { p.start(script, pace, nil) }

// Replay is Play for the script of a breach: it dwells on each step, gives it a caption, and marks the place.
func (p *Panel) Replay(script []scenario.Command, pace int, breach verify.Breach) {
	p.start(script, pace, &replay{script: script, breach: breach})
}

func (p *Panel) start(script []scenario.Command, pace int, r *replay) {
	if p.design == nil {
		return
	}
	p.cancel()
	p.journal, p.paused, p.replay, p.found = nil, false, nil, nil
	p.controls.setPace(pace)
	p.choose(station.None)
	p.why.show(message.Message{}, nil)
	if r == nil || !p.viewport.Reveal(p.mimic.plan.MarkPlace(r.breach.Place)) {
		p.follow(script...)
	}
	compiled := p.compiled
	p.cancel = ui.Prepare(p.host, p.design, func() func() {
		journal := scenario.NewJournal(compiled(), script)
		return func() {
			p.journal, p.replay = journal, r
			p.refresh()
		}
	})
	p.refresh()
}

// Do gives the run a command as a scenario spells it, and reports whether it was accepted.
func (p *Panel) Do(text string) bool {
	if p.journal == nil {
		return false
	}
	command, err := scenario.ParseCommand(p.design, text)
	if err != nil {
		p.host.Say(message.From(err))
		return false
	}
	p.replay, p.found = nil, nil
	outcome := p.journal.Do(command)
	if p.host.Say(message.Literal(actions.Spoken(command))); outcome.Refused != nil {
		p.host.Say(message.Compose("refused: {1}", outcome.Refused.Message()))
		p.why.show(message.New("Why was “{1}” refused?", actions.Spoken(command)), func() []logic.Reason { return outcome.Refused })
	}
	if outcome.Prescriptions != nil {
		p.showPrescriptions(p.journal.Forms[len(p.journal.Forms)-1])
	}
	p.refresh()
	return outcome.Refused == nil
}

func (p *Panel) key(name fyne.KeyName) {
	switch name {
	case fyne.KeyEscape:
		p.found = nil
		p.choose(station.None)
	case fyne.KeySpace:
		p.paused = !p.paused
	default:
	}
	p.refresh()
}

func (p *Panel) running() bool {
	return p.active && !p.paused && p.journal != nil && (p.journal.HasFuture() || p.journal.Busy())
}

// refresh shows the run's state, and asks to be called again only if something is moving or flashing.
func (p *Panel) refresh() {
	if p.timer != nil {
		p.timer.Stop()
	}
	if !p.running() {
		p.lastTick = time.Time{}
	}
	if !p.active {
		return
	}
	p.controls.refresh()
	p.log.refresh()
	p.why.refresh()
	p.state.refresh()
	p.alarms.refresh(p.tabs)
	p.faults.refresh()
	p.caption.show(p.replay, p.journal, p.design != nil && p.journal == nil)
	if p.journal == nil {
		p.View.SetOverlay(p.found)
		return
	}
	const frame, flash = 100 * time.Millisecond, 500 * time.Millisecond
	shapes, flashing := p.mimic.overlay(p.journal.Run, time.Now().UnixMilli()/flash.Milliseconds()%2 == 0)
	p.View.SetOverlay(slices.Concat(shapes, p.mimic.plan.MarkPlace(p.place()), p.found))
	switch {
	case p.running():
		if p.lastTick.IsZero() {
			p.lastTick = time.Now()
		}
		p.timer = time.AfterFunc(frame, func() { p.host.Post(p.tick) })
	case flashing:
		p.timer = time.AfterFunc(time.Until(time.Now().Truncate(flash).Add(flash)), func() { p.host.Post(p.refresh) })
	}
}

func (p *Panel) tick() {
	if p.running() && !p.lastTick.IsZero() {
		// After a stall, the run goes on from where it was.
		passed := min(time.Since(p.lastTick), time.Second).Truncate(10 * time.Millisecond)
		p.lastTick = time.Now()
		if p.replay == nil || !p.journal.HasFuture() {
			p.Advance(passed * time.Duration(p.pace))
			return
		}
		// The last state is what the replay is for, so the clock stops there.
		p.replay.advance(p.journal, passed, p.pace)
		p.paused = !p.journal.HasFuture()
		p.refresh()
	}
}

// place lists the objects to mark: those of an accident, or else those of the breach being replayed.
func (p *Panel) place() []station.Ref {
	if harmed := p.journal.Traffic.Harm().Place; len(harmed) > 0 || p.replay == nil {
		return harmed
	}
	return p.replay.breach.Place
}

// Advance lets time pass in the run.
func (p *Panel) Advance(span time.Duration) {
	if p.journal != nil {
		if p.journal.Advance(span); p.journal.Halted() {
			p.host.Say(message.Compose("The run is halted: {1}", p.journal.Traffic.Accident()))
		}
	}
	p.refresh()
}
