//go:build linux

package window

import (
	"testing"

	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

// BenchmarkTablesAfterAnEdit reports the CPU time from moving points in a station of 300 until a table shows it.
func BenchmarkTablesAfterAnEdit(b *testing.B) {
	p := projecttest.LoadShared(b, "large/throat-300.toml")
	p.Rules.Variants = station.PreferredVariant
	for _, name := range []table.Name{table.ArriviTreno, table.PartenzeTreno, table.Itinerari, table.Aspetti} {
		b.Run(string(name), func(b *testing.B) {
			u := newUser(b, b.TempDir())
			u.session.Start(p)
			u.tabs.SelectIndex(tablesTabIndex)
			u.tables.chooser.choose(name)
			follow := func() {
				u.await(func() bool { return !u.session.Pending() })
				// The proof would start on the same clock.
				u.proof.Forget()
				u.settle()
			}
			follow()
			start := projecttest.CPUTime()
			for i := 0; b.Loop(); i++ {
				u.plan.Apply(editor.Move([]station.Ref{{Kind: station.KindPoints}}, plan.Point{X: float64(i%2*2 - 1)}))
				if !u.session.Pending() {
					b.Fatal("nothing moved")
				}
				if follow(); u.tables.banner.Text != "" {
					b.Fatal(u.tables.banner.Text)
				}
			}
			b.ReportMetric(float64((projecttest.CPUTime()-start).Milliseconds())/float64(b.N), "CPU-ms")
		})
	}
}
