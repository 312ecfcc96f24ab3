package checks

import (
	"regexp"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

var (
	repeatedNumber = regexp.MustCompile(`(?i)^(.*\d)[ .]?(bis|ter)$`)
	lastNumber     = regexp.MustCompile(`0*(\d+)\D*$`)
)

func numberIn(name string) string {
	if match := lastNumber.FindStringSubmatch(name); match != nil {
		return match[1]
	}
	return ""
}

// checkNumber allows "bis" and "ter" only on a permanently permissive PBA that takes the
// number of the block section before it. That section has the number of its own signal.
func (c *checker) checkNumber(s station.SignalIndex) {
	id := string(c.Signal(s).ID)
	// A quick test before the regular expression: the id must end in s or r, in either case.
	if last := id[len(id)-1] | ' '; last != 's' && last != 'r' || c.HasRole(s, station.Distant) {
		return
	}
	match := repeatedNumber.FindStringSubmatch(id)
	if match == nil {
		return
	}
	if !c.IsPermanentlyPermissive(s) {
		c.report(station.BadNumbering, signalRef(s), message.New(`only a permanently permissive PBA may be numbered "{1}"`, match[2]), message.New("give it a number of its own"))
		return
	}
	var before []string
	for other := range station.SignalIndex(len(c.Project.Signals)) {
		if c.HasRole(other, station.Block) && c.SignalWay(other).Next == s {
			before = append(before, string(c.Signal(other).ID))
		}
	}
	for _, turn := range c.Turns(c.SignalStep(s).Back()) {
		if section := c.SectionOf(turn.Onto.Track()); section != station.None && before == nil {
			before = append(before, string(c.Sections[section].ID))
		}
	}
	if !slices.ContainsFunc(before, func(name string) bool {
		return numberIn(name) == numberIn(match[1]) && strings.EqualFold(match[2], "ter") == strings.HasSuffix(strings.ToLower(name), "bis")
	}) {
		c.report(station.BadNumbering, signalRef(s), message.New(`"{1}" does not follow from the number of the block section before it`, id),
			message.New(`repeat that number with "bis", and a "bis" with "ter"`))
	}
}
