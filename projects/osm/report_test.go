package osm_test

import (
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/station"
	"itinera/projects"
)

func TestTheReportRanksItsTopicsAndFindsThemOnThePlan(t *testing.T) {
	result := sample(t, "it-boards", tag("ref=1"), tag("railway:local_operated=yes"), tag("service=siding"), tag("service=siding incline=2%"))
	p := result.Project
	if !slices.IsSortedFunc(result.Topics, func(a, b projects.Topic) int { return int(a.Weight - b.Weight) }) {
		t.Error("the topics are not in the order of their weights")
	}
	expect(t, "first line", result.Report[0].Error(), result.Counts[0].Error())
	subject := func(cause string, weight projects.Weight) projects.Subject {
		t.Helper()
		i := slices.IndexFunc(result.Topics, func(topic projects.Topic) bool { return strings.Contains(string(topic.Cause), cause) })
		if i < 0 || result.Topics[i].Weight != weight || result.Topics[i].Subjects[0].Places == nil {
			t.Fatalf("no %q of weight %d with a place in %v", cause, weight, result.Topics)
		}
		return result.Topics[i].Subjects[0]
	}
	length := func(s projects.Subject) (metres int) {
		for _, place := range s.Places {
			expect(t, "kind", place.Kind, station.KindTrack)
			metres += int(*p.Tracks[place.Index].Length)
		}
		return (metres + 50) / 100 * 100
	}
	byID, byName := subject("on the spot", projects.Grave), subject("30 km/h", projects.Guessed)
	expect(t, "label", byID.Label().Error(), "node/3 → 01")
	expect(t, "by id", p.Nodes[byID.Places[0].Index].ID, p.Points[0].Node)
	expect(t, "by name", p.Nodes[byName.Places[0].Index].ID, p.Points[0].Node)
	expect(t, "the siding", length(subject("gradients", projects.Grave)), 600)
	expect(t, "the approach", length(subject("boards", projects.Minor)), 2000)
}
