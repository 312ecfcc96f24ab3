package railml_test

import (
	"regexp"
	"testing"

	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

func TestBranchSpeedsAreRoundedDown(t *testing.T) {
	data := projecttest.Bytes(t, projecttest.Shared(t, "public/railml/simple-3.2.xml")[0])
	for given, want := range map[string]station.Speed{"99": station.Speed60, "129": station.Speed100, "160": station.Speed130} {
		d, _ := imported(t, regexp.MustCompile(`ingSpeed="[^"]*"`).ReplaceAll(data, []byte(`ingSpeed="`+given+`"`)))
		var top station.Speed
		for _, points := range d.Project.Points {
			top = max(top, station.Or(points.Speed, station.Speed30))
		}
		if top != want {
			t.Errorf("%s km/h is taken as %d, want %d", given, top, want)
		}
	}
}
