package revision

import (
	"slices"
	"strconv"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// AdvanceDesign is Advance for a project whose design is known. A document with a letter of its own
// takes the one after it if what it prints is not what was last issued under that letter.
func AdvanceDesign(p station.Project, d *derive.Design) station.Project {
	next, last := Advance(p), lastIssued(p)
	if d == nil || last.Frozen == "" || len(p.Documents) == 0 {
		return next
	}
	issued, err := Reopen(p, last.ID)
	if err != nil {
		return next
	}
	// Against an issue with no digest, every table counts as changed.
	changed := drifted(last.Digest, Digest(d))
	if fingerprintOf(drawnPart(issued)) != fingerprintOf(drawnPart(p)) {
		changed = append(changed, station.PlanPart)
	}
	for i, document := range next.Documents {
		own := LetterOf(document.Code)
		was := slices.IndexFunc(issued.Documents, func(old station.Document) bool { return old.ID == document.ID && LetterOf(old.Code) == own })
		if own == "" || was < 0 {
			continue
		}
		hasChanged := func(part string) bool { return slices.Contains(changed, part) }
		if slices.ContainsFunc(document.Tables, hasChanged) || !slices.Equal(document.Tables, issued.Documents[was].Tables) {
			next.Documents[i].Code = WithLetter(document.Code, letterAfter(own))
		}
	}
	return next
}

// drawnPart leaves out of a project what cannot show on its plan.
func drawnPart(p station.Project) station.Project {
	p.Overrides, p.AspectRows, p.Columns, p.Acceptances, p.Notes, p.Documents, p.Logos, p.RouteNames = nil, nil, nil, nil, nil, nil, nil, nil
	p.Timers, p.Sheets, p.Title = station.Timers{}, station.Sheets{}, station.Title{}
	return p
}

// letterAfter counts on from a letter or a number. After anything else it adds an A.
func letterAfter(letter string) string {
	if n, err := strconv.Atoi(letter); err == nil {
		return strconv.Itoa(n + 1)
	}
	if end := len(letter) - 1; 'A' <= letter[end] && letter[end] < 'Z' {
		return letter[:end] + string(rune(letter[end]+1))
	}
	return letter + "A"
}
