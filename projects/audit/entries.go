package audit

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"itinera/interlocking/derive"
	"itinera/interlocking/table"
)

// reader turns the text of cells into entries, spelt as the station's tables spell them where it can tell what is meant.
type reader struct {
	design *derive.Design
	// known holds, by content, each name that can stand in a cell, under its loose spelling. One that two share is "".
	known   map[table.Content]map[string]string
	printed map[*table.Column]vocabulary
}

func newReader(d *derive.Design) *reader {
	return &reader{d, map[table.Content]map[string]string{}, map[*table.Column]vocabulary{}}
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), "") }

// vocabulary is the entries that a column of ours has.
type vocabulary struct {
	squeezed map[string]table.Entry
	loose    map[string]bool
}

func (r *reader) vocabulary(t *table.Table, column int) vocabulary {
	v, made := r.printed[&t.Columns[column]]
	if made {
		return v
	}
	v = vocabulary{map[string]table.Entry{}, map[string]bool{}}
	for _, row := range t.Rows {
		for _, entry := range row.Cells[column].Entries {
			if key := squeeze(entry.String()); v.squeezed[key] != entry {
				v.squeezed[key], v.loose[loose(entry.String())] = entry, true
			}
		}
	}
	r.printed[&t.Columns[column]] = v
	return v
}

// ours finds a text among the entries of a column of ours, wherever its spaces are.
func (r *reader) ours(text string, t *table.Table, column int) (table.Entry, bool) {
	entry, found := r.vocabulary(t, column).squeezed[squeeze(text)]
	return entry, found
}

// dateLike matches what a spreadsheet makes of a name such as 01-03.
var dateLike = regexp.MustCompile(`(?i)^(\d{1,2}[-/.]\d{1,2}[-/.]\d{2,4}|\d{4}[-/]\d\d[-/]\d\d|[34]\d{4}|` +
	`(\d{1,2}[-/ ])?(gen|jan|feb|mar|apr|mag|may|giu|jun|lug|jul|ago|aug|set|sep|ott|oct|nov|dic|dec)[a-z]*\.?([-/ ]\d{1,4})?)([ T]0?0:00(:00)?Z?)?$`)

func isEmptyMark(text string) bool { return strings.Trim(text, "-–—−_ \u00A0") == "" }

// ownMarks matches what Itinera's sheets print after a cell.
var ownMarks = regexp.MustCompile(`(\s[*†])?(\s\[\d+\])*$`)

func pieces(text string, content table.Content) (parts []string) {
	if text = strings.TrimPrefix(text, "'"); content.IsOneText() && !isEmptyMark(text) {
		return []string{text}
	}
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' || r == '\r' }) {
		switch part = strings.TrimSpace(part); {
		case strings.HasPrefix(part, "(") && len(parts) > 0:
			parts[len(parts)-1] += " " + part
		case !isEmptyMark(part):
			parts = append(parts, part)
		case content == table.Rappels && part != "":
			parts = append(parts, table.Empty)
		}
	}
	return parts
}

func (r *reader) lookUp(name string, content table.Content) string {
	if r.known[content] == nil {
		r.known[content] = map[string]string{}
		for _, choice := range r.design.Choices(content) {
			if _, shared := r.known[content][loose(choice)]; shared {
				r.known[content][loose(choice)] = ""
			} else {
				r.known[content][loose(choice)] = choice
			}
		}
	}
	return r.known[content][loose(name)]
}

// entry also reports whether the text names something of the station.
func (r *reader) entry(text string, content table.Content) (table.Entry, bool) {
	if entry, err := r.design.ParseEntry(text, content, nil); err == nil {
		return entry, true
	}
	entry := table.SplitBracket(text)
	if name := r.lookUp(entry.Name, content); name != "" && content != table.DegradedCodes && content != table.KeyTerms {
		if entry.Name = name; r.lookUp(entry.Bracket, table.Sections) != "" {
			entry.Bracket = r.lookUp(entry.Bracket, table.Sections)
		}
		if parsed, err := r.design.ParseEntry(entry.String(), content, nil); err == nil {
			return parsed, true
		}
		return entry, false
	}
	if content == table.DegradedCodes || content == table.KeyTerms {
		entry = table.Entry{Name: text}
	}
	return entry, false
}

var listSeparators = regexp.MustCompile(`\s*[,–—-]\s*`)

// entries reads a cell of a column. In a wrapped one, a line may end inside an entry.
func (r *reader) entries(text string, t *table.Table, column int, wrapped bool) (entries []table.Entry) {
	if text = strings.TrimSpace(text); text == "" || text == table.Empty && t.Columns[column].Content != table.Rappels {
		return nil
	}
	content := t.Columns[column].Content
	if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII || r == '*' || r == ']' }) {
		text = ownMarks.ReplaceAllString(raisedMarks.Replace(text), "")
	}
	if wrapped && strings.Contains(text, "\n") {
		text = r.unwrap(text, t, column)
	}
	for _, piece := range pieces(text, content) {
		entry, known := r.ours(piece, t, column)
		if !known {
			piece = withoutFootnote(piece, content)
			entry, known = r.entry(piece, content)
		}
		// Sections are also listed as "12 - 15", and anything with commas.
		list := strings.Split(piece, ",")
		if content == table.Sections || content == table.Guards {
			list = listSeparators.Split(piece, -1)
		}
		var items []table.Entry
		for i := 0; !known && i < len(list); i++ {
			if item, ok := r.entry(strings.TrimSpace(list[i]), content); ok {
				items = append(items, item)
			}
		}
		if known || len(items) < len(list) {
			items = []table.Entry{entry}
		}
		entries = append(entries, items...)
	}
	return entries
}

func sameName(a, b table.Entry) bool { return a.Name == b.Name || loose(a.Name) == loose(b.Name) }

func same(a, b table.Entry) bool {
	return a == b || sameName(a, b) && loose(a.Bracket) == loose(b.Bracket)
}

// lacking lists the entries that others do not have.
func lacking(entries, others []table.Entry) (lacks []table.Entry) {
	exact := make(map[table.Entry]bool, len(others))
	for _, other := range others {
		exact[other] = true
	}
	var spelt map[table.Entry]bool
	for _, entry := range entries {
		if exact[entry] {
			continue
		}
		if spelt == nil {
			spelt = map[table.Entry]bool{}
			for _, other := range others {
				spelt[table.Entry{Name: loose(other.Name), Bracket: loose(other.Bracket)}] = true
			}
		}
		if !spelt[table.Entry{Name: loose(entry.Name), Bracket: loose(entry.Bracket)}] {
			lacks = append(lacks, entry)
		}
	}
	return lacks
}

// agree reports whether two cells say the same.
func agree(ours, theirs []table.Entry, content table.Content) bool {
	if content.IsPositional() {
		// The place of an empty rappel counts, though its dash is no word.
		if len(ours) == len(theirs) {
			return slices.EqualFunc(ours, theirs, func(a, b table.Entry) bool { return a == b || loose(a.String()) == loose(b.String()) })
		}
		return loose(table.Join(ours)) == loose(table.Join(theirs))
	}
	return len(lacking(ours, theirs))+len(lacking(theirs, ours)) == 0
}
