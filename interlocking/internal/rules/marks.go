package rules

// marks is a set of small numbers that is emptied in constant time. An index is in the set while its entry of rounds
// equals round, so emptying only starts a new round.
type marks[Index ~int | ~int32] struct {
	rounds []uint32
	round  uint32
}

func newMarks[Index ~int | ~int32](count int) marks[Index] {
	return marks[Index]{rounds: make([]uint32, count), round: 1}
}

func (m *marks[Index]) has(i Index) bool { return m.rounds[i] == m.round }

func (m *marks[Index]) hasAny(list []Index) bool {
	for _, i := range list {
		if m.has(i) {
			return true
		}
	}
	return false
}

func (m *marks[Index]) add(list ...Index) {
	for _, i := range list {
		m.rounds[i] = m.round
	}
}

func (m *marks[Index]) clear() {
	if m.round++; m.round == 0 {
		*m = newMarks[Index](len(m.rounds))
	}
}
