package verify

import (
	"encoding/binary"
	"slices"
	"strconv"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// passage is one way of running over a section, with all the routes that take it. The railway is
// reasoned about through these, so its part of the proof does not grow with the number of routes.
type passage struct {
	owner   circuit.Owner
	section station.SectionIndex
	// steps include any undetected track that comes before the section, or after the last.
	steps   []station.Step
	members []member
	// lies are the points that its steps begin at. flank holds the points that protect those in all of its routes.
	lies, flank []station.Lie
	next        []*passage
	isTrain     bool
	// isFirst passages begin at a signal. The routes of an isFinal one end before their movement has left it.
	isFirst, isFinal bool

	// locked is true while any of its routes holds the section. That route is waiting once its
	// signal has cleared, and then running once it is entered.
	locked, waiting, running circuit.Var
	// clear is true while a signal is clear for it; gives, for each kind, while that gives a new authority.
	clear circuit.Var
	gives [railway.Kinds]circuit.Var
	// cancelling is true while a cancel delay runs for a first passage. halves are the owners of its equations.
	cancelling circuit.Var
	halves     []circuit.Owner
	// coming is true until the movement's tail has reached the section.
	coming *party
}

// member is a route in a passage. Its place is the index of that passage among the route's own.
type member struct {
	*route
	place int
	// waiting and running are its terms in the passage's sums of those names.
	waiting, running circuit.Expr
}

func (m member) latch() logic.Var { return m.Passages[m.place].Held }

// class separates the routes of trains from those of shunting movements.
type class uint8

const (
	trainClass class = iota
	shuntingClass
	classes
)

func classOf(kind railway.Kind) class {
	if kind == railway.Shunt {
		return shuntingClass
	}
	return trainClass
}

// findPassages cuts every route into passages, and shares each among the routes that run over its section alike.
func (a *argument) findPassages() {
	a.over = [classes][][]*passage{make([][]*passage, a.Steps()), make([][]*passage, a.Steps())}
	known := map[string]*passage{}
	var key []byte
	for i := range a.routes {
		r := &a.routes[i]
		waiting := a.c.And(a.now(r.Shown), a.now(r.Entered).Not())
		for place, steps := range a.cutIntoPassages(r) {
			last := place == len(r.Passages)-1
			p := passage{section: r.Passages[place].Section, steps: steps, isTrain: r.isTrain(), isFirst: place == 0, isFinal: last && !r.path.OntoLine}
			key = binary.AppendUvarint(key[:0], uint64(p.section))
			for _, flag := range [...]bool{p.isTrain, p.isFirst, last, p.isFinal} {
				key = strconv.AppendBool(key, flag)
			}
			for _, step := range steps {
				key = binary.AppendUvarint(key, uint64(step))
			}
			if known[string(key)] == nil {
				known[string(key)] = a.addPassage(p, r)
			}
			own := known[string(key)]
			own.members, r.passages = append(own.members, member{r, place, waiting, a.c.And(a.now(r.Passages[place].Held), a.now(r.Entered))}), append(r.passages, own)
			own.flank = slices.DeleteFunc(own.flank, func(lie station.Lie) bool {
				return slices.Contains(r.path.Lies, lie) || !slices.ContainsFunc(r.flank.Guards, func(guard railway.Guard) bool { return guard.Lie == lie })
			})
			if place > 0 && !slices.Contains(r.passages[place-1].next, own) {
				r.passages[place-1].next = append(r.passages[place-1].next, own)
			}
		}
	}
	for _, p := range a.passages {
		a.sumUp(p)
	}
	a.defineLocks()
}

// cutIntoPassages gives each of the logic's passages its steps.
func (a *argument) cutIntoPassages(r *route) [][]station.Step {
	steps := r.path.Steps[:min(len(r.path.Steps), len(a.design.Routes[r.index].Path))]
	cut := make([][]station.Step, len(r.Passages))
	start, end := 0, 0
	for place, passage := range r.Passages {
		for i := end; i < len(steps); i++ {
			section := a.SectionOf(steps[i].Track())
			if section == passage.Section || place == len(cut)-1 {
				end = i + 1
			} else if section != station.None {
				break
			}
		}
		cut[place], start = steps[start:end], end
	}
	return cut
}

func (a *argument) addPassage(p passage, first *route) *passage {
	p.owner = a.c.NewOwner()
	over := a.over[classOf(first.path.Kind)]
	for _, step := range p.steps {
		over[step] = append(over[step], &p)
		if area := a.areas[step.Track()]; !slices.Contains(area.passages, &p) {
			area.passages = append(area.passages, &p)
		}
		for from, turn := range a.Approaches(step) {
			if turn.Lie.Group != station.None && slices.Contains(first.path.Steps, from) {
				p.lies = append(p.lies, turn.Lie)
			}
		}
		for _, guard := range first.flank.Guards {
			// The route's own points are released behind the train, and what follows it there is kept back by its signal.
			if a.Start(guard.Leg) == a.Start(step) && !slices.Contains(first.path.Lies, guard.Lie) {
				p.flank = append(p.flank, guard.Lie)
			}
		}
	}
	a.passages = append(a.passages, &p)
	return &p
}

func (a *argument) sumUp(p *passage) {
	anyMember := func(term func(m member) circuit.Expr) circuit.Var {
		terms := make([]circuit.Expr, len(p.members))
		for i, m := range p.members {
			terms[i] = term(m)
		}
		return a.newVariable(p.owner, a.c.Or(terms...))
	}
	p.locked = anyMember(func(m member) circuit.Expr { return a.now(m.latch()) })
	p.waiting = anyMember(func(m member) circuit.Expr { return m.waiting })
	p.running = anyMember(func(m member) circuit.Expr { return m.running })
	p.clear = anyMember(func(m member) circuit.Expr { return a.now(m.Clear) })
	switch {
	case !p.isTrain:
		p.gives[railway.Shunt] = anyMember(func(m member) circuit.Expr { return a.c.And(a.now(m.Clear), a.now(m.Entered).Not()) })
	case slices.ContainsFunc(p.members, func(m member) bool { return m.OnOccupied != 0 }):
		p.gives[railway.Full] = anyMember(func(m member) circuit.Expr { return a.c.And(a.now(m.Clear), a.now(m.OnOccupied).Not()) })
		p.gives[railway.Cautious] = p.clear
	default:
		p.gives[railway.Full], p.gives[railway.Cautious] = p.clear, p.clear
	}
}

// defineLocks tells the railway which track the panel shows as reserved. A line is, while a departure is set toward it.
func (a *argument) defineLocks() {
	for _, p := range a.passages {
		if line := a.leadsOnto(p); line != nil && !slices.Contains(line.passages, p) {
			line.passages = append(line.passages, p)
		}
	}
	for _, area := range a.inOrder {
		var locks []circuit.Var
		for _, p := range area.passages {
			locks = append(locks, p.locked)
		}
		a.c.Define(area.locked, a.c.Any(locks...))
	}
}

// leadsOnto returns the line that a train enters from a passage, or nil.
func (a *argument) leadsOnto(p *passage) *area {
	if block := a.lineOnto(p.members[0].path); p.next == nil && block.Line != station.None {
		return a.inOrder[slices.IndexFunc(a.inOrder, func(area *area) bool { return area.line == block.Line })]
	}
	return nil
}

func (p *passage) vars() []circuit.Var {
	return append([]circuit.Var{p.locked, p.waiting, p.running, p.clear}, p.gives[:]...)
}

// anyOf lists one of the variables of each of some passages.
func anyOf(passages []*passage, which func(*passage) circuit.Var) []circuit.Expr {
	terms := make([]circuit.Expr, len(passages))
	for i, p := range passages {
		terms[i] = which(p).Now()
	}
	return terms
}

func waiting(p *passage) circuit.Var { return p.waiting }
func running(p *passage) circuit.Var { return p.running }
func cleared(p *passage) circuit.Var { return p.clear }
func giving(kind railway.Kind) func(*passage) circuit.Var {
	return func(p *passage) circuit.Var { return p.gives[kind] }
}
