package window

import (
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/projecttest"
)

func TestChainagesArePastedAsOneStep(t *testing.T) {
	u := newUser(t, t.TempDir())
	before := projects.Hash(u.session.Project())
	u.choose("Chainages")
	u.app.Clipboard().SetContent("AS01\t2+250,5\r\nS01\t2+400\r\n")
	u.choose("Paste")
	if found := strings.Join(projecttest.Findings(u.session.Result()), "\n"); !strings.Contains(found, "signal AS01: it stands 149.5 m before signal S01") {
		t.Errorf("after pasting: %s", found)
	}
	if u.choose("Undo"); projects.Hash(u.session.Project()) != before {
		t.Error("one undo did not take the whole paste back")
	}
}

func TestAWarningIsAcceptedWithAReason(t *testing.T) {
	u := newUser(t, t.TempDir())
	p := u.session.Project()
	p.Siting.DistantSlow = new(station.Metres(900))
	u.session.Replace(p)
	u.settle()
	for i, finding := range u.session.Result().Findings {
		if finding.Fault == station.NearDistant {
			u.plan.findings.pick(i)
		}
	}
	u.plan.showInDrawer(u.plan.findings.content)
	u.push("Accept…")
	u.answer("tunnel")
	if found := projecttest.Findings(u.session.Result()); found != nil || !strings.Contains(u.summary.Text, "Warnings: 0") {
		t.Errorf("%s: %v", u.summary.Text, found)
	}
	if u.push("Withdraw"); len(projecttest.Findings(u.session.Result())) != 1 {
		t.Errorf("after withdrawing: %v", projecttest.Findings(u.session.Result()))
	}
}

func TestTheWarningOfAssumedLengthsSelectsTheirTracks(t *testing.T) {
	u := newUser(t, t.TempDir())
	p := u.session.Project()
	p.Tracks = slices.Clone(p.Tracks)
	for i := range p.Tracks {
		p.Tracks[i].Length, p.Tracks[i].Assumed = new(station.Metres(200)), i == 2 || i == 5
	}
	u.session.Replace(p)
	u.settle()
	u.pickFinding(station.AssumedLength)
	if got := u.session.Selection(); !slices.Equal(got, []station.Ref{{Kind: station.KindTrack, Index: 2}, {Kind: station.KindTrack, Index: 5}}) {
		t.Errorf("it selects %v", got)
	}
}
