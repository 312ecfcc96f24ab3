package tables

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// settings are points in a position: "03 R".
var settings = &entryKind[station.Lie]{
	content: table.Settings, keepsOrder: true,
	parse: func(b *Book, text string, _ []station.RoutePath) (station.Lie, error) {
		lie, found := b.FindLie(station.Setting(text))
		if found {
			return lie, nil
		}
		var err error = message.New(`"{1}" is no position of any points`, text)
		if _, _, hasPosition := station.Setting(text).Split(); !hasPosition {
			err = unreadableError{err}
		}
		return lie, err
	},
	format:   func(b *Book, lie station.Lie) table.Entry { return table.Entry{Name: b.setting(lie)} },
	complete: func(b *Book) []string { return inNameOrder(slices.Clone(b.settings)) },
	rename:   RenameSetting[station.GroupID],
}

// RenameSetting respells a setting whose name is an id of some type.
func RenameSetting[ID ~string](rename Renamer, text string) string {
	name, position, ok := station.Setting(text).Split()
	if changed := renamed[ID](rename, name); ok && changed != name {
		return string(station.NewSetting(changed, position))
	}
	return text
}

func (b *Book) spellSettings() {
	for _, group := range b.Groups {
		b.settings = append(b.settings, string(station.NewSetting(group.ID, station.Normal)), string(station.NewSetting(group.ID, station.Reverse)))
	}
}

func (b *Book) setting(lie station.Lie) string { return b.settings[lie.Index()] }
