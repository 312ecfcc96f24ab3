package tables

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// stretches lists the coded track ahead of a row's signals in a group of columns.
func (p post) stretches(b *Book, row aspectRow) (found []rules.CodedStretch) {
	for link := range row.chain {
		if row.posts[link] != p {
			continue
		}
		if stretch := b.Signalling.CodedAhead(row.chain, link); len(stretch.Sections) > 0 {
			found = append(found, stretch)
		}
	}
	return found
}

func (p post) codedSections(key, printed string) column[aspectRow] {
	return fixed(p.heading(key, printed, table.CodedSections), func(b *Book, row aspectRow) []string {
		var ids []string
		for _, stretch := range p.stretches(b, row) {
			ids = append(ids, b.sectionIDs(stretch.Sections)...)
		}
		if ids == nil {
			return nil
		}
		return []string{strings.Join(ids, "; ")}
	})
}

// codes is like indicationColumn: an edit replaces a case, and every cell that shows the case follows it.
func (p post) codes() column[aspectRow] {
	return column[aspectRow]{
		Column: p.heading("codice", "Codice sui C.d.B. codificati (2)", table.Codes), stage: codeStage,
		print: func(b *Book, _ table.Address, row aspectRow) table.Cell { return b.codeCell(p.stretches(b, row)) },
		edit: func(b *Book, _ table.Address, row aspectRow) editor {
			stretches := p.stretches(b, row)
			cell := b.codeCell(stretches)
			return valueCell[[]codeTerm]{
				book: b, kind: codes, reads: [][]table.Entry{cell.Derived(), cell.Entries},
				admit: func(values [][]codeTerm) error { return b.admitCodes(stretches, slices.Concat(values...)) },
				store: func(values [][]codeTerm, _ []string, override int) {
					b.storeCodes(stretches, slices.Concat(values...), override)
				},
			}
		},
	}
}

func codesOn(stretch rules.CodedStretch, code func(rules.Way, conditions.Indication) station.Code) (found []station.Code) {
	for _, next := range stretch.Next {
		found = append(found, code(stretch.Way, next))
	}
	slices.SortFunc(found, station.CompareCodes)
	return slices.Compact(found)
}

func (b *Book) codeCell(stretches []rules.CodedStretch) (cell table.Cell) {
	if len(stretches) == 0 {
		return cell
	}
	var byRule, edited []codeTerm
	var overrides []int
	for _, stretch := range stretches {
		term := codeTerm{codes: codesOn(stretch, b.Signalling.Code)}
		for _, next := range stretch.Next {
			if edit, ok := b.codes[rules.CodeCase(stretch.Way, next)]; ok {
				term.note, overrides = cmp.Or(term.note, edit.note), append(overrides, edit.override)
			}
		}
		byRule, edited = append(byRule, codeTerm{codes: codesOn(stretch, b.Signalling.CodeByRule)}), append(edited, term)
	}
	cell.Entries = []table.Entry{codes.format(b, byRule)}
	for _, override := range overrides {
		cell.Replace([]table.Entry{codes.format(b, edited)}, override)
	}
	return cell
}

func (b *Book) admitCodes(stretches []rules.CodedStretch, terms []codeTerm) error {
	if len(stretches) == 0 {
		return errNotCoded
	}
	if err := oneForEach(len(stretches), len(terms)); err != nil {
		return err
	}
	for i, stretch := range stretches {
		fed := func(feed rules.Feed) bool {
			return feed.Way.Route == stretch.Way.Route && feed.Way.Next == stretch.Way.Next
		}
		switch {
		case !slices.ContainsFunc(b.Signalling.Feeds, fed):
			return errNotCoded
		case len(terms[i].codes) > 1 && !slices.Equal(terms[i].codes, codesOn(stretch, b.Signalling.Code)):
			return unreadable(`"{1}" does not say when each code applies: write one code`, station.JoinNames(terms[i].codes, termOr))
		}
	}
	return nil
}

var errNotCoded = message.New("no coded section is fed ahead of this signal")

func (b *Book) storeCodes(stretches []rules.CodedStretch, terms []codeTerm, override int) {
	for i, stretch := range stretches {
		term := terms[i]
		if term.note == "" && slices.Equal(term.codes, codesOn(stretch, b.Signalling.Code)) {
			continue
		}
		for _, next := range stretch.Next {
			edited := rules.CodeCase(stretch.Way, next)
			if earlier, was := b.codes[edited]; was && !slices.Contains(term.codes, b.Signalling.Code(stretch.Way, next)) {
				b.supersede(earlier.override, override)
			}
			b.codes[edited] = caseEdit{override, term.note}
			if len(term.codes) == 1 {
				b.Conditions.Codes[edited] = term.codes[0]
			}
		}
	}
}
