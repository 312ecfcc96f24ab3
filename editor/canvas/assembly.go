package canvas

import (
	"slices"

	"itinera/editor"
	"itinera/interlocking/station"
)

// assemblyAt returns the assembly that has an object as a handle. A loop's level track and joints are none: they stand for its berth.
func (d *Drawing) assemblyAt(object station.Ref) (editor.Assembly, bool) {
	drawn := d.host.Plan()
	a, ok := editor.AssemblyOf(drawn.Graph.Project, object)
	if !ok || a.Kind != editor.Loop || object.Kind == station.KindPoints {
		return a, ok
	}
	g, step := drawn.Graph, station.Forward(station.TrackIndex(object.Index))
	return a, object.Kind == station.KindTrack && g.Start(step) != station.None && drawn.Nodes[g.Start(step)].Y != drawn.Nodes[g.End(step)].Y
}

// Clicked returns what a click on an object selects. On the track of an assembly that is all of it, and the next time the part.
func (d *Drawing) Clicked(object station.Ref, p Pointer) []station.Ref {
	if object.Kind == station.KindNode || object.Kind == station.KindTrack && d.isOnTrack(p) {
		if a, ok := d.assemblyAt(object); ok && (p.Extends || !slices.Equal(a.Objects, d.host.Selection())) {
			return a.Objects
		}
	}
	return []station.Ref{object}
}

// grabbed returns what a drag of an object that is not selected carries.
func (d *Drawing) grabbed(object station.Ref) []station.Ref {
	if a, ok := d.assemblyAt(object); ok && a.CanSlide() {
		return a.Objects
	}
	return []station.Ref{object}
}
