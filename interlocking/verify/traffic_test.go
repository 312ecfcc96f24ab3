package verify_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/engine/traffic"
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

var trafficStations = flag.Int("traffic.stations", 20, "how many proved stations to generate, and drive random trains through")

const runsInAStation = 4

func TestNoAccidentInAProvedStation(t *testing.T) {
	const mostSeedsForEach = 2
	metres := station.Metres(0)
	for i, p := range projecttest.SmallExamples(t) {
		if l := withRoomAndTime(t, p); isSafeForTraffic(t.Context(), l) {
			metres += driveAtRandom(t, l, uint64(i))
		}
	}
	proved, seed := 0, 0
	for ; proved < *trafficStations && seed < mostSeedsForEach**trafficStations; seed++ {
		l := withRoomAndTime(t, projecttest.Random(uint64(seed)))
		// Most of a broken station's proof goes on finding scenarios, which are of no use here.
		if verify.HoldsEveryCase(t.Context(), l) && isSafeForTraffic(t.Context(), l) {
			proved, metres = proved+1, metres+driveAtRandom(t, l, uint64(seed))
		}
	}
	t.Logf("%d of %d generated stations proved; %.0f m run", proved, seed, metres)
	if proved < *trafficStations || metres < station.Metres(proved*runsInAStation*1000) {
		t.Error("too few stations were proved, or too few metres run")
	}
}

// driveAtRandom fails the test on an accident, and returns how far the trains ran.
func driveAtRandom(t *testing.T, l *logic.Logic, seed uint64) (metres station.Metres) {
	t.Helper()
	const commands = 150
	for run := range uint64(runsInAStation) {
		s := &randomSignaller{t: t, run: scenario.NewRun(l), design: l.Design, random: rand.New(rand.NewPCG(seed, run))}
		for len(s.script) < commands && !s.run.Halted() {
			s.act()
		}
		if metres += s.metres; s.run.Halted() {
			t.Errorf("%s is proved, yet %v:\n%s", l.Design.Project.Name, s.run.Traffic.Accident(), strings.Join(shrunk(t, l, s.script), "\n"))
			break
		}
	}
	return metres
}

// withRoomAndTime compiles a station with figures under which its distances and delays are long enough.
func withRoomAndTime(t *testing.T, p station.Project) *logic.Logic {
	t.Helper()
	p.Rules.LineSpeed, p.Rules.Braking, p.Rules.Sighting = new(50.0), new(0.7), new(station.Metres(200))
	p.Timers.ExitZone, p.Timers.CancelArrival = new(station.Seconds(180)), new(station.Seconds(60))
	return logic.Compile(projecttest.Design(t, p))
}

func isSafeForTraffic(ctx context.Context, l *logic.Logic) bool {
	result, err := verify.Prove(ctx, l, verify.Options{})
	distanceOrTime := []verify.ReservationKind{"no-distant", "braking-distance", "approach", "cancel-delay", "berth-time", "barriers"}
	return err == nil && result.Verdict() == verify.Proved &&
		!slices.ContainsFunc(result.Reservations, func(r verify.Reservation) bool { return slices.Contains(distanceOrTime, r.Kind) })
}

// shrunk drops each line that a script can do without and still end in an accident.
func shrunk(t *testing.T, l *logic.Logic, script []string) []string {
	t.Helper()
	for i := len(script) - 1; i >= 0; i-- {
		shorter, run := slices.Delete(slices.Clone(script), i, i+1), scenario.NewRun(l)
		for _, line := range shorter {
			doLine(t, run, line)
		}
		if run.Halted() {
			script = shorter
		}
	}
	return script
}

func doLine(t *testing.T, run *scenario.Run, line string) scenario.Outcome {
	t.Helper()
	command, err := scenario.ParseCommand(run.Engine.Design(), line)
	if err != nil || command.IsEmergency() {
		t.Fatalf("%s: %v, or it is an emergency command", line, err)
	}
	return run.Do(command)
}

// randomSignaller gives every command that the proof allows for, with no regard for sense.
type randomSignaller struct {
	t      *testing.T
	run    *scenario.Run
	design *derive.Design
	random *rand.Rand
	// script holds the commands that were accepted.
	script []string
	metres station.Metres
}

func (s *randomSignaller) do(format string, operands ...any) {
	if line := fmt.Sprintf(format, operands...); doLine(s.t, s.run, line).Refused == nil {
		s.script = append(s.script, line)
	}
}

// withOneOf acts on one of some items, if there are any.
func withOneOf[T any](s *randomSignaller, items []T, act func(T)) {
	if len(items) > 0 {
		act(items[s.random.IntN(len(items))])
	}
}

func (s *randomSignaller) choose(words ...string) string { return words[s.random.IntN(len(words))] }

func (s *randomSignaller) newName() string { return "T" + strconv.Itoa(len(s.script)) }

func (s *randomSignaller) act() {
	withOneOf(s, []func(){
		s.wait, s.wait, s.wait, s.wait, s.setRoute, s.setRouteForATrain, s.setRouteForATrain, s.setRouteForATrain,
		s.cancel, s.throw, s.addTrain, s.order, s.order, s.workTrolley,
	}, func(act func()) { act() })
}

func (s *randomSignaller) wait() {
	trains := slices.Clone(s.run.Traffic.Trains())
	for _, train := range trains {
		s.metres -= train.Distance()
	}
	s.do("wait %s", s.choose("1", "3", "5", "10", "20", "40", "70", "200"))
	for _, train := range trains {
		s.metres += train.Distance()
	}
}

func (s *randomSignaller) routes(keep func(derive.RouteIndex, *derive.Route) bool) (labels []string) {
	for r, route := range s.design.AllRoutes() {
		if keep(r, route) {
			labels = append(labels, route.Label)
		}
	}
	return labels
}

func (s *randomSignaller) setRoute() {
	all := s.routes(func(derive.RouteIndex, *derive.Route) bool { return true })
	withOneOf(s, all, func(label string) { s.do("%s %s", s.choose("set", "set", "receive"), label) })
}

func (s *randomSignaller) setRouteForATrain() {
	awaited := s.routes(func(r derive.RouteIndex, route *derive.Route) bool {
		before := s.design.Turns(route.Path[0].Back())
		return len(before) > 0 && s.run.Engine.CanSet(r) &&
			slices.ContainsFunc(s.run.Traffic.Trains(), func(train *traffic.Train) bool { return train.IsOn(before[0].Onto.Track()) })
	})
	withOneOf(s, awaited, func(label string) { s.do("set %s", label) })
}

func (s *randomSignaller) cancel() {
	set := s.routes(func(r derive.RouteIndex, _ *derive.Route) bool { return s.run.Engine.Route(r) != engine.AtRest })
	withOneOf(s, set, func(label string) { s.do("cancel %s", label) })
}

func (s *randomSignaller) throw() {
	withOneOf(s, s.design.Groups, func(g station.Group) { s.do("throw %s %s", scenario.Quote(g.ID), s.choose("N", "R")) })
}

func (s *randomSignaller) addTrain() {
	d := s.design
	s.do("stock %s %s %s", s.choose("10", "40", "100", "300"), s.choose("20", "50", "160"), s.choose("0.7", "0.7", "2"))
	switch s.random.IntN(4) {
	case 0:
		withOneOf(s, d.Project.Signals, func(signal station.Signal) { s.do("place %s %s", s.newName(), scenario.Quote(signal.ID)) })
	case 1:
		step := station.Step(s.random.IntN(d.Steps()))
		s.do("stand %s %s %s %d", s.newName(), d.Nodes[d.Start(step)].ID, d.Nodes[d.End(step)].ID, s.random.IntN(int(d.Length(step.Track()))+1))
	default:
		withOneOf(s, d.Project.Lines, func(line station.Line) { s.do("send %s %s", s.newName(), scenario.Quote(line.ID)) })
	}
}

func (s *randomSignaller) order() {
	withOneOf(s, s.run.Traffic.Trains(), func(train *traffic.Train) {
		switch order := s.choose("stop", "start", "start", "start", "reverse", "reverse", "remove", "drive"); order {
		case "drive":
			withOneOf(s, s.design.Nodes, func(n station.Vertex) { s.do("drive %s %s %d", train.Name, n.ID, s.random.IntN(80)-40) })
		default:
			s.do("train %s %s", train.Name, order)
		}
	})
}

func (s *randomSignaller) workTrolley() {
	withOneOf(s, s.design.Trolleys, func(path derive.Trolley) {
		s.do("set trolley %s", path.Name)
		s.wait()
		s.do("stabilise trolley %s", path.Name)
		s.do("trolley %s %s", s.newName(), path.Name)
	})
	for t, path := range s.design.Trolleys {
		if s.run.Engine.Trolley(derive.TrolleyIndex(t)) != engine.AtRest && s.random.IntN(2) == 0 {
			s.wait()
			s.do("unstabilise trolley %s", path.Name)
			s.do("report trolley %s", path.Name)
			s.do("cancel trolley %s", path.Name)
		}
	}
}
