package panel

import (
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/projects"
)

// pauseWidth holds either label of the button, so that those beside it stay under the pointer.
const pauseWidth = 72

var paces = []int{1, 2, 5, 10, 30, 60}

// controls is the bar over the panel: the command entry, the clock and the time line.
type controls struct {
	p                  *Panel
	content            fyne.CanvasObject
	command            *ui.Entry
	pause              *widget.Button
	pace               *widget.Select
	clock, emergencies *widget.Label
	timeline           *widget.Slider
	// dragging keeps the clock's own progress from moving the slider under the hand.
	dragging, updating bool
}

func newControls(p *Panel) *controls {
	c := &controls{p: p, command: ui.NewEntry(), clock: widget.NewLabel(""), emergencies: widget.NewLabel(""), timeline: widget.NewSlider(0, 1)}
	c.command.SetPlaceHolder(locale.T("Route name, or any command"))
	c.command.OnSubmitted = c.submit
	c.clock.TextStyle.Monospace = true
	c.pause = ui.Button("Pause", func() { p.key(fyne.KeySpace) })
	var names []string
	for _, pace := range paces {
		names = append(names, message.Number(pace)+"×")
	}
	c.pace = widget.NewSelect(names, func(string) { p.pace = paces[c.pace.SelectedIndex()] })
	c.pace.PlaceHolder = names[len(names)-1]
	c.setPace(1)
	c.timeline.Step = 0.25
	c.timeline.OnChanged = func(at float64) {
		if !c.updating {
			c.dragging = true
			c.travel(func() { p.journal.Seek(time.Duration(at * float64(time.Second))) })
		}
	}
	c.timeline.OnChangeEnded = func(float64) { c.dragging = false }
	first := container.NewHBox(ui.Wide(230, c.command), ui.Wide(pauseWidth, c.pause), ui.Button("Step", c.step), ui.Button("Step back", func() { c.travel(func() { p.journal.StepBack() }) }), c.pace, c.clock)
	last := container.NewHBox(c.emergencies, ui.Button("Timetable…", c.askTimetable), ui.Button("Restart", func() { p.Play(nil, p.pace) }),
		ui.Button("Replay…", c.replay), ui.Button("Save run…", c.save))
	c.content = container.NewBorder(nil, nil, first, last, c.timeline)
	return c
}

func (c *controls) setPace(pace int) { c.pace.SetSelectedIndex(max(0, slices.Index(paces, pace))) }

// travel pauses the run, and moves it in time.
func (c *controls) travel(move func()) {
	if c.p.journal != nil {
		c.p.paused = true
		move()
		c.p.refresh()
	}
}

// step replays one command of the future or, with none, lets a second pass.
func (c *controls) step() {
	c.travel(func() {
		if c.p.journal.HasFuture() {
			c.p.journal.Step()
		} else {
			c.p.journal.Advance(time.Second)
		}
	})
}

func (c *controls) submit(text string) {
	p := c.p
	if p.journal == nil {
		p.host.Say(message.New("The command was not given: the interlocking is not running."))
		return
	}
	if _, err := scenario.ParseCommand(p.design, "set "+scenario.Quote(strings.TrimSpace(text))); err == nil {
		text = "set " + scenario.Quote(strings.TrimSpace(text))
	}
	command, err := scenario.ParseCommand(p.design, text)
	if err == nil {
		c.command.SetText("")
		p.follow(command)
	}
	p.ask(text)
}

func (c *controls) refresh() {
	j := c.p.journal
	if j == nil {
		return
	}
	setText(c.clock, scenario.Clock(j.Engine.Now()))
	setText(c.emergencies, locale.T("Emergencies: {1}", message.Number(j.Engine.Emergencies())))
	if label := locale.T(either[message.Template](c.p.paused, "Go on", "Pause")); label != c.pause.Text {
		c.pause.SetText(label)
	}
	if length, now := max(1, j.Length().Seconds()), j.Engine.Now().Seconds(); !c.dragging && (c.timeline.Max != length || c.timeline.Value != now) {
		c.updating, c.timeline.Max, c.timeline.Value = true, length, now
		c.timeline.Refresh()
		c.updating = false
	}
}

// setText spares a repaint when nothing has changed.
func setText(label *widget.Label, text string) {
	if label.Text != text {
		label.SetText(text)
	}
}

func (c *controls) askTimetable() {
	trains, seconds := ui.NewEntry(), ui.NewEntry()
	trains.SetText("10")
	seconds.SetText("3600")
	ui.Prompt(c.p.host, ui.Question{
		Title: "Timetable…", Label: "Any number, to draw the trains by. The same number gives the same trains:", Text: "1",
		Above: []fyne.CanvasObject{ui.Paragraph(locale.T("How many trains:")), trains, ui.Paragraph(locale.T("Over how many seconds:")), seconds},
		Answer: func(seed string) error {
			if c.p.journal == nil {
				return nil
			}
			command := "timetable " + trains.Text + " " + seconds.Text + " " + seed
			_, err := scenario.ParseCommand(c.p.design, command)
			if err == nil {
				c.p.Do(command)
			}
			return err
		},
	})
}

func (c *controls) save() {
	if j := c.p.journal; j != nil {
		script := j.Script()
		c.p.host.Export("Save run…", c.p.host.Propose(".txt"), func(path string) ([]message.Message, error) { return nil, actions.WriteBytes(path, []byte(script)) })
	}
}

func (c *controls) replay() {
	p := c.p
	ui.ChooseFile(p.host, ui.FileQuestion{Title: "Replay…", Path: p.host.Folder(), Extensions: []string{".txt"}, Chosen: func(path string) {
		data, err := projects.ReadBytes(path)
		if err != nil || p.design == nil {
			ui.Report(p.host, err)
			return
		}
		script, err := actions.DecodeScenario(p.design, path, data)
		if ui.Report(p.host, err); err == nil {
			p.Play(script, p.pace)
		}
	}})
}
