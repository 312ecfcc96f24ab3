package station_test

import (
	"math"
	"testing"

	"itinera/interlocking/station"
)

func FuzzParseChainage(f *testing.F) {
	for _, seed := range []string{"12+345", "km 0+005,5", "-1+200", "12+3", "+", "1e9+000"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if read, ok := station.ParseChainage(text); ok {
			if again, ok := station.ParseChainage(read.String()); !ok || math.Abs(float64(again-read)) > 0.1 {
				t.Errorf("%q is %v, which reads back as %v", text, read, again)
			}
		}
	})
}
