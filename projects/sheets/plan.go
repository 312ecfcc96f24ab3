package sheets

import (
	"math"
	"strconv"

	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// The scale of a printed plan, in millimetres for each grid unit. Below the
// smallest its labels cannot be read, so a larger plan goes on over more sheets.
const smallestScale, largestScale, mostPlanSheets = 1.5, 4.0, 2000

func (doc *document) plan(g *station.Graph) {
	const title = "Piano schematico"
	drawn := plan.Draw(g, plan.Schematic)
	bounds := drawn.Bounds.Grow(1)
	room := plan.Point{X: bodyWidth, Y: bodyBottom - margin - titleStyle.height(1) - legendHeight}
	scale := min(largestScale, room.X/bounds.Size().X, room.Y/bounds.Size().Y)
	parts := []plan.Rect{bounds}
	if scale < smallestScale {
		scale, parts = divide(drawn, bounds, room)
	}
	for i, part := range parts {
		doc.newPage()
		if len(parts) == 1 {
			doc.heading(title, false)
		} else {
			doc.heading(title+", parte "+strconv.Itoa(i+1)+" di "+strconv.Itoa(len(parts)), false)
		}
		doc.picture(drawn.Within(part), part.Centre(), scale, box{margin, doc.y, room.X, room.Y})
		doc.y += room.Y
		doc.legend()
	}
	doc.y = bodyBottom
}

// divide cuts a plan into sheets, column by column. They overlap a little, so
// that a label cut on one is whole on the next.
func divide(drawn *plan.Plan, bounds plan.Rect, room plan.Point) (scale float64, parts []plan.Rect) {
	const overlap = 8
	for scale = smallestScale; ; scale /= 2 {
		size := room.Times(1 / scale)
		columns := math.Max(1, math.Ceil((bounds.Size().X-overlap)/(size.X-overlap)))
		rows := math.Max(1, math.Ceil((bounds.Size().Y-overlap)/(size.Y-overlap)))
		if columns*rows > mostPlanSheets {
			continue
		}
		for column := range int(columns) {
			for row := range int(rows) {
				corner := plan.Point{X: bounds.Min.X + float64(column)*(size.X-overlap), Y: bounds.Max.Y - float64(row)*(size.Y-overlap)}
				if part := plan.Enclose(corner, corner.Add(plan.Point{X: size.X, Y: -size.Y})); len(drawn.Within(part)) > 0 {
					parts = append(parts, part)
				}
			}
		}
		return scale, parts
	}
}

// picture draws shapes in a ruled box, with a grid point at its middle.
func (doc *document) picture(shapes []plan.Shape, centre plan.Point, scale float64, b box) {
	doc.cell(nil, captionStyle, b)
	doc.pdf.ClipRect(b.x, b.y, b.width, b.height, false)
	render.PDF(doc.pdf, shapes, render.Placement{Scale: scale, Origin: centre, X: b.x + b.width/2, Y: b.y + b.height/2}, doc.printable)
	doc.pdf.ClipEnd()
}

const legendHeight = 19.0

// legend draws each symbol as the plan does, over its name.
func (doc *document) legend() {
	items := legendItems()
	width, captionHeight := bodyWidth/float64(len(items)), captionStyle.height(2)
	for i, item := range items {
		g, _ := station.NewGraph(item.sample) // A sample is too bare to be sound.
		drawn := plan.Draw(g, plan.Schematic)
		x := margin + float64(i)*width
		doc.picture(drawn.Shapes, drawn.Bounds.Centre(), 2.2, box{x, doc.y, width, legendHeight - captionHeight})
		doc.fitted(item.name, style{size: captionStyle.size}, box{x, doc.y + legendHeight - captionHeight, width, captionHeight})
	}
}

type legendItem struct {
	name   string
	sample station.Project
}

func legendItems() []legendItem {
	// Each sample starts as a straight track through the nodes a, m and b.
	sample := func(change func(p *station.Project)) station.Project {
		p := station.Project{
			Nodes:  []station.Node{{ID: "a", At: &station.Point{X: -3}}, {ID: "m", At: &station.Point{}}, {ID: "b", At: &station.Point{X: 3}}},
			Tracks: []station.Track{{From: "a", To: "m"}, {From: "m", To: "b"}},
		}
		change(&p)
		return p
	}
	signal := func(role station.Role) station.Project {
		return sample(func(p *station.Project) { p.Signals = []station.Signal{{Role: role, Node: "m", Toward: "b"}} })
	}
	return []legendItem{
		{"Segnale di avviso", signal(station.Distant)},
		{"Segnale di protezione", signal(station.Home)},
		{"Segnale di partenza", signal(station.Starter)},
		{"Segnale intermedio", signal(station.Intermediate)},
		{"Segnale di blocco", signal(station.Block)},
		{"Segnale basso", signal(station.Shunt)},
		{"C.d.B. e giunto; a tratti, senza C.d.B.", sample(func(p *station.Project) { p.Tracks[0].Section = "10" })},
		{"Deviatoio; il trattino sul ramo normale", sample(func(p *station.Project) {
			p.Nodes = append(p.Nodes, station.Node{ID: "c", At: &station.Point{X: 2, Y: 2}})
			p.Tracks = append(p.Tracks, station.Track{From: "m", To: "c"})
			p.Points = []station.Points{{Node: "m", Toe: "a", Normal: "b", Reverse: "c"}}
		})},
		{"Scarpa fermacarri", sample(func(p *station.Project) { p.Derailers = []station.Derailer{{Node: "m"}} })},
		{"Paraurti e linea", sample(func(p *station.Project) { p.Lines = []station.Line{{Node: "b"}} })},
	}
}
