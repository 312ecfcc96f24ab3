package canvas

import (
	"slices"

	"itinera/editor"
	"itinera/projects/plan"
)

// dragLabel moves a label by itself, and leaves its object where it is.
func (d *Drawing) dragLabel(label plan.PlacedLabel, by plan.Point, done bool) {
	centre := label.Box.Centre().Add(by)
	if done {
		d.apply(editor.MoveLabel(label.LabelID, centre.Sub(label.Anchor)))
		return
	}
	own := slices.DeleteFunc(d.host.Plan().Within(label.Box), func(s plan.Shape) bool {
		return s.Owner != label.Owner || !label.Box.Contains(s.Bounds().Centre()) || s.Ink == plan.InkTrack
	})
	shapes := append(plan.Shifted(own, by), plan.Line(plan.InkSelected, plan.Thin/2, label.Anchor, centre))
	for i := range shapes {
		shapes[i].Ink = plan.InkSelected
	}
	d.preview(shapes...)
}
