package derive_test

import (
	"testing"

	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/projecttest"
)

func TestOnlyWhatLowersACodeIsListed(t *testing.T) {
	text, _ := projects.Example("doppio-binario")
	p := projecttest.Parse(t, string(text))
	for only, want := range map[bool]string{false: "120 (ZA2)", true: "-"} {
		p.Codes.OnlyLowering = only
		d := projecttest.Design(t, p)
		const byZone = "Zona binario adiacente esclusa"
		if got := cell(t, d, table.DegradoCodici, "A01-A1", byZone); got != want {
			t.Errorf("with only_lowering %t, a route at 120 has %q, want %q", only, got, want)
		}
		if got := cell(t, d, table.DegradoCodici, "A01-A2", byZone); got != "180 (ZA2)" {
			t.Errorf("with only_lowering %t, a route at 270 has %q", only, got)
		}
	}
}
