package editor

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// mostBadCells is how many of a paste's bad cells are named.
const mostBadCells = 8

// PastedChainages reads cells copied from a spreadsheet, and returns the spots that they change. Rows
// of a name and a chainage go to the objects of those names. A single column goes down the list from one of its
// rows. Empty cells change nothing. If any cell is bad, the error names it, and nothing is returned.
func PastedChainages(spots []Spot, first int, text string) ([]Spot, error) {
	text = strings.TrimRight(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ", "\ufeff", "").Replace(text), "\n")
	p := paste{spots: spots, named: map[string][]int{}, given: map[station.NodeID]station.Location{}}
	for i, spot := range spots {
		for _, name := range slices.Compact([]string{spot.Name, string(spot.Node)}) {
			if name == spot.Name || spot.Object.Kind == station.KindNode {
				p.named[strings.ToLower(name)] = append(p.named[strings.ToLower(name)], i)
			}
		}
	}
	var bad []message.Message
	for row, line := range strings.Split(text, "\n") {
		cells := strings.Split(strings.ReplaceAll(line, ";", "\t"), "\t")
		isHeading := row == 0 && len(cells) > 1 && !strings.ContainsAny(line, "0123456789")
		if err := p.read(cells, row, first); err != nil && !isHeading {
			bad = append(bad, message.Compose("row {1}: {2}", message.Literal(message.Number(row+1)), message.From(err)))
		}
	}
	switch count := len(bad); {
	case count > mostBadCells:
		bad = append(bad[:mostBadCells], message.New("and {1} more", message.Number(count-mostBadCells)))
		fallthrough
	case count > 0:
		return nil, message.Join("\n", append([]message.Message{message.New("Nothing was pasted.")}, bad...)...)
	case len(p.changed) == 0:
		return nil, message.New("the clipboard holds no chainage")
	default:
		return p.changed, nil
	}
}

type paste struct {
	spots   []Spot
	named   map[string][]int
	given   map[station.NodeID]station.Location
	changed []Spot
}

// read takes one row. Its name is the first cell, and its chainage the last.
func (p *paste) read(cells []string, row, first int) error {
	at, err := ParseLocation(cells[len(cells)-1])
	if at == nil {
		return err
	}
	i := first + row
	if len(cells) > 1 {
		if i, err = p.find(strings.TrimSpace(cells[0]), row); err != nil {
			return err
		}
	} else if i >= len(p.spots) {
		return message.New("it lies past the end of the list")
	}
	spot := p.spots[i]
	if before, twice := p.given[spot.Node]; twice && before.Chainage != at.Chainage {
		return message.Compose("{1} is given {2}, but an earlier row puts the same spot at {3}",
			message.Literal(spot.Name), message.Decimal(at.String()), message.Decimal(before.String()))
	}
	spot.Location, p.given[spot.Node] = at, *at
	p.changed = append(p.changed, spot)
	return nil
}

// find looks a name up. Of several objects with one name, only that at the row's own place in the list will do.
func (p *paste) find(name string, row int) (int, error) {
	found := p.named[strings.ToLower(name)]
	if len(found) == 0 {
		// A spreadsheet drops the zero of "03".
		found = p.named["0"+name]
	}
	switch {
	case len(found) == 0:
		return 0, message.New(`nothing in the list is named "{1}"`, name)
	case !slices.ContainsFunc(found, func(i int) bool { return p.spots[i].Node != p.spots[found[0]].Node }):
		return found[0], nil
	case slices.Contains(found, row):
		return row, nil
	default:
		return 0, message.New(`several objects are named "{1}": type this one in the list`, name)
	}
}
