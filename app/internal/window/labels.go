package window

import (
	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file holds the words in which the inspector shows the file's keys and values.

var settingsNames = map[station.Kind]message.Template{
	station.KindProject: "Station", station.KindRules: "Rules", station.KindTimers: "Timers",
	station.KindDrawing: "Drawing", station.KindTitle: "Title block",
}

var fieldLabels = map[string]message.Template{
	"id": "Name", "name": "Name", "at": "Position x, y", "chainage": "Chainage, m", "joint": "Joint, if not implied",
	"from": "From", "to": "To", "section": "Section", "length": "Length, m", "shunting": "Shunting only", "auto": "Numbered automatically",
	"group": "Group", "node": "Node", "toe": "Toe", "normal": "Normal leg", "reverse": "Reverse leg",
	"speed": "Reverse, km/h", "normal_speed": "Normal, km/h", "protects": "Protects flanks in", "clearance": "Clearance point, m", "paths": "Paths",
	"role": "Role", "place": "Number in routes", "toward": "Toward", "through": "Running through", "exit_zone": "Exit zone, m",
	"exit_options": "Further exit zones", "approach": "Approach sections", "right": "Stands on the right", "indicator": "Direction indicator",
	"next_signal": "Next signal, m", "short": "Short", "dead_end": "Dead-ended", "occupied_arrival": "Arrival while occupied",
	"kind": "Kind", "text": "Text", "table": "Table", "row": "Row", "column": "Column", "add": "Added", "remove": "Removed",
	"reason": "Reason", "routes": "Routes", "heading": "Heading", "description": "Description",
	"drafted_by": "Drafted by", "drafted_on": "Drafted on", "checked_by": "Checked by", "checked_on": "Checked on",
	"approved_by": "Approved by", "approved_on": "Approved on",
	"flank": "Flank protection", "toe_distance": "Joint to toe, m", "short_stop": "G/G within, m", "short_warning": "Gx within, m",
	"all_departures": "Aspect rows for all departures", "points": "Points throw, s", "single_section": "One-section route, s",
	"cancel_arrival": "Cancel arrival, s", "cancel_departure": "Cancel departure, s", "cancel_shunting": "Cancel shunting, s",
	"show_chainages": "Show chainages", "show_clearance": "Show clearance points",
	"underlay": "Scanned plan", "underlay_at": "Its top left x, y", "underlay_width": "Its width",
	"client": "Client", "works_management": "Works management", "contractor": "Contractor", "designer": "Designer", "phase": "Phase",
	"project": "Project", "sheet": "Sheet title", "scale": "Scale", "code": "Document code", "remark": "Remark",
	"route": "Route", "verdict": "Verdict", "comment": "Comment", "digest": "Checksum", "number": "No.", "on": "Pinned to", "reply": "Reply", "status": "Status",
}

func labelOf(kind station.Kind, key string) message.Template {
	if kind == station.KindTimers && key == "exit_zone" {
		return "Exit zone delay, s"
	}
	return fieldLabels[key]
}

// hintOf returns a field's default, or the form that it takes.
func hintOf(p station.Project, kind station.Kind, key string) string {
	v := p.Parameters()
	if kind == station.KindRules || kind == station.KindTimers {
		v = station.Project{}.Parameters()
	}
	if kind == station.KindTimers && key == "exit_zone" {
		return message.Number(v.ExitZoneDelay)
	}
	return map[string]string{
		"length": message.Number(station.DefaultLength), "speed": message.Number(station.Speed30), "normal_speed": valueName("0"), "protects": "N",
		"exit_zone": message.Number(v.ExitZone), "clearance": message.Number(v.Clearance), "toe_distance": message.Number(v.ToeDistance),
		"short_stop": message.Number(v.ShortStop), "short_warning": message.Number(v.ShortWarning), "flank": valueName("true"),
		"points": message.Number(v.PointsTime), "single_section": message.Number(v.SingleSectionDelay), "cancel_arrival": message.Number(v.CancelArrival),
		"cancel_departure": message.Number(v.CancelDeparture), "cancel_shunting": message.Number(v.CancelShunting),
		"through": locale.T("by the rule"), "exit_options": locale.T("e.g. {1}", "04 R; 06 R"), "approach": locale.T("e.g. {1}", "1, 2"), "underlay_at": "0, 24", "underlay_width": "110",
	}[key]
}

var valueNames = map[string]message.Template{
	"true": "yes", "false": "no", "0": "unrestricted", "both": "both", "none": "neither",
	"distant": "Distant", "home": "Home", "starter": "Starter", "intermediate": "Intermediate", "block": "Block", "shunt": "Shunting",
	"text": "Text", "platform": "Platform", "shunting-limit": "Shunting limit",
	"accepted": "accepted", "rejected": "rejected", "open": "open", "answered": "answered", "closed": "closed",
	"signal": "Signal", "points": "Points", "section": "Section", "crossing": "Crossing", "line": "Line", "node": "Node",
}

func valueName(value string) string {
	if name, ok := valueNames[value]; ok {
		return locale.T(name)
	}
	return value
}
