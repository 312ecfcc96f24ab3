package tables

import (
	"slices"
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// This file holds the entries that are one of a few fixed words.

var (
	speeds = wordKind(table.SpeedLimit, []station.Speed{station.Speed30, station.Speed60, station.Speed100, station.Speed130}, message.Number)

	aspects   = wordKind(table.Aspects, conditions.LegalAspects(station.Home), asIs)
	rappels   = wordKind(table.Rappels, conditions.Rappels(), asIs)
	functions = wordKind(table.Functions, []station.Function{station.FunctionMD, station.FunctionCallOn, station.FunctionRelease}, asIs)
)

func asIs[Word ~string](word Word) string { return string(word) }

func wordKind[Value any](content table.Content, values []Value, spell func(Value) string) *entryKind[Value] {
	words := spellEach(values, spell)
	return &entryKind[Value]{
		content: content, keepsOrder: true,
		parse: func(_ *Book, text string, _ []station.RoutePath) (value Value, err error) {
			i, err := pickWord(text, words)
			if err != nil {
				return value, err
			}
			return values[i], nil
		},
		format:   func(_ *Book, value Value) table.Entry { return table.Entry{Name: spell(value)} },
		complete: func(*Book) []string { return slices.Clone(words) },
	}
}

// pickWord reads a word in any letter case. A rappel may be typed without its bars: "60" for "60(-)".
func pickWord(text string, words []string) (int, error) {
	i := slices.IndexFunc(words, func(word string) bool { return strings.EqualFold(word, text) || strings.HasPrefix(word, text+"(") })
	if i < 0 {
		return i, unreadable(`"{1}" is not one of: {2}`, text, strings.Join(words, ", "))
	}
	return i, nil
}
