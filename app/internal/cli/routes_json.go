package cli

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

type routeJSON struct {
	Name            string           `json:"name"`
	Kind            derive.Kind      `json:"kind"`
	From            station.SignalID `json:"from"`
	To              string           `json:"to"`
	Speed           *station.Speed   `json:"speed"`
	Sections        []string         `json:"sections"`
	Points          orderedObject    `json:"points"`
	ExitSections    []string         `json:"exit_sections"`
	ExitPoints      orderedObject    `json:"exit_points"`
	FlankPoints     orderedObject    `json:"flank_points"`
	ExitFlankPoints orderedObject    `json:"exit_flank_points"`
	Conflicts       []string         `json:"conflicts"`
}

// printRoutesJSON prints an array with one route a line, each as soon as it is known.
func (c *console) printRoutesJSON(d *derive.Design) error {
	c.print("[")
	labels := make([]string, len(d.Routes))
	for i, conflicts := range d.EachConflicts() {
		r := &d.Routes[i]
		item := routeJSON{
			Name: r.Label, Kind: r.Kind, From: d.Signal(r.From).ID, To: d.EndID(r),
			Sections: sectionIDs(d, r.Sections), Points: positions(d, r.Points),
			ExitSections: sectionIDs(d, r.Exit.Sections), ExitPoints: positions(d, r.Exit.Points),
			FlankPoints: positions(d, r.Flank), ExitFlankPoints: positions(d, r.ExitFlank), Conflicts: labels[:len(conflicts)],
		}
		if r.Speed != station.Unrestricted {
			item.Speed = &r.Speed
		}
		for j, other := range conflicts {
			item.Conflicts[j] = d.Routes[other].Label
		}
		line, err := marshal(item)
		if err != nil {
			return err
		}
		if int(i) < len(d.Routes)-1 {
			line += ","
		}
		c.print(line)
	}
	c.print("]")
	return nil
}

func positions(d *derive.Design, lies []station.Lie) orderedObject {
	var object orderedObject
	for _, lie := range lies {
		object.add(string(d.Groups[lie.Group].ID), lie.Position.String())
	}
	return object
}
