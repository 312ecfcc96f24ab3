package sheets

import (
	"maps"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// index lists names in order, each with the sheets on which it is found.
type index struct {
	title string
	// headings are that of the names, then one for each column of sheets.
	headings []string
	entries  []indexEntry
}

type indexEntry struct {
	name    string
	columns [][]spot
}

type routeInTable struct {
	route derive.RouteIndex
	table table.Name
}

// noteRow keeps where a row was printed, for the index.
func (doc *document) noteRow(t sheet, row int, at spot) {
	if row >= len(t.routes) {
		return
	}
	for _, r := range t.routes[row] {
		key := routeInTable{r, t.Name}
		if spots := doc.rowsOf[key]; len(spots) == 0 || !spots[len(spots)-1].sharesPanel(at) {
			doc.rowsOf[key] = append(spots, at)
		}
	}
}

// routeIndexParts returns an index for each kind of route that has rows in some tables. A few routes need none.
func (doc *document) routeIndexParts(d *derive.Design, tables []sheet) (parts []*part) {
	const fewRoutes = 30
	routes, names := map[derive.Kind]map[derive.RouteIndex]bool{}, map[derive.Kind][]table.Name{}
	count := 0
	for _, t := range tables {
		for _, r := range slices.Concat(t.routes...) {
			kind := d.Routes[r].Kind
			if routes[kind] == nil {
				routes[kind] = map[derive.RouteIndex]bool{}
			}
			if !routes[kind][r] {
				routes[kind][r], count = true, count+1
			}
			if !slices.Contains(names[kind], t.Name) {
				names[kind] = append(names[kind], t.Name)
			}
		}
	}
	if count <= fewRoutes {
		return nil
	}
	titles := map[derive.Kind]string{
		derive.Arrival:   "itinerari di arrivo",
		derive.Departure: "itinerari di partenza",
		derive.Shunting:  "istradamenti",
	}
	for _, kind := range slices.Sorted(maps.Keys(routes)) {
		title := "Indice degli " + titles[kind] + ": i fogli di ciascuno, tabella per tabella"
		parts = append(parts, &part{title: title, print: func() {
			doc.index(doc.routeIndex(d, title, slices.Sorted(maps.Keys(routes[kind])), names[kind]))
		}})
	}
	return parts
}

func (doc *document) routeIndex(d *derive.Design, title string, routes []derive.RouteIndex, tables []table.Name) index {
	x := index{title: title, headings: []string{"Nome"}}
	for _, name := range tables {
		x.headings = append(x.headings, "Foglio di "+strings.ReplaceAll(string(name), "-", " "))
	}
	for _, r := range routes {
		entry := indexEntry{name: d.Routes[r].Name}
		for _, name := range tables {
			entry.columns = append(entry.columns, doc.rowsOf[routeInTable{r, name}])
		}
		x.entries = append(x.entries, entry)
	}
	return x
}

var indexHead, indexBody = style{size: 6, bold: true, shaded: true, tight: true}, style{size: 7, tight: true}

// index prints an index in as many blocks side by side as fit. Each is read from top to bottom.
func (doc *document) index(x index) {
	const gap = 2.0
	slices.SortStableFunc(x.entries, func(a, b indexEntry) int { return station.CompareNames(a.name, b.name) })
	texts := make([][]string, len(x.entries))
	for i, entry := range x.entries {
		texts[i] = []string{doc.printable(entry.name)}
		for _, spots := range entry.columns {
			texts[i] = append(texts[i], doc.citeAll(spots))
		}
	}
	widths := doc.indexWidths(x.headings, texts)
	blocks := max(1, int((doc.width+gap)/(sum(widths)+gap)))
	stretch := ((doc.width+gap)/float64(blocks) - gap) / sum(widths)
	for i := range widths {
		widths[i] *= stretch
	}
	head, rows, total := doc.indexRow(x.headings, indexHead, widths), make([]wrappedRow, len(texts)), 0.0
	for i := range rows {
		rows[i] = doc.indexRow(texts[i], indexBody, widths)
		total += rows[i].height
	}
	// A short index is spread over all the blocks, and shares its sheet.
	depth := head.height + total/float64(blocks) + indexBody.height(1)
	doc.needRoom(titleStyle.height(1) + depth)
	doc.heading(x.title, false)
	for next := 0; ; {
		top, end := doc.y, doc.y
		for block := 0; block < blocks && next < len(rows); block++ {
			left := doc.left + float64(block)*(sum(widths)+gap)
			y := top + doc.drawIndexRow(head, indexHead, widths, left, top, nil)
			for first := next; next < len(rows) && (next == first || y < top+depth && y+rows[next].height <= doc.bottom); next++ {
				y += doc.drawIndexRow(rows[next], indexBody, widths, left, y, x.entries[next].columns)
			}
			end = max(end, y)
		}
		doc.y = end + 2*gap
		if next == len(rows) || doc.ctx.Err() != nil {
			return
		}
		doc.newPage()
		doc.mark("da " + x.entries[next].name)
		doc.heading(x.title, true)
	}
}

// citeAll lists sheets, with those that follow one another as a range.
func (doc *document) citeAll(spots []spot) string {
	var runs []string
	for first, i := 0, 0; i < len(spots); i++ {
		at := spots[i]
		runsOn := i+1 < len(spots) && spots[i+1].sharesPanel(spot{sheet: at.sheet + 1}) && !doc.endless
		if !runsOn {
			runs, first = append(runs, doc.citeRange(spots[first], at)), i+1
		}
	}
	if runs == nil {
		return table.Empty
	}
	return strings.Join(runs, ", ")
}

func (doc *document) indexWidths(headings []string, rows [][]string) []float64 {
	const widest = 45.0
	widths := make([]float64, len(headings))
	for i, heading := range headings {
		for word := range strings.FieldsSeq(heading) {
			widths[i] = max(widths[i], doc.measured(word, indexHead))
		}
		for _, row := range rows {
			widths[i] = max(widths[i], min(widest, doc.measured(row[i], indexBody)))
		}
		widths[i] += 2 * padding
	}
	return widths
}

type wrappedRow struct {
	cells  [][]string
	height float64
}

func (doc *document) indexRow(texts []string, s style, widths []float64) (row wrappedRow) {
	for i, text := range texts {
		lines := doc.wrap(text, s, widths[i])
		row.cells, row.height = append(row.cells, lines), max(row.height, s.height(len(lines)))
	}
	return row
}

// drawIndexRow links each cell after the name to its first sheet, and returns the row's height.
func (doc *document) drawIndexRow(row wrappedRow, s style, widths []float64, x, y float64, targets [][]spot) float64 {
	for i, lines := range row.cells {
		b := box{x, y, widths[i], row.height}
		s.shaded = i == 0 || targets == nil
		doc.cell(lines, s, b)
		if i > 0 && targets != nil && len(targets[i-1]) > 0 {
			doc.link(b, targets[i-1][0])
		}
		x += widths[i]
	}
	return row.height
}
