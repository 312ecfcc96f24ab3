package station

import "strings"

// CodePart is one of the eight parts of a document code.
type CodePart struct {
	Caption string
	Length  int
}

// CodeParts lists the parts of a document code. The last is the revision.
func CodeParts() []CodePart {
	return []CodePart{{"COMMESSA", 4}, {"LOTTO", 2}, {"FASE", 1}, {"ENTE", 2}, {"TIPO DOC.", 2}, {"OPERA/DISCIPLINA", 6}, {"PROGR.", 3}, {"REV.", 1}}
}

// The places of two parts in a code.
const SerialPart, RevisionPart = 6, 7

// blankPart keeps the place of a part that is yet to be typed.
const blankPart = "_"

// SplitCode returns the eight parts of a code, typed with spaces between them or, if all are there, without.
func SplitCode(code string) []string {
	parts, whole, typed := make([]string, len(CodeParts())), 0, strings.Fields(code)
	for _, part := range CodeParts() {
		whole += part.Length
	}
	if joined := []rune(strings.Join(typed, "")); len(joined) == whole && len(typed) != len(parts) {
		for i, part := range CodeParts() {
			parts[i], joined = string(joined[:part.Length]), joined[part.Length:]
		}
		return parts
	}
	for i, text := range typed {
		if place := min(i, RevisionPart); text != blankPart {
			parts[place] = strings.TrimSpace(parts[place] + " " + text)
		}
	}
	return parts
}

// JoinCode undoes SplitCode.
func JoinCode(parts []string) string {
	var texts []string
	for _, part := range parts {
		if part = strings.Join(strings.Fields(part), ""); part == "" {
			part = blankPart
		}
		texts = append(texts, part)
	}
	return strings.TrimRight(strings.Join(texts, " "), " "+blankPart)
}
