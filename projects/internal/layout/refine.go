package layout

import (
	"slices"
)

// refine draws a piece, then tries the choices that a draughtsman has, one by one, and keeps each that looks better.
// The search is for stations. It shrinks as they grow, so that the time stays bounded.
func (p *piece) refine(swept []*junction, nodes int) {
	const work = 60_000
	p.chooseLevelLegs()
	var changes []func()
	for _, j := range swept {
		changes = append(changes, p.choicesAt(j)...)
	}
	draw := func() int {
		p.setClearances()
		p.schedule(swept)
		p.assignLevels()
		p.assignColumns()
		return p.ugliness()
	}
	least, tries := draw(), work/(nodes+len(p.wires)*len(p.wires)/50+1)
	for i, unhelpful := 0, 0; i < tries && unhelpful < len(changes); i++ {
		change := changes[i%len(changes)]
		change()
		if cost := draw(); cost < least {
			least, unhelpful = cost, 0
		} else {
			change()
		}
		unhelpful++
	}
	draw()
}

// choicesAt lists changes to how a junction is drawn. Each undoes itself.
func (p *piece) choicesAt(j *junction) (changes []func()) {
	if j.level == nil || len(j.legs) < 3 {
		return nil
	}
	if j.isDiamond() {
		return []func(){func() { j.level = j.legs[2-slices.Index(j.legs, j.level)] }}
	}
	if slices.ContainsFunc(j.legs[1:], func(w *wire) bool { return w.sidings(j) != nil }) {
		changes = append(changes, func() { j.tucked = !j.tucked })
	}
	if far := j.legs[2].far(j); !j.legs[2].run.isShort() || far.isPoints() && far.legs[2] != j.legs[2] {
		changes = append(changes, func() { j.level = j.legs[3-slices.Index(j.legs, j.level)] })
	}
	return changes
}

// sidings returns the buffer stops that a wire leads to from a junction, if it only fans out to a few of those.
func (w *wire) sidings(from *junction) (ends []*junction) {
	const most = 16
	way := from.sideOf(w)
	for pending := []*junction{w.ends[way]}; len(pending) > 0; pending = pending[1:] {
		j := pending[0]
		if j.isLine || len(j.wires[1-way]) > 1 || len(ends)+len(pending) > most {
			return nil
		}
		if len(j.wires[way]) == 0 {
			ends = append(ends, j)
		}
		for _, next := range j.wires[way] {
			pending = append(pending, next.ends[way])
		}
	}
	return ends
}

// ugliness weighs the slopes, corners and length of a drawing, and the normal legs that are not level.
func (p *piece) ugliness() (cost int) {
	const perSlope, perCorner, perLength, perNormalLeg, perRunningLeg = 4, 10, 1, 6, 60
	for _, r := range p.runs {
		c, _, _ := r.course()
		corners, length := c.corners()
		cost += perCorner*len(corners) + perLength*int(length)
		for i, to := range c[1:] {
			cost += perSlope * int(max(to.Y-c[i].Y, c[i].Y-to.Y))
		}
	}
	for _, j := range p.junctions {
		if j.isPoints() && j.level != j.legs[1] {
			if cost += perNormalLeg; j.legs[1].run.isThrough {
				cost += perRunningLeg
			}
		}
	}
	return cost
}
