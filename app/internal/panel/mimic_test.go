package panel

import (
	"bytes"
	"flag"
	"image"
	"image/png"
	"os"
	"testing"

	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
	"itinera/projects/render"
)

var update = flag.Bool("update", false, "rewrite the golden images")

// differing counts the pixels that are plainly not alike: rounding differs between processors.
func differing(a, b image.Image) (n int) {
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			r1, g1, _, _ := a.At(x, y).RGBA()
			r2, g2, _, _ := b.At(x, y).RGBA()
			if max(r1, r2)-min(r1, r2) > 0x4000 || max(g1, g2)-min(g1, g2) > 0x4000 {
				n++
			}
		}
	}
	return n
}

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
		size, path := image.Pt(1330, 340), "testdata/"+name+".png"
		got := new(render.Tiles).Frame(render.Scene{Palette: render.Panel(), Still: &p.mimic.plan.List, Overlay: overlay}, render.Fitting(p.mimic.plan.Bounds, size), size)
		if *update {
			var data bytes.Buffer
			if png.Encode(&data, got) != nil || os.WriteFile(path, data.Bytes(), 0o644) != nil {
				t.Fatal("cannot write " + path)
			}
		}
		want, err := png.Decode(bytes.NewReader(projecttest.Bytes(t, path)))
		if err != nil || differing(got, want) > 5 {
			t.Errorf("%s differs from %s (go test -update rewrites it): %v", name, path, err)
		}
	}
}
