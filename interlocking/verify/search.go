package verify

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
)

// mostStates bounds the search for one scenario.
const mostStates = 20_000

const breachRole logic.Role = "breach found"

// counterexample searches, breadth first, for a short scenario that breaks a fact,
// among the events that bear on it. It counts only if the engine replays it.
func (m *model) counterexample(ctx context.Context, f fact) (script string, found bool) {
	x, clauses := m.Extend(), m.clauses(f)
	var broken []logic.Expr
	for _, c := range clauses {
		broken = append(broken, x.Or(c...).Not())
	}
	breach := x.Declare(breachRole, 0)
	x.Define(breach, x.Or(breach.Before(), x.Or(broken...)))
	s := &search{model: m, machine: logic.NewMachine(x.Logic()), differs: map[logic.Var]bool{}}
	events, seen := m.eventsFor(f, clauses), map[string]bool{}
	for queue := []state{{}}; len(queue) > 0 && len(seen) < mostStates && ctx.Err() == nil; queue = queue[1:] {
		if s.restore(queue[0]); s.machine.Value(breach) {
			return m.replay(x.Logic(), breach, clauses, queue[0].script)
		}
		for _, e := range events {
			s.restore(queue[0])
			next := state{moved: queue[0].moved}
			text := e(s, &next)
			next.differs, next.script = slices.Sorted(maps.Keys(s.differs)), queue[0].script+text+"\n"
			if key := fmt.Sprint(next.moved, next.differs); text != "" && !seen[key] {
				seen[key], queue = true, append(queue, next)
			}
		}
	}
	return "", false
}

// state is a settled state of the search, as the variables that differ from the start.
type state struct {
	differs []logic.Var
	// moved counts the joints that the train's head and tail have passed.
	moved  int
	script string
}

type search struct {
	*model
	machine *logic.Machine
	differs map[logic.Var]bool
}

func (s *search) flip(vars []logic.Var) {
	for _, v := range vars {
		if s.differs[v] {
			delete(s.differs, v)
		} else {
			s.differs[v] = true
		}
	}
}

func (s *search) restore(to state) {
	s.flip(to.differs)
	s.machine.Toggle(slices.Collect(maps.Keys(s.differs)))
	clear(s.differs)
	s.flip(to.differs)
}

// set changes an input, and lets the logic settle.
func (s *search) set(v logic.Var, value bool) {
	s.machine.Set(v, value)
	for changed := s.machine.Scan(); len(changed) > 0; changed = s.machine.Scan() {
		s.flip(changed)
	}
}

// replay runs a script on the engine. If the breach shows, it returns the script
// with expectations that point the state out.
func (m *model) replay(l *logic.Logic, breach logic.Var, clauses []clause, script string) (string, bool) {
	commands, err := scenario.Parse(m.Design, script)
	if err != nil {
		return "", false
	}
	run := scenario.NewRun(l)
	for _, command := range commands {
		run.Do(command)
	}
	return script + strings.Join(m.expectations(run.Engine, clauses), ""), run.Engine.Value(breach)
}
