package ruled

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"itinera/internal/pdf"
)

type glyph struct {
	pdf.Glyph
	struck bool
}

func (g glyph) turned(by pdf.Turn) glyph {
	g.Origin, g.Turn = g.Origin.Turned(by), (g.Turn+by)%4
	return g
}

// upright turns a page's glyphs, and leaves out those of a watermark.
func upright(all []pdf.Glyph, by pdf.Turn) (glyphs []glyph) {
	sizes := make([]float64, len(all))
	for i, g := range all {
		sizes[i] = g.Size
	}
	slices.Sort(sizes)
	for _, g := range all {
		if g.Size <= 3.5*sizes[len(sizes)/2] {
			glyphs = append(glyphs, glyph{Glyph: g}.turned(by))
		}
	}
	return glyphs
}

// line is the text on one baseline.
type line struct {
	text, struck string
	phrases      []phrase
}

// phrase is words with no wide gap among them.
type phrase struct {
	text string
	box  pdf.Box
}

func joinPhrases(phrases []phrase) string {
	texts := make([]string, len(phrases))
	for i, p := range phrases {
		texts[i] = p.text
	}
	return strings.Join(texts, " ")
}

// cellText reads level text first, and then what runs up or down.
func cellText(glyphs []glyph) (text, struck string) {
	var texts, strucks []string
	for turn := range pdf.Turn(4) {
		var turned []glyph
		for _, g := range glyphs {
			if g.Turn == turn {
				turned = append(turned, g.turned(4-turn))
			}
		}
		for _, l := range lines(turned) {
			texts, strucks = append(texts, l.text), append(strucks, l.struck)
		}
	}
	return strings.TrimSpace(strings.Join(texts, "\n")), strings.Join(strings.Fields(strings.Join(strucks, " ")), " ")
}

// lines reads the level glyphs from the top.
func lines(glyphs []glyph) (found []line) {
	glyphs = slices.DeleteFunc(glyphs, func(g glyph) bool { return g.Turn != 0 })
	slices.SortStableFunc(glyphs, func(a, b glyph) int { return cmp.Compare(a.Origin.Y, b.Origin.Y) })
	for len(glyphs) > 0 {
		n := 1
		for n < len(glyphs) && glyphs[n].Origin.Y-glyphs[0].Origin.Y < 0.65*max(glyphs[n].Size, glyphs[0].Size) {
			n++
		}
		found, glyphs = append(found, readLine(glyphs[:n])), glyphs[n:]
	}
	return found
}

// isFootnoteMark spares a star, which makes a code another code, and a degree sign.
func (g glyph) isFootnoteMark(body glyph) bool {
	return g.Size < 0.85*body.Size && body.Origin.Y-g.Origin.Y > 0.2*body.Size && g.Rune != '*' && g.Rune != '°'
}

func readLine(glyphs []glyph) (l line) {
	// Gaps are in ems.
	const space, wideGap = 0.13, 2.0
	slices.SortStableFunc(glyphs, func(a, b glyph) int { return cmp.Compare(a.Origin.X, b.Origin.X) })
	body := slices.MaxFunc(glyphs, func(a, b glyph) int { return cmp.Compare(a.Size, b.Size) })
	var last glyph
	for i, g := range glyphs {
		gap, letter := (g.Origin.X-last.Origin.X-last.Advance)/g.Size, string(g.Rune)
		// Bold can be made by printing twice. The letters of a ligature share their place too.
		if i > 0 && g.Rune == last.Rune && g.Origin.X-last.Origin.X < 0.08*g.Size && !strings.ContainsRune("fl", g.Rune) {
			continue
		}
		if gap > space || last.struck != g.struck {
			letter = " " + letter
		}
		switch last = g; {
		case g.struck:
			l.struck += letter
		case !g.isFootnoteMark(body):
			box := pdf.Box{Left: g.Origin.X, Top: g.Origin.Y - g.Size/2, Right: g.Origin.X + g.Advance, Bottom: g.Origin.Y}
			if len(l.phrases) == 0 || gap > wideGap {
				l.phrases, letter = append(l.phrases, phrase{box: box}), string(g.Rune)
			}
			p := &l.phrases[len(l.phrases)-1]
			p.text, p.box = p.text+letter, p.box.Union(box)
		}
	}
	l.text = norm.NFC.String(joinPhrases(l.phrases))
	return l
}
