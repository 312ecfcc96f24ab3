package render

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// layer is a layer of the DXF, with its colour's number in AutoCAD's palette.
type layer struct {
	name   string
	colour int
}

var (
	trackLayer, sectionLayer, textLayer     = layer{"BINARI", 7}, layer{"CDB", 8}, layer{"TESTI", 7}
	addedLayer, removedLayer                = layer{"NUOVO", 1}, layer{"DEMOLITO", 2}
	pointsLayer, signalLayer                = layer{"DEVIATOI", 5}, layer{"SEGNALI", 7}
	lineLayer, zoneLayer, platformLayer     = layer{"LINEA", 7}, layer{"ZONE", 6}, layer{"MARCIAPIEDI", 9}
	crossingLayer, buildingLayer            = layer{"PL", 4}, layer{"FABBRICATI", 7}
	keyLayer, trolleyLayer, originLayer     = layer{"CHIAVI", 7}, layer{"CARRELLI", 8}, layer{"SCUDETTI", 7}
	distanceLayer, assumedLayer, tableLayer = layer{"PROGRESSIVE", 7}, layer{"PRESUNTI", 8}, layer{"TABELLE", 7}

	layers = []layer{
		trackLayer, sectionLayer, pointsLayer, signalLayer, originLayer, lineLayer, crossingLayer, zoneLayer, keyLayer, trolleyLayer,
		distanceLayer, assumedLayer, platformLayer, buildingLayer, textLayer, tableLayer, addedLayer, removedLayer,
	}

	layerOfInk = map[plan.Ink]layer{
		plan.InkAdded:    addedLayer,
		plan.InkRemoved:  removedLayer,
		plan.InkTrack:    trackLayer,
		plan.InkPlatform: platformLayer,
	}
	layerOfSymbol = map[plan.Symbol]layer{
		plan.SymbolLineScudetto: originLayer, plan.SymbolBerthScudetto: originLayer, plan.SymbolRouteEnds: originLayer,
		plan.SymbolLetterC: trolleyLayer, plan.SymbolStabiliser: trolleyLayer, plan.SymbolV407Lamps: trolleyLayer,
		plan.SymbolChainage: distanceLayer, plan.SymbolBerthLength: distanceLayer,
		plan.SymbolAssumedChainage: assumedLayer, plan.SymbolAssumedLength: assumedLayer, plan.SymbolAssumedSpeed: assumedLayer,
		plan.SymbolLegalDirection: lineLayer, plan.SymbolOtherDirection: lineLayer, plan.SymbolBuilding: buildingLayer,
	}
)

func layerOf(shape plan.Shape) layer {
	if shape.Owner.Kind == station.KindSheets {
		return tableLayer
	}
	if shape.Owner.Kind == station.KindCrossing {
		// A diamond's dot is in the track's ink, but is no track.
		return pointsLayer
	}
	if l := cmp.Or(layerOfInk[shape.Ink], layerOfSymbol[shape.Symbol]); l != (layer{}) {
		return l
	}
	switch shape.Owner.Kind {
	case station.KindTrack, station.KindNode:
		return sectionLayer
	case station.KindPoints, station.KindDerailer:
		return pointsLayer
	case station.KindSignal:
		return signalLayer
	case station.KindLine, station.KindLineTrack:
		return lineLayer
	case station.KindLevelCrossing:
		return crossingLayer
	case station.KindZone:
		return zoneLayer
	case station.KindKey:
		return keyLayer
	default:
		return textLayer
	}
}

// dxfWriter writes pairs of a group code and a value. The first error stays in it.
//
// The codes are those of AutoCAD's DXF reference: 0 begins a record, 1 is a text, 2 a name, 6 a line type, 8 a layer,
// 9 a header's variable, 10 to 13 are points, 40 to 49 lengths, 50 an angle, 62 a colour, and 66 to 73 flags and counts.
type dxfWriter struct{ *bufio.Writer }

func (d dxfWriter) pair(code int, value string) { _, _ = fmt.Fprintf(d, "%3d\r\n%s\r\n", code, value) }

func (d dxfWriter) length(code int, units float64) { d.pair(code, number(units*millimetres)) }

func (d dxfWriter) point(code int, p plan.Point) {
	d.length(code, p.X)
	d.length(code+10, p.Y)
}

// DXF writes a display list in layers, in millimetres, as release 12: the form that every CAD program reads.
func DXF(w io.Writer, list *plan.List) error {
	d := dxfWriter{bufio.NewWriter(w)}
	d.section("HEADER", func() {
		d.pair(9, "$ACADVER")
		d.pair(1, "AC1009")
		d.pair(9, "$DWGCODEPAGE")
		d.pair(3, "ANSI_1252")
		d.pair(9, "$EXTMIN")
		d.point(10, list.Bounds.Min)
		d.pair(9, "$EXTMAX")
		d.point(10, list.Bounds.Max)
	})
	d.section("TABLES", d.tables)
	d.section("ENTITIES", func() {
		for _, shape := range list.Shapes {
			d.entity(shape)
		}
	})
	d.pair(0, "EOF")
	return d.Flush()
}

func (d dxfWriter) section(name string, fill func()) {
	d.pair(0, "SECTION")
	d.pair(2, name)
	fill()
	d.pair(0, "ENDSEC")
}

func (d dxfWriter) tables() {
	table := func(kind string, names []string, fill func(i int)) {
		d.pair(0, "TABLE")
		d.pair(2, kind)
		d.pair(70, strconv.Itoa(len(names)))
		for i, name := range names {
			d.pair(0, kind)
			d.pair(2, name)
			d.pair(70, "0")
			fill(i)
		}
		d.pair(0, "ENDTAB")
	}
	table("LTYPE", []string{"CONTINUOUS", "DASHED"}, func(i int) {
		d.pair(3, "")
		d.pair(72, "65")
		d.pair(73, strconv.Itoa(2*i))
		d.length(40, float64(i)*(dashLength+dashSpace))
		if i > 0 {
			d.length(49, dashLength)
			d.length(49, -dashSpace)
		}
	})
	var names []string
	for _, l := range layers {
		names = append(names, l.name)
	}
	table("LAYER", names, func(i int) {
		d.pair(62, strconv.Itoa(layers[i].colour))
		d.pair(6, "CONTINUOUS")
	})
	table("STYLE", []string{"STANDARD"}, func(int) {
		d.pair(40, "0")
		d.pair(41, "1")
		d.pair(3, "arial.ttf")
	})
}

func (d dxfWriter) entity(shape plan.Shape) {
	// The height of a DXF text is that of its capitals.
	const capitals = 2 * plan.Baseline
	begin := func(kind string) {
		d.pair(0, kind)
		d.pair(8, layerOf(shape).name)
	}
	switch at := shape.Points[0]; shape.Form {
	case plan.Text:
		begin("TEXT")
		along := plan.Point{X: 1}
		if shape.Upright {
			along = along.Left()
		}
		foot := at.Sub(along.Left().Times(plan.Baseline * shape.Size))
		d.point(10, foot.Sub(along.Times(plan.TextWidth(shape.Text)*shape.Size/2)))
		d.length(40, capitals*shape.Size)
		d.pair(1, dxfText(shape.Text))
		if shape.Upright {
			d.pair(50, "90")
		}
		d.pair(72, "1")
		d.point(11, foot)
	case plan.Ring:
		begin("CIRCLE")
		d.point(10, at)
		d.length(40, shape.Size)
	case plan.Disc:
		// Two half turns, as wide as the radius, make a filled circle.
		half := plan.Point{X: shape.Size / 2}
		d.polyline(begin, plan.Line(shape.Ink, shape.Size, at.Sub(half), at.Add(half)), true)
	case plan.Fill:
		for i := 2; i < len(shape.Points); i++ {
			begin("SOLID")
			for corner, p := range []plan.Point{at, shape.Points[i-1], shape.Points[i], shape.Points[i]} {
				d.point(10+corner, p)
			}
		}
	default:
		d.polyline(begin, shape, false)
	}
}

func (d dxfWriter) polyline(begin func(string), shape plan.Shape, round bool) {
	begin("POLYLINE")
	if shape.Form == plan.Dashes {
		d.pair(6, "DASHED")
	}
	d.pair(66, "1")
	d.point(10, plan.Point{})
	if round {
		d.pair(70, "1")
	}
	d.length(40, shape.Size)
	d.length(41, shape.Size)
	for _, p := range shape.Points {
		begin("VERTEX")
		d.point(10, p)
		if round {
			d.pair(42, "1")
		}
	}
	begin("SEQEND")
}

// dxfText spells a text so that CAD shows it as typed: in Windows-1252, and with none of DXF's own escapes in force.
func dxfText(text string) string {
	var out []byte
	text = norm.NFC.String(text)
	for i, r := range text {
		b, ok := charmap.Windows1252.EncodeRune(r)
		switch rest := text[i:]; {
		case unicode.IsControl(r):
			out = append(out, ' ')
		case r == '%' && strings.Contains(text, "%%"):
			out = append(out, "%%%"...)
		case r == '^':
			out = append(out, "^ "...)
		case ok && !strings.HasPrefix(rest, `\U+`) && !strings.HasPrefix(rest, `\M+`):
			out = append(out, b)
		default:
			for _, unit := range utf16.Encode([]rune{r}) {
				out = fmt.Appendf(out, `\U+%04X`, unit)
			}
		}
	}
	return string(out)
}
