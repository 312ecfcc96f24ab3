package derive_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/projecttest"
)

func equipmentOf(t *testing.T, p station.Project, id station.SignalID) derive.SignalEquipment {
	t.Helper()
	d := projecttest.Design(t, p)
	s, _ := d.FindSignal(id)
	return d.EquipmentOf(s)
}

func summary(e derive.SignalEquipment) string {
	var lights []string
	for _, light := range e.Lights {
		lights = append(lights, string(light.Text()))
	}
	return fmt.Sprintf("%s; %s; %s", strings.Join(lights, ", "), e.SpeedSign, e.CallingOn)
}

func TestEquipmentFollowsFromTheAspects(t *testing.T) {
	for id, want := range map[station.SignalID]string{
		"AS01": "G V, - V; none; none",
		"S01":  "R G V, - G, - V; rappel; avanzamento",
		"S03d": "R G V; none; avvio",
		"S04d": "R, - G V; rappel; avvio",
		"S06s": "R, - G V; triangle-30; avvio",
		"10":   "; none; none",
	} {
		if got := summary(equipmentOf(t, projecttest.Example(t), id)); got != want {
			t.Errorf("%s has %q, want %q", id, got, want)
		}
	}
}

func TestAnEditedAspectGetsItsLight(t *testing.T) {
	p := projecttest.Example(t)
	override(table.Aspetti, "01-04 = R/G, R", "Protezione: aspetto", []string{"R/G/G"}, nil)(&p)
	if got := equipmentOf(t, p, "S01").Lights[2].Text(); got != "- G V" {
		t.Errorf("the third light is %q", got)
	}
}

func TestWhichLightsAreLit(t *testing.T) {
	p := projecttest.Example(t)
	signalOf(&p, "S06s").Lights = []station.LightText{"rgv"}
	for _, c := range []struct {
		signal station.SignalID
		shown  derive.Indication
		want   string
	}{
		{"S01", derive.AtStop(), "[{R false false} {- false false} {- false false}]"},
		{"S01", derive.Indication{Aspect: "R/Gx/Vx alt", Rappel: derive.Rappel60}, "[{R false false} {G true false} {V true true}]"},
		{"S06s", derive.Indication{Aspect: "R/V", Rappel: derive.RappelDark}, "[{V false false}]"},
		{"S06s", derive.Indication{Aspect: "R/V", Rappel: derive.Rappel60}, "[{R false false}]"},
		{"S03d", derive.Indication{Aspect: "R/V", Rappel: derive.RappelDark}, "[{R false false}]"},
	} {
		if got := fmt.Sprint(equipmentOf(t, p, c.signal).Lit(c.shown)); got != c.want {
			t.Errorf("%s at %s lights %s, want %s", c.signal, c.shown, got, c.want)
		}
	}
}

func TestFindingsAboutEquipment(t *testing.T) {
	for _, c := range []struct {
		signal station.SignalID
		change func(*station.Signal)
		want   string
	}{
		{"S04d", func(s *station.Signal) { s.Lights = []station.LightText{"R G V"} }, "cannot show R/G 60(-), R/V 60(-), so it never clears for 04-02"},
		{"S04d", func(s *station.Signal) { s.SpeedSign = station.NoSpeedSign }, "so it never clears for 04-02"},
		{"S06s", func(s *station.Signal) { s.SpeedSign = station.Triangle60 }, "so it never clears for 06-01"},
		{"AS01", func(s *station.Signal) { s.Lights = []station.LightText{"G V"} }, "so it shows G instead"},
		{"S01", func(s *station.Signal) { s.CallingOn = station.Avvio }, `its routes call for "avanzamento"`},
		{"S01", func(s *station.Signal) { s.Lights = []station.LightText{"V G"} }, `light 1 cannot be "V G"`},
		{"S01", func(s *station.Signal) { s.Lights = []station.LightText{"R", "- X"} }, `light 2 cannot be "- X"`},
		{"S06s", func(s *station.Signal) { s.Lights = []station.LightText{"R G V"} }, ""},
		{"S04d", func(s *station.Signal) { s.Lights, s.SpeedSign = []station.LightText{"R G V"}, station.Triangle60 }, ""},
	} {
		p := projecttest.Example(t)
		c.change(signalOf(&p, c.signal))
		var got string
		for _, finding := range derive.OnDemand(t.Context(), p).Findings {
			if finding.Fault == station.UnfitEquipment || finding.Fault.IsError() {
				got += finding.Problem.Error()
			}
		}
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s: got %q, want %q", c.signal, got, c.want)
		}
	}
}

func TestTheTableOfSignals(t *testing.T) {
	p := projecttest.Example(t)
	signalOf(&p, "S04s").SpeedSign = station.NoSpeedSign
	signalOf(&p, "S01").Right = true
	override(table.Itinerari, "01-03", "Zona di uscita: C.d.B.", []string{"21"}, nil)(&p)
	signals := projecttest.Design(t, p).Table(table.Segnali)
	for _, c := range []struct{ row, column, want string }{
		{"S01", "Luci", "I R (G V); II spenta (G); III spenta (V)"},
		{"S01", "Lato", "destra"},
		{"S01", "C.d.B. di occupazione", "10"},
		{"S06s", "Rappel o triangolo", "triangolo 30"},
		{"S03d", "Aspetti", "R; G; V"},
		{"S04s", "Aspetti", "R; R/G 60(-) non ottenibile; R/V 60(-) non ottenibile"},
		{"S03d", "Zona di uscita: C.d.B.", "22; 21"},
		{"S04d", "Zona di uscita: deviatoi", "04 N; 02 R"},
	} {
		row := signals.Rows[slices.IndexFunc(signals.Rows, func(row table.Row) bool { return row.Key == c.row })]
		if got := row.Cells[signals.Column(c.column)].String(); got != c.want {
			t.Errorf("%s of %s is %q, want %q", c.column, c.row, got, c.want)
		}
	}
}
