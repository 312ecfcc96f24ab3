package rules

import (
	"slices"
	"strings"

	"itinera/interlocking/station"
)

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

	// Track is its entry of `line_tracks`, and the zero value if it has none.
	Track station.LineTrack
	// Twin is the other track of a double line, or None. Only with one has Legal a meaning.
	Twin  LineIndex
	Legal Heading
}

// Allows reports whether trains may ever be signalled in a heading.
func (l *Line) Allows(heading Heading) bool {
	return l.Twin == station.None || l.Track.Reversible || heading == l.Legal
}

func newLine(homes ...station.SignalIndex) Line {
	return Line{Homes: [2]station.SignalIndex(homes), Twin: station.None}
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
func (d *Territory) FindLine(name string) (LineIndex, bool) {
	i := slices.IndexFunc(d.Lines, func(l Line) bool {
		return slices.Contains(l.Names, name) || slices.Contains(l.Names, TidyName(name))
	})
	return LineIndex(i), i >= 0
}

// LineOf returns the line and heading of a step, with Line None inside a station.
func (d *Territory) LineOf(step station.Step) Block {
	if block, ok := d.lineOfStep[step]; ok {
		return block
	}
	return Block{Line: station.None}
}

// LineAt returns the line of a `lines` entry, headed away from the drawing.
func (d *Territory) LineAt(entry station.LineIndex) Block { return d.lineOfEntry[entry] }

// LineBeyond returns the line that goes on from the end of a step, headed onward.
func (d *Territory) LineBeyond(step station.Step) Block {
	if turns := d.Turns(step); len(turns) > 0 {
		return d.LineOf(turns[0].Onto)
	}
	if entry := d.Nodes[d.End(step)].Line; entry != station.None {
		return d.LineAt(entry)
	}
	return Block{Line: station.None}
}

// LineBehind returns the line from which a home signal is approached, headed away from it.
func (d *Territory) LineBehind(s station.SignalIndex) Block {
	if !d.HasRole(s, station.Home) || d.SignalStep(s) == station.None {
		return Block{Line: station.None}
	}
	return d.LineBeyond(d.SignalStep(s).Back())
}

func (d *Territory) findLines() {
	open := d.openTracks()
	d.lineOfStep = map[station.Step]Block{}
	for track, isOpen := range open {
		if step := station.Forward(station.TrackIndex(track)); isOpen && d.LineOf(step).Line == station.None {
			d.Lines = append(d.Lines, newLine(station.None, station.None))
			d.growLine(LineIndex(len(d.Lines)-1), step, open)
		}
	}
	for i, entry := range d.Project.Lines {
		n, known := d.FindNode(entry.Node)
		if !known || d.Nodes[n].Line != station.LineIndex(i) {
			d.lineOfEntry = append(d.lineOfEntry, Block{Line: station.None})
			continue
		}
		inward := d.Nodes[n].Out[0]
		block := d.LineOf(inward.Back())
		if block.Line == station.None {
			block.Line = LineIndex(len(d.Lines))
			d.Lines = append(d.Lines, newLine(station.None, d.Governing(inward).Main))
		}
		line := &d.Lines[block.Line]
		line.Names, line.LeavesDrawing[block.Heading] = append(line.Names, string(entry.ID)), true
		d.lineOfEntry = append(d.lineOfEntry, block)
	}
	for i := range d.Lines {
		d.nameLine(&d.Lines[i])
	}
	d.describeLines()
}

// lineOfTrack returns the line and heading that an entry of `line_tracks` names.
func (d *Territory) lineOfTrack(entry int) Block {
	step := d.LineTrackStep(entry)
	if step == station.None {
		return Block{Line: station.None}
	}
	// A line that begins at the edge of the drawing is named by the track next to it.
	block := d.LineOf(step)
	if end := d.Nodes[d.End(step)].Line; block.Line == station.None && end != station.None {
		block = d.LineAt(end)
	}
	if start := d.Nodes[d.Start(step)].Line; block.Line == station.None && start != station.None {
		block = d.LineAt(start)
		block.Heading = block.Heading.Opposite()
	}
	return block
}

// describeLines gives each line the first entry of `line_tracks` that lies on it.
func (d *Territory) describeLines() {
	byID := map[station.LineTrackID]LineIndex{}
	for i, track := range d.Project.LineTracks {
		if block := d.lineOfTrack(i); block.Line != station.None && d.Lines[block.Line].Track.ID == "" {
			line := &d.Lines[block.Line]
			line.Track, line.Legal, line.Names = track, block.Heading, append([]string{string(track.ID)}, line.Names...)
			byID[track.ID] = block.Line
		}
	}
	for i := range d.Lines {
		if twin, ok := byID[d.Lines[i].Track.Twin]; ok && twin != LineIndex(i) {
			d.Lines[i].Twin, d.Lines[twin].Twin = twin, LineIndex(i)
		}
	}
}

// openTracks marks what lies outward of the home signals and beyond the block signals.
func (d *Territory) openTracks() []bool {
	open, seen := make([]bool, len(d.Project.Tracks)), make([]bool, d.Steps())
	var pending []station.Step
	for i, signal := range d.Project.Signals {
		switch step := d.SignalStep(station.SignalIndex(i)); {
		case step == station.None:
		case signal.Role == station.Block:
			pending = append(pending, step)
		case signal.Role == station.Home:
			pending = d.appendOpenTurns(pending, step.Back())
		}
	}
	for len(pending) > 0 {
		step := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !seen[step] {
			seen[step], open[step.Track()] = true, true
			pending = d.appendOpenTurns(pending, step)
		}
	}
	return open
}

// appendOpenTurns adds the ways on from a step, unless a station begins there.
func (d *Territory) appendOpenTurns(steps []station.Step, from station.Step) []station.Step {
	if next := d.Ahead(from).Main; next == station.None || d.HasRole(next, station.Block) {
		for _, turn := range d.Turns(from) {
			steps = append(steps, turn.Onto)
		}
	}
	return steps
}

func (d *Territory) growLine(l LineIndex, first station.Step, open []bool) {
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
			// A line's steps are kept in heading 0, so the xor turns back those found in heading 1.
			for _, onto := range d.appendOpenTurns(nil, way) {
				pending = append(pending, onto^station.Step(heading))
			}
		}
	}
}

func (d *Territory) nameLine(line *Line) {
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

// HasLevelCrossings reports whether any level crossing lies on a line.
func (d *Territory) HasLevelCrossings(l LineIndex) bool {
	return slices.ContainsFunc(d.Lines[l].Steps, func(step station.Step) bool {
		return d.LevelCrossingAt(d.Start(step)) != station.None || d.LevelCrossingAt(d.End(step)) != station.None
	})
}

// LineOfTrack returns the line that an entry of `line_tracks` lies on, or None.
func (g *Ground) LineOfTrack(entry int) LineIndex { return g.lineOfTrack(entry).Line }
