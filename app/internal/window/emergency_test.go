package window

import "testing"

func TestAnEmergencyIsConfirmedWithAllThatItSetsAside(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.tabs.SelectIndex(panelTabIndex)
	for _, command := range []string{"occupa II", "guasta cdb 11", "guasta aghi 03", "01-04", "attendi 10", "chiamata 01-04"} {
		u.fillEntry("Route name", command)
	}
	for _, setAside := range []string{"berth II is occupied", "section 11 is occupied", "points 03 are obstructed"} {
		u.label("•  " + setAside)
	}
	e := u.panel.Journal().Engine
	if e.Emergencies() != 0 {
		t.Fatal("the command did not wait for its confirmation")
	}
	u.push("Confirm")
	u.push("Acknowledge all")
	if e.Emergencies() != 1 || len(e.Alarms()) != 2 || len(e.Unacknowledged()) != 0 || len(u.panel.Journal().Faults()) != 2 {
		t.Errorf("%d emergencies, alarms %+v", e.Emergencies(), e.Alarms())
	}
}
