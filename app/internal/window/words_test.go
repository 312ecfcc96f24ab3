package window

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	fynecanvas "fyne.io/fyne/v2/canvas"

	"itinera/app/internal/locale"
	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

var internalName = regexp.MustCompile(`\bn\d+(_\d+)?\b|[a-z]+-(treno|manovra|carrelli|codici|itinerari)\b|\[[a-z_]+\]|[a-z][_.](?:zone|speed|flank|space|release)|[a-z]_[a-z]| = `)

// The station has something to say in every view: warnings, reservations, an edit, a lapsed one and a comment.
func TestNoViewShowsAnInternalName(t *testing.T) {
	locale.SpeakPlainly(true)
	defer locale.SpeakPlainly(false)
	defer locale.Use(locale.English)
	p := editor.SingleLineStation(2).Project("Prova")
	p.Rules.ExitZone, p.Timers.Release, p.Title.Code = new(station.Metres(10)), nil, "X"
	p.Signals = slices.DeleteFunc(p.Signals, func(s station.Signal) bool { return s.Role == station.Distant })
	p.Overrides = []station.Override{
		{Table: string(table.ArriviTreno), Row: "01-03", Column: "Convergenti", Add: []string{"02-04"}, Reason: "why"},
		{Table: string(table.Aspetti), Row: "09-09 = R/G, R", Column: "Avviso: aspetto", Add: []string{"G"}, Reason: "why"},
	}
	u := newUser(t, t.TempDir())
	for _, language := range []locale.Language{locale.English, locale.Italian} {
		u.chooseLanguage(language)
		u.session.Start(p)
		u.settle()
		u.await(func() bool { return strings.Contains(u.proof.Badge.Text, ": ") })
		u.plan.toggleFindings()
		for tab := range u.tabs.Items {
			u.tabs.SelectIndex(tab)
			for page := 0; page == 0 || tab == checksTabIndex && page < len(u.checks.Items); page++ {
				u.checks.SelectIndex(page)
				u.expectPlainWords(t)
			}
		}
	}
}

func (u *user) expectPlainWords(t *testing.T) {
	t.Helper()
	u.settle()
	read := 0
	for _, object := range u.visible() {
		if text, ok := object.(*fynecanvas.Text); ok {
			if read++; internalName.MatchString(text.Text) {
				t.Errorf("tab %d shows %q", u.tabs.SelectedIndex(), text.Text)
			}
		}
	}
	if read < 10 {
		t.Errorf("only %d texts were read in tab %d", read, u.tabs.SelectedIndex())
	}
}
