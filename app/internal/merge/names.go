package merge

import (
	"slices"

	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// agreeOnNames respells the three projects so that each thing has one name in all, and no two things share one.
func (r *run) agreeOnNames() {
	for _, space := range namespaces {
		n := &naming{run: r, namespace: space, used: map[string]bool{}}
		for side, p := range r.projects {
			n.all[side] = distinct(space.bearers(p))
			for _, b := range n.all[side] {
				n.used[b.name] = true
			}
		}
		n.rows = align(mapTrio(n.all, func(list []bearer) []identity { return each(list, func(b bearer) identity { return b.identity }) }))
		n.agreed = each(n.rows, n.choose)
		n.partNamesakes()
		n.respell()
	}
}

// distinct leaves out a name's second bearer: nothing can be said to refer to that one.
func distinct(bearers []bearer) []bearer {
	seen := map[string]bool{"": true}
	return slices.DeleteFunc(bearers, func(b bearer) bool {
		repeated := seen[b.name]
		seen[b.name] = true
		return repeated
	})
}

// naming is the work on one namespace.
type naming struct {
	*run
	namespace
	all  trio[[]bearer]
	rows []row
	// agreed holds the name for each row, and used every name that a side has.
	agreed []string
	used   map[string]bool
}

// names gives a thing's name on each side. One that removed it has not renamed it.
func (n *naming) names(row row) (names trio[string]) {
	for side, i := range row {
		if names[side] = names[Base]; i != absent {
			names[side] = n.all[side][i].name
		}
	}
	return names
}

func (n *naming) choose(row row) string {
	names := n.names(row)
	if row[Ours] == absent || row[Theirs] == absent {
		return names[holder(row)]
	}
	side, agreed := changedSide(n.run, names, equal)
	if n.kind == station.KindNode {
		return names[side]
	}
	// Points and their group mostly share a name, and must then share the choice.
	id := join("name", string(n.kind), names[Base], names[Ours], names[Theirs])
	at := place{kind: n.kind, object: message.New(n.noun, names[Ours])}
	if !agreed {
		versions := mapTrio(names, func(name string) Version { return Version{Words: message.Literal(name)} })
		return names[n.ask(id, Conflict{Change: at.change(message.New("named differently in the two copies")), Versions: versions}).side()]
	}
	if side == Theirs && !n.asked[id] {
		n.asked[id], n.Incoming = true, append(n.Incoming, at.change(message.New("now named {1}", names[Theirs])))
	}
	return names[side]
}

// partNamesakes renames one of any two things that the merge would give the same name.
func (n *naming) partNamesakes() {
	holders := map[string]int{}
	for i, name := range n.agreed {
		other, taken := holders[name]
		if holders[name] = i; !taken {
			continue
		}
		keeps, yields := n.precedence(name, other, i)
		holders[name], n.agreed[yields] = keeps, n.freshName(name)
		if note := join("yields", string(n.kind), name); n.kind != station.KindNode && !n.isRemoved(n.rows[yields]) && !n.asked[note] {
			n.asked[note] = true
			n.Notes = append(n.Notes, message.Compose("{1}: the other object of that name is now {2}", message.New(n.noun, name), message.Literal(n.agreed[yields])))
		}
	}
}

func (n *naming) isRemoved(row row) bool {
	return !n.baseless && row[Base] != absent && slices.Contains(row[:], absent)
}

// precedence settles which of two rows keeps a name. It asks, unless one was removed or they are nodes.
func (n *naming) precedence(name string, a, b int) (keeps, yields int) {
	if n.rows[a][Ours] == absent || n.names(n.rows[a])[Ours] != name {
		a, b = b, a
	}
	switch {
	case n.isRemoved(n.rows[a]):
		return b, a
	case n.isRemoved(n.rows[b]) || n.kind == station.KindNode:
		return a, b
	}
	keeping := func(row row) Version {
		side := holder(row)
		if node := n.all[side][row[side]].node; node != "" {
			return Version{Words: message.Compose("the one at {1} keeps the name", n.spellNode(side, node))}
		}
		return Version{Words: message.New("this copy's keeps the name")}
	}
	change := Change{Kind: n.kind, Object: message.New(n.noun, name), What: message.New("each copy gives this name to a different object; both objects are kept")}
	versions := trio[Version]{Ours: keeping(n.rows[a]), Theirs: keeping(n.rows[b])}
	if n.ask(join("namesakes", string(n.kind), name), Conflict{Change: change, Versions: versions}) == TakeTheirs {
		return b, a
	}
	return a, b
}

func (n *naming) freshName(name string) string {
	fresh := name + "bis"
	for i := 2; n.used[fresh]; i++ {
		fresh = name + "bis" + message.Number(i)
	}
	for i := len(n.used); n.kind == station.KindNode && (n.used[fresh] || !drawnNode.MatchString(fresh)); i++ {
		fresh = "n" + message.Number(i)
	}
	n.used[fresh] = true
	return fresh
}

func (n *naming) respell() {
	for side := range n.projects {
		changes := map[string]string{}
		for i, row := range n.rows {
			if row[side] != absent && n.all[side][row[side]].name != n.agreed[i] {
				changes[n.all[side][row[side]].name] = n.agreed[i]
			}
		}
		n.projects[side] = editor.Respell(n.projects[side], n.id, changes)
	}
}
