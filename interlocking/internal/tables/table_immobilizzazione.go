package tables

import (
	"iter"
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// immobilisingColumn is one of the three reasons for which a section keeps points from moving.
type immobilisingColumn struct {
	key, note string
	place     func(*conditions.Immobilisation) *[]conditions.Guard
	why       message.Template
}

var immobilisingColumns = []immobilisingColumn{
	{
		"C.d.B. contenente il deviatoio", "",
		func(i *conditions.Immobilisation) *[]conditions.Guard { return &i.Containing },
		"Section {2} contains points {1}.",
	},
	{
		"C.d.B. aggiuntivo per distanza ridotta dalle punte", " (1)",
		func(i *conditions.Immobilisation) *[]conditions.Guard { return &i.NearToe },
		"Section {2} begins too near the toe of points {1}.",
	},
	{
		"C.d.B. aggiuntivo per giunto entro T.L.", " (1)",
		func(i *conditions.Immobilisation) *[]conditions.Guard { return &i.Fouling },
		"Section {2} begins short of the clearance point of points {1}.",
	},
}

var immobilizzazione = definition[station.GroupIndex]{
	heading: tableInfo{
		name: table.Immobilizzazione, title: "Immobilizzazione deviatoi", frozen: 1, document: aspectsDocument,
		notes: []table.Note{
			{Number: "(1)", Text: "Un C.d.B. seguito da un deviatoio tra parentesi immobilizza solo quando quel deviatoio ha la posizione indicata."},
		},
	},
	rows: func(b *Book) (groups []station.GroupIndex) {
		for g := range station.GroupIndex(len(b.Groups)) {
			groups = append(groups, g)
		}
		slices.SortFunc(groups, func(x, y station.GroupIndex) int { return station.CompareNames(b.groupID(x), b.groupID(y)) })
		return groups
	},
	rowKind: rowKind[station.GroupIndex]{
		key: (*Book).groupID, respell: keyAsWritten, rename: renamed[station.GroupID],
		subject: func(b *Book, g station.GroupIndex) Subject {
			subject := Subject{Station: b.StationOfGroup(g), Groups: []station.GroupIndex{g}}
			for guard := range b.Immobilisers(g) {
				subject.Sections = append(subject.Sections, guard.Section)
			}
			return subject
		},
		why: func(b *Book, g station.GroupIndex) Explanation {
			return Explanation{Text: message.New("Points {1} move together, as one group.", b.groupID(g))}.lightingPoints(g)
		},
	},
	columns: immobilisationColumns(),
}

func (b *Book) groupID(g station.GroupIndex) string { return string(b.Groups[g].ID) }

func immobilisationColumns() []column[station.GroupIndex] {
	columns := []column[station.GroupIndex]{fixedText(plainHeading("Deviatoio"), (*Book).groupID).holding(table.GroupName)}
	for _, c := range immobilisingColumns {
		columns = append(columns, list[station.GroupIndex, conditions.Guard]{
			kind: guards,
			at:   func(b *Book, g station.GroupIndex) *[]conditions.Guard { return c.place(b.Conditions.Points.At(g)) },
			why: func(b *Book, g station.GroupIndex, guard conditions.Guard) Explanation {
				text := message.New(c.why, b.groupID(g), string(b.Sections[guard.Section].ID))
				return Explanation{Text: text}.lightingPoints(g).lightingSections(guard.Section)
			},
		}.under(heading(c.key, c.key+c.note, "")))
	}
	return columns
}

// Immobilisers visits the sections that keep a group from moving, each with its cell.
func (b *Book) Immobilisers(g station.GroupIndex) iter.Seq2[conditions.Guard, table.Address] {
	return func(yield func(conditions.Guard, table.Address) bool) {
		row := b.pages[table.Immobilizzazione].find(b.groupID(g))
		for _, c := range immobilisingColumns {
			for _, guard := range *c.place(b.Conditions.Points.At(g)) {
				if !yield(guard, b.address(table.Immobilizzazione, row, c.key)) {
					return
				}
			}
		}
	}
}
