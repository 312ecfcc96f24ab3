package railway

import (
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/station"
)

// Model is the movements on the ground, as equations.
type Model struct {
	*Ground
	Field
	// Body holds, by track, what is true while any vehicle is on it.
	Body []circuit.Var
	// Layers holds the movements of each kind of authority.
	Layers [Kinds]Layer
	// Lapses holds, by signal, what is true in a step after which no approaching train can still pass it.
	Lapses []circuit.Var
	// Events says what each of the model's events means.
	Events map[circuit.Var]Event

	c *circuit.Circuit
}

// Layer holds the variables of one kind of authority, by step. They are 0 where no such movement can come.
type Layer struct {
	// Permitted is true while the signal before the step lets a movement pass, or has gone to stop too late for one.
	Permitted []circuit.Var
	// Mover is true while a vehicle on the step may be moving along it.
	Mover []circuit.Var
	// Moving is true of all the track that those vehicles may still run over, up to where they must stop.
	// Offered is the same for what signals permit to movements that have not passed them yet.
	Moving, Offered []circuit.Var
	// Authority is either.
	Authority []circuit.Var
	// Order lists the steps that such movements can reach, each after all that lead onto it.
	Order []Step
	// rings holds the steps that lead back round a ring that has no signal in it.
	rings map[[2]Step]bool
}

// Event is something that a vehicle does.
type Event struct {
	Action Action
	Step   Step
}

// Action is a kind of Event.
type Action string

// The actions.
const (
	// Advances takes a vehicle onto a step: from the one before, or past a signal.
	Advances Action = "advances"
	// Leaves empties a track. It is a tail passing, or a vehicle lifted off.
	Leaves Action = "leaves"
	// Halts has the vehicles on a track give up their authority, as they must to reverse.
	Halts Action = "halts"
	// DrawsUp starts a standing vehicle toward the signal or buffer stop that it faces.
	DrawsUp Action = "draws-up"
	// Appears puts a standing vehicle on a track.
	Appears Action = "appears"
)

// New adds the movements to a circuit. The caller wires the detection to Body.
func New(c *circuit.Circuit, ground *Ground, field Field) *Model {
	m := &Model{Ground: ground, Field: field, c: c, Events: map[circuit.Var]Event{}}
	for track := range station.TrackIndex(m.Steps() / 2) {
		m.Body = append(m.Body, m.declare("vehicle", station.Forward(track)))
	}
	for kind := range Kinds {
		m.declareLayer(kind)
	}
	m.addLapses()
	for kind := range Kinds {
		for _, step := range m.Layers[kind].Order {
			m.definePermission(kind, step)
			m.defineAuthority(kind, step)
		}
	}
	for track := range m.Body {
		m.defineMovement(station.TrackIndex(track))
	}
	return m
}

func (m *Model) name(what string, step Step) circuit.Name {
	return func(circuit.Var) string { return "track[" + m.TrackName(step) + "]." + what }
}

func (m *Model) declare(what string, step Step) circuit.Var {
	return m.c.Declare(m.Tracks[step.Track()].Owner, m.name(what, step))
}

func (m *Model) event(action Action, step Step) circuit.Expr {
	v := m.c.Event(m.Tracks[step.Track()].Owner, m.name(string(action), step))
	m.Events[v] = Event{action, step}
	return v.Now()
}

// permits is true while the signal before a step, or the block at a line end, gives a kind of authority.
func (m *Model) permits(kind Kind, step Step) circuit.Expr {
	spot := m.Governing(step)
	switch {
	case kind == Full && !m.IsDrawn(step) && step != station.Forward(step.Track()):
		return m.Admits[m.LineEnd(step.Track())].Now()
	case kind == Full && spot.Main != station.None:
		return m.c.And(m.Signals[spot.Main].Proceed.Now(), m.Signals[spot.Main].Cautious.Now().Not())
	case kind == Cautious && spot.Main != station.None:
		signal := m.Signals[spot.Main]
		return m.c.Or(m.c.And(signal.Proceed.Now(), signal.Cautious.Now()), signal.Permissive.Now())
	case kind == Shunt && spot.Shunt != station.None:
		return m.Signals[spot.Shunt].Proceed.Now()
	}
	return circuit.False
}

// SignalAt returns the signal that gives a kind of authority onto a step, or None.
func (m *Model) SignalAt(kind Kind, step Step) station.SignalIndex {
	if kind == Shunt {
		return m.Governing(step).Shunt
	}
	return m.Governing(step).Main
}

func (m *Model) stoppingTimer(step Step) Timer {
	if s := m.SectionOf(step.Track()); s != station.None {
		return m.Sections[s].Stopping
	}
	return Timer{}
}

// startsOn reports whether a kind of movement can begin on a step without passing a signal.
func (m *Model) startsOn(kind Kind, step Step) bool {
	return kind == Shunt && m.MayDrawUp(step) || kind == Cautious && m.stoppingTimer(step).Due != 0 && m.Layers[Full].Mover[step] != 0
}

// declareLayer finds where a kind of movement can come, and gives those steps their variables.
func (m *Model) declareLayer(kind Kind) {
	l := &m.Layers[kind]
	for _, vars := range []*[]circuit.Var{&l.Permitted, &l.Mover, &l.Moving, &l.Offered, &l.Authority} {
		*vars = make([]circuit.Var, m.Steps())
	}
	l.rings = map[[2]Step]bool{}
	underway := make([]bool, m.Steps())
	var reach func(step Step)
	reach = func(step Step) {
		if l.Mover[step] != 0 {
			return
		}
		l.Mover[step], l.Moving[step] = m.declare(kind.String()+"-mover", step), m.declare(kind.String()+"-moving", step)
		underway[step] = true
		for _, turn := range m.Onward(kind, step) {
			if underway[turn.Onto] {
				l.rings[[2]Step{step, turn.Onto}] = true
			}
			reach(turn.Onto)
		}
		underway[step], l.Order = false, append(l.Order, step)
	}
	for step := range Step(m.Steps()) {
		if m.permits(kind, step) != circuit.False || m.startsOn(kind, step) {
			reach(step)
		}
	}
	slices.Reverse(l.Order)
}

// Onward lists the turns that an authority can go on by.
func (m *Model) Onward(kind Kind, step Step) []station.Turn {
	if m.Stops(kind, step) {
		return nil
	}
	return m.Turns(step)
}

// Leads is true while the points send a movement over a turn. Trailing points never keep one back.
func (m *Model) Leads(turn station.Turn) circuit.Expr {
	if !turn.Facing {
		return circuit.True
	}
	reverse := m.Points[turn.Lie.Group].Reverse.Now()
	if turn.Lie.Position == station.Normal {
		return reverse.Not()
	}
	return reverse
}

// Carried is true while any step that leads onto a step, as the points lie, has one of some variables true.
func (m *Model) Carried(kind Kind, onto Step, vars []circuit.Var, earlier bool) circuit.Expr {
	var ways []circuit.Expr
	for from, turn := range m.Approaches(onto) {
		if m.Stops(kind, from) || m.Layers[kind].rings[[2]Step{from, onto}] {
			continue
		}
		if earlier {
			ways = append(ways, m.c.And(vars[from].Before(), m.Leads(turn).Earlier()))
		} else {
			ways = append(ways, m.c.And(vars[from].Now(), m.Leads(turn)))
		}
	}
	return m.c.Or(ways...)
}

// addLapses defines when an approaching train can no longer pass a signal that went to stop: as a cancel delay ends,
// or while the approach sections show that there is no train.
func (m *Model) addLapses() {
	for s, signal := range m.Signals {
		var ways, clear []circuit.Expr
		for _, timer := range signal.Cancels {
			ways = append(ways, m.c.And(timer.Due.Now(), timer.Running.Before()))
		}
		for _, id := range m.Project.Signals[s].Approach {
			section, _ := m.FindSection(id) // The graph has no errors.
			clear = append(clear, m.Sections[section].Occupied.Now().Not())
		}
		if clear != nil {
			ways = append(ways, m.c.And(clear...))
		}
		m.Lapses = append(m.Lapses, m.c.Let(m.c.NewOwner(), m.name("approach-lapses", m.SignalStep(station.SignalIndex(s))), m.c.Or(ways...)))
	}
}

// definePermission lets a train that was inside braking distance keep its authority when a signal goes to stop.
func (m *Model) definePermission(kind Kind, step Step) {
	c, l, owner := m.c, &m.Layers[kind], m.Tracks[step.Track()].Owner
	given := c.Let(owner, m.name(kind.String()+"-given", step), m.permits(kind, step))
	s := m.SignalAt(kind, step)
	if given == 0 || s == station.None || m.HasRole(s, station.Block) && kind != Full {
		l.Permitted[step] = given
		return
	}
	passed := m.Body[step.Track()]
	if section := m.SectionOf(step.Track()); section != station.None {
		passed = m.Sections[section].Occupied
	}
	// A block signal has no delay, and is kept only for a train that is on its way to it.
	approached := m.Lapses[s].Now().Not()
	if m.HasRole(s, station.Block) {
		approached = circuit.False
		for from := range m.Approaches(step) {
			approached = m.Layers[Full].Moving[from].Now()
		}
	}
	l.Permitted[step] = m.declare(kind.String()+"-permitted", step)
	kept := c.And(l.Permitted[step].Before(), m.Signals[s].Proceed.Now().Not(), passed.Before().Not(), passed.Now().Not(), approached)
	c.Define(l.Permitted[step], c.Or(given.Now(), kept))
}

func (m *Model) defineAuthority(kind Kind, step Step) {
	c, l, owner := m.c, &m.Layers[kind], m.Tracks[step.Track()].Owner
	c.Define(l.Moving[step], c.Or(l.Mover[step].Now(), m.Carried(kind, step, l.Moving, false)))
	// Offered has a variable of its own even on plain track, so that each step can be reasoned about alone.
	if offered := c.Or(l.Permitted[step].Now(), m.Carried(kind, step, l.Offered, false)); offered != circuit.False {
		l.Offered[step] = m.declare(kind.String()+"-offered", step)
		c.Define(l.Offered[step], offered)
	}
	l.Authority[step] = c.Let(owner, m.name(kind.String()+"-authority", step), c.Any(l.Moving[step], l.Offered[step]))
}

func (m *Model) defineMovement(track station.TrackIndex) {
	c, forward, body := m.c, station.Forward(track), m.Body[track]
	leaves, halts := m.event(Leaves, forward), m.event(Halts, forward)
	full := &m.Layers[Full]
	stopping := m.stoppingTimer(forward)
	takenToHaveStopped := c.And(stopping.Due.Now(), stopping.Running.Before())
	comes := []circuit.Expr{c.And(m.event(Appears, forward), m.mayAppear(track))}
	for _, step := range []Step{forward, forward.Back()} {
		advances := m.event(Advances, step)
		for kind := range Kinds {
			l := &m.Layers[kind]
			if l.Mover[step] == 0 {
				continue
			}
			enters := c.And(advances, c.Or(l.Permitted[step].Before(), m.Carried(kind, step, l.Mover, true)))
			stays, starts := c.And(l.Mover[step].Before(), leaves.Not(), halts.Not()), circuit.False
			switch {
			case kind == Full:
				stays = c.And(stays, takenToHaveStopped.Not())
			case kind == Cautious:
				starts = c.And(full.Mover[step].Before(), takenToHaveStopped)
			case m.MayDrawUp(step):
				starts = c.And(m.event(DrawsUp, step), body.Before(), m.trainNear(track, full.Moving).Not())
			}
			c.Define(l.Mover[step], c.Or(enters, stays, starts))
			comes = append(comes, enters)
		}
	}
	c.Define(body, c.Or(c.And(body.Before(), leaves.Not()), c.Or(comes...)))
}

// trainNear is true if, before the step, one of a layer's variables was true on a track or foul of it.
func (m *Model) trainNear(track station.TrackIndex, vars []circuit.Var) circuit.Expr {
	var near []circuit.Expr
	for _, other := range append(slices.Clip(m.Fouls(track)), track) {
		near = append(near, vars[station.Forward(other)].Before(), vars[station.Forward(other).Back()].Before())
	}
	return m.c.Or(near...)
}

// mayAppear keeps a vehicle from being put in front of a train: on locked track, foul of an authority, or on a line that a train is running on.
func (m *Model) mayAppear(track station.TrackIndex) circuit.Expr {
	full, line := &m.Layers[Full], m.Tracks[track].Line
	taken := []circuit.Expr{m.Tracks[track].Locked.Before(), m.trainNear(track, full.Moving)}
	if line == station.None {
		taken = append(taken, m.trainNear(track, full.Offered))
	}
	for step := Step(0); line != station.None && int(step) < m.Steps(); step++ {
		if m.Tracks[step.Track()].Line == line {
			taken = append(taken, full.Moving[step].Before(), m.keptPermission(step))
		}
	}
	return m.c.Or(taken...).Not()
}

// keptPermission is true if, before the step, a block signal was at stop with a train about to pass it.
func (m *Model) keptPermission(step Step) circuit.Expr {
	if s := m.SignalAt(Full, step); s != station.None {
		return m.c.And(m.Layers[Full].Permitted[step].Before(), m.Signals[s].Proceed.Before().Not())
	}
	return circuit.False
}
