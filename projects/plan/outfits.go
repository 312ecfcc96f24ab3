package plan

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// Outfit is what the plan shows of a signal, and can know only from its routes.
type Outfit struct {
	Role      station.Role
	Equipment derive.SignalEquipment
	// Ends names the places that its train routes reach.
	Ends []string
}

// Outfits is keyed by id and not by index, so that it still serves once the project has been edited.
type Outfits map[station.SignalID]Outfit

// OutfitsOf returns the outfits of a design's signals, and none for no design.
func OutfitsOf(d *derive.Design) Outfits {
	if d == nil {
		return nil
	}
	outfits := Outfits{}
	for i, signal := range d.Project.Signals {
		s := station.SignalIndex(i)
		outfit := Outfit{Role: signal.Role, Equipment: d.EquipmentOf(s)}
		for _, r := range d.RoutesFrom(s) {
			if route := &d.Routes[r]; route.IsTrain() {
				outfit.Ends = append(outfit.Ends, endOf(d, route))
			}
		}
		slices.Sort(outfit.Ends)
		outfit.Ends = slices.Compact(outfit.Ends)
		outfits[signal.ID] = outfit
	}
	return outfits
}

// endOf is what a route's name calls its end.
func endOf(d *derive.Design, route *derive.Route) string {
	if route.To != station.None {
		return d.Signal(route.To).PlaceName()
	}
	end, _, _ := strings.Cut(strings.TrimPrefix(route.Name, d.Signal(route.From).PlaceName()+"-"), "/")
	return end
}

func (p *Plan) outfitOf(s station.SignalIndex) (outfit Outfit, derived bool) {
	signal := p.Graph.Signal(s)
	if outfit, ok := p.outfits[signal.ID]; ok && outfit.Role == signal.Role {
		outfit.Equipment.Right = signal.Right
		return outfit, true
	}
	return Outfit{Role: signal.Role, Equipment: p.Territory.PlainEquipment(s)}, false
}
