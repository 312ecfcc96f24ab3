package audit_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/table"
	"itinera/internal/pdf/pdftest"
	"itinera/projects/audit"
	"itinera/projects/projecttest"
)

// The ways in which programs rule a cell, given its left, bottom, right and top.
const (
	strokedCells   = "%[1]d %[2]d 80 44 re S %[3]d %[4]d m n\n"
	strokedLines   = "%[1]d %[2]d m %[3]d %[2]d l %[1]d %[4]d m %[3]d %[4]d l %[1]d %[2]d m %[1]d %[4]d l %[3]d %[2]d m %[3]d %[4]d l S\n"
	thinRectangles = "%[1]d.5 %[2]d 79 .5 re %[1]d.5 %[4]d 79 .5 re %[1]d %[2]d.5 .5 43 re %[3]d %[2]d.5 .5 43 re f\n"
	shadedCells    = ".9 g %[1]d %[2]d 79 43 re f 0 g %[3]d %[4]d m n\n"
	levelRulesOnly = "%[1]d %[2]d m %[3]d %[2]d l %[1]d %[4]d m %[3]d %[4]d l S\n"
)

// draw rules some cells and writes in them. A line that begins with "~" is struck out, and what follows "^" is raised.
// A cell that begins with "!" is upright.
func draw(cells rows, ruling string) string {
	var page strings.Builder
	for y, row := range cells {
		for x, text := range row {
			left, top := 40+80*x, 540-44*y
			fmt.Fprintf(&page, ruling, left, top-44, left+80, top)
			text, upright := strings.CutPrefix(text, "!")
			for i, line := range strings.Split(text, "\n") {
				line, struck := strings.CutPrefix(line, "~")
				line, mark, _ := strings.Cut(line, "^")
				place := fmt.Sprint("1 0 0 1 ", left+3, top-12-8*i)
				if upright {
					place = fmt.Sprint("0 1 -1 0 ", left+12+8*i, top-42)
				}
				if fmt.Fprintf(&page, "BT /F 6 Tf 0 Ts %s Tm (%s) Tj /F 4 Tf 2.5 Ts (%s) Tj ET\n", place, line, mark); struck {
					fmt.Fprintf(&page, "%d %d 40 .4 re f\n", left+3, top-10-8*i)
				}
			}
		}
	}
	return page.String()
}

func pages(contents ...string) []byte {
	var all []pdftest.Page
	for _, content := range contents {
		all = append(all, pdftest.Page{Content: content})
	}
	return pdftest.File(all)
}

func TestPDFsOfOtherPrograms(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	const finding = "DANGER: row 01-04, Opposto: missing 02-04 (22)"
	// Each has one entry wrong, so that a clean result cannot come of reading nothing.
	with := func(pairs ...string) rows {
		cells := mapBody(append(rows{nil}, cellsOf(d, table.ArriviTreno)...), strings.NewReplacer(pairs...).Replace)[1:]
		if !strings.Contains(cells[3][3], "~") {
			cells[3][3] = "-"
		}
		return cells
	}
	plain, upright, left, right := with(), with(" libero ", "\nlibero\n", " di ", " di\n"), rows{}, rows{}
	for x := range upright[0] {
		upright[0][x] = "!" + upright[0][x]
	}
	for _, row := range plain {
		left, right = append(left, row[:4]), append(right, slices.Concat(row[:2], row[4:]))
	}
	cut, rest := with("04-01 (10)", "04-01"), rows{{"", "", "(10)", "", "", "", "", "", ""}}
	groups := rows{slices.Concat(slices.Repeat([]string{"Itinerario di arrivo"}, 2), slices.Repeat([]string{"Incompatibili"}, 7))}
	for name, data := range map[string][]byte{
		"stroked cells":      pages(draw(plain, strokedCells)),
		"lines":              pages(draw(plain, strokedLines)),
		"thin rectangles":    pages(draw(plain, thinRectangles)),
		"shading":            pages(draw(plain, shadedCells)),
		"in a frame":         pages("10 10 820 570 re 700 10 130 30 re 760 10 70 30 re S\n" + draw(plain, strokedCells)),
		"turned page":        pdftest.File([]pdftest.Page{{Content: draw(plain, strokedCells), Entries: "/Rotate 270"}}),
		"turned content":     pages("0 .7 -.7 0 600 0 cm\n" + draw(plain, strokedLines)),
		"upright headings":   pages(draw(upright, strokedCells)),
		"wrapped":            pages(draw(with(" (", "\n(", "8-0", "8-\n0", "Inverso", "In-\nverso"), strokedCells)),
		"footnotes":          pages(draw(with("(10)", "(10)^3", "(20)", "(20) (1)", "03-02", "03-02*", "Opposto", "Opposto^1"), strokedCells)),
		"struck out":         pages(draw(with("02-04 (22)", "~02-04 (22)", "08-01 (10)", "~08-01 (12)\n08-01 (10)"), thinRectangles)),
		"headings repeated":  pages(draw(plain[:3], strokedCells), draw(slices.Concat(plain[:1], plain[3:]), strokedCells)),
		"headings once":      pages(draw(plain[:3], strokedCells), draw(plain[3:5], strokedCells), draw(plain[5:], strokedCells)),
		"groups repeated":    pages(draw(slices.Concat(groups, plain[:3]), strokedCells), draw(slices.Concat(groups, plain[3:]), strokedCells)),
		"row cut by the end": pages(draw(cut[:4], strokedCells), draw(slices.Concat(rest, cut[4:]), strokedCells)),
		"too wide":           pages(draw(left, strokedCells), draw(right, strokedCells)),
		"watermark":          pages("BT /F 90 Tf 100 300 Td (BOZZA) Tj ET\n" + draw(plain, strokedCells)),
	} {
		t.Run(name, func(t *testing.T) { expect(t, d, data, audit.Options{}, finding) })
	}
	place := expect(t, d, pages(draw(plain, strokedCells)), audit.Options{}, finding).Differences[0].Place
	if want := (audit.Area{Left: 280. / 842, Top: 187. / 595, Right: 360. / 842, Bottom: 231. / 595}); place.Area != want || place.Page != 1 {
		t.Errorf("the cell is at %v, not %v", place.Area, want)
	}
}

func TestWhatCannotBeReadGivesNoFindings(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	const scan, nothing = "q 842 0 0 595 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID FF> EI Q\n", "nothing was compared"
	cells := cellsOf(d, table.ArriviTreno)
	strange := slices.Concat(rows{strings.Fields("n a b c d e f g h")}, cells[1:])
	expect(t, d, pages(scan), audit.Options{}, "unread page 1: a scan", nothing)
	expect(t, d, pages(scan+"3 Tr "+draw(cells, "%d %d m %d %d m n ")), audit.Options{}, "unread page 1: a scan", nothing)
	expect(t, d, pages(draw(cells, levelRulesOnly)), audit.Options{}, "unread page 1: a table with no rules between its columns", nothing)
	expect(t, d, pages(draw(strange, strokedCells)), audit.Options{}, "unread page 1: cannot read this table", nothing)
	expect(t, d, pages(draw(cells[:4], strokedCells), scan), audit.Options{}, "unread arrivi-treno…unless they are in what could not be read: 01-03", "unread page 2: a scan")
}

func TestADoubleRuleIsOneWhateverLiesUnderTheTable(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	cells := cellsOf(d, table.ArriviTreno)
	// The rule at 200 has a second line, and further down the page is a rule that is near only the first of the two.
	const secondLine, otherRule = "202 540 m 202 %d l S\n", "198 20 m 198 40 l S\n"
	rest := draw(cells[3:], strokedCells) + fmt.Sprintf(secondLine, 540-44*len(cells[3:])) + otherRule
	expect(t, d, pages(draw(cells[:3], strokedCells), rest), audit.Options{})
}

func TestAspectsWithNoHeadingsAreSaidToBeUnread(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	chains := rows{strings.Fields("S01 Gx 1 S01 G 01-03 S03 R"), strings.Fields("S01 V 1 S01 V 01-03 S03 G")}
	expect(t, d, pages(draw(chains, strokedCells)), audit.Options{}, "unread page 1: cannot read this table", "nothing was compared")
}
