package sheets

import (
	"sync"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

const legendHeight = 17.0

// legendPictures holds each symbol as the plan draws it.
var legendPictures = sync.OnceValue(func() (pictures []*plan.Plan) {
	for _, item := range legendItems() {
		g, _ := station.NewGraph(item.sample) // A sample is too bare to be sound.
		pictures = append(pictures, plan.Draw(g, plan.Schematic))
	}
	return pictures
})

// legend draws the symbols over their names, in two rows.
func (doc *document) legend() {
	items := legendItems()
	perRow := (len(items) + 1) / 2
	width, captionHeight := doc.width/float64(perRow), captionStyle.height(2)
	for i, item := range items {
		drawn, b := legendPictures()[i], box{doc.left + float64(i%perRow)*width, doc.y + float64(i/perRow)*legendHeight, width, legendHeight - captionHeight}
		doc.picture(drawn.Shapes, drawn.Bounds.Centre(), min(2.2, (b.height-padding)/drawn.Bounds.Size().Y), b)
		doc.fitted(item.name, style{size: captionStyle.size}, box{b.x, b.y + b.height, width, captionHeight})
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
