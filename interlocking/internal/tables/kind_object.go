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

// This file holds the entries that are the id of one object.

var (
	sections = objectKind(table.Sections, `there is no section "{1}"`, (*Book).FindSection,
		func(b *Book) []station.Section { return b.Sections }, func(s station.Section) station.SectionID { return s.ID }).inRunningOrder()

	levelCrossings = objectKind(table.LevelCrossings, `there is no level crossing "{1}"`, (*Book).FindLevelCrossing,
		func(b *Book) []station.LevelCrossing { return b.Project.LevelCrossings }, func(c station.LevelCrossing) station.LevelCrossingID { return c.ID })

	keys = objectKind(table.Keys, `there is no key "{1}"`, (*Book).FindKey,
		func(b *Book) []rules.Key { return b.Keys }, func(k rules.Key) station.KeyID { return k.ID })

	zones = objectKind(table.Zones, `there is no zone "{1}"`, (*Book).FindZone,
		func(b *Book) []station.Zone { return b.Project.Zones }, func(z station.Zone) station.ZoneID { return z.ID })
)

// objectKind finds an id as it is typed or, if only one fits, in another letter case.
func objectKind[Index ~int32, ID ~string, Object any](
	content table.Content, missing message.Template, find func(*Book, ID) (Index, bool), objects func(*Book) []Object, id func(Object) ID,
) *entryKind[Index] {
	return &entryKind[Index]{
		content: content,
		parse: func(b *Book, text string, _ []station.RoutePath) (Index, error) {
			if i, ok := find(b, ID(text)); ok {
				return i, nil
			}
			fits := func(object Object) bool { return strings.EqualFold(string(id(object)), text) }
			i := slices.IndexFunc(objects(b), fits)
			if i < 0 || slices.ContainsFunc(objects(b)[i+1:], fits) {
				return station.None, message.New(missing, text)
			}
			return Index(i), nil
		},
		format:   func(b *Book, i Index) table.Entry { return table.Entry{Name: string(id(objects(b)[i]))} },
		complete: func(b *Book) []string { return inNameOrder(spellEach(objects(b), id)) },
		rename:   renamed[ID],
	}
}

func (k *entryKind[Value]) inRunningOrder() *entryKind[Value] {
	k.keepsOrder = true
	return k
}

// blocks are lines, each of which can have several names.
var blocks = &entryKind[conditions.LineIndex]{
	content: table.Blocks,
	parse: func(b *Book, text string, _ []station.RoutePath) (conditions.LineIndex, error) {
		l, ok := b.FindLine(text)
		if !ok {
			return l, message.New(`there is no line "{1}"`, text)
		}
		return l, nil
	},
	format: func(b *Book, l conditions.LineIndex) table.Entry { return table.Entry{Name: b.Lines[l].Names[0]} },
	complete: func(b *Book) []string {
		return inNameOrder(spellEach(b.Lines, func(l rules.Line) string { return l.Names[0] }))
	},
	rename: func(rename Renamer, text string) string {
		return renamed[station.LineTrackID](rename, renamed[station.LineID](rename, text))
	},
}

func (b *Book) sectionIDs(list []station.SectionIndex) []string {
	return spellEach(list, func(s station.SectionIndex) station.SectionID { return b.Sections[s].ID })
}

func (b *Book) signalID(s station.SignalIndex) string { return string(b.Signal(s).ID) }
