package tables

import (
	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// guards are sections that may count for one position of other points only: "26 (08 N)".
var guards = &entryKind[conditions.Guard]{
	content: table.Guards,
	parse: func(b *Book, text string, _ []station.RoutePath) (guard conditions.Guard, err error) {
		if s, whole := b.FindSection(station.SectionID(text)); whole {
			return conditions.Always(s), nil
		}
		entry := table.SplitBracket(text)
		s, err := sections.parse(b, entry.Name, nil)
		guard = conditions.Always(s)
		if err == nil && entry.Bracket != "" {
			guard.When, err = settings.parse(b, entry.Bracket, nil)
		}
		return guard, err
	},
	format: func(b *Book, guard conditions.Guard) table.Entry {
		entry := sections.format(b, guard.Section)
		if guard.When.Group != station.None {
			entry.Bracket = b.setting(guard.When)
		}
		return entry
	},
	complete: sections.complete,
	rename: func(rename Renamer, text string) string {
		return renameParts(rename, text, sections.rename, settings.rename)
	},
}
