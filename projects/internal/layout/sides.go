package layout

import (
	"math"
	"math/rand/v2"
	"slices"
)

// chooseSides settles the side of each branch, and so the wires' ranks. It returns an order in which the junctions can be passed.
func (p *piece) chooseSides(choices []Sides, nodes int) []*junction {
	s, guessed := p.newSweep(), p.guessSides()
	var best, known []bool
	least := math.MaxInt
	if len(choices) == 0 {
		choices = []Sides{nil}
	}
	for _, sides := range choices {
		wished, given := slices.Clone(guessed), make([]bool, len(guessed))
		for _, j := range p.junctions {
			if toLeft, ok := sides[j.node]; ok && len(j.legs) > 2 {
				wished[j.index], given[j.index] = toLeft == (j.sideOf(j.legs[1]) == right), true
			}
		}
		s.given = given
		if cost := s.try(wished, wished); cost < least {
			least, best, known = cost, wished, given
		}
	}
	s.given = known
	s.try(s.improve(best, nodes), best)
	s.adopt()
	return s.order
}

// try sweeps with some sides, and returns their cost. Each branch that ends up on another side than was given adds to it.
func (s *sweep) try(sides, given []bool) int {
	for i, j := range s.junctions {
		j.branchAbove = sides[i]
	}
	cost := s.run()
	for i, known := range s.given {
		if known && s.above[i] != given[i] {
			// A line that crosses is a flyover, which no other side should hide.
			if cost += perWrongSide; s.junctions[i].leadsToALine() {
				cost += perCrossing
			}
		}
	}
	return cost
}

func (j *junction) leadsToALine() bool {
	return slices.ContainsFunc(j.legs[1:], func(w *wire) bool { return w.far(j).isLine })
}

// improve moves one branch after another to the other side, while that helps.
func (s *sweep) improve(given []bool, nodes int) []bool {
	// The search is for stations. It shrinks as they grow, so that the time stays bounded.
	const work = 600_000
	tries, least := work/(nodes+len(s.wires)*len(s.wires)/500+1), s.try(given, given)
	sides, chance := slices.Clone(s.above), rand.New(rand.NewPCG(1, 1))
	// While tracks cross, a move that changes nothing may open the way to one that helps.
	const mostIdleRounds = 12
	for before, idle := math.MaxInt, 0; (least < before || least >= perCrossing) && idle < mostIdleRounds; {
		if least >= before {
			idle++
		}
		before = least
		for i, j := range s.junctions {
			if len(j.legs) < 2 || least == 0 || s.given[i] && least < perWrongSide {
				continue
			}
			moves := [][]*junction{{j}, {j, j.legs[len(j.legs)-1].far(j)}}
			if least >= perCrossing && !s.given[i] {
				moves = append(moves, s.junctions[i:], j.straightOn())
			}
			for _, moved := range moves {
				if tries--; tries < 0 {
					return sides
				}
				other := slices.Clone(sides)
				for _, m := range moved {
					other[m.index] = !other[m.index]
				}
				wanders := idle > 0 && least >= perCrossing && !s.given[i] && chance.IntN(2) == 0
				if cost := s.try(other, given); cost < least || wanders && cost < least+perWrongSide/2 {
					least, sides = cost, other
				}
			}
		}
	}
	return sides
}

// straightOn lists a junction and those that its normal leg leads to, up to the next diamond.
func (j *junction) straightOn() []*junction {
	found := []*junction{j}
	for w := j.legs[1]; ; {
		if j = w.far(j); !j.isPoints() || w == j.legs[2] {
			return found
		}
		found, w = append(found, j), j.legs[1-slices.Index(j.legs, w)]
	}
}

// guessSides stacks the straight tracks outward from the longest, and sends each branch toward the one that it leads to.
func (p *piece) guessSides() []bool {
	strands := newForest(len(p.wires))
	for _, j := range p.junctions {
		if len(j.legs) > 2 {
			strands.join(j.legs[0].rank, j.legs[1].rank, 0)
		}
		if j.isDiamond() {
			strands.join(j.legs[2].rank, j.legs[3].rank, 0)
		}
	}
	forks := func(j *junction) (straight, branch int) {
		straight, _ = strands.find(j.legs[0].rank)
		branch, _ = strands.find(j.legs[len(j.legs)-1].rank)
		return straight, branch
	}
	above, beside, longest := make([]bool, len(p.junctions)), make([][]int, len(p.wires)+1), 0
	for _, j := range p.junctions {
		if len(j.legs) > 1 && !j.isDiamond() {
			a, b := forks(j)
			if beside[a], beside[b] = append(beside[a], b), append(beside[b], a); len(beside[a]) > len(beside[longest]) {
				longest = a
			}
		}
	}
	height, way := map[int]int{longest: 0}, -1
	for _, first := range beside[longest] {
		if _, placed := height[first]; placed {
			continue
		}
		height[first] = way * len(height)
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			for _, next := range beside[queue[0]] {
				if _, placed := height[next]; !placed {
					height[next], queue = way*len(height), append(queue, next)
				}
			}
		}
		way = -way
	}
	for i, j := range p.junctions {
		if len(j.legs) < 2 {
			continue
		}
		straight, branch := forks(j)
		// A crossover is a strand of its own, and it is the track beyond that counts.
		if far := j.legs[len(j.legs)-1].far(j); far.isPoints() && far.legs[2] == j.legs[len(j.legs)-1] {
			if beyond, _ := forks(far); beyond != straight {
				branch = beyond
			}
		}
		above[i] = height[branch] > height[straight]
	}
	return above
}
