package tables

import (
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/table"
)

var trolleyPaths = &entryKind[TrolleyIndex]{
	content: table.TrolleyPaths,
	parse:   (*Book).ResolveTrolley,
	format:  func(b *Book, t TrolleyIndex) table.Entry { return table.Entry{Name: b.Trolleys[t].Name} },
	complete: func(b *Book) []string {
		return inNameOrder(spellEach(b.Trolleys, func(t rules.Trolley) string { return t.Name }))
	},
	pin: func(pins *pinner, text string) string {
		entry := table.SplitBracket(text)
		if !noteMark.MatchString(entry.Bracket) {
			entry = table.Entry{Name: text}
		}
		entry.Name, _ = pins.trolley(entry.Name) // A lost path keeps its name.
		return entry.String()
	},
}
