package window

import (
	"bytes"
	"flag"
	"image"
	"image/png"
	"os"
	"testing"

	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

var update = flag.Bool("update", false, "rewrite the golden images")

// differing counts the pixels that are plainly not alike: rounding differs between processors.
func differing(a, b image.Image) (n int) {
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			_, g1, _, _ := a.At(x, y).RGBA()
			_, g2, _, _ := b.At(x, y).RGBA()
			if max(g1, g2)-min(g1, g2) > 0x4000 {
				n++
			}
		}
	}
	return n
}

func (u *user) looksLike(name string) {
	u.t.Helper()
	u.settle()
	// How far the proof has come is a matter of time.
	u.proof.Forget()
	u.Canvas().Unfocus()
	// Wrapped text finds its height at the first painting.
	u.Canvas().Capture()
	u.Content().Refresh()
	got, path := u.Canvas().Capture(), "testdata/"+name+".png"
	if *update {
		var data bytes.Buffer
		if png.Encode(&data, got) != nil || os.WriteFile(path, data.Bytes(), 0o644) != nil {
			u.t.Fatal("cannot write " + path)
		}
	}
	if want, err := png.Decode(bytes.NewReader(projecttest.Bytes(u.t, path))); err != nil || differing(got, want) > 50 {
		u.t.Errorf("the window differs from %s (go test -update rewrites it): %v", path, err)
	}
}

func TestGoldenViews(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.Resize(laptop.SubtractWidthHeight(0, menuBar))
	u.chooseShade(ui.LightShade)
	u.session.Start(editor.DoubleLineStation(5).Project("Esempio"))
	u.showWelcome()
	u.looksLike("welcome")
	u.plan.showInDrawer(nil)
	u.session.Select([]station.Ref{{Kind: station.KindPoints}})
	u.looksLike("plan")
	u.tabs.SelectIndex(routesTabIndex)
	u.routes.RevealRoute(u.design().Routes[0].Name)
	u.looksLike("routes")
	u.chooseShade(ui.DarkShade)
	u.plan.Apply(func(p station.Project) (station.Project, error) {
		signal := u.session.Plan().Nodes[u.design().Start(u.design().SignalStep(u.signal("S01")))]
		return editor.LayTrack(p, signal, signal.Add(plan.Point{X: 4, Y: 4})), nil
	})
	u.plan.toggleFindings()
	u.looksLike("findings-dark")
}
