package sheets

import (
	"math"
	"slices"
	"strconv"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// PlanLayout is what a plan is printed on. The empty value follows the document's paper.
type PlanLayout string

// The layouts.
const (
	// Tiles are sheets of the document's paper, or A3 if that is long.
	Tiles PlanLayout = "tiles"
	// LongPlan is a sheet as long and as high as the plan needs, whatever the tables are on.
	LongPlan PlanLayout = "long"
)

// Choices lists the legal values.
func (PlanLayout) Choices() []string { return []string{string(Tiles), string(LongPlan)} }

const (
	// largestScale is in millimetres for each grid unit.
	largestScale = 4.5
	// Under comfortableScale, a plan that may choose its paper leaves A4.
	comfortableScale = 3.2
	// mostTiles counts the empty ones too.
	mostTiles = 20_000
	// mostPanelsUnasked is how long a sheet the plan takes of its own accord.
	mostPanelsUnasked = 4
)

// rollHeights are those of long sheets: A3 and the three sizes above it.
var rollHeights = []float64{297, 420, 594, 841}

// planPrint is a plan on its way to paper.
type planPrint struct {
	*document
	title string
	drawn *plan.List
	area  plan.Rect
	// scale is in millimetres for each grid unit.
	scale float64
	// The plan takes so many panels of each of its sheets.
	sheet  format
	panels int
	// symbols are those of the legend; tables, those that have yet to find a place.
	symbols []plan.Symbol
	tables  []smallTable
}

// planParts prints the piano schematico with its legend: whole if it fits, else in tiles with a key map and an index.
func (doc *document) planParts(source Source) []*part {
	p := &planPrint{document: doc, title: "Piano schematico", drawn: source.Plan(), sheet: doc.format, panels: 1}
	if source.Since != "" {
		p.title += " (rispetto a " + source.Since + ": in rosso il nuovo, in giallo il demolito)"
	}
	p.area, p.scale = source.planArea(p.drawn), legibleScale(p.drawn.Shapes)
	shapes := p.drawn.Within(p.area)
	p.symbols, p.tables = plan.SymbolsOf(shapes), source.planTables(shapes)
	long := source.PlanOn == LongPlan || source.PlanOn == "" && doc.endless
	if !long && doc.endless {
		p.sheet = formatOf(station.A3)
	}
	usual, sheets := p.sheet, []planSheet{{p.sheet, 1}}
	if long {
		sheets = p.longSheets(rollHeights, mostPanels)
	} else if doc.anyPaper && source.PlanOn == "" {
		if p.area.Size().X*comfortableScale > p.body().X {
			sheets = nil
		}
		sheets = slices.Concat(sheets, []planSheet{{formatOf(station.A3), 1}}, p.longSheets(rollHeights[:2], mostPanelsUnasked))
	}
	if a, ok := p.arrangeOn(sheets); ok {
		return append([]*part{{title: p.title, print: func() { p.whole(a) }}}, p.tableParts()...)
	}
	p.sheet, p.panels = usual, 1
	if long {
		p.sheet = formatOf(station.LongSheet)
		p.sheet.endless = false
		p.chooseStrips()
	}
	return p.tiledParts()
}

// tiledParts cuts the plan into tiles, with a key map before them and the indexes after.
func (p *planPrint) tiledParts() []*part {
	doc := p.document
	size := p.tileRoom().Times(1 / p.scale)
	overlap := overlapFor(p.drawn.Shapes, p.scale, size)
	if float64(tilesAlong(p.area.Size().X, size.X, overlap.X))*float64(tilesAlong(p.area.Size().Y, size.Y, overlap.Y)) > mostTiles {
		doc.warnings = append(
			doc.warnings,
			message.New(
				"warning: the plan is left out, since it would take more than {1} sheets; look for a node that lies far from the others",
				message.Number(mostTiles),
			),
		)
		return []*part{{title: p.title, print: func() {
			doc.newPage()
			doc.heading(p.title+": troppo esteso per essere stampato", false)
			doc.y = doc.bottom
		}}}
	}
	t := newTiling(p.drawn, p.area, size, overlap)
	parts := []*part{
		{title: keyTitle, print: func() { p.keySheet(t) }},
		{title: p.title, rows: strconv.Itoa(len(t.tiles)) + " parti", print: func() { p.tiles(t) }},
	}
	parts = append(parts, p.tableParts()...)
	for _, list := range []struct {
		kind  station.Kind
		title string
	}{{station.KindSignal, "Indice dei segnali sul piano"}, {station.KindPoints, "Indice dei deviatoi sul piano"}} {
		if labels := p.labelsOf(list.kind); len(labels) > 0 {
			parts = append(parts, &part{title: list.title, print: func() { doc.index(p.labelIndex(list.title, labels, t)) }})
		}
	}
	return parts
}

// body is the room under the title on one of the plan's sheets.
func (p *planPrint) body() plan.Point {
	titleHeight := titleStyle.height(len(p.wrap(p.title+", parte 1000 di 1000", titleStyle, p.sheet.size.Wd-2*margin)))
	return plan.Point{X: float64(p.panels)*p.sheet.size.Wd - 2*margin, Y: p.sheet.bodyEnd() - margin - titleHeight}
}

// tileRoom is what the key map and the references to the neighbours leave of the body.
func (p *planPrint) tileRoom() plan.Point {
	return p.body().Sub(plan.Point{X: 2 * sideGutter, Y: 2*endGutter + keyHeight})
}

func (p *planPrint) panelsFor(length float64) int {
	return int(math.Ceil((length + 2*margin) / (2 * fold)))
}

// planSheet is a sheet that might take the plan whole.
type planSheet struct {
	format
	panels int
}

// longSheets lists sheets of each height that are as long as the plan, and a panel longer for its tables.
func (p *planPrint) longSheets(heights []float64, most int) (sheets []planSheet) {
	least := p.panelsFor(p.area.Size().X * p.scale)
	for _, height := range heights {
		sheet := formatOf(station.LongSheet)
		sheet.size.Ht, sheet.endless = height, p.endless && height == p.size.Ht
		for panels := least; panels <= min(most, least+1); panels++ {
			sheets = append(sheets, planSheet{sheet, panels})
		}
	}
	return sheets
}

// arrangeOn takes the first sheet that holds the plan with its legend and its tables or, failing that, with its legend.
func (p *planPrint) arrangeOn(sheets []planSheet) (arrangement, bool) {
	for _, beside := range [][]smallTable{p.tables, nil} {
		for _, sheet := range sheets {
			p.sheet, p.panels = sheet.format, sheet.panels
			if size, body := p.area.Size(), p.body(); size.X*p.scale > body.X || size.Y*p.scale > body.Y {
				continue
			}
			if a := arrange(p.body(), p.area.Size(), p.scale, p.planBlocks(beside, p.symbols)); a.scale > 0 {
				p.tables = p.tables[len(beside):]
				return a, true
			}
		}
	}
	return arrangement{}, false
}

// tableParts prints the tables that found no room beside the plan.
func (p *planPrint) tableParts() []*part {
	const title = "Tabelle del piano schematico"
	if len(p.tables) == 0 {
		return nil
	}
	return []*part{{title: title, print: func() {
		p.newPage()
		p.heading(title, false)
		p.printBlocks(title, p.planBlocks(p.tables, nil))
	}}}
}

// chooseStrips picks the fewest long sheets, all alike, for a plan that no single one holds.
func (p *planPrint) chooseStrips() {
	size := p.area.Size().Times(p.scale)
	for _, height := range rollHeights {
		p.sheet.size.Ht = height
		if size.Y <= p.tileRoom().Y {
			break
		}
	}
	p.panels = mostPanels
	strips := tilesAlong(size.X, p.tileRoom().X, leastOverlap)
	p.panels = min(mostPanels, p.panelsFor(size.X/float64(strips)+leastOverlap+2*sideGutter))
}

// onOwnSheets prints on the plan's sheets, and goes back to the document's.
func (p *planPrint) onOwnSheets(draw func()) {
	own := p.format
	p.setFormat(p.sheet)
	draw()
	p.setFormat(own)
	p.y = p.bottom
}

func (p *planPrint) whole(a arrangement) {
	p.onOwnSheets(func() {
		p.newPanels(p.panels)
		p.heading(p.title, false)
		half := a.room.Times(0.5 / a.scale)
		shown := plan.Enclose(p.area.Centre().Sub(half), p.area.Centre().Add(half))
		p.picture(p.drawn.Within(shown), p.area.Centre(), a.scale, box{p.left, p.y, a.room.X, a.room.Y})
		drawStrips(a.strips, a.column, p.left+a.corner.X, p.y+a.corner.Y)
	})
}

func (p *planPrint) tiles(t *tiling) {
	room := p.tileRoom()
	p.onOwnSheets(func() {
		for i := 0; i < len(t.tiles) && p.ctx.Err() == nil; i++ {
			own := t.tiles[i]
			p.newPanels(p.panels)
			own.printed = p.here()
			if i == 0 {
				p.mark(p.title)
			}
			p.heading(p.title+", parte "+strconv.Itoa(i+1)+" di "+strconv.Itoa(len(t.tiles)), false)
			frame := box{p.left + sideGutter, p.y + endGutter, room.X, room.Y}
			key := box{p.left + sideGutter, p.bottom - keyHeight, p.width - 2*sideGutter, keyHeight}
			p.picture(p.drawn.Within(own.area), own.area.Centre(), p.scale, frame)
			p.later(func() {
				p.overlapMarks(t, own, frame)
				p.keyAround(t, own, key)
			})
		}
	})
}

// labelsOf lists the names of one kind of object in the printed area.
func (p *planPrint) labelsOf(kind station.Kind) []plan.Shape {
	return slices.DeleteFunc(p.drawn.Within(p.area), func(s plan.Shape) bool {
		return s.Form != plan.Text || s.Owner.Kind != kind || s.Size <= plan.SmallSize || s.Text == ""
	})
}

func (p *planPrint) labelIndex(title string, labels []plan.Shape, t *tiling) index {
	x := index{title: title, headings: []string{"Nome", "Foglio"}}
	for _, label := range labels {
		if on := t.holding(label.Points[0]); on != nil {
			at := on.printed
			at.panel = min(p.panels-1, int((margin+sideGutter+(label.Points[0].X-on.area.Min.X)*p.scale)/p.sheet.size.Wd))
			x.entries = append(x.entries, indexEntry{label.Text, [][]spot{{at}}})
		}
	}
	return x
}
