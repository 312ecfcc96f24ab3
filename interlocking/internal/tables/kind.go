package tables

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// entryKind is one kind of entry, which stands for a Value of the conditions.
type entryKind[Value any] struct {
	content table.Content
	// parse reads an entry as a designer typed it. paths pins the routes that it may name.
	parse  func(b *Book, text string, paths []station.RoutePath) (Value, error)
	format func(b *Book, value Value) table.Entry
	// complete lists what could be typed.
	complete func(b *Book) []string
	// rename and pin, if given, respell the ids and the routes in an entry.
	rename func(rename Renamer, text string) string
	pin    func(pins *pinner, text string) string
	// keepsOrder is for entries in running order. Others are sorted by name after an edit.
	keepsOrder bool
}

// kind is an entryKind, whatever it stands for.
type kind interface {
	holds() table.Content
	respell(b *Book, text string, paths []station.RoutePath) (table.Entry, error)
	choices(b *Book) []string
	renameIn(rename Renamer, text string) string
	pinIn(pins *pinner, text string) string
}

var kinds = []kind{
	trainRoutes, shuntingRoutes, trolleyRivals, trolleyPaths, sections, guards, settings, speeds,
	aspects, rappels, codes, degradedCodes, blocks, levelCrossings, keys, zones, functions, keyTerms,
}

// kindOf returns freeText for the contents that are taken as they are typed.
func kindOf(content table.Content) kind {
	if i := slices.IndexFunc(kinds, func(k kind) bool { return k.holds() == content }); i >= 0 {
		return kinds[i]
	}
	return freeText
}

// ParseEntry reads an entry, checks that what it names exists, and spells it as the tables do.
func (b *Book) ParseEntry(text string, content table.Content, paths []station.RoutePath) (table.Entry, error) {
	return kindOf(content).respell(b, text, paths)
}

// Choices lists the entries that a column can hold, for completion.
func (b *Book) Choices(content table.Content) []string { return kindOf(content).choices(b) }

func (k *entryKind[Value]) holds() table.Content { return k.content }

func (k *entryKind[Value]) choices(b *Book) []string { return k.complete(b) }

func (k *entryKind[Value]) respell(b *Book, text string, paths []station.RoutePath) (table.Entry, error) {
	value, note, err := k.read(b, text, paths)
	if err != nil {
		return table.Entry{}, err
	}
	return withNote(k.format(b, value), note), nil
}

func (k *entryKind[Value]) renameIn(rename Renamer, text string) string {
	if k.rename == nil {
		return text
	}
	if changed := k.rename(rename, text); changed != text {
		return changed
	}
	// What did not change whole may be an id with a note after it.
	entry := table.SplitBracket(text)
	if name := k.rename(rename, entry.Name); noteMark.MatchString(entry.Bracket) && name != entry.Name {
		return table.Entry{Name: name, Bracket: entry.Bracket}.String()
	}
	return text
}

func (k *entryKind[Value]) pinIn(pins *pinner, text string) string {
	if k.pin == nil {
		return text
	}
	return k.pin(pins, text)
}

var (
	// In a list a bracket may be a condition, so only what cannot be mistaken for one is a note.
	noteMark = regexp.MustCompile(`^([a-z]|\*+)$`)
	// After a value it is words, or a number of one digit. A longer number or a star could be a speed or a code.
	noteWords = regexp.MustCompile(`^(\d|[\pL][\pL .,']*( \d)?)$`)
)

// read parses an entry, and the note in brackets that may follow it: "75 (a)".
func (k *entryKind[Value]) read(b *Book, text string, paths []station.RoutePath) (value Value, note string, err error) {
	text = strings.TrimSpace(text)
	value, err = k.parse(b, text, paths)
	entry := table.SplitBracket(text)
	if err == nil || !k.isNote(entry.Bracket) {
		return value, "", err
	}
	bare, bareErr := k.parse(b, entry.Name, paths)
	if bareErr != nil || k.format(b, bare).Bracket != "" {
		return value, "", err
	}
	return bare, entry.Bracket, nil
}

// isNote refuses a second value in brackets, which a reader could take for the one that counts.
func (k *entryKind[Value]) isNote(bracket string) bool {
	if !k.content.IsPositional() {
		return noteMark.MatchString(bracket)
	}
	return isNoteToValue(bracket)
}

var valueWords = []string{"R", "G", "V", "Gx", "Vx", "alt", "AC"}

func isNoteToValue(bracket string) bool {
	words := strings.FieldsFunc(bracket, func(r rune) bool { return !unicode.IsLetter(r) })
	return noteWords.MatchString(bracket) && !slices.ContainsFunc(words, func(word string) bool {
		return slices.ContainsFunc(valueWords, func(value string) bool { return strings.EqualFold(value, word) })
	})
}

func withNote(entry table.Entry, note string) table.Entry {
	entry.Bracket = cmp.Or(entry.Bracket, note)
	return entry
}

func inNameOrder(names []string) []string {
	slices.SortFunc(names, station.CompareNames)
	return names
}
