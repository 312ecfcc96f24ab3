package tables

import (
	"cmp"
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/station"
)

// This file converts between the causes that lower a code and the names under which the table prints them.

// degradersByRule lists what lowers a route's codes before any edit. It converts them to their printed names and back,
// so that a name which stands for several objects brings in all of them, as it does when a designer types it.
func (b *Book) degradersByRule(r RouteIndex) (byCause [station.DegradeCauses][]conditions.Degrader) {
	best := b.Signalling.BestCode(r)
	for _, degrader := range b.DegradersByRule(rules.Feed{Way: b.Signalling.RouteWay(r)}) {
		if b.Project.Codes.OnlyLowering && degrader.Code.Rank() >= best.Rank() {
			continue
		}
		degrader.Code = slices.MinFunc([]station.Code{best, degrader.Code}, station.CompareCodes)
		byCause[degrader.Cause] = append(byCause[degrader.Cause], degrader)
	}
	for cause := range station.DegradeCauses {
		byCause[cause] = b.findDegraders(r, cause, b.nameDegraders(r, byCause[cause])...)
	}
	return byCause
}

func (b *Book) nameDegraders(r RouteIndex, degraders []conditions.Degrader) (named []degradedCode) {
	for _, degrader := range degraders {
		named = append(named, degradedCode{degrader.Code, b.reference(r, degrader.Cause, degrader.Subject)})
	}
	slices.SortFunc(named, func(x, y degradedCode) int { return station.CompareNames(x.String(), y.String()) })
	return slices.Compact(named)
}

func (b *Book) findDegraders(r RouteIndex, cause station.DegradeCause, named ...degradedCode) (found []conditions.Degrader) {
	for _, value := range named {
		for _, subject := range b.subjectsOf(cause) {
			if b.reference(r, cause, subject) == value.reference {
				found = append(found, conditions.Degrader{Cause: cause, Code: value.code, Subject: subject})
			}
		}
	}
	return found
}

// subjectsOf lists all that can be a cause's subject.
func (b *Book) subjectsOf(cause station.DegradeCause) (subjects []int32) {
	count := map[station.DegradeCause]int{
		station.ByZone: len(b.Project.Zones), station.ByShuntingZone: len(b.Project.Zones),
		station.ByOutOfService: len(b.Lines), station.ByTrolley: len(b.Project.Signals),
	}
	for subject := range int32(count[cause]) {
		subjects = append(subjects, subject)
	}
	for k, key := range b.Keys {
		if own, degrades := rules.KeyCause(key.Kind); degrades && own == cause {
			subjects = append(subjects, int32(k))
		}
	}
	return subjects
}

// reference is what stands in a degrader's bracket, in the row of a route.
func (b *Book) reference(r RouteIndex, cause station.DegradeCause, subject int32) string {
	switch cause {
	case station.ByZone, station.ByShuntingZone:
		return string(b.Project.Zones[subject].ID)
	case station.ByOutOfService:
		for _, home := range b.Lines[subject].Homes {
			if home != station.None && b.StationOfSignal(home) == b.StationOfSignal(b.Routes[r].From) {
				return b.Signal(home).PlaceName()
			}
		}
		return b.Lines[subject].Names[0]
	case station.ByTrolley:
		return b.SidedPlace(station.SignalIndex(subject))
	case station.ByKeyRL270, station.ByKeyRL, station.ByKeyLittleRl:
		return cmp.Or(string(b.Keys[subject].Signal), string(b.Keys[subject].ID))
	default:
		panic("unknown cause of degrading")
	}
}
