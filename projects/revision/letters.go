package revision

import (
	"slices"

	"itinera/interlocking/station"
)

// NextLetter returns the first of A, B… Z, AA… that follows all of a project's revisions.
func NextLetter(p station.Project) string {
	const letters = 26
	nth := func(i int) (id string) {
		for i++; i > 0; i = (i - 1) / letters {
			id = string(rune('A'+(i-1)%letters)) + id
		}
		return id
	}
	taken := func(i int) bool {
		return slices.ContainsFunc(p.Revisions, func(r station.Revision) bool { return r.ID == nth(i) })
	}
	next := len(p.Revisions)
	for i := range letters {
		if taken(i) {
			next = max(next, i+1)
		}
	}
	for taken(next) {
		next++
	}
	return nth(next)
}

// Pending returns the letter of the next issue: that of the last line of the revision block if it is not issued yet, else a new one.
func Pending(p station.Project) string {
	if n := len(p.Revisions); n > 0 && p.Revisions[n-1].Frozen == "" {
		return p.Revisions[n-1].ID
	}
	return NextLetter(p)
}

// Advance returns the project at its pending revision, which is then the last line of its own
// copy of the revision block. The documents that were at the project's letter move on with it.
func Advance(p station.Project) station.Project {
	letter, was := Pending(p), LetterOf(p.Title.Code)
	p.Revisions, p.Documents = slices.Clone(p.Revisions), slices.Clone(p.Documents)
	if n := len(p.Revisions); n == 0 || p.Revisions[n-1].Frozen != "" {
		p.Revisions = append(p.Revisions, station.Revision{ID: letter})
	}
	for i, document := range p.Documents {
		if own := LetterOf(document.Code); own == was || was == "" && own == lastIssued(p).ID {
			p.Documents[i].Code = WithLetter(document.Code, letter)
		}
	}
	p.Title.Code = WithLetter(p.Title.Code, letter)
	return p
}

// LetterOf returns the revision that a document code ends with.
func LetterOf(code string) string { return station.SplitCode(code)[station.RevisionPart] }

// WithLetter replaces the revision of a document code. An empty code stays so.
func WithLetter(code, letter string) string {
	if code == "" {
		return ""
	}
	parts := station.SplitCode(code)
	parts[station.RevisionPart] = letter
	return station.JoinCode(parts)
}

// lastIssued returns the zero Revision if there is none.
func lastIssued(p station.Project) station.Revision {
	for _, r := range slices.Backward(p.Revisions) {
		if r.Frozen != "" {
			return r
		}
	}
	return station.Revision{}
}
