package canvas

import (
	"math"

	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// Tool is a way of working on the plan.
type Tool struct {
	Name, Hint message.Template
	// Key picks the tool.
	Key  rune
	tap  func(d *Drawing, at Pointer)
	drag func(d *Drawing, from, to Pointer, done bool)
	// directed tools place something that R turns to run the other way.
	directed bool
}

func placing(edit func(at plan.Point) editor.Edit) func(*Drawing, Pointer) {
	return func(d *Drawing, p Pointer) { d.apply(edit(p.At)) }
}

func signalTool(name message.Template, key rune, role station.Role) Tool {
	return Tool{
		Name: name, Key: key, Hint: "Click beside the track, on the signal's side: above for trains going right, below for left. R turns it.",
		tap: func(d *Drawing, p Pointer) {
			if d.apply(editor.PlaceSignal(role, p.At)) {
				d.host.Select([]station.Ref{{Kind: station.KindSignal, Index: len(d.host.Plan().Graph.Project.Signals) - 1}})
			}
		},
	}
}

func assemblyTool(name message.Template, key rune, place func(plan.Point, bool) editor.Edit) Tool {
	return Tool{
		Name: name, Key: key, directed: true, Hint: "Click close to a track, on the side where it goes. R changes the way that it runs.",
		tap: func(d *Drawing, p Pointer) { d.apply(place(p.At, d.turned)) },
	}
}

func endTool(name message.Template, key rune, line bool) Tool {
	return Tool{Name: name, Key: key, Hint: "Click the end of a track.", tap: placing(func(at plan.Point) editor.Edit { return editor.PlaceEnd(at, line) })}
}

func snapped(p plan.Point, pitch float64) plan.Point {
	return plan.Point{X: math.Round(p.X/pitch)*pitch + 0, Y: math.Round(p.Y/pitch)*pitch + 0}
}

// Tools lists the tools, in the order of the palette. The first selects.
func Tools() []Tool {
	return []Tool{
		{
			Name: "Select", Key: 'v', tap: (*Drawing).selectAt, drag: (*Drawing).moveOrBox,
			Hint: "Click or box to select, with Shift to add; drag to move. R flips, Del deletes. The right button pans, the wheel zooms.",
		},
		{Name: "Track", Key: 't', drag: (*Drawing).layTrack, Hint: "Drag to lay track. Points and diamonds appear where tracks meet. R moves the bend."},
		{Name: "Stretch", Key: 'w', drag: (*Drawing).stretch, Hint: "Drag sideways to open or close the drawing at that place."},
		assemblyTool("Crossover", 'c', editor.PlaceCrossover),
		assemblyTool("Scissors", 'x', editor.PlaceScissors),
		assemblyTool("Double slip", 'y', editor.PlaceDoubleSlip),
		assemblyTool("Loop", 'o', editor.PlaceLoop),
		assemblyTool("Trap", 'k', editor.PlaceTrap),
		{Name: "Derailer", Key: 'd', Hint: "Click on a track.", tap: placing(editor.PlaceDerailer)},
		endTool("Buffer stop", 'b', false),
		endTool("Line end", 'l', true),
		{Name: "Joint", Key: 'j', Hint: "Click on a track.", tap: placing(editor.PlaceJoint)},
		signalTool("Distant", '1', station.Distant),
		signalTool("Home", '2', station.Home),
		signalTool("Starter", '3', station.Starter),
		signalTool("Intermediate", '4', station.Intermediate),
		signalTool("Block", '5', station.Block),
		signalTool("Shunting", '6', station.Shunt),
		{Name: "Shunting limit", Key: 'm', Hint: "Click where it stands.", tap: placing(func(at plan.Point) editor.Edit {
			return editor.PlaceMark(station.Mark{Kind: station.ShuntingLimit, At: station.Point(snapped(at, 0.5))})
		})},
		{Name: "Platform", Key: 'p', drag: (*Drawing).drawPlatform, Hint: "Drag from corner to corner."},
		{Name: "Text", Key: 'a', Hint: "Click where it stands.", tap: func(d *Drawing, p Pointer) {
			d.host.AskText(func(text string) {
				d.apply(editor.PlaceMark(station.Mark{Kind: station.Text, At: station.Point(snapped(p.At, 0.5)), Text: text}))
			})
		}},
	}
}
