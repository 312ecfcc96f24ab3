package table

import (
	"slices"
	"strings"

	"itinera/interlocking/station"
)

// Split separates a cell's text into its entries, as typed or pasted.
func Split(text string, content Content) []string {
	if text = strings.TrimSpace(text); text == "" || text == Empty && content != Rappels {
		return nil
	}
	if content.IsOneText() {
		return []string{text}
	}
	var parts []string
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' }) {
		if part = strings.TrimSpace(part); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

// SplitBracket reads "name (bracket)".
func SplitBracket(text string) Entry {
	text = strings.TrimSpace(text)
	open := strings.LastIndexByte(text, '(')
	if open <= 0 || !strings.HasSuffix(text, ")") {
		return Entry{Name: text}
	}
	return Entry{strings.TrimSpace(text[:open]), strings.TrimSpace(text[open+1 : len(text)-1])}
}

// Find returns the index of the entry with a name, or -1.
func Find(entries []Entry, name string) int {
	return slices.IndexFunc(entries, func(e Entry) bool { return e.Name == name })
}

// Replace gives the cell new entries on behalf of an override.
func (c *Cell) Replace(entries []Entry, override int) {
	if c.Edit == nil {
		c.Edit = &Edit{Derived: c.Entries}
	}
	if !slices.Contains(c.Edit.Overrides, override) {
		c.Edit.Overrides = append(c.Edit.Overrides, override)
	}
	c.Entries = entries
}

// Remove takes an entry out, and reports whether it was there.
func (c *Cell) Remove(name string, override int) bool {
	i := Find(c.Entries, name)
	if i >= 0 {
		c.Replace(slices.Delete(slices.Clone(c.Entries), i, i+1), override)
	}
	return i >= 0
}

// Add puts an entry in, or changes its bracket, and reports whether the cell changed.
func (c *Cell) Add(entry Entry, override int) bool {
	entries := slices.Clone(c.Entries)
	switch i := Find(entries, entry.Name); {
	case i < 0:
		entries = append(entries, entry)
	case entries[i] == entry:
		return false
	default:
		entries[i] = entry
	}
	c.Replace(entries, override)
	return true
}

// Sort orders entries by name.
func Sort(entries []Entry) {
	slices.SortFunc(entries, func(a, b Entry) int { return station.CompareNames(a.Name, b.Name) })
}

// Difference lists what turns one set of entries into another. An entry whose
// bracket changed is only added, since adding replaces it.
func Difference(from, to []Entry) (added, removed []Entry) {
	for _, entry := range to {
		if !slices.Contains(from, entry) {
			added = append(added, entry)
		}
	}
	for _, entry := range from {
		if Find(to, entry.Name) < 0 {
			removed = append(removed, entry)
		}
	}
	return added, removed
}
