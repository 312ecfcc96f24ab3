package sheets_test

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

func previewed(t *testing.T, source sheets.Source, document station.Document) []*sheets.Page {
	t.Helper()
	pages, err := sheets.Preview(t.Context(), source, document)
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

// lineOfStations is a ladder whose stations are declared.
func lineOfStations(count, berths int) station.Project {
	p := projecttest.Ladder(count, berths)
	for i := range count {
		id := string(rune('A' + i))
		p.Stations = append(p.Stations, station.Station{ID: station.StationID(id), Name: "Stazione " + id, Nodes: []station.NodeID{p.Points[i*len(p.Points)/count].Node}})
	}
	return p
}

func textsOf(shapes []plan.Shape) (texts []string) {
	for _, shape := range shapes {
		if shape.Form == plan.Text {
			texts = append(texts, shape.Text)
		}
	}
	return texts
}

func TestThePlanIsWholeAndItsTextNeverUnderTwoMillimetres(t *testing.T) {
	for _, p := range append(projecttest.Examples(t), projecttest.Ladder(3, 30), projecttest.Ladder(12, 2)) {
		source := sourceOf(t, p)
		labels := textsOf(source.Plan().Shapes)
		for _, paper := range []station.Paper{station.A4, station.A3, station.LongSheet} {
			for _, source.PlanOn = range []sheets.PlanLayout{sheets.Tiles, sheets.LongPlan} {
				found := map[string]bool{}
				for i, page := range previewed(t, source, station.Document{Paper: paper, Tables: []string{station.PlanPart}}) {
					// 14,400 points is the most that a PDF page may measure.
					if size := page.Bounds.Size(); size.X > 5080 || size.Y > 842 {
						t.Errorf("%s on %s, %s: sheet %d measures %v", p.Name, paper, source.PlanOn, i+1, size)
					}
					for _, shape := range page.Shapes {
						if found[shape.Text] = found[shape.Text] || shape.Owner != (station.Ref{}) || shape.Upright; shape.Form == plan.Text && shape.Size < 2-1e-9 && (i > 0 || shape.Owner != station.Ref{}) {
							t.Fatalf("%s on %s, %s: %q on sheet %d is %.2f mm", p.Name, paper, source.PlanOn, shape.Text, i+1, shape.Size)
						}
					}
				}
				if i := slices.IndexFunc(labels, func(label string) bool { return !found[label] }); i >= 0 {
					t.Errorf("%s on %s, %s: %q is on no sheet", p.Name, paper, source.PlanOn, labels[i])
				}
			}
		}
	}
}

// pagesOf returns the text of each page of a PDF, in the order in which it was drawn.
func pagesOf(t *testing.T, path string) (pages []string) {
	t.Helper()
	projecttest.Tool(t, "qpdf", "--check", path)
	for page := range strings.SplitSeq(projecttest.Tool(t, "pdftotext", "-raw", path, "-"), "\f") {
		pages = append(pages, " "+strings.Join(strings.Fields(page), " ")+" ")
	}
	return pages
}

// beside returns the texts to the right of one, on its line.
func beside(page *sheets.Page, text plan.Shape) []string {
	line := slices.DeleteFunc(slices.Clone(page.Shapes), func(s plan.Shape) bool {
		return s.Form != plan.Text || s.Points[0].X <= text.Points[0].X || max(s.Points[0].Y-text.Points[0].Y, text.Points[0].Y-s.Points[0].Y) > 0.1
	})
	slices.SortFunc(line, func(a, b plan.Shape) int { return int(a.Points[0].X - b.Points[0].X) })
	return textsOf(line)
}

func TestTheContentsGiveTheSheetOfEveryTable(t *testing.T) {
	p := lineOfStations(4, 6)
	source := sourceOf(t, p)
	source.PlanOn = sheets.LongPlan
	data, path := printed(t, source, sheets.Whole(p))
	pages, preview, listed := pagesOf(t, path), previewed(t, source, sheets.Whole(p)), 0
	for _, page := range preview {
		if !slices.ContainsFunc(textsOf(page.Shapes), func(text string) bool { return text == "Indice" || text == "Indice (segue)" }) {
			continue
		}
		for _, shape := range page.Shapes {
			line := beside(page, shape)
			if shape.Form != plan.Text || shape.Points[0].X > 200 || len(line) == 0 || shape.Points[0].Y < -190 || shape.Text == "Contenuto" {
				continue
			}
			first, last, _ := strings.Cut(line[len(line)-1], "–")
			from, _ := strconv.Atoi(strings.Split(first, "/")[0])
			if listed++; from == 0 || !strings.Contains(pages[from-1], " "+shape.Text+" ") || strings.Contains(pages[from-1], shape.Text+" (segue)") {
				t.Errorf("%q does not begin on sheet %s", shape.Text, first)
			}
			if to, err := strconv.Atoi(last); err == nil && strings.Contains(pages[to], shape.Text+" (segue)") {
				t.Errorf("%q goes on after sheet %d", shape.Text, to)
			}
		}
	}
	if outline := projecttest.Tool(t, "qpdf", "--json", "--json-key=outlines", path); !strings.Contains(outline, `"title": "Stazione D"`) || !strings.Contains(outline, `"title": "Piano schematico"`) {
		t.Error("the bookmarks lack a station or the plan")
	}
	if want := 1 + len(stationTables(source.Design)); listed < want || bytes.Count(data, []byte("/Subtype/Link")) < listed {
		t.Errorf("the contents have %d lines for %d parts, or lack links", listed, want)
	}
}

func TestTheIndexGivesTheSheetOfEveryRoute(t *testing.T) {
	p := projecttest.Ladder(2, 12)
	source, document := sourceOf(t, p), station.Document{Tables: []string{"itinerari"}}
	_, path := printed(t, source, document)
	pages := pagesOf(t, path)
	first := slices.IndexFunc(pages[2:], func(page string) bool { return strings.Contains(page, "Indice degli") }) + 2
	_, index, _ := strings.Cut(strings.Join(pages[first:], ""), "Indice degli")
	for _, route := range source.Design.Routes {
		name := regexp.QuoteMeta(route.Name)
		entry := regexp.MustCompile(" " + name + ` (\d+) `).FindStringSubmatch(index)
		if entry == nil {
			t.Fatalf("the index lacks %s", route.Name)
		}
		if sheet, _ := strconv.Atoi(entry[1]); !regexp.MustCompile(` \d+ ` + name + " (Arrivo|Partenza|Manovra) ").MatchString(pages[sheet-1]) {
			t.Errorf("%s has no row on sheet %d", route.Name, sheet)
		}
	}
}

func TestSplitSetsHoldEachRouteOnce(t *testing.T) {
	source := sourceOf(t, lineOfStations(3, 4))
	if sets := sourceOf(t, projecttest.Ladder(3, 4)).Sets(sheets.ByThroat); len(sets) != 6 {
		t.Errorf("three groups of berths in one station have %d throats", len(sets))
	}
	for split, count := range map[sheets.Split]int{"": 1, sheets.ByStation: 3, sheets.ByThroat: 6} {
		rows, folders := map[string]int{}, map[string]bool{}
		for _, set := range source.Sets(split) {
			folders[set.Folder] = true
			onPlan := map[string]bool{}
			for _, page := range previewed(t, set.Source, station.Document{Tables: []string{station.PlanPart}}) {
				for _, text := range textsOf(page.Shapes) {
					onPlan[text] = true
				}
			}
			for _, page := range previewed(t, set.Source, station.Document{Tables: []string{"itinerari"}}) {
				texts := textsOf(page.Shapes)
				for i, text := range texts {
					if text != "Arrivo" && text != "Partenza" && text != "Manovra" {
						continue
					}
					if rows[texts[i-1]]++; !onPlan[texts[i+1]] {
						t.Errorf("the plan of %s lacks %s, where %s starts", set.Folder, texts[i+1], texts[i-1])
					}
				}
			}
		}
		if len(folders) != count || slices.ContainsFunc(source.Design.Routes, func(r derive.Route) bool { return rows[r.Name] != 1 }) {
			t.Errorf("split by %q: the folders are %v, and the rows %v", split, folders, rows)
		}
	}
}

func TestAPlanTooLargeToPrintIsLeftOutWithAWarning(t *testing.T) {
	p := projecttest.Example(t)
	p.Nodes = slices.Clone(p.Nodes)
	p.Nodes[0].At = &station.Point{X: -90_000, Y: 90_000}
	source := sheets.Source{Result: derive.OnDemand(t.Context(), p)}
	var out bytes.Buffer
	if warnings, err := sheets.Print(t.Context(), &out, source, sheets.Whole(p)); err != nil || len(warnings) != 1 {
		t.Errorf("got %v, %v", warnings, err)
	}
}
