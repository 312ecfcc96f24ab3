package window

import (
	"slices"
	"testing"

	"itinera/app/internal/locale"

	"itinera/app/internal/golden"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

func (u *user) looksLike(name string) {
	u.t.Helper()
	u.settle()
	// How far the proof has come is a matter of time.
	u.proof.Forget()
	u.Canvas().Unfocus()
	// Wrapped text finds its height at the first painting.
	u.Canvas().Capture()
	u.Content().Refresh()
	golden.Expect(u.t, name, u.Canvas().Capture(), 50)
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

func TestGoldenScenes(t *testing.T) {
	for shade, names := range map[ui.Shade][]string{
		ui.LightShade: {"tables", "protection-taken", "audit-pdf", "import-drawing"},
		ui.DarkShade:  {"simulation", "reattach", "review", "issue"},
	} {
		scenes := slices.DeleteFunc(slices.Clone(catalogue), func(s scene) bool { return !slices.Contains(names, s.name) })
		walk(t, scenes, locale.Italian, shade, laptop, func(u *user, s scene) {
			// The verdict is in every picture, and a scene that edits starts the proof again.
			u.awaitProof()
			u.Canvas().Unfocus()
			golden.Expect(u.t, s.name, u.capture(), 50)
		})
	}
}
