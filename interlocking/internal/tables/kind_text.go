package tables

import (
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

var freeText = &entryKind[string]{
	content:  table.FreeText,
	parse:    func(_ *Book, text string, _ []station.RoutePath) (string, error) { return text, nil },
	format:   func(_ *Book, text string) table.Entry { return table.Entry{Name: text} },
	complete: func(*Book) []string { return nil },
}
