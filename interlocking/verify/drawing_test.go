package verify_test

import (
	"slices"
	"testing"

	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

func TestADrawingThatContradictsTheGraphIsReserved(t *testing.T) {
	p := projecttest.Example(t)
	i := slices.IndexFunc(p.Nodes, func(n station.Node) bool { return n.ID == p.Points[0].Node })
	p.Nodes[i].At = &station.Point{X: p.Nodes[i].At.X + 30, Y: p.Nodes[i].At.Y}
	result := prove(t, compile(t, p))
	if result.Standing() != verify.StandsReserved || result.Reservations[0].Kind != verify.OutOfOrder {
		t.Errorf("%s: %v", result.Standing(), result.Reservations)
	}
}
