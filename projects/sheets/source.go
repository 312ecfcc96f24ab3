package sheets

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
	"itinera/projects/diff"
	"itinera/projects/plan"
	"itinera/projects/revision"
)

// Source is a project as it is to be printed.
type Source struct {
	// Result has no Design if the project has errors. Then only its plan and Problems are printed.
	derive.Result
	// Standing is how the design stands to its last issue. If it is nil, that is worked out for each document.
	Standing *revision.Standing
	// Draft, in Italian, is why the sheets are marked BOZZA. Errors, and a change since the last issue, mark them by themselves.
	Draft    string
	Problems []string
	// Proof, if it is not nil, has its verdict printed on every sheet and its reservations after the tables, in the language of Catalog.
	Proof   *verify.Result
	Catalog message.Catalog
	// Changes, if it is not nil, marks what is new and what is gone; Since names what they are against.
	Changes *diff.Changes
	Since   string
	// Stations keeps the tables and the plan to these, unless it is empty.
	Stations []derive.StationIndex
	// Throat keeps the tables and the plan to one throat of those stations.
	Throat Throat
	// PlanOn says what the plan is printed on.
	PlanOn   PlanLayout
	Progress func(done, total int)
}

// Plan returns the piano schematico, with the changes marked on it.
func (s Source) Plan() *plan.List {
	if s.Changes != nil {
		return s.Changes.Plan()
	}
	return &plan.DrawWith(s.Graph, plan.Schematic, plan.OutfitsOf(s.Design)).List
}

// withChoices adds the designer's route choices beside the routes, if there are any and the project's own set has no place for them.
func (s Source) withChoices(names []string) []string {
	holdsThem := func(d station.Document) bool { return slices.Contains(d.Tables, string(table.ScelteItinerari)) }
	if s.Design == nil || !slices.Contains(names, string(table.Itinerari)) || len(s.Design.Table(table.ScelteItinerari).Rows) == 0 ||
		holdsThem(station.Document{Tables: names}) || slices.ContainsFunc(Documents(s.Design.Project), holdsThem) {
		return names
	}
	return append(slices.Clip(names), string(table.ScelteItinerari))
}

// tables lists the tables of some names as they are printed, station by station.
func (s Source) tables(names []string) (tables []sheet) {
	if s.Design == nil {
		return nil
	}
	throats := s.throats()
	for place := range derive.StationIndex(len(s.Design.Stations)) {
		for _, name := range names {
			if s.Design.Table(table.Name(name)) != nil && (len(s.Stations) == 0 || slices.Contains(s.Stations, place)) {
				tables = append(tables, s.annotateRows(table.Name(name), place, throats.holds))
			}
		}
	}
	return tables
}

// onlyStation returns the one station that is asked for, or None.
func (s Source) onlyStation() derive.StationIndex {
	if len(s.Stations) == 1 {
		return s.Stations[0]
	}
	return station.None
}
