package sheets

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/plan"
)

// planTables returns the tables of the signals and the keys that some shapes of the plan show.
func (s Source) planTables(shapes []plan.Shape) []smallTable {
	if s.Design == nil {
		return nil
	}
	shown := map[station.Ref]bool{}
	for _, shape := range shapes {
		shown[shape.Owner] = true
	}
	return slices.DeleteFunc([]smallTable{s.signalTable(shown), s.keyTable(shown)}, func(t smallTable) bool { return len(t.rows) == 0 })
}

// signalTable is the table `segnali` in short, without the shunting signals and without what the symbols tell.
func (s Source) signalTable(shown map[station.Ref]bool) smallTable {
	t := smallTable{
		title: "Tabella dei segnali", headings: []string{"Segnale", "Luci", "Aspetti", "C.d.B. di occupaz.", "Zona di uscita"},
		shares: []float64{12, 20, 32, 13, 13},
	}
	full := s.Design.Table(table.Segnali)
	for _, row := range full.Rows {
		signal, _ := s.Design.FindSignal(station.SignalID(row.Key))
		isShown := shown[station.Ref{Kind: station.KindSignal, Index: int(signal)}]
		if !isShown || s.Design.HasRole(signal, station.Shunt) || s.Design.HasRole(signal, station.Limit) {
			continue
		}
		cells := []string{row.Key}
		for _, key := range []string{"Luci", "Aspetti", "C.d.B. di occupazione", "Zona di uscita: C.d.B."} {
			cells = append(cells, row.Cells[full.Column(key)].String())
		}
		t.rows = append(t.rows, cells)
	}
	return t
}

var keyDuties = map[station.KeyKind]string{station.PointsKey: "manovra a mano", station.HandKey: "fermascambio"}

func (s Source) keyTable(shown map[station.Ref]bool) smallTable {
	t := smallTable{
		title:    "Tabella delle chiavi",
		headings: []string{"Chiave", "Funzione", "Agisce su", "Zone che la liberano"},
		shares:   []float64{14, 25, 25, 26},
	}
	for i, key := range s.Design.Project.Keys {
		if !shown[station.Ref{Kind: station.KindKey, Index: i}] {
			continue
		}
		duty, object := keyDuties[cmp.Or(key.Kind, station.PointsKey)], "deviatoio "+string(key.Points)
		if !key.Kind.FreesPoints() {
			duty, object = "degrado codici "+string(key.Kind), "C.d.B. "+station.JoinNames(key.Sections, "; ")
		}
		t.rows = append(t.rows, []string{string(key.ID), duty, strings.TrimSpace(object), cmp.Or(station.JoinNames(key.Zones, " e "), table.Empty)})
	}
	return t
}

// planBlocks sets the legend of some symbols after some tables.
func (doc *document) planBlocks(tables []smallTable, symbols []plan.Symbol) func(column) []block {
	return func(c column) (blocks []block) {
		for _, t := range tables {
			blocks = append(blocks, doc.blockOf(t, c))
		}
		return append(blocks, doc.legend(symbols, c))
	}
}

// Drawing returns the plan as a file of its own holds it: with its tables and its legend beneath.
func (s Source) Drawing() *plan.List {
	const size = 6
	drawn, doc := s.Plan(), newDocument(s.Graph.Project, station.A4)
	doc.preview = []*Page{{}}
	doc.pdf.AddPage()
	scale := size * millimetresPerPoint / plan.TinySize
	columns, c := columnsIn(max(2*leastColumn(size)+blockGap, drawn.Bounds.Size().X*scale), size)
	c.width = min(c.width, 1.5*leastColumn(size))
	strips, _ := lowestFlow(doc.planBlocks(s.planTables(drawn.Shapes), plan.SymbolsOf(drawn.Shapes))(c), columns, 1e6)
	drawStrips(strips, c, 0, 0)
	corner := drawn.Bounds.Min.Sub(plan.Point{Y: 3})
	for _, shape := range doc.preview[0].Shapes {
		// CAD would paint a heading's shade over its text.
		if shape.Form == plan.Fill && shape.Ink == plan.InkPlatform && shape.Symbol == plan.NoSymbol {
			continue
		}
		points := make([]plan.Point, len(shape.Points))
		for i, p := range shape.Points {
			points[i] = corner.Add(p.Times(1 / scale))
		}
		shape.Points, shape.Size, shape.Symbol, shape.Owner = points, shape.Size/scale, plan.NoSymbol, station.Ref{Kind: station.KindSheets}
		drawn.Add(shape)
	}
	return drawn
}
