package panel

import (
	"image"
	"testing"

	"itinera/app/internal/golden"
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
	"itinera/projects/render"
)

func TestGoldenStates(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	for name, script := range map[string]string{
		"choosing": "set 18-23",
		"moving":   "set 01-04",
		"set":      "set 01-04\nset 16-25\nwait 4",
		"faults":   "set 01-03\nfail points 02\ncall-on 01-03\nfail section III\nfail lamp S04d\nfail block 02\noccupy line 01",
		"crossing": "set 01-04\nsend A 01\nwait 300\nset 02-03\nset 03-01\nsend B 02\nwait 58",
	} {
		commands, err := scenario.Parse(d, script)
		if err != nil {
			t.Fatal(err)
		}
		p := &Panel{design: d, journal: scenario.NewJournal(logic.Compile(d), commands), mimic: mimic{plan: plan.DrawDesign(d, plan.Panel), origin: station.None}}
		if p.journal.Seek(p.journal.Length()); name == "choosing" {
			origin, _ := d.FindSignal("S01")
			p.choose(origin)
		}
		overlay, _ := p.mimic.overlay(p.journal.Run, true)
		size := image.Pt(1330, 340)
		got := new(render.Tiles).Frame(render.Scene{Palette: render.Panel(), Still: &p.mimic.plan.List, Overlay: overlay}, render.Fitting(p.mimic.plan.Bounds, size), size)
		golden.Expect(t, name, got, 5)
	}
}

func TestACaptionGivesTheRappelsSpeedAlone(t *testing.T) {
	for rappel, want := range map[derive.Rappel]string{
		derive.RappelDark: "R/V", derive.Rappel60: "R/V 60", derive.Rappel100: "R/V 100", derive.Rappel130: "R/V 130",
	} {
		if got := aspectCaption(derive.Indication{Aspect: "R/V", Rappel: rappel}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
