package canvas

import (
	"math"

	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
)

// Tool is a way of working on the plan.
type Tool struct {
	Name, Hint message.Template
	// Key picks the tool.
	Key rune
	// Row is its line of the palette: track, what stands along it, or equipment.
	Row  int
	tap  func(d *Drawing, at Pointer)
	drag func(d *Drawing, from, to Pointer, done bool)
	// edit is what a click would do, for the tools that show that beforehand.
	edit func(at plan.Point, turned bool) editor.Edit
	// directed tools place something that R turns to run the other way.
	directed bool
}

// clickTool makes an edit where it is clicked. What it adds of a kind, unless that is "", is then selected.
func clickTool(name message.Template, key rune, hint message.Template, kind station.Kind, place func(plan.Point) editor.Edit) Tool {
	return Tool{
		Name: name, Key: key, Hint: hint,
		edit: func(at plan.Point, _ bool) editor.Edit { return place(at) },
		tap:  func(d *Drawing, p Pointer) { d.adding(kind, place(p.At)) },
	}
}

func signalTool(name message.Template, key rune, role station.Role) Tool {
	return clickTool(name, key, "Click beside the track, on the signal's side: above for trains going right, below for left. R turns it.",
		station.KindSignal, func(at plan.Point) editor.Edit { return editor.PlaceSignal(role, at) })
}

func assemblyTool(name message.Template, key rune, place func(plan.Point, bool) editor.Edit) Tool {
	return Tool{
		Name: name, Key: key, directed: true, Hint: "Click close to a track, on the side where it goes. R changes the way that it runs.",
		edit: place,
		tap:  func(d *Drawing, p Pointer) { d.apply(place(p.At, d.turned)) },
		drag: (*Drawing).aimAssembly,
	}
}

func endTool(name message.Template, key rune, line bool) Tool {
	return clickTool(name, key, "Click the end of a track.", "", func(at plan.Point) editor.Edit { return editor.PlaceEnd(at, line) })
}

func snapped(p plan.Point, pitch float64) plan.Point {
	return plan.Point{X: math.Round(p.X/pitch)*pitch + 0, Y: math.Round(p.Y/pitch)*pitch + 0}
}

// adding places an object, and selects it for the inspector.
func (d *Drawing) adding(kind station.Kind, edit editor.Edit) {
	before, after := 0, 0
	counted := func(p station.Project) (station.Project, error) {
		edited, err := edit(p)
		before, after = projects.Count(p, kind), projects.Count(edited, kind)
		return edited, err
	}
	if d.apply(counted) && after > before {
		d.host.Select([]station.Ref{{Kind: kind, Index: before}})
	}
}

// areaTool works on what is clicked, or on all that is boxed.
func areaTool(name message.Template, key rune, hint message.Template, kind station.Kind, edit func([]station.Ref) editor.Edit) Tool {
	return Tool{
		Name: name, Key: key, Hint: hint,
		tap: func(d *Drawing, p Pointer) {
			d.adding(kind, edit([]station.Ref{d.host.Plan().ObjectAt(p.At, p.Tolerance)}))
		},
		drag: func(d *Drawing, from, to Pointer, done bool) {
			if box := plan.Enclose(from.At, to.At); done {
				d.adding(kind, edit(editor.Within(d.host.Plan(), box)))
			} else {
				d.preview(plan.Outline(plan.InkSelected, plan.Thin, box.Corners()...))
			}
		},
	}
}

// Tools lists the tools, in the order of the palette. The first selects.
func Tools() (tools []Tool) {
	for row, line := range [][]Tool{trackTools(), linesideTools(), equipmentTools()} {
		for _, tool := range line {
			tool.Row = row
			tools = append(tools, tool)
		}
	}
	return tools
}

func equipmentTools() []Tool {
	return []Tool{
		clickTool("Station", 's', "Click a track inside its home signals.", station.KindStation, editor.PlaceStation),
		clickTool("Line track", 'n', "Click beside the open line: above if its legal direction is to the right, below if to the left.", station.KindLineTrack, editor.PlaceLineTrack),
		clickTool("Level crossing", 'g', "Click each track that the road crosses.", station.KindLevelCrossing, editor.PlaceLevelCrossing),
		areaTool("Zone", 'z', "Click a section, or box all those of the zone.", station.KindZone, editor.AddZone),
		areaTool("Key", 'h', "Click points for their key. Click or box sections for a key that lowers their code.", station.KindKey, editor.AddKey),
		areaTool("Coded", 'q', "Click or box sections to make them coded, or no longer so.", station.KindCodes, editor.ToggleCoded),
	}
}

func trackTools() []Tool {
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
		clickTool("Derailer", 'd', "Click on a track.", "", editor.PlaceDerailer),
		endTool("Buffer stop", 'b', false),
		endTool("Line end", 'l', true),
	}
}

func linesideTools() []Tool {
	return []Tool{
		clickTool("Joint", 'j', "Click on a track.", "", editor.PlaceJoint),
		signalTool("Distant", '1', station.Distant),
		signalTool("Home", '2', station.Home),
		signalTool("Starter", '3', station.Starter),
		signalTool("Intermediate", '4', station.Intermediate),
		signalTool("Block", '5', station.Block),
		signalTool("Shunting", '6', station.Shunt),
		signalTool("Common starter", '7', station.Common),
		signalTool("Shunting limit", 'm', station.Limit),
		{Name: "Platform", Key: 'p', drag: drawingMark(station.Platform), Hint: "Drag from corner to corner."},
		{Name: "Building", Key: 'f', drag: drawingMark(station.Building), Hint: "Drag from corner to corner."},
		{Name: "Text", Key: 'a', Hint: "Click where it stands.", tap: func(d *Drawing, p Pointer) {
			d.host.AskText(func(text string) {
				d.apply(editor.PlaceMark(station.Mark{Kind: station.Text, At: station.Point(snapped(p.At, 0.5)), Text: text}))
			})
		}},
	}
}
