package plan

import "itinera/interlocking/station"

// Tag is a small sign on a signal's post.
type Tag uint8

// The tags.
const (
	TagFrontC Tag = iota
	TagRearC
	TagDevice
	TagRepeater
	TagTelephone
	TagLetter
	Tags
)

// TagText is what a signal's tag reads, or "" if it has none such. On the schematic a letter is on the mast instead.
func (p *Plan) TagText(s station.SignalIndex, tag Tag) string {
	fitted := p.Territory.FittingsOf(s)
	has := [Tags]bool{fitted.FrontC, fitted.RearC, fitted.Device && p.look == Schematic, fitted.Repeater, fitted.Telephone, p.look == Panel}
	if !has[tag] {
		return ""
	}
	return [Tags]string{"C", "Cp", "St", "Rip", "Tel", string(p.Territory.LetterOf(s))}[tag]
}

var tagSymbols = [Tags]Symbol{SymbolLetterC, SymbolLetterC, SymbolStabiliser, SymbolV407Lamps, SymbolV407Lamps}

func (p *Plan) showsTrolleyLamps() bool {
	return p.look == Panel || !p.Graph.Project.Drawing.HideTrolleyLamps
}

// tagSignal puts a signal's tags in a row beside it.
func (p *Plan) tagSignal(s station.SignalIndex, head SignalHead) {
	farther := head.beside(besideMast + labelSize + 0.1)[:3]
	l := p.labelOf(s, station.TrolleyLampsLabel, []spot{head.behind(), head.beyond()}, head.beside(besideMast), head.across(), farther)
	for tag := range Tags {
		if text := p.TagText(s, tag); text != "" {
			size := frameSize(TinySize, text)
			l.size = Point{l.size.X + size.X, size.Y}
		}
	}
	l.draw = func(box Rect) (shapes []Shape) {
		at := box.Min
		for tag := range Tags {
			if text := p.TagText(s, tag); text != "" {
				frame := Rect{at, at.Add(frameSize(TinySize, text))}
				p.Signals[s].Tags[tag], at.X = frame, frame.Max.X
				shapes = append(shapes, Shifted(tagPlate(tagSymbols[tag], text), frame.Centre())...)
			}
		}
		return shapes
	}
	if l.size.X > 0 && p.showsTrolleyLamps() {
		p.want(l)
	}
}

func tagPlate(symbol Symbol, text string) []Shape {
	return as(symbol, Outline(InkFaint, hairline, boxAbout(Point{}, frameSize(TinySize, text)).Corners()...), Label(InkFaint, Point{}, TinySize, text))
}

// LightTag draws a tag lit.
func (p *Plan) LightTag(s station.SignalIndex, tag Tag, ink Ink) []Shape {
	box := p.Signals[s].Tags[tag]
	return []Shape{Polygon(ink, box.Corners()...), Label(InkPaper, box.Centre(), TinySize, p.TagText(s, tag))}
}
