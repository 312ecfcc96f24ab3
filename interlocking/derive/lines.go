package derive

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// LineIndex is a line's place in Design.Lines.
type LineIndex int32

// Heading is one of a line's two directions.
type Heading uint8

// Opposite returns the other direction.
func (h Heading) Opposite() Heading { return 1 - h }

// Line is a stretch of open line with one direction at a time: that beyond a
// `lines` entry, or that between the backs of two home signals.
type Line struct {
	// Names holds the ids of its entries, or the places of its home signals joined by "-".
	Names []string
	// Steps are its drawn tracks, taken in heading 0.
	Steps    []station.Step
	Sections []station.SectionIndex
	// Homes holds, for each heading, the home signal that it leads to, or None.
	Homes [2]station.SignalIndex
	// LeavesDrawing says, for each heading, whether it leads to a line end.
	LeavesDrawing [2]bool
}

// Block is the part of a line that a signal sends a train into.
type Block struct {
	// Line is None if the signal leads onto no line.
	Line     LineIndex
	Heading  Heading
	Sections []station.SectionIndex
	// Undetected blocks are clear or not by the line's input.
	Undetected bool
}

// FindLine looks a line up by any of its names.
func (d *Design) FindLine(name string) (LineIndex, bool) {
	i := slices.IndexFunc(d.Lines, func(l Line) bool {
		return slices.Contains(l.Names, name) || slices.Contains(l.Names, tidyName(name))
	})
	return LineIndex(i), i >= 0
}

// LineOf returns the line and heading of a step, with Line None inside a station.
func (d *Design) LineOf(step station.Step) Block {
	if block, ok := d.lineOfStep[step]; ok {
		return block
	}
	return Block{Line: station.None}
}

// LineAt returns the line of a `lines` entry, headed away from the drawing.
func (d *Design) LineAt(entry station.LineIndex) Block { return d.lineOfEntry[entry] }

func (d *deriver) findLines() {
	open := d.openTracks()
	d.lineOfStep = map[station.Step]Block{}
	for track, isOpen := range open {
		if step := station.Forward(station.TrackIndex(track)); isOpen && d.LineOf(step).Line == station.None {
			d.Lines = append(d.Lines, Line{Homes: [2]station.SignalIndex{station.None, station.None}})
			d.growLine(LineIndex(len(d.Lines)-1), step, open)
		}
	}
	for _, entry := range d.Project.Lines {
		n, _ := d.FindNode(entry.Node) // The graph's checks passed.
		inward := d.Nodes[n].Out[0]
		block := d.LineOf(inward.Back())
		if block.Line == station.None {
			block.Line = LineIndex(len(d.Lines))
			d.Lines = append(d.Lines, Line{Homes: [2]station.SignalIndex{station.None, d.Governing(inward).Main}})
		}
		line := &d.Lines[block.Line]
		line.Names, line.LeavesDrawing[block.Heading] = append(line.Names, string(entry.ID)), true
		d.lineOfEntry = append(d.lineOfEntry, block)
	}
	for i := range d.Lines {
		d.nameLine(&d.Lines[i])
	}
}

// openTracks marks what lies outward of the home signals and beyond the block signals.
func (d *Design) openTracks() []bool {
	open, seen := make([]bool, len(d.Project.Tracks)), make([]bool, d.Steps())
	var pending []station.Step
	for i, signal := range d.Project.Signals {
		switch step := d.SignalStep(station.SignalIndex(i)); signal.Role {
		case station.Block:
			pending = append(pending, step)
		case station.Home:
			pending = d.appendOpenTurns(pending, step.Back())
		default:
		}
	}
	for len(pending) > 0 {
		step := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; !seen[step] {
			seen[step], open[step.Track()] = true, true
			pending = d.appendOpenTurns(pending, step)
		}
	}
	return open
}

// appendOpenTurns adds the ways on from a step, unless a station begins there.
func (d *Design) appendOpenTurns(steps []station.Step, from station.Step) []station.Step {
	if next := d.Ahead(from).Main; next == station.None || d.HasRole(next, station.Block) {
		for _, turn := range d.Turns(from) {
			steps = append(steps, turn.Onto)
		}
	}
	return steps
}

func (d *deriver) growLine(l LineIndex, first station.Step, open []bool) {
	line := &d.Lines[l]
	for pending := []station.Step{first}; len(pending) > 0; pending = pending[1:] {
		step := pending[0]
		if !open[step.Track()] || d.LineOf(step).Line != station.None {
			continue
		}
		d.lineOfStep[step], d.lineOfStep[step.Back()] = Block{Line: l}, Block{Line: l, Heading: 1}
		line.Steps = append(line.Steps, step)
		if s := d.SectionOf(step.Track()); s != station.None {
			line.Sections = appendNew(line.Sections, s)
		}
		for heading, way := range [2]station.Step{step, step.Back()} {
			if next := d.Ahead(way).Main; d.HasRole(next, station.Home) {
				line.Homes[heading] = next
			}
			if end := d.Nodes[d.End(way)]; end.Points != station.None {
				d.warnOnce(station.UnlockedPoints, junctionRef(end),
					message.New("they lie on the open line, where no route locks them"), message.New("protect them with home signals"))
			}
			for _, onto := range d.appendOpenTurns(nil, way) {
				pending = append(pending, onto^station.Step(heading))
			}
		}
	}
}

func (d *Design) nameLine(line *Line) {
	if len(line.Names) > 0 {
		return
	}
	var places []string
	for _, home := range line.Homes {
		if home != station.None {
			places = append(places, d.Signal(home).PlaceName())
		}
	}
	if len(places) == 0 {
		places = append(places, string(d.Nodes[d.Start(line.Steps[0])].ID))
	}
	slices.SortFunc(places, station.CompareNames)
	line.Names = []string{strings.Join(places, "-")}
	slices.Reverse(places)
	line.Names = appendNew(line.Names, strings.Join(places, "-"))
}
