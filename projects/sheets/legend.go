package sheets

import (
	"slices"
	"sync"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// legendPictures holds each symbol as the plan draws it.
var legendPictures = sync.OnceValue(func() (pictures []*plan.Plan) {
	for _, item := range legendItems() {
		g, _ := station.NewGraph(item.sample) // A sample is too bare to be sound.
		pictures = append(pictures, plan.Draw(g, plan.Schematic))
	}
	return pictures
})

// legend returns the height of the symbols over their names, in two rows, and prints them if told to.
func (doc *document) legend(draw bool) (total float64) {
	items := legendItems()
	perRow := (len(items) + 1) / 2
	width, caption := doc.width/float64(perRow), style{size: 6.5, tight: true}
	scale := legibleScale(slices.Concat(shapesOf(legendPictures())...))
	for first := 0; first < len(items); first += perRow {
		last := min(len(items), first+perRow)
		var pictureHeight, captionHeight float64
		for i := first; i < last; i++ {
			pictureHeight = max(pictureHeight, legendPictures()[i].Bounds.Size().Y*scale+padding)
			captionHeight = max(captionHeight, caption.height(len(doc.wrap(items[i].name, caption, width))))
		}
		for i := first; i < last && draw; i++ {
			drawn, b := legendPictures()[i], box{doc.left + float64(i-first)*width, doc.y + total, width, pictureHeight}
			doc.picture(drawn.Shapes, drawn.Bounds.Centre(), scale, b)
			doc.cell(doc.wrap(items[i].name, caption, width), caption, box{b.x, b.y + b.height, width, captionHeight})
		}
		total += pictureHeight + captionHeight
	}
	return total
}

func shapesOf(pictures []*plan.Plan) (shapes [][]plan.Shape) {
	for _, picture := range pictures {
		shapes = append(shapes, picture.Shapes)
	}
	return shapes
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
		{"C, Cp: «C» anteriore e posteriore. St: stabilizzazione", signal(station.Home)},
		{"V407. Tel: lampada del telefono; Rip: ripetizione", sample(func(p *station.Project) {
			p.Signals, p.Equipment.Trolleys = []station.Signal{{Role: station.Home, Node: "m", Toward: "b"}}, station.V407
		})},
		{"Passaggio a livello", sample(func(p *station.Project) { p.LevelCrossings = []station.LevelCrossing{{Node: "m"}} })},
		{"C.d.B. codificato", sample(func(p *station.Project) { p.Tracks[0].Section, p.Codes.Sections = "10", []station.SectionID{"10"} })},
		{"Zona; a tratti, di manovra", sample(func(p *station.Project) {
			p.Tracks[0].Section, p.Zones = "10", []station.Zone{{ID: "Z", Sections: []station.SectionID{"10"}}}
		})},
		{"Senso legale; vuoto, banalizzato", sample(func(p *station.Project) {
			p.LineTracks = []station.LineTrack{{Node: "m", Toward: "b", Twin: "other", Reversible: true}}
		})},
	}
}
