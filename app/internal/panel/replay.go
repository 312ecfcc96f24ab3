package panel

import (
	"strconv"
	"strings"
	"time"

	"itinera/interlocking/engine"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
)

const (
	// readingTime is how long a command's caption stays before the next step.
	readingTime = 1500 * time.Millisecond
	// A wait is hurried so as to take the viewer about this long at most: less if there is no train to watch.
	longestWait, longestIdleWait = 10 * time.Second, 3 * time.Second
)

// replay paces a breach's script, most of whose commands take no time in the run.
type replay struct {
	script []scenario.Command
	breach verify.Breach
	// reading is how much longer the present caption stays.
	reading time.Duration
}

// begun counts the steps done or under way. It asks the journal, which the time line may have wound back.
func (r *replay) begun(j *scenario.Journal) int {
	return min(strings.Count(j.Script(), "\n"), len(r.script))
}

// waitOf is how long a command waits.
func waitOf(c scenario.Command) time.Duration {
	text, isWait := strings.CutPrefix(c.Text, "wait ")
	seconds, err := strconv.ParseFloat(text, 64)
	if !isWait || err != nil {
		return 0
	}
	return engine.Duration(station.Seconds(seconds))
}

// advance lets some of the viewer's time pass, and never goes beyond one step. The journal must have a future.
func (r *replay) advance(j *scenario.Journal, passed time.Duration, pace int) {
	if r.reading -= passed; r.reading > 0 {
		return
	}
	begun, left := r.begun(j), -j.Engine.Now()
	for _, c := range r.script[:begun] {
		left += waitOf(c)
	}
	if left <= 0 && begun < len(r.script) {
		left, begun = waitOf(r.script[begun]), begun+1
	}
	wait := waitOf(r.script[begun-1])
	pace = max(pace, int(wait/either(j.Traffic.Busy(), longestWait, longestIdleWait)))
	if span := passed * time.Duration(pace); span < left {
		j.Advance(span)
		return
	}
	j.Step()
	r.reading = max(0, readingTime-wait/time.Duration(pace))
}
