package derive

import (
	"slices"
	"strings"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Feed is one way in which a coded section gets a code: under a route, or on a line set one way.
type Feed struct {
	Section station.SectionIndex
	// Way leads to the signal that the code announces. Its Route is None on the line.
	Way Way
}

func (d *Design) coded(sections []station.SectionIndex) []station.SectionIndex {
	if len(d.Project.Codes.Sections) == 0 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(sections), func(s station.SectionIndex) bool { return !d.Sections[s].Coded })
}

func (d *deriver) findFeeds() {
	for r, route := range d.AllRoutes() {
		for _, s := range d.coded(route.Sections) {
			if route.IsTrain() {
				d.Feeds = append(d.Feeds, Feed{s, d.RouteWay(r)})
			}
		}
	}
	for _, line := range d.Lines {
		for _, s := range d.coded(line.Sections) {
			step := line.Steps[slices.IndexFunc(line.Steps, func(step station.Step) bool { return d.SectionOf(step.Track()) == s })]
			for _, first := range []station.Step{step, step.Back()} {
				way := Way{Signal: station.None, Route: station.None, Block: d.LineOf(first)}
				if d.travel(&way, first, map[station.Step]bool{}); line.Allows(way.Block.Heading) {
					d.Feeds = append(d.Feeds, Feed{s, way})
				}
			}
		}
	}
}

// CodeByRule gives the code on a way's sections while its target shows an indication.
func (d *Design) CodeByRule(way Way, next Indication) station.Code {
	p, code := d.Parameters.Codes, station.Code270
	starred := func(speed, least station.Speed, plain, star station.Code) station.Code {
		if least != station.Unrestricted && speed >= least {
			return star
		}
		return plain
	}
	announced := map[Aspect]station.Speed{Expect30: station.Speed30, Expect60: station.Speed60, Expect100: station.Speed100}
	switch aspect := next.Announcement(); {
	case next.Aspect == Red:
		code = station.Code75
	case next.Speed() != station.Unrestricted:
		code = starred(next.Speed(), p.Speed120Star, station.Code120, station.Code120Star)
	case aspect != Green && aspect != FlashingYellow:
		code = starred(announced[aspect], p.Speed180Star, station.Code180, station.Code180Star)
	case aspect == Green && way.Target == DrawnSignal:
		if clear := d.clearBeyond(way.Next, OutlookDepth); clear >= p.Distance270TwoStars {
			code = station.Code270TwoStars
		} else if clear >= p.Distance270Star {
			code = station.Code270Star
		}
	}
	if way.Speed != station.Unrestricted && code.Rank() > station.Code120.Rank() {
		return station.Code120
	}
	return code
}

// clearBeyond is the least length of the next so many stretches between signals. A signal at V promises two.
func (d *Design) clearBeyond(s station.SignalIndex, stretches int) station.Metres {
	var lengths []station.Metres
	for _, way := range d.Ways(s) {
		if way.Speed != station.Unrestricted {
			continue
		}
		if way.Target == DrawnSignal && stretches > 1 {
			way.Distance += d.clearBeyond(way.Next, stretches-1)
		}
		lengths = append(lengths, way.Distance)
	}
	if lengths == nil {
		return 0
	}
	return slices.Min(lengths)
}

// codeCase is the unit that an edited code cell replaces.
type codeCase struct {
	route  RouteIndex
	target station.SignalIndex
	next   Indication
}

type codeEdit struct {
	code station.Code
	by   int
}

// Code is CodeByRule with the edits of the aspect table applied.
func (d *Design) Code(way Way, next Indication) station.Code {
	if edit, ok := d.codeEdits[codeCase{way.Route, way.Next, next}]; ok {
		return edit.code
	}
	return d.CodeByRule(way, next)
}

// Unseen is what a target that is not on the drawing stands for while it is clear.
func Unseen() Indication { return Indication{Green, RappelDark} }

// codedLink is a signal of an aspect row that has coded sections ahead of it.
type codedLink struct {
	way      Way
	sections []station.SectionIndex
	// next holds all that its target may be showing in this row.
	next []Indication
}

// codeColumn returns the column of a group's codes. Its sections stand in the one before.
func codeColumn(group int) int {
	if group == avvisoColumn {
		return group + 3
	}
	return group + 5
}

// codedLinks lists a row's links by the column of their codes.
func (d *Design) codedLinks(row aspectRow) map[int][]codedLink {
	if len(d.Feeds) == 0 {
		return nil
	}
	links := map[int][]codedLink{}
	for i, group := range d.columnsOf(row) {
		showing, link := row[i], codedLink{}
		switch {
		case group == avvisoColumn:
			link.way = d.signalWays[showing.Signal]
			link.sections = d.coded(link.way.Block.Sections)
		case showing.Route != station.None:
			link.way, link.sections = d.RouteWay(showing.Route), d.coded(d.Routes[showing.Route].Sections)
		}
		if link.next = []Indication{showing.Next}; showing.Next == (Indication{}) && len(link.sections) > 0 {
			link.next = d.indicationsBehind(link.way, showing.Rule)
		}
		if len(link.sections) > 0 {
			links[codeColumn(group)] = append(links[codeColumn(group)], link)
		}
	}
	return links
}

// indicationsBehind lists what a way's target can show while the way's signal shows an indication.
func (d *Design) indicationsBehind(way Way, shown Indication) (found []Indication) {
	try := func(next Indication, outlook Outlook) {
		if rule, _ := d.Indicate(way, outlook); rule == shown && slices.Contains(d.OutlooksAhead(way), outlook) {
			found = appendNew(found, next)
		}
	}
	if try(AtStop(), Stop); way.Target != DrawnSignal {
		try(Unseen(), Free)
		return found
	}
	for _, beyond := range d.Ways(way.Next) {
		for _, outlook := range d.OutlooksAhead(beyond) {
			try(d.Indicate(beyond, outlook))
		}
	}
	return found
}

func (d *Design) codeText(links []codedLink) string {
	var texts []string
	for _, link := range links {
		var codes []station.Code
		for _, next := range link.next {
			codes = appendNew(codes, d.Code(link.way, next))
		}
		slices.SortFunc(codes, station.CompareCodes)
		texts = append(texts, station.JoinNames(codes, termOr))
	}
	return strings.Join(texts, "; ")
}

func (d *Design) fillCodes(cells []table.Cell, row aspectRow) {
	for column, links := range d.codedLinks(row) {
		var sections []station.SectionIndex
		for _, link := range links {
			sections = append(sections, link.sections...)
		}
		cells[column-1], cells[column] = textCell(d.sectionCell(sections).String()), textCell(d.codeText(links))
	}
}

// recordCodeEdit hands an edit to the logic if it gives one code for each signal of its cell. Other text is only a note.
func (d *deriver) recordCodeEdit(at table.Address, entries []table.Entry, override int) {
	links, texts := d.codedLinks(d.aspectRows[at.Row])[at.Column], table.Split(table.Join(entries), table.DegradedCodes)
	for i := 0; len(texts) == len(links) && i < len(links); i++ {
		for _, next := range links[i].next {
			if code := station.Code(texts[i]); code.Rank() >= 0 {
				d.codeEdits[codeCase{links[i].way.Route, links[i].way.Next, next}] = codeEdit{code, override}
			}
		}
	}
}

// showCodeEdits writes each edit into every cell that shows the same case.
func (d *deriver) showCodeEdits(t *table.Table) {
	for i, row := range d.aspectRows {
		for column, links := range d.codedLinks(row) {
			for _, link := range links {
				for _, next := range link.next {
					if edit, ok := d.codeEdits[codeCase{link.way.Route, link.way.Next, next}]; ok {
						t.Rows[i].Cells[column].Replace(textCell(d.codeText(links)).Entries, edit.by)
					}
				}
			}
		}
	}
}
