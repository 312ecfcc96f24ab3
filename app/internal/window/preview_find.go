package window

import (
	"slices"
	"strings"

	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
)

// ShowStation turns to the next sheet that names a station, or with no name to the first sheet.
func (v *preview) ShowStation(name string) {
	if name == "" {
		v.turnTo(0)
		return
	}
	v.seek(func(text string) bool { return strings.Contains(strings.ToLower(text), strings.ToLower(name)) })
}

func (v *preview) Reveal(object station.Ref) bool {
	key := "id"
	if object.Kind == station.KindTrack {
		key = "section"
	}
	fields := projects.Fields(v.w.session.Project(), object)
	i := slices.IndexFunc(fields, func(f projects.Field) bool { return f.Key == key })
	return i >= 0 && v.RevealRoute(fields[i].Text)
}

// RevealRoute goes to the next sheet with a cell or a label that is just that name.
func (v *preview) RevealRoute(name string) bool {
	return v.seek(func(text string) bool { return strings.EqualFold(strings.TrimSpace(text), name) })
}

// seek turns to the next sheet that has a wanted text, going round after the last, and boxes the text.
func (v *preview) seek(wanted func(text string) bool) bool {
	for i := range v.pages {
		page := (v.current + 1 + i) % len(v.pages)
		var boxes []plan.Shape
		for _, shape := range v.pages[page].Shapes {
			if shape.Text != "" && wanted(shape.Text) {
				boxes = append(boxes, plan.Outline(plan.InkSelected, shape.Size/4, shape.Bounds().Grow(shape.Size/2).Corners()...))
			}
		}
		if boxes != nil {
			v.turnTo(page)
			v.view.SetOverlay(boxes)
			return true
		}
	}
	return false
}
