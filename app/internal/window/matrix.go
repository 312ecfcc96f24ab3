package window

import (
	"slices"

	"itinera/app/internal/locale"
	"itinera/editor/grid"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
	"itinera/projects/plan"
)

const matrixLegend message.Template = "× listed in the row's tables     • kept apart by points     > the row's route is set first     < it follows the other     blank: compatible"

// matrix lists every route against every other, as the edited tables have them.
func (q query) matrix() (listing, grid.Model) {
	d := q.design
	var rows []int
	var all []derive.RouteIndex
	model := grid.Model{Frozen: 1, Compact: true, Columns: []grid.Column{{Heading: locale.T("Route")}}}
	for row := range d.Table(table.Itinerari).Rows {
		r := d.RowRoutes(table.Itinerari, row)[0]
		all, model.Columns = append(all, r), append(model.Columns, grid.Column{Heading: d.Routes[r].Name})
		if isOf(d, d.StationOfSignal(d.Routes[r].From), q.station) && q.matches(d.Routes[r].Label) && (q.concerns == nil || q.concerns.routes[r]) {
			rows = append(rows, int(r))
		}
	}
	m := matrix{d, d.NewSurvey(), map[derive.RouteIndex]map[derive.RouteIndex]grid.Cell{}}
	model.Rows = len(rows)
	model.Cell = func(row, column int) grid.Cell {
		if column == 0 {
			return grid.Cell{Text: d.Routes[rows[row]].Label}
		}
		return m.row(derive.RouteIndex(rows[row]))[all[column-1]]
	}
	return listing{design: d, rows: rows}, model
}

// matrix works out a row when it first comes into view.
type matrix struct {
	design *derive.Design
	survey *derive.Survey
	rows   map[derive.RouteIndex]map[derive.RouteIndex]grid.Cell
}

func (m matrix) row(r derive.RouteIndex) map[derive.RouteIndex]grid.Cell {
	if cells, ok := m.rows[r]; ok {
		return cells
	}
	d, cells := m.design, map[derive.RouteIndex]grid.Cell{r: {Tint: plan.InkFaint}}
	m.survey.Look(r)
	for _, other := range m.survey.Differentiated {
		cells[other] = grid.Cell{Text: "•", Tint: plan.InkOther}
	}
	for _, other := range m.survey.Others {
		// What the rules list and the row does not, the designer removed.
		cells[other] = grid.Cell{Marked: d.Relate(r, other) != derive.Unlisted}
		for _, back := range d.Exclusions(other) {
			if back.Route == r && back.Relation == derive.InibizioneLiberoTransito {
				cells[other] = grid.Cell{Text: "×", Tint: plan.InkAlarm}
			} else if back.Route == r && back.Relation.IsOrder() {
				cells[other] = grid.Cell{Text: "<", Tint: plan.InkRoute}
			}
		}
	}
	for _, entry := range d.Exclusions(r) {
		cell := grid.Cell{Text: "×", Tint: plan.InkAlarm, Marked: entry.Relation != d.Relate(r, entry.Route)}
		if entry.Relation.IsOrder() {
			cell.Text, cell.Tint = ">", plan.InkRoute
		}
		cells[entry.Route] = cell
	}
	m.rows[r] = cells
	return cells
}

// matrixPair returns the routes of a cell of the matrix; its name column gives just one.
func (t *tablesTab) matrixPair(at grid.Position) []derive.RouteIndex {
	pair := []derive.RouteIndex{derive.RouteIndex(t.rows[at.Row])}
	if at.Column > 0 {
		pair = slices.Concat(pair, t.design.RowRoutes(table.Itinerari, at.Column-1))
	}
	return pair
}
