package editor_test

import (
	"testing"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

func TestAThroughStationHasTheBerthsAskedFor(t *testing.T) {
	for berths := editor.FewestBerths; berths <= editor.MostBerths; berths++ {
		for _, template := range []editor.Template{editor.SingleLineStation(berths), editor.DoubleLineStation(berths)} {
			d, reached := projecttest.Design(t, template.Project("Test")), map[station.SignalIndex]bool{}
			for _, route := range d.Routes {
				if route.Kind == derive.Arrival {
					reached[route.To] = true
				}
			}
			if len(reached) != 2*berths {
				t.Errorf("%s with %d berths: arrivals end at %d signals", template.Name, berths, len(reached))
			}
		}
	}
}
