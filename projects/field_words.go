package projects

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file words the keys and values of the project's file, for those who never see it.

var fieldLabels = map[string]message.Template{
	"id": "Name", "name": "Name", "at": "Position x, y", "chainage": "Chainage", "joint": "Joint, if not implied",
	"from": "From", "to": "To", "section": "Section", "length": "Length, m", "shunting": "Shunting only", "auto": "Numbered automatically",
	"group": "Group", "node": "Node", "toe": "Toe", "normal": "Normal leg", "reverse": "Reverse leg",
	"speed": "Reverse, km/h", "normal_speed": "Normal, km/h", "protects": "Protects flanks in", "clearance": "Clearance point, m", "paths": "Paths",
	"role": "Role", "place": "Number in routes", "toward": "Toward", "through": "Running through", "exit_zone": "Exit zone, m",
	"exit_options": "Further exit zones", "approach": "Approach sections", "right": "Stands on the right", "indicator": "Direction indicator",
	"next_signal": "Next signal, m", "short": "Short", "dead_end": "Dead-ended", "occupied_arrival": "Arrival while occupied",
	"kind": "Kind", "text": "Text", "table": "Table", "row": "Row", "column": "Column", "add": "Added", "remove": "Removed",
	"title": "Title", "party": "Of", "image": "Logo", "via": "Points", "frozen": "Issued",
	"reason": "Reason", "routes": "Routes", "heading": "Heading", "description": "Description",
	"drafted_by": "Drafted by", "drafted_on": "Drafted on", "checked_by": "Checked by", "checked_on": "Checked on",
	"approved_by": "Approved by", "approved_on": "Approved on",
	"exit_flank": "Exit zone's flank protection", "flank_space": "Flank space must be clear", "release": "Section release, s",
	"common_exit_zone": "Exit zone, common starter, m", "common": "Its common starter", "unsignalled": "No signal stands here",
	"flank": "Flank protection", "toe_distance": "Joint to toe, m", "short_stop": "G/G within, m", "short_warning": "Gx within, m",
	"assumed": "Assumed, not measured", "gradient": "Gradient, ‰", "visible_from": "Visible from, m",
	"distant_slow": "Distant, slow line, m", "distant_medium": "Distant, medium line, m", "distant_fast": "Distant, fast line, m",
	"slow_speed": "Slow up to km/h", "medium_speed": "Medium up to km/h", "after_gx": "After a Gx, m", "after_gx_coded": "After a Gx, coded, m",
	"home_to_points": "Home to points, m", "starter_to_buffer": "Starter to buffer, m", "sighting_slow": "Sighting, slow line, m", "sighting_fast": "Sighting otherwise, m",
	"train_length": "Longest train, m", "tolerance": "Chainage tolerance, m",
	"variants":   "Paths kept",
	"line_speed": "Line speed, km/h", "braking": "Braking, m/s²", "sighting": "Sighting, m", "object": "Object",
	"all_departures": "Aspect rows for all departures", "points": "Points throw, s", "single_section": "One-section route, s",
	"cancel_arrival": "Cancel arrival, s", "cancel_departure": "Cancel departure, s", "cancel_shunting": "Cancel shunting, s",
	"show_chainages": "Show chainages", "show_clearance": "Show clearance points",
	"hide_zones": "Hide zones", "hide_trolley_lamps": "Hide trolley lamps", "hide_keys": "Hide keys", "hide_chainages": "Hide the chainage band",
	"labels": "Moved labels", "of": "Label of", "offset": "Offset x, y",
	"underlay": "Plan to trace", "underlay_at": "Its top left x, y", "underlay_width": "Its width",
	"client": "Client", "works_management": "Works management", "contractor": "Contractor", "designer": "Designer", "phase": "Phase",
	"project": "Project", "sheet": "Sheet title", "scale": "Scale", "code": "Document code", "remark": "Remark",
	"nodes": "Nodes", "trolleys": "Trolleys", "installation": "Installation", "block": "Block system", "twin": "Other track",
	"reversible": "Banalizzato", "rulebook": "Rulebook", "no_dispatch": "No reactivation by dispatch", "branch": "Branch line",
	"also": "Further nodes", "automatic": "Automatic half-barriers", "sections": "Sections", "for_trolleys": "Excluded for trolleys",
	"zones": "Released by zones", "signal": "Kept at PBA", "modes": "Regimes", "functions": "Functions at rest", "station": "Station",
	"beside": "Beside", "apart": "Platform or wide gap between", "singular": "Protects a singular point", "level_crossing": "Level crossing, s",
	"speed_120_star": "120* from km/h", "speed_120_two_stars": "120** from km/h", "only_lowering": "List only what lowers the code", "least_gx": "G where Gx lacks room",
	"speed_180_star": "180* from km/h", "distance_270_star": "270* from m", "distance_270_two_stars": "270** from m",
	"by_zone": "Zone excluded", "by_shunting_zone": "Shunting zone", "by_out_of_service": "Fuori servizio", "by_trolley": "Trolley path",
	"by_key_rl270": "Key RL 270", "by_key_rl": "Key RL", "by_key_rl_lower": "Key Rl", "wide_gap": "Wide gap, grid units",
	"paper": "Paper", "tables": "Tables", "pro_memoria": "Marked p.m.", "since": "Mark changes since",
	"part": "Part", "author": "Author", "date": "Date", "revision": "Revision", "severity": "Severity",
	"route": "Route", "verdict": "Verdict", "comment": "Comment", "digest": "Checksum", "number": "No.", "on": "Pinned to", "reply": "Reply", "status": "Status",
}

// FieldLabel words a key of a kind of object, with its unit.
func FieldLabel(kind station.Kind, key string) message.Template {
	if label, ok := labelsByKind[kind][key]; ok {
		return label
	}
	return fieldLabels[key]
}

// labelsByKind holds the keys that mean something else on one kind of object.
var labelsByKind = map[station.Kind]map[string]message.Template{
	station.KindTimers:    {"exit_zone": "Exit zone delay, s"},
	station.KindSignal:    {"lights": "Lights, from the top", "speed_sign": "Rappel or triangle", "calling_on": "Calling-on signal", "letters": "Letters", "plates": "Plates"},
	station.KindRevision:  {"id": "Letter"},
	station.KindKey:       {"points": "Points"},
	station.KindZone:      {"shunting": "Shunting zone"},
	station.KindCodes:     {"sections": "Coded sections"},
	station.KindAdjacency: {"auto": "As proposed"},
}

var valueNames = map[string]message.Template{
	"level_crossing": "Level crossing", "zone": "Zone", "key": "Key",
	"plan": "plan", "title": "title block", "rules": "rules", "blocking": "blocking", "major": "major", "minor": "minor",
	"true": "yes", "false": "no", "0": "unrestricted", "both": "both", "none": "neither",
	"distant": "Distant", "home": "Home", "starter": "Starter", "intermediate": "Intermediate", "block": "Block", "shunt": "Shunting",
	"common": "Common starter", "limit": "Shunting limit",
	"text": "Text", "platform": "Platform", "building": "Building", "shunting-limit": "Shunting limit",
	"triangle-30": "triangle, 30 km/h", "triangle-60": "triangle, 60 km/h",
	"all": "every path", "preferred": "the preferred path",
	"accepted": "accepted", "rejected": "rejected", "open": "open", "answered": "answered", "closed": "closed",
	"signal": "Signal", "points": "Points", "section": "Section", "crossing": "Crossing", "line": "Line", "node": "Node", "hand": "Hand points", "long": "Long folded sheet",
}

// DescribeValue words one of a field's choices. Any other text stays as it is.
func DescribeValue(value string) message.Message {
	if name, ok := valueNames[value]; ok {
		return message.New(name)
	}
	return message.Literal(value)
}

// DescribeField words a value of a field as a choice, a figure or the user's own text.
func DescribeField(field Field, text string) message.Message {
	switch {
	case field.Flag || field.Choices != nil:
		return DescribeValue(text)
	case field.Figure:
		return message.Decimal(text)
	default:
		return message.Literal(text)
	}
}
