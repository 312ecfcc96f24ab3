package canvas

import (
	"slices"

	"itinera/editor"
	"itinera/interlocking/station"
)

// assemblyAt returns the assembly that a click on an object picks. A loop's level track and joints pick none: they are its berth.
func (d *Drawing) assemblyAt(object station.Ref) (editor.Assembly, bool) {
	drawn := d.host.Plan()
	a, ok := editor.AssemblyOf(drawn.Graph.Project, object)
	if !ok || a.Kind != editor.Loop || object.Kind == station.KindPoints {
		return a, ok
	}
	g, step := drawn.Graph, station.Forward(station.TrackIndex(object.Index))
	return a, object.Kind == station.KindTrack && g.Start(step) != station.None && drawn.Nodes[g.Start(step)].Y != drawn.Nodes[g.End(step)].Y
}

// Clicked returns what a click on an object selects. A first click on an assembly selects all of it, and a second
// only the part. A click on the number of points, or on a loop's points, selects just those at once.
func (d *Drawing) Clicked(object station.Ref, p Pointer) []station.Ref {
	a, ok := d.assemblyAt(object)
	label, onLabel := d.host.Plan().LabelAt(p.At)
	onlyPart := object.Kind == station.KindPoints && (a.Kind == editor.Loop || p.Extends) || onLabel && label.Owner == object && !d.isOnTrack(p)
	if ok && !onlyPart && (p.Extends || !slices.Equal(a.Objects, d.host.Selection())) {
		return a.Objects
	}
	return []station.Ref{object}
}

// slantNear returns a track of an assembly that the pointer narrowly misses, since those are short and hemmed in.
func (d *Drawing) slantNear(p Pointer) station.Ref {
	const wider = 2
	for _, track := range d.host.Plan().TracksAt(p.At, wider*p.Tolerance) {
		if _, ok := d.assemblyAt(track); ok {
			return track
		}
	}
	return station.Ref{}
}

// grabbed returns what a drag of an object that is not selected carries.
func (d *Drawing) grabbed(object station.Ref) []station.Ref {
	if a, ok := d.assemblyAt(object); ok && a.CanSlide() {
		return a.Objects
	}
	return []station.Ref{object}
}
