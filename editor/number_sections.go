package editor

import (
	"slices"
	"strconv"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// numberSections gives berths I, II… from the top, and the rest 10, 11… on the
// left and 20, 21… on the right, from the outside inward.
func (n *numberer) numberSections() {
	berths := map[station.SectionID]bool{}
	for _, s := range n.Signals {
		if s.Role == station.Starter {
			berths[n.sectionBehind(s)] = true
		}
	}
	centres := map[station.SectionID]plan.Point{}
	var ids []station.SectionID
	for _, section := range n.graph.Sections {
		var ends []plan.Point
		for _, t := range section.Tracks {
			ends = append(ends, n.place(n.Tracks[t].From), n.place(n.Tracks[t].To))
		}
		if !slices.ContainsFunc(section.Tracks, func(t station.TrackIndex) bool { return !n.Tracks[t].Auto }) {
			centres[section.ID], ids = plan.Enclose(ends...).Centre(), append(ids, section.ID)
		}
	}
	slices.SortStableFunc(ids, func(a, b station.SectionID) int { return fromTop(centres[a], centres[b]) })
	for _, id := range ids {
		if berths[id] {
			n.give(sectionNames, string(id), func(i int) string { return roman(i + 1) })
		}
	}
	slices.SortStableFunc(ids, func(a, b station.SectionID) int { return n.fromOutside(centres[a], centres[b]) })
	for _, id := range ids {
		decade := 20
		if centres[id].X < n.middle {
			decade = 10
		}
		if !berths[id] {
			n.give(sectionNames, string(id), func(i int) string { return strconv.Itoa(i/10*100 + decade + i%10) })
		}
	}
}

// sectionBehind is where a train stands before a signal.
func (d *draft) sectionBehind(s station.Signal) station.SectionID {
	for _, t := range d.at[s.Node] {
		if d.other(t, s.Node) != s.Toward {
			return d.Tracks[t].Section
		}
	}
	return ""
}

func roman(n int) (text string) {
	for _, digit := range []struct {
		value int
		sign  string
	}{{100, "C"}, {90, "XC"}, {50, "L"}, {40, "XL"}, {10, "X"}, {9, "IX"}, {5, "V"}, {4, "IV"}, {1, "I"}} {
		for ; n >= digit.value; n -= digit.value {
			text += digit.sign
		}
	}
	return text
}
