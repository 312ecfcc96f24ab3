package audit

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"itinera/interlocking/table"
)

// loose spells a name so that case, accents, punctuation and leading zeros do not count: "01 – 03" as "1-3".
func loose(text string) string {
	text = strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '*' })
	for i, word := range words {
		if len(word) > 1 && word[0] == '0' {
			words[i] = cmp.Or(strings.TrimLeft(word, "0"), "0")
		}
	}
	return strings.Join(words, "-")
}

var noteReference = regexp.MustCompile(`\(\s*\d\s*\)`)

func withoutNotes(heading string) string {
	if strings.Contains(heading, "(") {
		heading = noteReference.ReplaceAllString(heading, "")
	}
	return strings.Join(strings.Fields(strings.TrimPrefix(heading, "'")), " ")
}

// stem also lets a heading's last word be singular or plural.
func stem(heading string) string {
	whole := strings.ReplaceAll(loose(withoutNotes(heading)), "-", "")
	return cmp.Or(strings.TrimRight(whole, "aeio"), whole)
}

// layout says which of a grid's columns hold a table's.
type layout struct {
	table *table.Table
	// row is the last row of headings.
	row      int
	headings []heading
	// places holds, for each of the table's columns, the index of its heading, or -1.
	places  []int
	matched int
}

// heading stands over one or more of a grid's columns.
type heading struct {
	text, group string
	first, last int
	spelling
}

type spelling struct{ exact, key, heading, group string }

func spell(c table.Column) spelling {
	return spelling{withoutNotes(c.Heading), stem(c.Key), stem(c.Heading), stem(c.Group)}
}

func isBlank(row []string) bool {
	return !slices.ContainsFunc(row, func(text string) bool { return strings.TrimSpace(text) != "" })
}

func at(row []string, i int) string {
	if i < 0 || i >= len(row) {
		return ""
	}
	return strings.TrimSpace(row[i])
}

// readHeadings reads a row as headings, under the groups of the row above.
func readHeadings(above, row []string) (headings []heading) {
	group := ""
	for place := range max(len(above), len(row)) {
		// Merged cells that were saved as text have their words in the first cell only.
		group = cmp.Or(at(above, place), group)
		h := heading{text: cmp.Or(at(row, place), at(above, place)), first: place, last: place}
		if group != h.text {
			h.group = group
		}
		if n := len(headings) - 1; n >= 0 && headings[n].text == h.text && headings[n].group == h.group {
			headings[n].last = place
			continue
		}
		h.spelling = spelling{withoutNotes(h.text), stem(h.group + " " + h.text), stem(h.text), stem(h.group)}
		headings = append(headings, h)
	}
	return headings
}

// name is what a heading is called by when it is mapped by hand: with its group, if another has the same words.
func (l layout) name(place int) string {
	h := l.headings[place]
	if h.group != "" && slices.ContainsFunc(l.headings, func(other heading) bool { return other.first != h.first && other.exact == h.exact }) {
		return withoutNotes(h.group) + ": " + h.exact
	}
	return h.exact
}

// areGroups reports whether a row only has the groups over the headings again, as at the top of a page.
func (l layout) areGroups(texts []string) bool {
	return len(texts) > 1 && !slices.ContainsFunc(texts, func(text string) bool {
		return !slices.ContainsFunc(l.headings, func(h heading) bool { return text == cmp.Or(h.group, h.text) })
	})
}

// hasIdentity reports whether the columns that tell the rows apart are there, and one more.
func (l layout) hasIdentity() bool {
	return l.matched >= 2 && !slices.ContainsFunc(identityColumns(l.table), func(column int) bool { return l.places[column] < 0 })
}

// How surely a heading is a column's. The same letters in the same case add one, since two columns differ only by that.
const (
	misspelt = 2 * (iota + 1)
	sameWords
	sameKey
	sameGroup
	byHand
)

// form is one of our tables with its headings spelt for matching.
type form struct {
	*table.Table
	spellings []spelling
}

// match pairs headings with columns, the surest first. mapped gives a column's key by the stem of a heading.
func (f form) match(headings []heading, mapped map[string]string) layout {
	type pairing struct{ score, place, column int }
	var pairings []pairing
	for place, h := range headings {
		chosen := f.Column(cmp.Or(mapped[h.key], mapped[h.heading]))
		for column, s := range f.spellings {
			if column == chosen {
				pairings = append(pairings, pairing{byHand, place, column})
			} else if score := likeness(h.spelling, s); score > 0 {
				pairings = append(pairings, pairing{score, place, column})
			}
		}
	}
	slices.SortStableFunc(pairings, func(a, b pairing) int { return b.score - a.score })
	l := layout{table: f.Table, headings: headings, places: slices.Repeat([]int{-1}, len(f.spellings))}
	var byOrder []int
	for _, p := range pairings {
		if l.places[p.column] < 0 && !slices.Contains(l.places, p.place) {
			if l.places[p.column], l.matched = p.place, l.matched+1; p.score < sameKey {
				byOrder = append(byOrder, p.column)
			}
		}
	}
	// Columns of one heading are told apart by their order only if all of them are there.
	for _, column := range byOrder {
		for other, s := range f.spellings {
			if l.places[column] >= 0 && l.places[other] < 0 && s.exact == f.spellings[column].exact {
				l.places[column], l.matched = -1, l.matched-1
			}
		}
	}
	return l
}

// likeness is 0 for a heading that is not the column's.
func likeness(read, column spelling) (score int) {
	switch {
	case read.heading == "":
		return 0
	case read.heading == column.heading && read.group == column.group, read.key == column.key:
		score = sameGroup
	case read.heading == column.key:
		score = sameKey
	case read.heading == column.heading:
		score = sameWords
	case isMisspelling(read.heading, column.heading):
		score = misspelt
	default:
		return 0
	}
	if read.exact == column.exact {
		score++
	}
	return score
}

// isMisspelling allows one slip in eight letters, all in one place.
func isMisspelling(a, b string) bool {
	allowed := len(b) / 8
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) <= allowed
}
