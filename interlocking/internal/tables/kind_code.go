package tables

import (
	"strings"
	"unicode"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// codeTerm is what a cell says of the track ahead of one signal. It has several
// codes where the row leaves open what the next signal shows.
type codeTerm struct {
	codes []station.Code
	note  string
}

// codes are the terms of all of a cell's signals: "75 o 120; 180 (a)".
var codes = &entryKind[[]codeTerm]{
	content: table.Codes,
	parse: func(_ *Book, text string, _ []station.RoutePath) (terms []codeTerm, err error) {
		for part := range strings.SplitSeq(text, ";") {
			term, err := parseCodeTerm(part)
			if err != nil {
				return nil, err
			}
			terms = append(terms, term)
		}
		return terms, nil
	},
	format: func(_ *Book, terms []codeTerm) table.Entry {
		return table.Entry{Name: strings.Join(spellEach(terms, func(term codeTerm) string {
			return table.Entry{Name: station.JoinNames(term.codes, termOr), Bracket: term.note}.String()
		}), "; ")}
	},
	complete: func(*Book) []string { return station.NoCode.Choices() },
}

func parseCodeTerm(text string) (term codeTerm, err error) {
	entry := table.SplitBracket(text)
	if isNoteToValue(entry.Bracket) {
		text, term.note = entry.Name, entry.Bracket
	}
	for word := range strings.SplitSeq(text, termOr) {
		code, err := parseCode(word)
		if err != nil {
			return term, err
		}
		term.codes = append(term.codes, code)
	}
	return term, nil
}

// parseCode reads "270 **" as "270**".
func parseCode(text string) (station.Code, error) {
	text = strings.TrimSpace(text)
	number := strings.TrimRightFunc(text, func(r rune) bool { return r == '*' || unicode.IsSpace(r) })
	words := station.NoCode.Choices()
	i, err := pickWord(number+strings.Repeat("*", strings.Count(text[len(number):], "*")), words)
	if err != nil {
		return "", err
	}
	return station.Code(words[i]), nil
}
