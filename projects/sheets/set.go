package sheets

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Parts lists all that a document can hold: the plan, then the tables.
func Parts() []string {
	return append([]string{station.PlanPart}, partNames(derive.TableNames()...)...)
}

func partNames(names ...table.Name) (texts []string) {
	for _, name := range names {
		texts = append(texts, string(name))
	}
	return texts
}

// Whole is the one document that holds everything, under the project's own title and code.
func Whole(p station.Project) station.Document {
	return station.Document{Title: p.Title.Sheet, Code: p.Title.Code, Tables: Parts()}
}

// Documents returns a project's document set. One that lists none has four, numbered on from its own code.
func Documents(p station.Project) []station.Document {
	if len(p.Documents) > 0 {
		return p.Documents
	}
	const conditions = "Tabella delle condizioni "
	documents := []station.Document{
		{ID: "aspetti", Title: conditions + "aspetto segnali e immobilizzazioni deviatoi"},
		{ID: "incompatibilita", Title: conditions + "incompatibilità, nMD-LB"},
		{ID: "itinerari", Title: conditions + "itinerari e istradamenti"},
		{ID: "piano", Title: "Piano schematico", Tables: []string{station.PlanPart}},
	}
	for i, document := range documents {
		documents[i].Tables = append(document.Tables, partNames(derive.TablesOfDocument(document.ID)...)...)
		documents[i].Code = codeAfter(p.Title.Code, i)
	}
	return documents
}

// codeAfter returns a code with its serial number raised, or the code itself if that is no number.
func codeAfter(code string, by int) string {
	parts := station.SplitCode(code)
	if serial, err := strconv.Atoi(parts[station.SerialPart]); err == nil {
		parts[station.SerialPart] = fmt.Sprintf("%03d", serial+by)
	}
	return station.JoinCode(parts)
}

// FileName is the name of a document's file, without an extension: its code and revision.
// With no code, it is the names of project and document and the revision.
func FileName(p station.Project, document station.Document) string {
	parts := codeParts(p, cmp.Or(document.Code, p.Title.Code))
	if !isOnlyLetter(parts) {
		return fileNameOf(strings.Join(parts, ""))
	}
	return fileNameOf(strings.ToLower(p.Name+" "+document.ID) + " " + parts[station.RevisionPart])
}

// fileNameOf leaves out what a file system may refuse, or take for a path.
func fileNameOf(name string) string {
	unsafe := func(r rune) bool { return r <= ' ' || strings.ContainsRune(`/\:*?"<>|.`, r) }
	return cmp.Or(strings.Join(strings.FieldsFunc(name, unsafe), "-"), "station")
}

// FileNames gives each document of a set a file name of its own.
func FileNames(p station.Project, documents []station.Document) (names []string) {
	for i, document := range documents {
		name := FileName(p, document)
		if slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(other, name) }) {
			name += "-" + strconv.Itoa(i+1)
		}
		names = append(names, name)
	}
	return names
}

// WithNewDocument returns a project's set with one more document, which is empty.
func WithNewDocument(p station.Project) []station.Document {
	documents := slices.Clone(Documents(p))
	for n := len(documents) + 1; ; n++ {
		if id := "doc" + strconv.Itoa(n); !slices.ContainsFunc(documents, func(d station.Document) bool { return d.ID == id }) {
			return append(documents, station.Document{ID: id, Code: codeAfter(documents[len(documents)-1].Code, 1)})
		}
	}
}
