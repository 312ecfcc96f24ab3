package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/station"
	"itinera/projects"
)

// labelWidth is that of the labels of a wide form, and inputWidth that of the inputs of a narrow one.
// Beside a long label, a figure makes do with figureWidth.
const labelWidth, inputWidth, figureWidth = 146, 100, 56

// kindsOfFigures have long labels and many figures, which are all narrow so that they line up.
var kindsOfFigures = []station.Kind{station.KindRules, station.KindTimers, station.KindSiting}

// proseKeys hold texts and lists, which need a whole line.
var proseKeys = []string{
	"name", "text", "reason", "comment", "reply", "description", "heading", "add", "remove", "routes", "via", "paths", "nodes", "sections",
	"modes", "functions", "underlay", "table", "row", "column", "object", "digest",
}

// equipmentKeys replace what the rules give a signal.
var equipmentKeys = []string{"indicator", "lights", "speed_sign", "calling_on", "letters", "plates"}

// isSigned holds for what someone put their name to. Only the Review tab writes it, under the name of whoever does.
func isSigned(kind station.Kind, key string) bool {
	return kind == station.KindReview || kind == station.KindRemark && (key == "author" || key == "date" || key == "revision")
}

// applies is false for a key that means nothing on a signal of this role.
func applies(p station.Project, object station.Ref, key string) bool {
	if object.Kind != station.KindSignal {
		return true
	}
	switch role := p.Signals[object.Index].Role; key {
	case "common", "unsignalled":
		return role == station.Starter
	case "singular":
		return role == station.Block
	case "through", "exit_zone", "exit_options":
		return role.IsMain()
	case "place", "approach":
		return role != station.Distant
	default:
		return role != station.Shunt || !slices.Contains(equipmentKeys, key)
	}
}

// row puts a field's label beside its input or, where the two would not fit, over it.
func (n *form) row(kind station.Kind, field projects.Field, input fyne.CanvasObject) fyne.CanvasObject {
	text := locale.T(projects.FieldLabel(kind, field.Key))
	if field.Flag {
		label := note(text)
		label.Importance = widget.MediumImportance
		return container.NewBorder(nil, nil, input, nil, label)
	}
	if !n.narrow {
		return container.NewBorder(nil, nil, ui.Wide(labelWidth, ui.Line(text)), nil, input)
	}
	label, width := ui.Caption(text), max(inputWidth, widthOfContents(input))
	if field.Figure && (label.MinSize().Width+width > inspectorRoom || slices.Contains(kindsOfFigures, kind)) {
		width = max(figureWidth, widthOfContents(input))
	}
	if label.MinSize().Width+width > inspectorRoom || kind == station.KindTitle || slices.Contains(proseKeys, field.Key) {
		return container.New(layout.NewCustomPaddedVBoxLayout(-4), label, input)
	}
	return container.NewBorder(nil, nil, nil, ui.Wide(width, input), label)
}

// widthOfContents is the room in which an input shows its hint, or any of its choices, whole.
func widthOfContents(input fyne.CanvasObject) (width float32) {
	const margins, arrow = 16, 22
	measure := func(text string) float32 {
		return fyne.MeasureText(text, theme.TextSize(), fyne.TextStyle{}).Width + margins
	}
	switch input := input.(type) {
	case *ui.Entry:
		width = measure(input.PlaceHolder)
	case *widget.Select:
		for _, option := range input.Options {
			width = max(width, measure(option)+arrow)
		}
	}
	return width
}

// isAdvanced reports whether a key holds nodes, or names something as only the file does.
func isAdvanced(kind station.Kind, key string) bool {
	switch key {
	case "node", "nodes", "also", "toe", "normal", "reverse", "toward", "paths", "at", "to", "joint", "table", "row", "column", "digest", "object":
		return true
	case "id":
		return kind == station.KindNode
	case "from":
		return kind == station.KindTrack
	case "kind":
		return kind == station.KindAcceptance
	case "name":
		return kind == station.KindRemark
	default:
		return false
	}
}

// namesToChoose lists the objects that a key may refer to, or nil if it is typed.
func namesToChoose(p station.Project, object station.Ref, key string) (names []string) {
	switch kind := object.Kind; {
	case kind == station.KindLineTrack && key == "twin":
		for i, track := range p.LineTracks {
			if i != object.Index {
				names = append(names, string(track.ID))
			}
		}
	case kind == station.KindRegime && key == "station":
		for _, s := range p.Stations {
			names = append(names, string(s.ID))
		}
	case kind == station.KindKey && key == "signal":
		return signalsOf(p, station.Block)
	case kind == station.KindSignal && key == "common":
		return signalsOf(p, station.Common)
	}
	return names
}

func signalsOf(p station.Project, role station.Role) (names []string) {
	for _, s := range p.Signals {
		if s.Role == role {
			names = append(names, string(s.ID))
		}
	}
	return names
}
