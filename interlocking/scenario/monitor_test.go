package scenario_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/internal/property"
	"itinera/projects/projecttest"
)

// monitor judges what is detected and shown from the project's own lists alone.
// It shares no code with the derivation, the logic or the engine.
type monitor struct {
	project    station.Project
	neighbours map[station.NodeID][]station.NodeID
	sections   map[[2]station.NodeID]station.SectionID
	lastLie    map[station.GroupID]string
}

// state is what a signaller sees.
type state struct {
	points   map[station.GroupID]string
	proceeds map[station.SignalID]bool
	occupied map[station.SectionID]bool
}

func newMonitor(p station.Project) *monitor {
	m := &monitor{project: p, neighbours: map[station.NodeID][]station.NodeID{}, sections: map[[2]station.NodeID]station.SectionID{}}
	for _, t := range p.Tracks {
		m.neighbours[t.From], m.neighbours[t.To] = append(m.neighbours[t.From], t.To), append(m.neighbours[t.To], t.From)
		m.sections[[2]station.NodeID{t.From, t.To}], m.sections[[2]station.NodeID{t.To, t.From}] = t.Section, t.Section
	}
	return m
}

// onward follows the points as they are detected. It returns "" at an end of track.
func (m *monitor) onward(s state, from, at station.NodeID) (station.NodeID, error) {
	for _, p := range m.project.Points {
		if leg := map[string]station.NodeID{"N": p.Normal, "R": p.Reverse}[s.points[p.GroupID()]]; p.Node == at {
			if next := map[station.NodeID]station.NodeID{p.Toe: leg, leg: p.Toe}[from]; next != "" && leg != "" {
				return next, nil
			}
			return "", fmt.Errorf("points %s, which are %s", p.ID, s.points[p.GroupID()])
		}
	}
	for _, x := range m.project.Derailers {
		if x.Node == at && s.points[x.GroupID()] != "R" {
			return "", fmt.Errorf("derailer %s", x.ID)
		}
	}
	ways := m.neighbours[at]
	for _, c := range m.project.Crossings {
		if c.Node == at {
			ways = c.Paths[slices.IndexFunc(c.Paths, func(path []station.NodeID) bool { return slices.Contains(path, from) })]
		}
	}
	for _, next := range ways {
		if next != from {
			return next, nil
		}
	}
	return "", nil
}

// ahead lists the sections into which a signal lets a movement.
func (m *monitor) ahead(s state, origin station.Signal) (sections []station.SectionID, err error) {
	for from, at := origin.Node, origin.Toward; at != ""; {
		if section := m.sections[[2]station.NodeID{from, at}]; section != "" {
			sections = append(sections, section)
		}
		if slices.ContainsFunc(m.project.Signals, func(o station.Signal) bool {
			stops := o.Role != station.Distant && (o.Role != station.Shunt || origin.Role == station.Shunt)
			return o.Node == at && (o.Toward != from && stops || o.Toward == from && o.Role == station.Home)
		}) {
			break
		}
		next, err := m.onward(s, from, at)
		if err != nil {
			return nil, err
		}
		from, at = at, next
	}
	return sections, nil
}

func (m *monitor) judge(s state, forced bool) error {
	claimed := map[station.SectionID]station.Signal{}
	for _, signal := range m.project.Signals {
		if !s.proceeds[signal.ID] || signal.Role == station.Distant {
			continue
		}
		sections, err := m.ahead(s, signal)
		if err != nil {
			return fmt.Errorf("%s is clear over %w", signal.ID, err)
		}
		for _, section := range sections {
			if other, taken := claimed[section]; taken && other.ID != signal.ID {
				return fmt.Errorf("%s and %s are both clear into %s", other.ID, signal.ID, section)
			}
			if claimed[section] = signal; s.occupied[section] && signal.Role != station.Shunt {
				return fmt.Errorf("%s is clear into occupied %s", signal.ID, section)
			}
		}
	}
	for _, p := range m.project.Points {
		was := m.lastLie[p.GroupID()]
		if (was == "N" || was == "R") && s.points[p.GroupID()] == "moving" && s.occupied[m.sections[[2]station.NodeID{p.Node, p.Toe}]] && !forced {
			return fmt.Errorf("points %s start under a vehicle", p.ID)
		}
	}
	m.lastLie = s.points
	return nil
}

func look(e *engine.Engine) state {
	s, d := state{map[station.GroupID]string{}, map[station.SignalID]bool{}, map[station.SectionID]bool{}}, e.Design()
	for g, group := range d.Groups {
		s.points[group.ID] = string(e.Points(station.GroupIndex(g)))
	}
	for i, signal := range d.Project.Signals {
		s.proceeds[signal.ID] = !slices.Contains([]derive.Aspect{"R", "stop", "dark"}, e.Signal(station.SignalIndex(i)).Aspect)
	}
	for i, section := range d.Sections {
		s.occupied[section.ID] = e.Occupied(station.SectionIndex(i))
	}
	return s
}

// randomCommand returns a command and, for a fault or a vehicle, the one that undoes it.
func randomCommand(random property.Dice, d *derive.Design) (command, undo string) {
	route, section := d.Routes[random.IntN(len(d.Routes))].Label, string(d.Sections[random.IntN(len(d.Sections))].ID)
	faults := []string{"section " + section, "detection " + section, "lamp " + string(d.Project.Signals[random.IntN(len(d.Project.Signals))].ID)}
	commands := []string{
		"set " + route, "set " + route, "set " + route, "set " + route, "cancel " + route, "cancel " + route, "release " + route,
		"call-on " + route, "release section " + section, "wait 4", "wait 4", "wait 300",
	}
	if len(d.Groups) > 0 {
		group := string(d.Groups[random.IntN(len(d.Groups))].ID)
		lie := group + []string{" N", " R"}[random.IntN(2)]
		faults, commands = append(faults, "points "+group, "blades "+group), append(commands, "throw "+lie, "force "+lie)
	}
	if len(d.Lines) > 0 {
		faults = append(faults, "block "+d.Lines[random.IntN(len(d.Lines))].Names[0])
	}
	switch fault := faults[random.IntN(len(faults))]; random.IntN(10) {
	case 0:
		return "fail " + fault, "repair " + fault
	case 1:
		return "occupy " + section, "clear " + section
	default:
		return commands[random.IntN(len(commands))], ""
	}
}

// torment works a station at random. It returns the monitor's first complaint, and counts the clear signals seen.
func torment(t rapid.TB, d *derive.Design, random property.Dice) (cleared int, complaint error) {
	const steps = 1200
	p := d.Project
	run, m := scenario.NewRun(logic.Compile(d)), newMonitor(p)
	do := func(text string) {
		command, err := scenario.ParseCommand(d, text)
		if err != nil {
			t.Fatal(err)
		}
		run.Do(command)
	}
	var undos []string
	for i := 0; i < steps && len(d.Routes) > 0; i++ {
		command, undo := randomCommand(random, d)
		if len(undos) > 0 && random.IntN(4) == 0 {
			command, undo, undos = undos[0], "", undos[1:]
		}
		if undo != "" {
			undos = append(undos, undo)
		}
		do(command)
		s := look(run.Engine)
		if err := m.judge(s, strings.HasPrefix(command, "force")); err != nil {
			return cleared, fmt.Errorf("%s, step %d, %s: %w", p.Name, i, command, err)
		}
		if slices.ContainsFunc(p.Signals, func(o station.Signal) bool { return o.Role != station.Distant && s.proceeds[o.ID] }) {
			cleared++
		}
	}
	// The faults stay: release must work whatever the field says.
	for _, route := range d.AllRoutes() {
		do("release " + route.Label)
	}
	do("wait 360")
	for r, route := range d.AllRoutes() {
		if run.Engine.Route(r) != engine.AtRest {
			t.Errorf("%s: %s cannot be released", p.Name, route.Label)
		}
	}
	return cleared, nil
}

func tormentSome(t *testing.T, times int, stations ...func(*rapid.T) station.Project) {
	cleared := 0
	for _, draw := range stations {
		property.Check(t, times, func(t *rapid.T) {
			n, complaint := torment(t, projecttest.SoundDesign(t, draw(t)), property.Roll(t))
			if cleared += n; complaint != nil {
				t.Fatal(complaint)
			}
		})
	}
	if cleared < 200*times*len(stations) {
		t.Errorf("signals were clear in only %d states", cleared)
	}
}

func always(stations ...station.Project) (draws []func(*rapid.T) station.Project) {
	for _, p := range stations {
		draws = append(draws, func(*rapid.T) station.Project { return p })
	}
	return draws
}

func TestRandomScenariosOnTheExample(t *testing.T) {
	tormentSome(t, 5, always(projecttest.Example(t))...)
}

func TestRandomScenariosOnGeneratedStations(t *testing.T) { tormentSome(t, 30, projecttest.AnyStation) }

func TestRandomScenariosOnReferenceLayouts(t *testing.T) {
	tormentSome(t, 1, always(projecttest.References(t)...)...)
}

func TestMonitorFiresOnARemovedEntry(t *testing.T) {
	for _, o := range []station.Override{
		{Table: "arrivi-treno", Row: "01-03", Column: "Opposto", Remove: []string{"02-03"}},
		{Table: "itinerari", Row: "02-03", Column: "C.d.B.", Remove: []string{"21"}},
		{Table: "immobilizzazione", Row: "11", Column: "C.d.B. contenente il deviatoio", Remove: []string{"31"}},
	} {
		p, fired := projecttest.Example(t), false
		o.Reason = "test"
		p.Overrides = []station.Override{o}
		for seed := uint64(0); seed < 100 && !fired; seed++ {
			_, complaint := torment(t, projecttest.Design(t, p), rand.New(rand.NewPCG(seed, 5)))
			fired = complaint != nil
		}
		if !fired {
			t.Errorf("the monitor missed %+v", o)
		}
	}
}
