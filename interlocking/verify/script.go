package verify

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// script is a scenario that is run on the engine as it is written.
type script struct {
	*system
	run   *scenario.Run
	lines []string
	// waited is the time that has passed since the last line.
	waited time.Duration
	// refused is true once any command has been.
	refused bool
	// vehicles lists the trains that it has added.
	vehicles []string
}

func (s *system) newScript() *script { return &script{system: s, run: scenario.NewRun(s.logic)} }

// again returns a script that has come as far as this one, and goes on by itself.
func (s *script) again() *script {
	other := s.newScript()
	for line := range strings.Lines(s.text()) {
		other.do(strings.TrimSpace(line))
	}
	other.vehicles = slices.Clone(s.vehicles)
	return other
}

func (s *script) text() string {
	s.flush()
	return strings.Join(s.lines, "\n") + "\n"
}

func (s *script) flush() {
	if s.waited > 0 {
		s.lines, s.waited = append(s.lines, "wait "+message.Number(s.waited.Seconds())), 0
	}
}

// try writes a command down only if it is accepted.
func (s *script) try(words ...string) bool {
	line := strings.Join(words, " ")
	command, err := scenario.ParseCommand(s.design, line)
	if err != nil || s.run.Do(command).Refused != nil {
		return false
	}
	s.flush()
	s.lines = append(s.lines, line)
	return true
}

func (s *script) do(words ...string) { s.refused = !s.try(words...) || s.refused }

func (s *script) wait(span time.Duration) {
	if !s.run.Halted() {
		s.run.Traffic.Wait(span)
		s.waited += span
	}
}

// waitUntil lets whole seconds pass, and gives up once nothing moves any more.
func (s *script) waitUntil(done func() bool) bool {
	const longest = time.Hour
	for start := s.run.Engine.Now(); !done(); s.wait(time.Second) {
		if !s.run.Busy() || s.run.Engine.Now() > start+longest {
			return false
		}
	}
	return true
}

// waitUntilJustBefore lets a second less pass than it takes for something to happen, if it does.
func (s *script) waitUntilJustBefore(happens func(ahead *script) bool) {
	ahead := s.again()
	if e := ahead.run.Engine; ahead.waitUntil(func() bool { return happens(ahead) }) {
		s.wait(max(0, e.Now()-s.run.Engine.Now()-time.Second))
	}
}

// runOut waits for an accident, and reports whether there was one.
func (s *script) runOut() bool { return s.waitUntil(s.run.Halted) }

func (s *script) routeName(r *route) string { return scenario.Quote(s.design.Routes[r.index].Label) }

func (s *script) nodeName(n station.NodeIndex) string { return scenario.Quote(s.Nodes[n].ID) }

func (s *script) signalName(signal station.SignalIndex) string {
	return scenario.Quote(s.Signal(signal).ID)
}

// shortTrain is the length of a counterexample's trains, so that one fits on any track.
const shortTrain station.Metres = 10

func (s *script) setStock(length station.Metres) {
	s.do("stock", message.Number(length), message.Number(s.Parameters.LineSpeed), message.Number(s.Parameters.Braking))
}

// add gives a command that brings a new train, and returns its name, or "" if that is refused.
func (s *script) add(verb string, operands ...string) string {
	if !slices.ContainsFunc(s.lines, func(line string) bool { return strings.HasPrefix(line, "stock ") }) {
		s.setStock(shortTrain)
	}
	name := "T" + strconv.Itoa(len(s.vehicles)+1)
	if !s.try(append([]string{verb, name}, operands...)...) {
		return ""
	}
	s.vehicles = append(s.vehicles, name)
	return name
}

// stand puts a vehicle at the end of a step that is nearer to a node, or else at its start.
func (s *script) stand(step station.Step, near station.NodeIndex) string {
	head := min(shortTrain+1, s.Length(step.Track()))
	if s.End(step) == near {
		head = max(head, s.Length(step.Track())-1)
	}
	return s.add("stand", s.nodeName(s.Start(step)), s.nodeName(s.End(step)), message.Number(head))
}

// bring puts a new train where it can start on a step: before its signal, or on the undrawn line.
func (s *script) bring(step station.Step, signal station.SignalIndex) string {
	if end := s.LineEnd(step.Track()); end != station.None {
		return s.add("send", scenario.Quote(s.Project.Lines[end].ID))
	}
	if signal == station.None {
		return ""
	}
	return s.add("place", s.signalName(signal))
}

// isOn reports whether a train is on a drawn track.
func (s *script) isOn(name string, track station.TrackIndex) bool {
	train := s.run.Traffic.Find(name)
	return train != nil && train.IsOn(track)
}

func (s *script) trainOn(track station.TrackIndex) string {
	for _, name := range slices.Backward(s.vehicles) {
		if s.isOn(name, track) {
			return name
		}
	}
	return ""
}

// nose is how far onto a track a train is driven for it to be on that and on the one before.
const nose station.Metres = 3

// drive takes a train's head so far onto a step, and waits until it has stopped there.
func (s *script) drive(name string, step station.Step, metres station.Metres) bool {
	s.do("drive", name, s.nodeName(s.Start(step)), message.Number(metres))
	s.wait(time.Second)
	return s.waitUntil(func() bool { return s.isOn(name, step.Track()) && s.run.Traffic.Find(name).SpeedNow() == 0 })
}
