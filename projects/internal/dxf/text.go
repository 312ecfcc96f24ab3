package dxf

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"itinera/projects/plan"
)

func codePage(name string) *charmap.Charmap {
	return map[string]*charmap.Charmap{
		"ANSI_874": charmap.Windows874, "ANSI_1250": charmap.Windows1250, "ANSI_1251": charmap.Windows1251, "ANSI_1253": charmap.Windows1253,
		"ANSI_1254": charmap.Windows1254, "ANSI_1255": charmap.Windows1255, "ANSI_1256": charmap.Windows1256, "ANSI_1257": charmap.Windows1257,
		"ANSI_1258": charmap.Windows1258, "DOS437": charmap.CodePage437, "DOS850": charmap.CodePage850, "DOS852": charmap.CodePage852,
	}[strings.ToUpper(strings.TrimSpace(name))]
}

var (
	unicodeEscapes = regexp.MustCompile(`(\\U\+[0-9A-Fa-f]{4})+`)
	formatting     = regexp.MustCompile(`\\[ACcFfHpQTWS][^;]*;|\\.|[{}]`)
	specials       = strings.NewReplacer("%%%", "%", "%%d", "°", "%%D", "°", "%%p", "±", "%%P", "±", "%%c", "Ø", "%%C", "Ø",
		"%%u", "", "%%U", "", "%%o", "", "%%O", "", "%%k", "", "%%K", "", "^ ", "^", "^I", " ", "^J", " ")
)

// decode goes by the bytes and not by the release, as many programs write UTF-8 in any.
func (f *file) decode(raw string) string {
	if !utf8.ValidString(raw) {
		raw, _ = f.codePage.NewDecoder().String(raw) // A code page takes any byte.
	}
	if !strings.Contains(raw, `\U+`) {
		return raw
	}
	return unicodeEscapes.ReplaceAllStringFunc(raw, func(run string) string {
		var units []uint16
		for _, digits := range strings.Split(run, `\U+`)[1:] {
			unit, _ := strconv.ParseUint(digits, 16, 16) // The pattern holds four digits.
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}

// unformatted drops MTEXT's codes for fonts, sizes and the like.
func unformatted(text string) string {
	return formatting.ReplaceAllStringFunc(text, func(code string) string {
		switch {
		case len(code) == 1:
			return ""
		case code[1] == 'S':
			return strings.NewReplacer("^", "/", "#", "/", ";", "").Replace(code[2:])
		case strings.ContainsAny(code[1:2], "PNX~"):
			return " "
		case strings.ContainsAny(code[1:2], `\{}`):
			return code[1:]
		}
		return ""
	})
}

// value returns what a TEXT, an MTEXT or an ATTRIB says, on one line.
func (f *file) value(e entity) string {
	var raw strings.Builder
	for _, p := range e.pairs {
		if p.code == 1 || p.code == 3 && e.kind == "MTEXT" {
			raw.WriteString(p.text)
		}
	}
	text := f.decode(raw.String())
	if e.kind == "MTEXT" {
		text = unformatted(text)
	}
	return strings.Join(strings.FieldsFunc(specials.Replace(text), func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

// textCentre estimates the middle of a text from its anchor and its alignment.
func textCentre(e entity, value string) plan.Point {
	const letterWidth = 0.8
	height := e.number(40, 0)
	width, along := letterWidth*height*float64(utf8.RuneCountInString(value)), direction(radians(e.number(50, 0)))
	// right and up lead from the anchor to the middle, in halves of the text.
	from := func(anchor plan.Point, right, up float64) plan.Point {
		return anchor.Add(along.Times(right * width / 2)).Add(along.Left().Times(up * height / 2))
	}
	if e.kind == "MTEXT" {
		if _, turned := e.find(11); turned {
			along = e.point(11).Unit()
		}
		attachment := int(e.number(71, 1)) - 1
		return from(e.point(10), float64(1-attachment%3), float64(attachment/3-1))
	}
	const aligned, middle, fitted = 3, 4, 5
	across, upward := e.number(72, 0), e.number(73, 0)
	if e.kind == "ATTRIB" {
		upward = e.number(74, 0)
	}
	switch _, anchored := e.find(11); {
	case !anchored, across == 0 && upward == 0:
		return planeOf(e).apply(from(e.point(10), 1, 1))
	case across == aligned, across == fitted:
		return planeOf(e).apply(from(e.point(10).Toward(e.point(11), 0.5), 0, 1))
	case across == middle:
		return planeOf(e).apply(e.point(11))
	}
	return planeOf(e).apply(from(e.point(11), 1-across, min(1, 2-upward)))
}
