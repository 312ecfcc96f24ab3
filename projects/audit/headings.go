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
		if unicode.Is(unicode.Mn, r) {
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
	return strings.Join(strings.Fields(noteReference.ReplaceAllString(strings.TrimPrefix(heading, "'"), "")), " ")
}

// stem also lets a heading's last word be singular or plural.
func stem(heading string) string {
	whole := strings.ReplaceAll(loose(withoutNotes(heading)), "-", "")
	return cmp.Or(strings.TrimRight(whole, "aeio"), whole)
}

// layout says where a table's headings are in a grid.
type layout struct {
	grid
	row int
	// places holds, for each of the table's columns, the grid's, or -1.
	places  []int
	matched int
}

type spelling struct{ exact, key, heading, group string }

// findLayout looks for the row that, with the one above, names the most columns. The first such wins.
func findLayout(g grid, columns []table.Column) layout {
	const mostTitleRows = 60
	spellings := make([]spelling, len(columns))
	for i, c := range columns {
		spellings[i] = spelling{withoutNotes(c.Heading), stem(c.Key), stem(c.Heading), stem(c.Group)}
	}
	best, above, tried := layout{grid: g}, []string(nil), 0
	for row := 0; row < len(g.rows) && tried < mostTitleRows; row++ {
		if isBlank(g.rows[row]) {
			continue
		}
		if l := matchHeadings(above, g.rows[row], spellings); l.matched > best.matched {
			best = layout{g, row, l.places, l.matched}
		}
		above, tried = g.rows[row], tried+1
	}
	return best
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

func matchHeadings(above, row []string, spellings []spelling) layout {
	type pairing struct{ score, place, column int }
	var pairings []pairing
	group := ""
	for place := range max(len(above), len(row)) {
		// Merged cells that were saved as text have their words in the first cell only.
		group = cmp.Or(at(above, place), group)
		text := cmp.Or(at(row, place), at(above, place))
		read := spelling{exact: withoutNotes(text), key: stem(group + " " + text), heading: stem(text), group: stem(group)}
		for column, s := range spellings {
			if score := likeness(read, s); score > 0 {
				pairings = append(pairings, pairing{score, place, column})
			}
		}
	}
	slices.SortStableFunc(pairings, func(a, b pairing) int { return b.score - a.score })
	l := layout{places: slices.Repeat([]int{-1}, len(spellings))}
	for _, p := range pairings {
		if l.places[p.column] < 0 && !slices.Contains(l.places, p.place) {
			l.places[p.column], l.matched = p.place, l.matched+1
		}
	}
	return l
}

// likeness is 0 for a heading that is not the column's, and the higher the surer it is.
func likeness(read, column spelling) (score int) {
	switch {
	case read.heading == "":
		return 0
	case read.heading == column.heading && read.group == column.group, read.key == column.key:
		score = 6
	case read.heading == column.key:
		score = 4
	case read.heading == column.heading:
		score = 2
	default:
		return 0
	}
	// Two columns differ only by letter case.
	if read.exact == column.exact {
		score++
	}
	return score
}
