package network

import (
	"cmp"
	"slices"
)

// junction is the ends that meet in one place, on its two sides.
type junction struct {
	ends     []End
	sides    [2][]End
	passages []Link
	Object
}

func (b *builder) junctions() (all []junction) {
	links := make([][]Link, len(b.ports))
	for _, l := range b.Links {
		if l.A != l.B {
			links[l.A], links[l.B] = append(links[l.A], l), append(links[l.B], l)
		}
	}
	side := slices.Repeat([]int{-1}, len(b.ports))
	for first := range End(len(side)) {
		if side[first] >= 0 {
			continue
		}
		var j junction
		seen := map[[2]End]bool{}
		var visit func(e End, on int)
		visit = func(e End, on int) {
			side[e], j.ends, j.sides[on] = on, append(j.ends, e), append(j.sides[on], e)
			for _, l := range links[e] {
				other := l.A + l.B - e
				if pair := [2]End{min(e, other), max(e, other)}; !l.Barred && !seen[pair] {
					seen[pair], j.passages = true, append(j.passages, l)
				}
				if j.ID == "" && j.Name == "" {
					j.Object = l.Object
				}
				if !l.Barred && side[other] < 0 {
					visit(other, 1-on)
				}
			}
		}
		// Passages settle the sides; barred links only bring in what they cannot reach.
		visit(first, 0)
		for i := 0; i < len(j.ends); i++ {
			for _, l := range links[j.ends[i]] {
				if other := l.A + l.B - j.ends[i]; side[other] < 0 {
					visit(other, side[j.ends[i]])
				}
			}
		}
		all = append(all, j)
	}
	return all
}

func (j junction) passage(a, b End) (Link, bool) {
	i := slices.IndexFunc(j.passages, func(l Link) bool { return l.A == a && l.B == b || l.A == b && l.B == a })
	if i < 0 {
		return Link{}, false
	}
	return j.passages[i], true
}

func (j junction) straight() Link {
	return j.passages[max(slices.IndexFunc(j.passages, func(l Link) bool { return !l.Diverges }), 0)]
}

// resolve makes the nodes of a junction, and gives each of its ends a port.
func (b *builder) resolve(j junction) {
	const mostEnds = 12
	first := len(b.nodes)
	square := len(j.sides[0]) == 2 && len(j.sides[1]) == 2
	switch {
	case len(j.passages) == 0 || len(j.ends) > mostEnds:
		if len(j.ends) > 1 {
			b.Warn("repaired: tracks that meet in no way that points can were left as ends: {1}", j.Label())
		}
		for _, e := range j.ends {
			b.close(e)
		}
		return
	case len(j.ends) == 2:
		n := b.newNode(2)
		b.ports[j.ends[0]], b.ports[j.ends[1]] = port{n, 0}, port{n, 1}
	case square && len(j.passages) == 2 && j.isEachEndPassed():
		b.diamond(j)
	case square && len(j.passages) == 3 && j.isEachEndPassed():
		b.singleSlip(j)
	default:
		b.fans(j)
	}
	for _, e := range j.ends {
		b.nodes[first].position = cmp.Or(b.nodes[first].position, b.Tip(e).Position)
	}
}

func (j junction) isEachEndPassed() bool {
	return !slices.ContainsFunc(j.ends, func(e End) bool {
		return !slices.ContainsFunc(j.passages, func(l Link) bool { return l.A == e || l.B == e })
	})
}

func (b *builder) close(e End) {
	n, tip := b.newNode(1), b.Tip(e)
	n.Object, n.closure, n.position, b.ports[e] = tip.Object, tip.Closure, tip.Position, port{n, 0}
	if tip.Closure == Unknown {
		b.Note("guessed to be buffer stops: ends {1}", tip.Label())
	}
}

// lean records on which side of a straight leg another one leaves, for the layout.
func (b *builder) lean(n *node, straight, other End) {
	s, o := b.Tip(straight), b.Tip(other)
	n.left, n.sided, n.doubtful = o.Turn > s.Turn, o.Turn != s.Turn, o.Doubtful
}

// diamond returns the ends in the order of its node's legs.
func (b *builder) diamond(j junction) [4]End {
	near, far := j.sides[0], j.sides[1]
	// The first path is the one that is drawn level.
	if level := j.straight(); near[1] == level.A || near[1] == level.B {
		near = []End{near[1], near[0]}
	}
	_, straight := j.passage(near[0], far[0])
	if _, too := j.passage(near[1], far[1]); !straight || !too {
		far = []End{far[1], far[0]}
	}
	n, ends := b.newNode(4), [4]End{near[0], far[0], near[1], far[1]}
	n.Object = j.Object
	b.lean(n, far[0], far[1])
	for i, e := range ends {
		b.ports[e] = port{n, i}
	}
	return ends
}

// singleSlip is a diamond, and two points that move together with a track past it.
func (b *builder) singleSlip(j junction) {
	ends := b.diamond(j)
	diamond, toes := b.ports[ends[0]].node, [2]End{ends[0], ends[3]}
	slip, found := j.passage(toes[0], toes[1])
	if !found {
		toes = [2]End{ends[2], ends[1]}
		slip, _ = j.passage(toes[0], toes[1])
	}
	var points [2]*node
	for i, toe := range toes {
		n := b.newNode(3)
		n.normal, _ = j.passage(toe, ends[slices.Index(ends[:], toe)^1])
		n.normal.Diverges, slip.Diverges = false, true
		n.Object, n.reverse, n.sided, n.left = j.Object, slip, diamond.sided, diamond.left == (found == (i == 0))
		b.join(port{n, 1}, b.ports[toe], piece{})
		b.ports[toe], points[i] = port{n, 0}, n
	}
	points[1].twin = points[0]
	b.join(port{points[0], 2}, port{points[1], 2}, piece{})
	b.Mention("single slips, each made a diamond and two points: {1}", j.Label())
}

// fans joins the ends on each side into one track, by a row of points. That serves for ordinary points, three-way points and double slips.
func (b *builder) fans(j junction) {
	if len(j.passages) != len(j.sides[0])*len(j.sides[1]) {
		b.Warn("repaired: made points that lead every way, which the file's do not: {1}", j.Label())
	}
	straight := j.straight()
	if stated := slices.IndexFunc(j.passages, func(l Link) bool { return l.Normal }); stated >= 0 {
		straight = j.passages[stated]
	}
	var normals [2]End
	for side, ends := range j.sides {
		normals[side] = ends[max(slices.IndexFunc(ends, func(e End) bool { return e == straight.A || e == straight.B }), 0)]
	}
	var toes [2]port
	for side, ends := range j.sides {
		var last *node
		for _, e := range ends {
			if e == normals[side] {
				continue
			}
			n := b.newNode(3)
			branch, _ := j.passage(e, normals[1-side])
			// Of two legs, one at least is a curve.
			branch.Diverges = branch.Diverges || !straight.Diverges
			n.Object, n.normal, n.reverse, b.ports[e] = j.Object, straight, branch, port{n, 2}
			if b.lean(n, normals[side], e); last == nil {
				toes[side] = port{n, 0}
			} else {
				b.join(port{last, 1}, port{n, 0}, piece{})
			}
			last = n
		}
		if last != nil {
			b.ports[normals[side]] = port{last, 1}
		}
	}
	switch {
	case toes[0].node == nil:
		b.ports[normals[0]] = toes[1]
	case toes[1].node == nil:
		b.ports[normals[1]] = toes[0]
	default:
		b.join(toes[0], toes[1], piece{})
		b.Mention("double slips, each made two points toe to toe: {1}", j.Label())
	}
}
