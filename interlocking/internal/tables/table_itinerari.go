package tables

import (
	"slices"
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

const pathGroup, exitGroup, flankGroup, needsGroup = "Percorso", "Zona di uscita", "Protezione laterale", "Dipendenze (4)"

// The keys of the columns that the logic cites.
var (
	pointsKeys   = [conditions.Parts]string{"Deviatoi", "Zona di uscita: deviatoi", "Deviatoi laterali", "Zona di uscita: deviatoi laterali"}
	sectionsKeys = [...]string{"C.d.B.", "Zona di uscita: C.d.B.", "C.d.B. entro T.L."}
	needsKeys    = map[table.Content]string{
		table.Blocks: "Dipendenze: blocco", table.LevelCrossings: "Dipendenze: PL", table.Keys: "Dipendenze: chiavi", table.Zones: "Dipendenze: zone",
	}
)

var kindWords = map[rules.Kind]string{rules.Arrival: "Arrivo", rules.Departure: "Partenza", rules.Shunting: "Manovra"}

var itinerari = definition[RouteIndex]{
	heading: tableInfo{
		name: table.Itinerari, title: "Condizioni degli itinerari e degli istradamenti", frozen: 2, document: routesDocument, opensDocument: true,
		notes: []table.Note{
			{Number: "(1)", Text: "N: posizione normale. R: posizione rovescia."},
			{Number: "(2)", Text: "C.d.B. estranei al percorso che iniziano prima di una sua traversa limite. Con un deviatoio tra parentesi, contano solo in quella sua posizione."},
			{Number: "(3)", Text: "Il trattino vale corretto tracciato, oppure manovra."},
			{Number: "(4)", Text: "Il segnale richiede il blocco libero, orientato e in servizio, i PL chiusi, le chiavi a posto e le zone incluse."},
			{Number: "(5)", Text: "C.d.B. compresi tra l'itinerario e gli enti che ne proteggono il fianco."},
			{Number: "(6)", Text: "Se sono liberi, l'annullamento libera subito l'itinerario."},
			{Number: "(7)", Text: "Annullamento: ritardo della liberazione dopo che il segnale si è disposto a via libera. C.d.B.: tempo per cui ciascuno deve restare libero dietro il treno. Zona di uscita: ritardo dalla fine dell'itinerario."},
		},
	},
	rows:    func(b *Book) []RouteIndex { return b.order().all },
	rowKind: routeRows(table.RouteNames, (*Book).routeLabel),
	columns: []column[RouteIndex]{
		numbers[RouteIndex](),
		routeNames(),
		fixedText(plainHeading("Tipo"), func(b *Book, r RouteIndex) string { return kindWords[b.Routes[r].Kind] }),
		fixedText(plainHeading("Da"), func(b *Book, r RouteIndex) string { return b.signalID(b.Routes[r].From) }).holding(table.SignalNames),
		fixedText(plainHeading("A"), (*Book).endID).holding(table.SignalNames),
		heldPoints(conditions.PathPart, "Deviatoi (1)", pathGroup, (*Book).whyOnPath),
		clearSections(conditions.PathPart, pathGroup, (*Book).whyRunOver),
		heldPoints(conditions.ExitPart, "Deviatoi (1)", exitGroup, func(b *Book, r RouteIndex, lie station.Lie) Explanation {
			return b.whyInExitZone(r, b.setting(lie))
		}),
		clearSections(conditions.ExitPart, exitGroup, (*Book).whyInExitZone),
		heldPoints(conditions.FlankPart, "Deviatoi laterali (1)", flankGroup, (*Book).whyFlank),
		foulingSections(),
		speedLimit(),
		blockOfLine(),
		needed(levelCrossings, "PL", func(needs *conditions.Route) *[]station.LevelCrossingIndex { return &needs.Crossings },
			func(b *Book, r RouteIndex, x station.LevelCrossingIndex) Explanation {
				return b.aboutRoute(r, "Level crossing {2} lies between the signal of {1} and the next, or in its exit zone.", string(b.Project.LevelCrossings[x].ID))
			}),
		needed(keys, "Chiavi", func(needs *conditions.Route) *[]conditions.KeyIndex { return &needs.Keys },
			func(b *Book, r RouteIndex, k conditions.KeyIndex) Explanation {
				why := b.aboutRoute(r, "Key {2} frees points that {1} holds, or protects a trolley on a berth that it enters.", string(b.Keys[k].ID))
				return why.lightingPoints(b.Keys[k].Group)
			}),
		needed(zones, "Zone", func(needs *conditions.Route) *[]station.ZoneIndex { return &needs.Zones },
			func(b *Book, r RouteIndex, z station.ZoneIndex) Explanation {
				why := b.aboutRoute(r, "{1} enters zone {2}, in its path or its exit zone.", string(b.Project.Zones[z].ID))
				return why.lightingSections(b.sectionsOfZone(z)...)
			}),
		heldPoints(conditions.ExitFlankPart, "Deviatoi laterali della zona di uscita (1)", furtherFlankGroup, (*Book).whyFlank),
		flankSpace(),
		replacingSection(),
		approachSections(),
		releaseTime("Annullamento", func(b *Book, r *rules.Route) station.Seconds { return b.CancelDelay(r) }),
		releaseTime("C.d.B.", func(b *Book, _ *rules.Route) station.Seconds { return b.Parameters.ReleaseDelay }),
		releaseTime("Zona di uscita", (*Book).exitZoneDelay),
	},
}

// RouteCell returns the cell that names a route.
func (b *Book) RouteCell(r RouteIndex) table.Address { return b.routeCell(r, NameColumn) }

// PointsCell returns the cell of the points that a part of a route holds.
func (b *Book) PointsCell(r RouteIndex, part conditions.Part) table.Address {
	return b.routeCell(r, pointsKeys[part])
}

// SectionsCell returns the cell of the sections that a part of a route needs clear.
func (b *Book) SectionsCell(r RouteIndex, part conditions.Part) table.Address {
	return b.routeCell(r, sectionsKeys[part])
}

// DependencyCell returns the cell of a route's block, level crossings, keys or zones.
func (b *Book) DependencyCell(r RouteIndex, content table.Content) table.Address {
	return b.routeCell(r, needsKeys[content])
}

func (b *Book) routeCell(r RouteIndex, key string) table.Address {
	return b.address(table.Itinerari, b.order().inAll[r], key)
}

func heldPoints(part conditions.Part, printed, group string, why func(*Book, RouteIndex, station.Lie) Explanation) column[RouteIndex] {
	return list[RouteIndex, station.Lie]{
		kind: settings,
		at:   func(b *Book, r RouteIndex) *[]station.Lie { return &b.Conditions.Routes.At(r).Points[part] },
		admit: func(b *Book, r RouteIndex, others []station.Lie, lie station.Lie) error {
			held := b.Conditions.Routes.At(r).Points
			held[part] = others
			if slices.Contains(slices.Concat(held[:]...), lie.Opposite()) {
				return message.New("the route already needs {1}", b.setting(lie.Opposite()))
			}
			return nil
		},
		why: func(b *Book, r RouteIndex, lie station.Lie) Explanation {
			return why(b, r, lie).lightingPoints(lie.Group)
		},
	}.under(heading(pointsKeys[part], printed, group))
}

func clearSections(part conditions.Part, group string, why func(b *Book, r RouteIndex, section string) Explanation) column[RouteIndex] {
	return list[RouteIndex, station.SectionIndex]{
		kind: sections,
		get: func(b *Book, r RouteIndex) (clear []station.SectionIndex) {
			for _, guard := range b.Conditions.Routes.At(r).Sections[part] {
				clear = append(clear, guard.Section)
			}
			return clear
		},
		set: func(b *Book, r RouteIndex, clear []station.SectionIndex) {
			b.Conditions.Routes.At(r).Sections[part] = conditions.Unconditional(clear)
		},
		hardWired: func(b *Book, r RouteIndex, s station.SectionIndex) error {
			if part == conditions.PathPart && b.MayEndOccupied(&b.Routes[r], s) {
				return message.New("shunting route {1} always locks its last section, and never needs it clear", b.routeName(r))
			}
			return nil
		},
		why: func(b *Book, r RouteIndex, s station.SectionIndex) Explanation {
			return why(b, r, string(b.Sections[s].ID)).lightingSections(s)
		},
	}.under(heading(sectionsKeys[part], "C.d.B.", group))
}

func foulingSections() column[RouteIndex] {
	return list[RouteIndex, conditions.Guard]{
		kind: guards,
		at: func(b *Book, r RouteIndex) *[]conditions.Guard {
			return &b.Conditions.Routes.At(r).Sections[conditions.FlankPart]
		},
		why: func(b *Book, r RouteIndex, guard conditions.Guard) Explanation {
			why := b.aboutRoute(r, "Section {2} begins short of a clearance point on the path of {1}.", string(b.Sections[guard.Section].ID))
			return why.lightingSections(guard.Section)
		},
	}.under(heading(sectionsKeys[conditions.FlankPart], "C.d.B. entro T.L. (2)", flankGroup))
}

func speedLimit() column[RouteIndex] {
	// Notes go by the name of their entry. A speed's has a fixed key, so that it does not depend on the value.
	const place = ""
	entries := func(b *Book, at table.Address, r RouteIndex) []table.Entry {
		if b.Conditions.Speeds[r] == station.Unrestricted {
			return nil
		}
		entry := speeds.format(b, b.Conditions.Speeds[r])
		if edit := b.cells[at]; edit != nil {
			entry.Bracket = edit.notes[place]
		}
		return []table.Entry{entry}
	}
	return column[RouteIndex]{
		Column: table.Column{Key: "Velocità", Heading: "Velocità km/h (3)", Content: table.SpeedLimit},
		print: func(b *Book, at table.Address, r RouteIndex) table.Cell {
			return table.Cell{Entries: entries(b, at, r), Edit: b.cells[at].record()}
		},
		why: func(b *Book, r RouteIndex, _ int) Explanation {
			return b.aboutRoute(r, "{2} km/h is the lowest limit of the points that {1} runs over.", message.Number(b.Conditions.Speeds[r]))
		},
		edit: func(b *Book, at table.Address, r RouteIndex) editor {
			return valueCell[station.Speed]{
				book: b, kind: speeds, reads: [][]table.Entry{entries(b, at, r)},
				admit: func(limits []station.Speed) error { return admitSpeeds(&b.Routes[r], limits) },
				store: func(limits []station.Speed, notes []string, override int) {
					if earlier := b.cells[at].record(); earlier != nil {
						b.supersede(earlier.Overrides[len(earlier.Overrides)-1], override)
					}
					b.noteEdit(at, entries(b, at, r), override)
					b.Conditions.Speeds[r], b.cells[at].notes[place] = append(limits, station.Unrestricted)[0], strings.Join(notes, "")
				},
			}
		},
	}
}

func admitSpeeds(route *rules.Route, limits []station.Speed) error {
	switch {
	case len(limits) > 1:
		return unreadable("a route has one speed")
	case len(limits) == 1 && !route.IsTrain():
		return message.New("a shunting signal shows no speed")
	}
	return nil
}

func blockOfLine() column[RouteIndex] {
	return list[RouteIndex, conditions.LineIndex]{
		kind: blocks,
		get: func(b *Book, r RouteIndex) []conditions.LineIndex {
			if l := b.Conditions.Routes.At(r).Line; l != station.None {
				return []conditions.LineIndex{l}
			}
			return nil
		},
		set: func(b *Book, r RouteIndex, lines []conditions.LineIndex) {
			b.Conditions.Routes.At(r).Line = append(lines, station.None)[0]
		},
		admit: func(b *Book, r RouteIndex, _ []conditions.LineIndex, l conditions.LineIndex) error {
			if l != b.LineOnto(r).Line {
				return message.New("the route does not lead onto line {1}", b.Lines[l].Names[0])
			}
			return nil
		},
		why: func(b *Book, r RouteIndex, l conditions.LineIndex) Explanation {
			return b.aboutRoute(r, "{1} leads onto line {2}, whose block must be clear, set its way and in service.", b.Lines[l].Names[0])
		},
	}.under(heading(needsKeys[table.Blocks], "Blocco", needsGroup))
}

func needed[Value any](
	kind *entryKind[Value], printed string, place func(*conditions.Route) *[]Value, why func(*Book, RouteIndex, Value) Explanation,
) column[RouteIndex] {
	return list[RouteIndex, Value]{
		kind: kind, why: why,
		at: func(b *Book, r RouteIndex) *[]Value { return place(b.Conditions.Routes.At(r)) },
	}.under(heading(needsKeys[kind.content], printed, needsGroup))
}

func (b *Book) whyOnPath(r RouteIndex, lie station.Lie) Explanation {
	return b.aboutRoute(r, "The path of {1} runs over points {2}.", b.setting(lie))
}

func (b *Book) whyRunOver(r RouteIndex, section string) Explanation {
	return b.aboutRoute(r, "The path of {1} runs over section {2}.", section)
}

func (b *Book) whyInExitZone(r RouteIndex, name string) Explanation {
	return b.aboutRoute(r, "{2} lies in the exit zone of {1}, which runs {3} m past signal {4}.", name, b.Distance(b.Routes[r].Exit.Path...).String(), b.endID(r))
}

func (b *Book) whyFlank(r RouteIndex, lie station.Lie) Explanation {
	why := Explanation{Routes: []RouteIndex{r}}
	if junction := b.JunctionProtectedBy(&b.Routes[r], lie); junction != station.None {
		why.Text = message.Compose("{2} turns away any movement that could reach the side of {1} at {3}.",
			message.Literal(b.routeLabel(r)), message.Literal(b.setting(lie)), b.Project.Describe(b.JunctionAt(junction)))
	}
	return why
}
