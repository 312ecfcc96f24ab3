package revision

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/table"
)

// Digest sums up each table that has rows, as this program derives it: "aspetti:3f2a91c07b1e …".
func Digest(d *derive.Design) string {
	var words []string
	for _, t := range d.AllTables() {
		if len(t.Rows) > 0 {
			words = append(words, digestOf(t))
		}
	}
	return strings.Join(words, " ")
}

// digestOf leaves out the wording of headings and notes, and a column with nothing in it.
func digestOf(t *table.Table) string {
	hash := sha256.New()
	w := bufio.NewWriter(hash)
	for _, row := range t.Rows {
		for i, cell := range row.Cells {
			if text := cell.String(); text != table.Empty {
				_, _ = fmt.Fprintf(w, "%s\x00%s\x00", t.Columns[i].Key, text)
			}
		}
		_ = w.WriteByte('\n')
	}
	_ = w.Flush() // A hash does not fail.
	return fmt.Sprintf("%s:%x", t.Name, hash.Sum(nil)[:6])
}

// drifted lists the tables that only one of two digests has, or that they have otherwise.
func drifted(recorded, now string) (names []string) {
	was, is := strings.Fields(recorded), strings.Fields(now)
	for _, word := range slices.Concat(is, was) {
		name, _, _ := strings.Cut(word, ":")
		if slices.Contains(was, word) != slices.Contains(is, word) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
