package editor

import (
	"strings"

	"itinera/interlocking/station"
	"itinera/projects"
)

// SetField gives a key of some objects a value typed in a form. A new name
// carries through to all that refers to the old one, and is never renumbered.
func SetField(selection []station.Ref, key, text string) Edit {
	text = strings.TrimSpace(text)
	return func(p station.Project) (station.Project, error) {
		changed := p
		for _, ref := range selection {
			var err error
			if changed, err = setField(changed, ref, key, text); err != nil {
				return p, err
			}
		}
		return changed, nil
	}
}

func setField(p station.Project, ref station.Ref, key, text string) (station.Project, error) {
	if key == "chainage" {
		return setChainageField(p, ref, text)
	}
	changed, err := projects.WithField(p, ref, key, text)
	space, named := namespaceOf[ref.Kind]
	switch {
	case err != nil:
		return p, err
	case ref.Kind == station.KindTrack && key == "section":
		return drafted(func(d *draft) error { return d.nameSection(ref.Index, station.SectionID(text)) })(p)
	case key == "id" && equipmentSpaces[ref.Kind] != 0:
		return carryName(p, changed, ref)
	case ref.Kind == station.KindTrack && key == "length":
		changed.Tracks[ref.Index].Assumed = false
		return changed, nil
	case ref.Kind == station.KindAdjacency && key != "auto":
		changed.Adjacent[ref.Index].Auto = false
		return changed, nil
	case named && key == "id":
		return drafted(func(d *draft) error { return d.nameObject(ref, space, text) })(p)
	case key == "group":
		return drafted(func(d *draft) error { return d.regroup(ref, station.GroupID(text)) })(p)
	case ref.Kind == station.KindSignal && key == "place":
		changed.Signals[ref.Index].Auto = false
	case key != "auto" && key != "role" && key != "joint":
		return changed, nil
	}
	d := newDraft(changed)
	for _, id := range NodesOf(changed, []station.Ref{ref}) {
		d.touched[id] = key == "joint" || ref.Kind == station.KindTrack
	}
	return d.finish(), nil
}
