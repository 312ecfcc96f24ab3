package merge

import "slices"

// absent is the index of what a side does not have.
const absent = -1

// identity is how an item is known again on another side. Keys are tried in turn, and an empty one matches nothing.
type identity struct {
	// keys find an item of the base. The later ones find it after an edit of the earlier.
	keys []string
	// twins find the same item where both sides added it.
	twins []string
}

func knownBy(keys ...string) identity { return identity{keys, keys} }

// row is one item's index on each side.
type row = trio[int]

// align finds each item on every side. The rows are in the base's order, then come our additions, then theirs.
func align(items trio[[]identity]) []row {
	byKeys := func(item identity) []string { return item.keys }
	taken := mapTrio(items, func(list []identity) []bool { return make([]bool, len(list)) })
	inOurs := match(items[Base], items[Ours], make([]bool, len(items[Base])), taken[Ours], byKeys)
	inTheirs := match(items[Base], items[Theirs], make([]bool, len(items[Base])), taken[Theirs], byKeys)
	var rows []row
	for i := range items[Base] {
		rows = append(rows, row{i, inOurs[i], inTheirs[i]})
	}
	twins := match(items[Ours], items[Theirs], slices.Clone(taken[Ours]), taken[Theirs], func(item identity) []string { return item.twins })
	for i, old := range taken[Ours] {
		if !old {
			rows = append(rows, row{absent, i, twins[i]})
		}
	}
	for i, old := range taken[Theirs] {
		if !old {
			rows = append(rows, row{absent, absent, i})
		}
	}
	return rows
}

// match pairs the items that are not yet taken, where a key is that of just one on each side.
func match(from, to []identity, fromTaken, toTaken []bool, keysOf func(identity) []string) []int {
	pairs, tiers := slices.Repeat([]int{absent}, len(from)), 0
	for _, item := range from {
		tiers = max(tiers, len(keysOf(item)))
	}
	for tier := range tiers {
		holders := func(items []identity, taken []bool) map[string][]int {
			byKey := map[string][]int{}
			for i, item := range items {
				if keys := keysOf(item); !taken[i] && tier < len(keys) && keys[tier] != "" {
					byKey[keys[tier]] = append(byKey[keys[tier]], i)
				}
			}
			return byKey
		}
		there := holders(to, toTaken)
		for key, here := range holders(from, fromTaken) {
			if len(here) == 1 && len(there[key]) == 1 {
				pairs[here[0]], fromTaken[here[0]], toTaken[there[key][0]] = there[key][0], true, true
			}
		}
	}
	return pairs
}

// orderOn lists the rows that a side has, in its order.
func orderOn(side Side, rows []row) []row {
	own := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r[side] == absent })
	slices.SortFunc(own, func(a, b row) int { return a[side] - b[side] })
	return own
}

// orders gives each side's order of the rows that all three have.
func orders(rows []row) trio[[]row] {
	common := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return slices.Contains(r[:], absent) })
	return trio[[]row]{common, orderOn(Ours, common), orderOn(Theirs, common)}
}

// interleave lists the rows in the order of the side that leads. What only the other has goes before the row that follows it there.
func interleave(rows []row, leads Side) (ordered []row) {
	before := map[row][]row{}
	var waiting []row
	for _, r := range orderOn(Ours+Theirs-leads, rows) {
		if r[leads] == absent {
			waiting = append(waiting, r)
		} else {
			before[r], waiting = waiting, nil
		}
	}
	for _, r := range orderOn(leads, rows) {
		ordered = append(append(ordered, before[r]...), r)
	}
	return append(ordered, waiting...)
}

// mergeSets keeps what either side added, and what neither removed. An item may be there several times.
func mergeSets(lists trio[[]string]) (rows []row) {
	items := mapTrio(lists, func(list []string) (items []identity) {
		seen := map[string]string{}
		for _, text := range list {
			seen[text] += "\x00"
			items = append(items, knownBy(text+seen[text]))
		}
		return items
	})
	return slices.DeleteFunc(interleave(align(items), Ours), func(r row) bool { return r[Base] != absent && slices.Contains(r[:], absent) })
}

// holder returns a side that has a row: ours, else theirs, else the base.
func holder(r row) Side {
	for _, side := range []Side{Ours, Theirs} {
		if r[side] != absent {
			return side
		}
	}
	return Base
}
