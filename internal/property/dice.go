package property

import (
	"math/bits"

	"pgregory.net/rapid"
)

// Dice make a generator's choices. A *rand.Rand serves where a seed must always give the same result.
type Dice interface {
	// IntN returns a number from 0 to n-1.
	IntN(n int) int
}

// Roll returns dice that a failing test shrinks toward 0. They are near to fair, whereas rapid's own numbers favour the small.
func Roll(t *rapid.T) Dice { return drawn{t} }

type drawn struct{ t *rapid.T }

func (d drawn) IntN(n int) int {
	const spareBits = 3
	width := bits.Len(uint(n)) + spareBits
	return rapid.Custom(func(t *rapid.T) (fraction int) {
		for range width {
			fraction *= 2
			if coin.Draw(t, "") {
				fraction++
			}
		}
		return fraction * n >> width
	}).Draw(d.t, "")
}

var coin = rapid.Bool()

// OneOf picks one of some choices.
func OneOf[T any](dice Dice, choices ...T) T { return choices[dice.IntN(len(choices))] }
