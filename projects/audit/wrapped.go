package audit

import (
	"regexp"
	"slices"
	"strings"

	"itinera/interlocking/table"
)

var raisedMarks = strings.NewReplacer("\u00A0", " ", "⁽", "", "⁾", "", "⁰", "", "¹", "", "²", "", "³", "", "⁴", "", "⁵", "", "⁶", "", "⁷", "", "⁸", "", "⁹", "")

var (
	footnote = regexp.MustCompile(`\s*(\(([a-z]|\*+)\)|[*†]+)$`)
	// numberedFootnote could also be a section in an entry's own bracket.
	numberedFootnote = regexp.MustCompile(`\s*\(\d\)$`)
)

// withoutFootnote leaves codes and prose alone: there a star or a bracket is part of what is said.
func withoutFootnote(text string, content table.Content) string {
	if content.IsOneText() || content == table.DegradedCodes || content == table.Rappels {
		return text
	}
	text = footnote.ReplaceAllString(strings.Replace(text, "* (", " (", 1), "")
	takesBracket := content.HoldsRoutes() || content == table.TrolleyRivals || content == table.TrolleyPaths
	if bare := numberedFootnote.ReplaceAllString(text, ""); bare != "" && (!takesBracket || strings.HasSuffix(bare, ")")) {
		return bare
	}
	return text
}

// isKnown reports whether a text is an entry that a column has, or could have.
func (r *reader) isKnown(text string, t *table.Table, column int) bool {
	content := t.Columns[column].Content
	text = withoutFootnote(text, content)
	if _, found := r.ours(text, t, column); found {
		return true
	}
	if !content.TakesOverrides() || content == table.FreeText {
		return r.vocabulary(t, column).loose[loose(text)]
	}
	_, known := r.entry(text, content)
	return known
}

// unwrap keeps only the ends of lines that part two entries.
func (r *reader) unwrap(text string, t *table.Table, column int) string {
	if t.Columns[column].Content.IsOneText() {
		whole, _ := r.rejoin(strings.Split(text, "\n"), t, column)
		return whole
	}
	parts := strings.Split(text, ";")
	for i, part := range parts {
		lines := slices.DeleteFunc(strings.Split(part, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
		parts[i] = strings.Join(r.regroup(lines, t, column), "\n")
	}
	return strings.Join(parts, ";")
}

// rejoin makes one entry of some lines, which broke at a space, inside a word, or with a hyphen added.
func (r *reader) rejoin(lines []string, t *table.Table, column int) (text string, known bool) {
	broken := strings.Join(lines, "\n")
	spaced := strings.ReplaceAll(broken, "\n", " ")
	for _, text := range slices.Compact([]string{spaced, strings.ReplaceAll(broken, "\n", ""), strings.NewReplacer("-\n", "", "\n", " ").Replace(broken)}) {
		if r.isKnown(text, t, column) {
			return text, true
		}
	}
	return spaced, false
}

// regroup makes entries of lines so that the fewest lines are left unknown, and then so that there are the most entries.
func (r *reader) regroup(lines []string, t *table.Table, column int) (entries []string) {
	const mostLines = 6
	if len(lines) < 2 {
		return lines
	}
	// steps[i] is the best first entry of lines[i:].
	type step struct {
		text          string
		next, unknown int
		known         bool
	}
	steps := make([]step, len(lines)+1)
	for i := len(lines) - 1; i >= 0; i-- {
		steps[i] = step{lines[i], i + 1, steps[i+1].unknown + 1, false}
		for next := i + 1; next <= min(len(lines), i+mostLines) && steps[i].unknown > 0; next++ {
			if text, known := r.rejoin(lines[i:next], t, column); known && steps[next].unknown < steps[i].unknown {
				steps[i] = step{text, next, steps[next].unknown, true}
			}
		}
	}
	for i, open := 0, false; i < len(lines); i, open = steps[i].next, !steps[i].known {
		if open && !steps[i].known {
			entries[len(entries)-1] += " " + steps[i].text
		} else {
			entries = append(entries, steps[i].text)
		}
	}
	return entries
}
