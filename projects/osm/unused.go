package osm

import (
	"math"
	"slices"

	"itinera/interlocking/message"
)

// This file reports what a map says of routes, speeds and protection, and the project does not take.

// noteWay warns, once, of the tags of a rail way that the project does not take.
func (r *rails) noteWay(w *way) {
	if r.noted[w] {
		return
	}
	r.noted[w] = true
	t := w.tags
	note := func(applies bool, cause message.Template) {
		if applies {
			r.Warn(cause, w.id)
		}
	}
	note(t.has("oneway") || t.has("railway:bidirectional") || t.is("railway:preferred_direction", "forward", "backward"),
		"left out, so that the signals alone decide it: the direction of running on {1}")
	note(t.has("incline") && !t.is("incline", "0", "0%"), "left out, though braking depends on them: the gradients of {1}")
	note(t.has("maxspeed") && t.lineSpeed() == 0, "left out, as they cannot be read: the speeds of {1}")
	note(t.has("tracks") && t["tracks"] != "1", "taken as one track each, though the map counts more: {1}")
	note(t.has("gauge") && t["gauge"] != "1435", "joined to the rest, though their gauge is not the standard one alone: {1}")
	note(t.has("bridge:movable") || t["bridge"] == "movable", "taken as plain track, with nothing to protect them: {1}")
}

// noteNode does the same for a node on the track.
func (r *rails) noteNode(n *node) {
	t, arms := n.tags, len(r.out[n])
	note := func(applies bool, cause message.Template) {
		if applies {
			r.Warn(cause, n.object().Label())
		}
	}
	note(arms > 2 && t.is("railway", "signal", "derail", "level_crossing", "vacancy_detection"), "left out, as they stand on points: {1}")
	note(arms < 3 && t.is("railway", "switch", "railway_crossing"), "left out, as they have no branch: points {1}")
	note(t.is("railway", "turntable", "traverser") || t.has("barrier") && t["railway"] != "level_crossing", "taken as plain track, with nothing to protect them: {1}")
	if t["railway"] == "crossing" {
		r.Mention("left out, as they are for people on foot: crossings {1}", n.object().Label())
	}
	note(t["railway"] == "level_crossing" && (t["crossing:barrier"] == "no" || t.is("crossing:activation", "automatic", "local")),
		"taken as barriers that the interlocking works, though the map says otherwise: level crossings {1}")
	note((arms > 2 || t["railway"] == "derail") && (t.has("railway:local_operated") || t.has("railway:switch:local_operated") || t.has("railway:switch:resetting") || t["railway:switch:electric"] == "no"),
		"taken as worked by the interlocking, though the map has them worked on the spot: points {1}")
}

// noteBeside reports what lies among the track that was kept, and is no part of it.
func (r *rails) noteBeside(m *Map, whole bool) {
	low, high := place{math.Inf(1), math.Inf(1)}, place{math.Inf(-1), math.Inf(-1)}
	for _, n := range r.nodes {
		if len(r.out[n]) > 0 {
			low, high = place{min(low.lon, n.lon), min(low.lat, n.lat)}, place{max(high.lon, n.lon), max(high.lat, n.lat)}
		}
	}
	inside := func(n *node) bool {
		return n.located && n.lon >= low.lon && n.lon <= high.lon && n.lat >= low.lat && n.lat <= high.lat
	}
	for _, n := range m.tagged {
		if _, onRails := r.out[n]; !onRails && (whole || inside(n)) && n.tags.is("railway", "switch", "signal", "derail", "buffer_stop", "vacancy_detection") {
			r.Warn("left out, as they refer to no track: {1}", n.tags["railway"]+" "+n.id)
		}
	}
	for _, w := range m.ways {
		switch kind := w.tags["railway"]; {
		case kind == "" || !whole && !slices.ContainsFunc(w.nodes, inside):
		case kind == "rail" && w.tags.isOutOfUse():
			r.Note("left out, as they are out of use: {1}", w.id)
		case kind == "rail" && (len(w.nodes) < 2 || slices.ContainsFunc(w.nodes, func(n *node) bool { return !n.located })):
			r.Warn("left out wholly or in part, as the file lacks their nodes: {1}", w.id)
		case kind != "rail" && !w.tags.is("railway", "platform", "platform_edge", "station", "halt", "signal_box", "workshop", "ventilation_shaft"):
			r.Mention("left out, as they are not rail ways: {1}", kind+" "+w.id)
		}
	}
}
