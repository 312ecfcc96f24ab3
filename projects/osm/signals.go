package osm

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"itinera/interlocking/station"
	"itinera/projects/internal/network"
)

// signalKey begins the keys of OpenRailwayMap's signals. A category follows, such as "main", and then its properties.
const signalKey = "railway:signal:"

var functions = map[string]station.Role{"entry": station.Home, "exit": station.Starter, "intermediate": station.Intermediate, "block": station.Block}

// post is the tags of a node that carries signals, one of each category.
type post tags

func (p post) get(category, property string) string { return p[signalKey+category+":"+property] }

// model is a signal's kind within its rule book, without the country: "PLIM" of "IT:PLIM".
func (p post) model(category string) string {
	value := p[signalKey+category]
	return strings.ToUpper(value[strings.LastIndexAny(value, ":_")+1:])
}

func (p post) categories() (all []string) {
	for _, key := range slices.Sorted(maps.Keys(p)) {
		name, ok := strings.CutPrefix(key, signalKey)
		if ok && !strings.Contains(name, ":") && !slices.Contains([]string{"direction", "position", "catenary_mast", "regime"}, name) && tags(p).has(key) {
			all = append(all, name)
		}
	}
	return all
}

// signals returns all that stand on a node, facing as they do on a way that runs backward or not.
func (r *rails) signals(n *node, backward bool) (spots []network.Spot) {
	p, object := post(n.tags), n.object()
	found := r.readPost(p, object)
	if len(found) == 0 {
		return nil
	}
	direction := p[signalKey+"direction"]
	// Where two ways meet head to head, "forward" is either.
	if out := r.out[n]; !n.tags.is(signalKey+"direction", "forward", "backward", "both") || len(out) == 2 && out[0].backward == out[1].backward && direction != "both" {
		r.Warn("guessed to face along their track: signals {1}", object.Label())
	}
	for _, against := range []bool{false, true} {
		if direction != "both" && against != (direction == "backward") {
			continue
		}
		for _, spot := range found {
			spot.Backward = against != backward
			if side := p[signalKey+"position"]; side == "right" && !against || side == "left" && against {
				spot.Values = append(slices.Clip(spot.Values), network.Value{Key: "right", Text: "true"})
			}
			spots = append(spots, spot)
		}
	}
	return spots
}

// readPost gives each category its role, or a line in the report.
func (r *rails) readPost(p post, object network.Object) (found []network.Spot) {
	label, categories, hasMain := object.Label(), p.categories(), false
	add := func(role station.Role, values ...network.Value) {
		found = append(found, network.Spot{Object: object, Kind: network.Signal, Role: role})
		found[len(found)-1].Values = values
	}
	if tags(p).isOutOfUse() {
		r.Note("left out, as they are out of use: {1}", label)
		return nil
	}
	if len(categories) == 0 {
		r.Warn("guessed to be main signals: {1}", label)
		add("")
	}
	for _, category := range categories {
		isMain, isBoard := category == "main" || category == "combined", p.get(category, "form") == "sign"
		switch {
		case p.get(category, "deactivated") == "yes":
			r.Note("left out, as they are out of use: {1}", label)
		case category == "shunting" && (p.model(category) == "PLIM" || p.model(category) == "RA10"):
			add(station.Limit)
		case isMain && isBoard, category == "train_protection" && p.get(category, "function") == "stop_marker":
			r.Warn("left out, though trains may have to stop at them: boards {1}", label)
		case category == "crossing" || category == "crossing_distant":
			r.Warn("left out, though they protect level crossings: signals {1}", label)
		case strings.HasPrefix(category, "speed_limit"):
			r.Warn("not used for the speeds of routes, which follow from the points: speed signs {1}", label)
		case isBoard:
			r.Mention("left out, as they are boards and not signals: {1}", label)
		case isMain:
			hasMain = true
			add(functions[p.get(category, "function")], p.equipment(category)...)
		case category == "distant" && p.get(category, "repeated") != "yes":
			add(station.Distant)
		case category == "shunting" || category == "minor":
			add(station.Shunt)
		default:
			r.Note("left out, as they are not main, distant or shunting signals: {1}", label)
		}
	}
	if !hasMain {
		return found
	}
	// A main signal announces the next by itself, and keeps the post's name.
	found = slices.DeleteFunc(found, func(s network.Spot) bool { return s.Role == station.Distant })
	for i, s := range found {
		if s.Name != "" && (s.Role == station.Shunt || s.Role == station.Limit) {
			found[i].Name += "m"
		}
	}
	return found
}

// equipment reads what an Italian main signal carries, in the older tagging and the newer.
func (p post) equipment(category string) (values []network.Value) {
	set := func(key, text string) { values = append(values, network.Value{Key: key, Text: text}) }
	triangle := p.get(category, "triangle")
	if p.model("speed_limit") == "TRI" {
		triangle = cmp.Or(p.get("speed_limit", "speed"), "30")
	}
	switch triangle {
	case "60":
		set("speed_sign", "triangle-60")
	case "30", "yes":
		set("speed_sign", "triangle-30")
	}
	switch substitutes := p.get(category, "substitute_signal"); {
	case p.get(category, "avvio") == "yes" || strings.Contains(substitutes, "IT:AVV"):
		set("calling_on", "avvio")
	case p.get(category, "ava") == "yes" || strings.Contains(substitutes, "IT:AVA"):
		set("calling_on", "avanzamento")
	}
	return values
}
