package projecttest

import (
	"math/rand/v2"
	"strconv"

	"pgregory.net/rapid"

	"itinera/interlocking/station"
	"itinera/internal/property"
)

// RandomThroat makes a station from a seed whose signals have many crossovers between them, and so
// many paths. Some of its points share a group with others far away, or are slow over their normal leg.
func RandomThroat(seed uint64) station.Project {
	return throats(rand.New(rand.NewPCG(seed, 3)), "Throat "+strconv.FormatUint(seed, 10))
}

// AnyThroat is RandomThroat for a property test, as AnyStation is Random.
func AnyThroat(t *rapid.T) station.Project { return logged(t, throats(property.Roll(t), "Throat")) }

func throats(dice property.Dice, name string) station.Project {
	g := newGenerator(dice, name, 2+dice.IntN(4))
	for throat := range 2 {
		for range 3 + g.random.IntN(9) {
			if i := g.random.IntN(len(g.rails) - 1); g.random.IntN(10) == 0 {
				g.diamond(i)
			} else {
				g.crossover(i)
			}
		}
		if throat == 0 {
			g.signals()
		}
	}
	g.closeAll()
	for i := range g.project.Points {
		switch points := &g.project.Points[i]; g.random.IntN(12) {
		case 0:
			points.Group = property.OneOf(g.random, g.project.Points...).Group
		case 1:
			points.NormalSpeed = new(property.OneOf(g.random, station.Speed60, station.Speed100))
		default:
		}
	}
	// Equal lengths leave the choice to the order of the paths.
	if g.random.IntN(3) == 0 {
		for i := range g.project.Tracks {
			g.project.Tracks[i].Length = nil
		}
	}
	return g.project
}
