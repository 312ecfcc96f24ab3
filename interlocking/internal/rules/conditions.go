package rules

import (
	"sync"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// Conditions returns what the rules ask, before any edit. Its Degraders are left to the caller,
// since they depend on the codes as edited.
func (d *Layout) Conditions() *conditions.Set {
	set := &conditions.Set{
		Routes:    conditions.NewOnDemand(len(d.Routes), d.conditionsOf),
		Sequences: conditions.NewOnDemand(len(d.Routes), d.sequencesOf),
		Overlaps:  conditions.NewOnDemand(len(d.Routes), d.overlapsOf),
		Points:    conditions.NewOnDemand(len(d.Groups), d.Immobilising),
		Trolleys:  sync.OnceValue(d.trolleyConditions),
		Regimes:   d.regimes(),
		Aspects:   map[Showing]Indication{},
		Codes:     map[conditions.CodeCase]station.Code{},
	}
	for _, route := range d.AllRoutes() {
		set.Speeds = append(set.Speeds, route.Speed)
	}
	return set
}

func (d *Layout) conditionsOf(r RouteIndex) conditions.Route {
	route, needs := &d.Routes[r], d.DependenciesOf(r)
	sortByName(needs.Crossings, func(x station.LevelCrossingIndex) station.LevelCrossingID { return d.Project.LevelCrossings[x].ID })
	sortByName(needs.Keys, func(k KeyIndex) station.KeyID { return d.Keys[k].ID })
	sortByName(needs.Zones, func(z station.ZoneIndex) station.ZoneID { return d.Project.Zones[z].ID })
	return conditions.Route{
		Points: [...][]station.Lie{
			conditions.PathPart: route.Points, conditions.ExitPart: route.Exit.Points,
			conditions.FlankPart: route.Flank, conditions.ExitFlankPart: route.ExitFlank,
		},
		FlankSpace: route.FlankSpace,
		Sections: [...][]Guard{
			conditions.PathPart:  conditions.Unconditional(route.Sections),
			conditions.ExitPart:  conditions.Unconditional(route.Exit.Sections),
			conditions.FlankPart: d.inNameOrder(d.Fouling(route)),
		},
		Dependencies: needs,
	}
}

// regimes asks, in each regime, for its functions and for every key of the station's points.
func (d *Layout) regimes() (regimes []conditions.Regime) {
	for s, place := range d.Stations {
		for _, regime := range place.Regimes {
			asked := conditions.Regime{Station: StationIndex(s), Modes: regime.Modes}
			for _, function := range regime.Functions {
				asked.Functions = appendNew(asked.Functions, function)
			}
			for k, key := range d.Keys {
				if key.Station == asked.Station && key.CountsForNormality() {
					asked.Terms = append(asked.Terms, conditions.KeyTerm{Key: KeyIndex(k), Zones: key.Zones})
				}
			}
			regimes = append(regimes, asked)
		}
	}
	return regimes
}
