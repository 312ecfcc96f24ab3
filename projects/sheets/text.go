package sheets

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"itinera/projects/plan"
)

// style is how text is set. size is in points.
type style struct {
	size       float64
	bold, left bool
	shaded     bool
	// tight cells have half the padding above and below.
	tight bool
	ink   plan.Ink
}

// plainInk is the ink of a style that names none. Its text is black.
const plainInk = plan.InkPaper

var titleStyle = style{size: 11, bold: true, left: true}

const (
	millimetresPerPoint = 25.4 / 72
	padding             = 1.0
	// smallestText is the least font size of the plan and the tables, in millimetres; smallestType is that in points.
	smallestText = 2.0
	smallestType = 5.7
)

func (s style) leading() float64 { return s.size * millimetresPerPoint * 1.22 }

// height is that of a cell of so many lines.
func (s style) height(lines int) float64 {
	if s.tight {
		return float64(max(1, lines))*s.leading() + padding
	}
	return float64(max(1, lines))*s.leading() + 2*padding
}

func (doc *document) use(s style) {
	font, weight := style{size: s.size, bold: s.bold}, ""
	if s.bold {
		weight = "B"
	}
	if font != doc.current {
		doc.pdf.SetFont(fontFamily, weight, s.size)
		// fpdf skips a font that it takes to be set already, but never a size.
		doc.pdf.SetFontSize(s.size)
		doc.current = font
	}
}

// measured returns the width of a text that is printable.
func (doc *document) measured(text string, s style) (width float64) {
	advances := &doc.advances[0]
	if s.bold {
		advances = &doc.advances[1]
	}
	for _, r := range text {
		if int(r) >= len(*advances) {
			*advances = append(*advances, make([]float64, int(r)+1-len(*advances))...)
		}
		if (*advances)[r] == 0 {
			doc.use(s)
			(*advances)[r] = doc.pdf.GetStringWidth(string(r)) / s.size
		}
		width += (*advances)[r]
	}
	return width * s.size
}

// printable replaces what the font cannot print, and notes it for the warning.
func (doc *document) printable(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsControl(r) {
			return ' '
		}
		if r < utf8.RuneSelf {
			return r
		}
		// fpdf panics on characters above U+FFFF.
		if glyph, err := doc.font.GlyphIndex(&doc.glyphs, r); err == nil && glyph != 0 && r <= 0xFFFF {
			return r
		}
		if !slices.Contains(doc.missing, r) {
			doc.missing = append(doc.missing, r)
		}
		return '?'
	}, norm.NFC.String(text))
}

// pieces cuts text where a line should best break: after each entry of a list, else after each word.
func pieces(text string) []string {
	if strings.Contains(text, "; ") {
		return strings.SplitAfter(text, "; ")
	}
	return strings.SplitAfter(text, " ")
}

// wrap breaks text into lines for a cell of a width. Nothing is ever cut off.
func (doc *document) wrap(text string, s style, width float64) []string {
	room := width - 2*padding + 1e-6
	fits := func(line string) bool { return doc.measured(strings.TrimRight(line, " "), s) <= room }
	text = doc.printable(text)
	if fits(text) {
		return []string{strings.TrimRight(text, " ")}
	}
	var lines []string
	line := ""
	var add func(piece string)
	add = func(piece string) {
		switch {
		case fits(line + piece):
			line += piece
		case line != "" && fits(piece), utf8.RuneCountInString(strings.TrimRight(piece, " ")) <= 1:
			lines, line = append(lines, strings.TrimRight(line, " ")), piece
		case strings.Contains(strings.TrimRight(piece, " "), " "):
			for word := range strings.SplitAfterSeq(piece, " ") {
				add(word)
			}
		default:
			for _, r := range piece {
				add(string(r))
			}
		}
	}
	for _, piece := range pieces(text) {
		add(piece)
	}
	return append(lines, strings.TrimRight(line, " "))
}

// write sets lines in the middle of a box.
func (doc *document) write(lines []string, s style, b box) {
	top := b.y + (b.height-float64(len(lines))*s.leading())/2
	for i, line := range lines {
		doc.writeLine(line, s, box{b.x, top + float64(i)*s.leading(), b.width, s.leading()})
	}
}

// writeLine underlines new text and strikes removed text out, so that colour is not the only cue.
func (doc *document) writeLine(line string, s style, b box) {
	if line == "" {
		return
	}
	x, width := b.x+padding, doc.measured(line, s)
	if !s.left {
		x = b.x + (b.width-width)/2
	}
	switch s.ink {
	case plan.InkAdded:
		doc.fill(box{x, b.y + 0.88*b.height, width, thinRule}, s.ink)
	case plan.InkRemoved:
		doc.fill(box{x, b.y, width, b.height}, plan.InkStruck)
		doc.fill(box{x, b.y + b.height/2, width, thinRule}, plan.InkLabel)
		s.ink = plan.InkLabel
	default:
	}
	doc.text(line, s, x, b.y+0.78*b.height, false)
}

// cell writes lines in a ruled box.
func (doc *document) cell(lines []string, s style, b box) {
	if s.shaded {
		doc.fill(b, plan.InkPlatform)
	}
	doc.frame(b, thinRule)
	doc.write(lines, s, b)
}

// shrink wraps text for a box of fixed size, in a smaller type if it must.
func (doc *document) shrink(text string, s style, b box) ([]string, style) {
	for {
		lines := doc.wrap(text, s, b.width)
		if float64(len(lines))*s.leading() <= b.height-padding/2 || s.size < 0.5 {
			return lines, s
		}
		s.size *= 0.9
	}
}

// fitted writes text in a ruled box of fixed size.
func (doc *document) fitted(text string, s style, b box) {
	lines, s := doc.shrink(text, s, b)
	doc.cell(lines, s, b)
}
