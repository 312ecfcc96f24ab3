package panel

import (
	"slices"
	"testing"
	"time"

	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/projects/projecttest"
)

func TestAReplayShowsEveryStepInTurn(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	script, err := scenario.Parse(d, "set 01-04\nwait 0\nwait 10\noccupy 10\nfail lamp S01\nwait 300\nexpect signal S02 R")
	if err != nil {
		t.Fatal(err)
	}
	r, j := &replay{script: script}, scenario.NewJournal(logic.Compile(d), script)
	var shown []string
	for j.HasFuture() {
		r.advance(j, 100*time.Millisecond, 5)
		shown = append(shown, Caption(script[r.begun(j)-1]).Error())
	}
	want := []string{
		"The signaller sets route 01-04.", "0 s pass.", "10 s pass.", "A vehicle occupies section 10.",
		"fail lamp S01 – The signal goes dark.", "300 s pass.", "Signal S02 shows R.",
	}
	if shown = slices.Compact(shown); !slices.Equal(shown, want) || j.Engine.Now() != 310*time.Second {
		t.Errorf("by %s it showed %q", j.Engine.Now(), shown)
	}
	if j.Seek(5 * time.Second); r.begun(j) != 3 {
		t.Errorf("wound back into step 3, it is at step %d", r.begun(j))
	}
}
