package tables

import (
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// degradedCode is a code with the name of what brings it about: "180 (Z01)". One name can stand for
// several things, such as the keys of a block post, and means something only in its column and station.
type degradedCode struct {
	code      station.Code
	reference string
}

var degradedCodes = &entryKind[degradedCode]{
	content: table.DegradedCodes,
	parse: func(_ *Book, text string, _ []station.RoutePath) (degradedCode, error) {
		entry := table.SplitBracket(text)
		code, err := parseCode(entry.Name)
		if err != nil || entry.Bracket == "" {
			return degradedCode{}, unreadable(`"{1}" is not a code with its cause in brackets, as in "180 (Z01)"`, text)
		}
		return degradedCode{code, entry.Bracket}, nil
	},
	// The bracket is part of the name, since one code can stand in a cell for several references.
	format:   func(_ *Book, value degradedCode) table.Entry { return table.Entry{Name: value.String()} },
	complete: codes.complete,
	rename: func(rename Renamer, text string) string {
		return renameParts(rename, text, unchanged, func(rename Renamer, id string) string {
			return renamed[station.SignalID](rename, keys.rename(rename, zones.rename(rename, id)))
		})
	},
}

func (value degradedCode) String() string {
	return table.Entry{Name: string(value.code), Bracket: value.reference}.String()
}
