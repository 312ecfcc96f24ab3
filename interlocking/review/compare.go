package review

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/table"
)

// Change is a line of a card as it was when it was marked, beside what it is now.
type Change struct{ Heading, Old, New message.Message }

// Compare lists what differs between two cards of an item.
func Compare(old, now []Line) (changes []Change) {
	type heading struct {
		label message.Template
		of    string
	}
	done := map[heading]bool{}
	for _, line := range slices.Concat(now, old) {
		if done[heading{line.Label, line.Of}] {
			continue
		}
		done[heading{line.Label, line.Of}] = true
		was, wasEdited := under(old, line)
		is, isEdited := under(now, line)
		if was, is = without(was, is), without(is, was); len(was)+len(is) > 0 {
			change := changeOf(line.Heading(), was, is)
			change.Old, change.New = wordsOr(old, line, change.Old), wordsOr(now, line, change.New)
			changes = append(changes, change)
		} else if a, b := message.Join(" ", wasEdited...), message.Join(" ", isEdited...); a.Error() != b.Error() {
			changes = append(changes, Change{line.Heading(), a, b})
		}
	}
	return changes
}

// under gathers the lines of a card that have the heading of one.
func under(card []Line, like Line) (texts []string, edits []message.Message) {
	for _, line := range card {
		if line.Label == like.Label && line.Of == like.Of {
			texts, edits = append(texts, line.Text), append(edits, line.Edits...)
		}
	}
	return texts, edits
}

// wordsOr gives the words of a card's line that has the heading of one, if it has any.
func wordsOr(card []Line, like Line, text message.Message) message.Message {
	for _, line := range card {
		if line.Label == like.Label && line.Of == like.Of && !line.Words.IsZero() {
			return line.Words
		}
	}
	return text
}

func without(texts, others []string) []string {
	left := map[string]int{}
	for _, text := range others {
		left[text]++
	}
	return slices.DeleteFunc(slices.Clone(texts), func(text string) bool {
		left[text]--
		return left[text] >= 0
	})
}

// changeOf cuts a long list down to the entries that differ, which would be lost among the rest.
func changeOf(heading message.Message, was, is []string) Change {
	const longest = 8
	old, now := strings.Join(was, "\n"), strings.Join(is, "\n")
	if a, b := strings.Split(old, Separator), strings.Split(now, Separator); len(was) == 1 && len(is) == 1 && max(len(a), len(b)) > longest {
		old, now = strings.Join(append(without(a, b), "…"), Separator), strings.Join(append(without(b, a), "…"), Separator)
	}
	return Change{heading, message.Literal(cmp.Or(old, table.Empty)), message.Literal(cmp.Or(now, table.Empty))}
}
