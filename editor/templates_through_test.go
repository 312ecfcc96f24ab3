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
			for _, group := range d.Groups {
				if template.Name.Template == "Single line" && len(group.Nodes) > 1 {
					t.Errorf("with %d berths, the two ends of one are coupled as %s", berths, group.ID)
				}
			}
			if len(reached) != 2*berths {
				t.Errorf("%s with %d berths: arrivals end at %d signals", template.Name, berths, len(reached))
			}
		}
	}
}
