package app_test

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/verify"
	"itinera/internal/property"
	"itinera/projects"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

// garble drops lines of a project file, and swaps its values about.
func garble(random property.Dice, text string) string {
	value := regexp.MustCompile(`= ("[^"]*"|[\d.]+)`)
	lines := strings.Split(text, "\n")
	for range 1 + random.IntN(6) {
		i := random.IntN(len(lines))
		switch key := []string{"role", "section", "length", "group", "toward"}[random.IntN(5)]; {
		case !strings.HasPrefix(lines[i], "  {"):
		case random.IntN(4) == 0:
			lines[i] = ""
		default:
			others := append(regexp.MustCompile(key+" "+value.String()).FindAllString(text, -1), `role = "block"`, "length = 0", `section = ""`)
			if other := others[random.IntN(len(others))]; strings.HasPrefix(other, key) {
				lines[i] = regexp.MustCompile(key+" "+value.String()).ReplaceAllLiteralString(lines[i], other)
			}
		}
	}
	return strings.Join(lines, "\n")
}

// TestGarbledStations: nothing panics, and a breach comes with a scenario that can be read.
func TestGarbledStations(t *testing.T) {
	const seeds = 300
	sound, cache := 0, &verify.Cache{}
	property.Check(t, seeds, func(t *rapid.T) {
		random := property.Roll(t)
		p := projecttest.AnyStation(t)
		if random.IntN(3) == 2 {
			p.Nodes = nil
		}
		text := garble(random, string(projects.Write(p)))
		file, err := projects.Read([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		result := derive.OnDemand(t.Context(), file.Project)
		if plan.Draw(result.Graph, plan.Panel); result.Design == nil {
			return
		}
		if sound++; random.IntN(20) == 0 {
			if _, err := sheets.WritePDF(io.Discard, result.Design); err != nil {
				t.Error(err)
			}
		}
		if random.IntN(5) != 0 {
			return
		}
		proof, _ := verify.Prove(t.Context(), logic.Compile(result.Design), verify.Options{Cache: cache})
		for _, outcome := range proof.Outcomes {
			for _, breach := range outcome.Breaches {
				if _, err := scenario.Parse(result.Design, breach.Script); err != nil {
					t.Errorf("property %d: %v", outcome.Property, err)
				}
			}
		}
	})
	if sound < seeds/4 {
		t.Errorf("only %d stations were sound", sound)
	}
}
