package tables

import (
	"cmp"
	"slices"

	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// choice is an item of the project's preferred paths, alternatives or suppressions.
type choice struct {
	kind, from, to string
	// name and points are those of a chosen path.
	name   string
	points []string
	// suppressed names the routes that it takes away.
	suppressed []string
	lapsed     bool
	subject    Subject
}

const everySignal = "tutti"

var scelteItinerari = definition[*choice]{
	heading: tableInfo{
		name: table.ScelteItinerari, title: "Scelte degli itinerari", frozen: 2, document: routesDocument,
		notes: []table.Note{
			{Number: "(1)", Text: "Salvo le scelte qui elencate, il percorso preferenziale è il più veloce; a parità, quello con meno deviatoi rovesci; poi il più breve."},
		},
	},
	rows: (*Book).choiceRows,
	rowKind: rowKind[*choice]{
		key:     func(_ *Book, c *choice) string { return c.kind + " " + cmp.Or(c.name, c.from+" > "+c.to) },
		respell: keyAsWritten,
		subject: func(_ *Book, c *choice) Subject { return c.subject },
		why: func(*Book, *choice) Explanation {
			return Explanation{Text: message.New("This row records a choice of routes, and is not edited here.")}
		},
	},
	columns: []column[*choice]{
		numbers[*choice](),
		fixedText(heading("Scelta", "Scelta (1)", ""), func(_ *Book, c *choice) string { return c.kind }),
		fixedText(plainHeading("Da"), func(_ *Book, c *choice) string { return c.from }),
		fixedText(plainHeading("A"), func(_ *Book, c *choice) string { return c.to }),
		fixed(plainHeading("Itinerari"), func(_ *Book, c *choice) []string {
			if c.name != "" {
				return []string{c.name}
			}
			return c.suppressed
		}),
		fixed(plainHeading("Deviatoi"), func(_ *Book, c *choice) []string { return c.points }),
		fixedText(plainHeading("Stato"), func(_ *Book, c *choice) string {
			if c.lapsed {
				return "Decaduta"
			}
			return "Applicata"
		}),
	},
}

func (b *Book) choiceRows() (rows []*choice) {
	choices := &b.Layout.Choices
	for i, chosen := range choices.Preferred {
		rows = append(rows, b.pathRow("Preferenziale", b.Project.PreferredPaths[i], chosen))
	}
	for i, chosen := range choices.Alternatives {
		rows = append(rows, b.pathRow("Alternativo", b.Project.Alternatives[i], chosen))
	}
	for i, s := range b.Project.Suppressed {
		row := &choice{kind: "Soppressione", from: cmp.Or(string(s.From), everySignal), to: cmp.Or(s.To, everySignal), lapsed: len(choices.Suppressed[i]) == 0}
		for _, dropped := range choices.Suppressed[i] {
			route := &choices.Dropped[dropped]
			row.suppressed, row.subject.Station = append(row.suppressed, route.Name), b.StationOfSignal(route.From)
		}
		slices.SortFunc(row.suppressed, station.CompareNames)
		rows = append(rows, row)
	}
	return rows
}

// pathRow gives a lapsed choice as it was recorded, and any other as it runs.
func (b *Book) pathRow(kind string, recorded station.RoutePath, chosen rules.Chosen) *choice {
	row := &choice{kind: kind, from: string(recorded.From), to: recorded.To, name: recorded.Route, lapsed: chosen.Lapse != rules.Holds}
	if origin, exists := b.FindSignal(recorded.From); exists {
		row.subject.Station = b.StationOfSignal(origin)
	}
	if row.lapsed {
		row.points = spellEach(recorded.Via, asIs)
		return row
	}
	path := b.NewPath(chosen.Pair, chosen.Path)
	row.points = spellEach(path.Points, b.setting)
	if r, isRoute := b.RouteAlong(path); isRoute {
		row.name, row.subject.Beside = b.routeName(r), []RouteIndex{r}
	}
	return row
}
