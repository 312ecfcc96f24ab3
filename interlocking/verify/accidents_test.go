package verify_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

// TestKnownAccidents gives each faulty station its property or its reservation. With neither, the rules prevent the accident.
func TestKnownAccidents(t *testing.T) {
	type verdict struct {
		broken   verify.Property
		reserved verify.ReservationKind
	}
	want := map[string]verdict{
		"code-with-note":             {broken: verify.IndicationsHonest},
		"conditional-immobilisation": {broken: verify.PointsStill},
		"crossing-closing":           {broken: verify.RoomAndTime},
		"crossing-in-berth":          {},
		"flank-in-a-loop":            {reserved: verify.OpenFlank},
		"fouling":                    {broken: verify.NoCollision},
		"line-diamond":               {broken: verify.NoCollision},
		"loose-parameters":           {broken: verify.RoomAndTime, reserved: verify.LooseParameter},
		"near-distant":               {broken: verify.RoomAndTime},
		"never-departs":              {broken: verify.RoutesUsable},
		"no-home":                    {broken: verify.NoCollision},
		"occupied-berth":             {},
		"points-on-line":             {broken: verify.NoDerailment},
		"shared-exit-zone":           {broken: verify.OverrunsContained},
		"short-approach":             {broken: verify.RoomAndTime},
		"undetected-departure":       {broken: verify.RoutesUsable},
		"undetected-diamond":         {broken: verify.NoCollision},
	}
	for _, path := range projecttest.Shared(t, "faults/accidents/*.toml") {
		name, l := strings.TrimSuffix(filepath.Base(path), ".toml"), compile(t, projecttest.Load(t, path))
		result := prove(t, l)
		right, known := want[name]
		ok := result.Standing() == verify.StandsReserved
		switch {
		case name == "empty":
			ok = result.Standing() == verify.StandsEmpty
		case !known:
			ok = false
		case right.broken != 0:
			ok = result.Outcomes[right.broken-1].Verdict == verify.Broken && replays(l, result)
		}
		if right.reserved != "" {
			ok = ok && slices.ContainsFunc(result.Reservations, func(r verify.Reservation) bool { return r.Kind == right.reserved })
		}
		if !ok {
			t.Errorf("%s: %s: %s", name, result.Standing(), summary(result))
		}
	}
}
