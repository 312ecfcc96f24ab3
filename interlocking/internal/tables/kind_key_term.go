package tables

import (
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// The words between a key and its zones, and between those.
const termOr, termAnd = " o ", " e "

// keyTerms are keys, each with the zones that release it: "Ch05 o Z01 e Z03".
var keyTerms = &entryKind[conditions.KeyTerm]{
	content: table.KeyTerms, keepsOrder: true,
	parse: func(b *Book, text string, _ []station.RoutePath) (conditions.KeyTerm, error) {
		return b.parseKeyTerm(text)
	},
	format:   func(b *Book, term conditions.KeyTerm) table.Entry { return table.Entry{Name: b.spellKeyTerm(term)} },
	complete: keys.complete,
	rename: func(rename Renamer, text string) string {
		key, releasing, released := strings.Cut(text, termOr)
		if !released {
			return keys.rename(rename, key)
		}
		ids := spellEach(strings.Split(releasing, termAnd), func(id string) string { return zones.rename(rename, id) })
		return keys.rename(rename, key) + termOr + strings.Join(ids, termAnd)
	},
}

func (b *Book) spellKeyTerm(term conditions.KeyTerm) string {
	text, word := string(b.Keys[term.Key].ID), termOr
	for _, z := range term.Zones {
		text, word = text+word+string(b.Project.Zones[z].ID), termAnd
	}
	return text
}

func (b *Book) parseKeyTerm(text string) (term conditions.KeyTerm, err error) {
	// An id may itself hold " o " or " e ", so each key's own term is tried whole.
	for k, key := range b.Keys {
		if own := (conditions.KeyTerm{Key: conditions.KeyIndex(k), Zones: key.Zones}); b.spellKeyTerm(own) == text {
			return own, nil
		}
	}
	name, releasing, released := strings.Cut(strings.Join(strings.Fields(text), " "), termOr)
	term.Key, err = keys.parse(b, name, nil)
	if err != nil || !released {
		return term, err
	}
	for id := range strings.SplitSeq(releasing, termAnd) {
		z, err := zones.parse(b, id, nil)
		if err != nil {
			return term, err
		}
		term.Zones = append(term.Zones, z)
	}
	return term, nil
}
